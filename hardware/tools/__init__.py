"""The checks and exports behind export.py."""
