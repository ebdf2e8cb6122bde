"""probgen grade"""

from __future__ import annotations

import json
import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from probgen.cli.options import Templates
from probgen.cli.progress import Cluster, Jobs, showing_progress

if TYPE_CHECKING:
    from probgen.classroom.marks.results import Grading

STUDENTS_SHOWN = 40
REVIEW_SHOWN = 15


def grade(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The worksheet folder, with its key.json.")],
    submissions: Annotated[
        list[Path], typer.Argument(metavar="SUBMISSION...", help="Answer sheets, folders, zips, tables or JSON.")
    ],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write. [default: DIR/grades]")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, and write files only with --out.")] = False,
    keep: Annotated[str, typer.Option(metavar="last|first|best", help="Which of several submissions counts.")] = "last",
    overrides: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Marks set by hand. [default: DIR/overrides.csv]")
    ] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The class, if the sheets were made without it or it changed.")
    ] = None,
    column: Annotated[
        str | None, typer.Option(metavar="TITLE", help="The LMS's grade column. [default: the worksheet's title]")
    ] = None,
    templates: Templates = None,
    jobs: Jobs = None,
    cluster: Cluster = None,
) -> None:
    """Mark answers against a worksheet's key."""
    from probgen.classroom import grading as job
    from probgen.classroom.key_file import home_of

    if out is None and not as_json:
        out = home_of(folder) / job.GRADES_NAME
    with showing_progress() as progress:
        grading = job.grade(
            folder,
            submissions,
            out=out,
            keep=keep,
            overrides=overrides,
            roster=roster,
            column=column,
            templates=templates,
            jobs=jobs,
            cluster=cluster,
            progress=progress,
        )
    for warning in grading.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    if as_json:
        json.dump(grading.to_json(), sys.stdout)
        print()
    else:
        _print_summary(grading)


def _print_summary(grading: Grading) -> None:
    from probgen.classroom.marks.results import in_one_line

    if len(grading.students) <= STUDENTS_SHOWN:
        width = max((len(result.id[:40]) for result in grading.students), default=0)
        for result in grading.students:
            score = result.status if result.score is None else f"{result.score:g} / {result.max_score:g}"
            print(_one_line(f"{result.id[:40]:<{width}}  {score:>11}  {result.student.name}"))
    if len(grading.students) == 1:
        for part in grading.students[0].parts:
            marks, feedback = f"{part.score:g}/{part.points:g}", in_one_line(part.verdict.feedback)
            print(_one_line(f"  {part.label:<4} {marks:<7} {part.verdict.verdict:<10} {feedback}"))
    statuses = Counter(result.status for result in grading.students)
    counts = [f"{statuses[status]} {status}" for status in ("graded", "unmarked", "missing") if statuses[status]]
    print(f"\n{', '.join(counts) or 'Nobody graded'}; {len(grading.review) or 'nothing'} to review.")
    for item in grading.review[:REVIEW_SHOWN]:
        where = " ".join(text[:40] for text in (item.student or item.source, item.label) if text)
        print(_one_line(f"  {where}: {item.message}"))
    if len(grading.review) > REVIEW_SHOWN:
        print(f"  ... and {len(grading.review) - REVIEW_SHOWN} more in review.csv")
    print(f"The gradebook, feedback, report and review list are in {grading.folder}")


def _one_line(text: str) -> str:
    """What a student typed must not be able to steer the terminal."""
    return "".join(char if char.isprintable() else " " for char in text).rstrip()
