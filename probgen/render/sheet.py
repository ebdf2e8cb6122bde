"""What goes on one worksheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Literal

from probgen.problems.problem import Problem

Paper = Literal["a4", "letter"]


@dataclass(frozen=True)
class Sheet:
    """Every string here is plain text. With `codes=False` the worksheet holds nothing that opens a solution."""

    title: str
    problems: Sequence[Problem]
    course: str = ""
    due: str = ""
    instructions: str = ""
    student_name: str | None = None
    student_id: str | None = None
    version: str | None = None
    paper: Paper = "a4"
    codes: bool = True


def labels(problems: Sequence[Problem]) -> list[list[str]]:
    """The printed label of each part of each problem: "1a", "1b", and plain "2" for a problem of one part."""
    return [
        [f"{number}{_letters(index) if len(problem.parts) > 1 else ''}" for index in range(len(problem.parts))]
        for number, problem in enumerate(problems, 1)
    ]


def points_text(points: float) -> str:
    return f"{number_text(points)} point{'' if points == 1 else 's'}"


def number_text(number: float) -> str:
    return f"{number:.2f}".rstrip("0").rstrip(".")


def _letters(index: int) -> str:
    rounds, letter = divmod(index, len(ascii_lowercase))
    return (_letters(rounds - 1) if rounds else "") + ascii_lowercase[letter]
