"""probgen practice"""

import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from probgen.cli.options import Templates
from probgen.errors import ProbgenError


def practice(
    what: Annotated[
        list[str] | None, typer.Argument(metavar="[WHAT]...", help="Topics, template ids or a code. [default: all]")
    ] = None,
    level: Annotated[int | None, typer.Option(min=1, max=3, help="Stay at this level. [default: follows you]")] = None,
    progress: Annotated[bool, typer.Option("--progress", help="Show your progress and stop.")] = False,
    no_viewer: Annotated[bool, typer.Option("--no-viewer", help="Describe figures without opening them.")] = False,
    templates: Templates = None,
) -> None:
    """Practise in the terminal, with hints and solutions."""
    from tempfile import TemporaryDirectory

    from probgen.practice.store import ProgressFile, progress_path
    from probgen.practice.terminal import Drill, progress_report
    from probgen.practice.viewer import Viewer
    from probgen.problems.bank import Bank
    from probgen.problems.codes import looks_like_code

    bank = Bank.open(templates)
    codes = [name for name in what or [] if looks_like_code(name) and name not in bank.topics()]
    if len(codes) > 1:
        raise ProbgenError("Practice starts from one code at a time.")
    first = bank.open_code(codes[0]) if codes else None
    names = [first.template if first and name in codes else name for name in what or []]
    entries = bank.select(names) if names else bank.entries()
    if level and not (entries := [entry for entry in entries if level in entry.levels]):
        raise ProbgenError(f"There is no level {level} in {', '.join(names)}.")
    file = ProgressFile(progress_path(), warn=lambda message: print(message, file=sys.stderr))
    if progress:
        print(progress_report(bank, entries, file.load(), time.time()))
        return
    with TemporaryDirectory(prefix="probgen-", ignore_cleanup_errors=True) as pictures:
        Drill(bank, entries, level, file, None if no_viewer else Viewer(Path(pictures))).run(first)
