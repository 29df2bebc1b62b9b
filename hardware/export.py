#!/usr/bin/python3
"""Checks each board's schematic and layout, and remakes every file that is made from them.

Any error or warning stops it with status 1, before the files of that step are written.
It runs on Debian 12's own Python, after

    apt-get install kicad kicad-symbols xvfb xdotool gerbv python3-scipy python3-shapely python3-pil
"""

import argparse
import importlib.util
import shutil
import sys
import tempfile
from pathlib import Path

from tools.errors import ExportError

BOARDS = ("bench", "reference")
PROGRAMS = ("eeschema", "Xvfb", "xdotool", "gerbv")
MODULES = ("pcbnew", "scipy", "shapely", "PIL")


def export(board: str, only: str | None) -> None:
    # Imported late, so that a missing module is named with the others.
    from tools.steps import Export

    with tempfile.TemporaryDirectory() as work:
        steps = Export(board, Path(work))
        if only != "layout":
            steps.schematic()
        if only != "schematic":
            steps.layout()
        if only is None:
            steps.seal()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("boards", nargs="*", metavar="board", help="bench or reference; both if left out")
    parser.add_argument("--only", choices=("schematic", "layout"), help="one step; the exports still count as old")
    arguments = parser.parse_args()
    if unknown := set(arguments.boards) - set(BOARDS):
        parser.error(f"there is no board '{min(unknown)}': choose bench or reference")
    missing = [name for name in PROGRAMS if not shutil.which(name)]
    missing += [name for name in MODULES if not importlib.util.find_spec(name)]
    if missing:
        parser.error(f"{', '.join(missing)} not installed; --help names the packages")

    for board in arguments.boards or BOARDS:
        try:
            export(board, arguments.only)
        except ExportError as error:
            print(f"error: {board}: {error}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
