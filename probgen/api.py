"""The Python API. All that it offers must keep working, so it offers little."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from probgen.answers import judge
from probgen.answers.key import Key
from probgen.answers.verdict import Verdict
from probgen.problems.bank import Bank
from probgen.problems.marking import Marks, mark
from probgen.problems.problem import Problem

AnyPath = str | PathLike[str]


def make_problem(
    name: str,
    *,
    level: int | None = None,
    seed: int | None = None,
    givens: Mapping[str, str] | None = None,
    templates: Sequence[AnyPath] = (),
) -> Problem:
    """The problem of a printed code, or of a template id: solved for `givens`, else drawn."""
    return Bank.open(map(Path, templates)).problem(name, level=level, seed=seed, givens=givens)


def check(problem: Problem, answers: Mapping[str, str]) -> Marks:
    """Marks typed answers, by part name, with follow-through. A part with no answer is blank."""
    return mark(problem.parts, answers)


def compare(
    kind: str,
    expected: str,
    answer: str,
    *,
    domain: str | None = None,
    periodic: bool = False,
    form: str | None = None,
    options: Sequence[str] = (),
    sinc: str = "unnormalized",
    tolerance: float | None = None,
) -> Verdict:
    """The grader alone, for your own questions."""
    return judge(Key(kind, expected, domain, periodic, form, tuple(options), sinc, tolerance), answer)


def build_worksheet(
    what: AnyPath | Sequence[AnyPath],
    out: AnyPath,
    *,
    count: int | None = None,
    level: int | None = None,
    seed: int | None = None,
    roster: AnyPath | None = None,
    engine: str | None = None,
    templates: Sequence[AnyPath] = (),
    force: bool = False,
) -> Path:
    """Writes a worksheet folder for topics, template ids or an assignment file, and returns it.

    What the command would warn of is issued through `warnings`.
    """
    import warnings

    from probgen.classroom import worksheet

    made = worksheet.build_worksheet(
        what, out, count=count, level=level, seed=seed, roster=roster, engine=engine, templates=templates, force=force
    )
    for warning in made.warnings:
        warnings.warn(warning, stacklevel=2)
    return made.folder


def grade(folder: AnyPath, submissions: AnyPath | Sequence[AnyPath], *, out: AnyPath | None = None) -> dict[str, Any]:
    """What `probgen grade --json` prints. The gradebook and reports are written only if `out` names a folder."""
    from probgen.classroom import grading

    return grading.grade(folder, submissions, out=out).to_json()
