"""The command line. Each command imports what it needs only when it runs, so that starting stays quick."""

import atexit
import gc
import io
import os
import sys

from probgen.errors import ProbgenError


def main() -> None:
    # Collecting garbage while SymPy loads, and again on the way out, is a third of a short command's time.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the arrays are small, and threads are slow to start

    from probgen.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="probgen")
    except ProbgenError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
