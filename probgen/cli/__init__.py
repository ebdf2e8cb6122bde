"""The command line. Each command imports what it needs only when it runs, so that starting stays quick."""

import io
import sys

from probgen.errors import ProbgenError


def main() -> None:
    from probgen.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="probgen")
    except ProbgenError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
