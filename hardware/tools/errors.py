"""The one error that export.py shows without a traceback."""


class ExportError(Exception):
    """A fault in a board or in the tools, with a message for the user."""
