"""The options of long jobs, and their progress on standard error: a bar in a terminal, a few lines in a log."""

import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

QUIET_SECONDS = 2  # a job that is over by then writes nothing to a log
SECONDS_BETWEEN_LINES = 5

Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="How many processes. [default: one a core]")]
Cluster = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Hand the work to this Dask scheduler.")]

Report = Callable[[str, int, int], None]


@contextmanager
def showing_progress() -> Iterator[Report]:
    # Stopping by an exception, as Ctrl-C does, lets the job clear its unfinished files away.
    usual = signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        with _bars() if sys.stderr.isatty() else _lines() as report:
            yield report
    finally:
        signal.signal(signal.SIGTERM, usual)


@contextmanager
def _bars() -> Iterator[Report]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TimeRemainingColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    tasks: dict[str, TaskID] = {}
    with Progress(*columns, console=Console(stderr=True), transient=True) as bars:

        def report(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage)
            bars.update(tasks[stage], completed=done, total=total)

        yield report


@contextmanager
def _lines() -> Iterator[Report]:
    due = time.monotonic() + QUIET_SECONDS

    def report(stage: str, done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + SECONDS_BETWEEN_LINES
            print(f"{stage}: {done}/{total}", file=sys.stderr, flush=True)

    yield report
