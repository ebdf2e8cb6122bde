"""The marks of a class."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from probgen.answers.verdict import Verdict
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.students import Student

# "unmarked": something was handed in, but it could not be read or its version is unknown.
Status = Literal["graded", "unmarked", "missing"]


def tidy(score: float) -> float:
    """Without the dust of floating-point sums, and 3 rather than 3.0."""
    rounded = round(score, 4)
    return int(rounded) if rounded == int(rounded) else rounded


def in_one_line(feedback: str) -> str:
    """A caret under the answer points at nothing in a table, so the place is quoted instead."""
    *message, shown, caret = ["", "", *feedback.split("\n")]
    if set(caret.strip()) != {"^"}:
        return " ".join(feedback.split("\n"))
    rest = shown[caret.index("^") :]
    place = f'"{rest[:12]}{"…" * (len(rest) > 12)}"' if rest.strip() else "the end"
    return f"At {place}: {' '.join(message).strip()}"


@dataclass(frozen=True, slots=True)
class PartResult:
    """`followed`: right given the student's own earlier answer. `overridden`: the instructor set the score."""

    label: str
    answer: str
    verdict: Verdict
    score: float
    points: float
    followed: bool = False
    overridden: bool = False
    note: str = ""

    def to_json(self) -> dict[str, Any]:
        data = {
            "label": self.label,
            **self.verdict.to_json(),
            "score": tidy(self.score),
            "max_score": tidy(self.points),
        }
        extras = {"follow_through": self.followed, "overridden": self.overridden, "note": self.note}
        return data | {"answer": self.answer} | {name: value for name, value in extras.items() if value}


@dataclass(frozen=True)
class StudentResult:
    """`total` and `note` are set where the instructor overrides the whole sheet's score."""

    student: Student
    status: Status
    max_score: float
    parts: tuple[PartResult, ...] = ()
    version: str | None = None
    source: str | None = None
    total: float | None = None
    note: str = ""

    @property
    def id(self) -> str:
        return self.student.id

    @property
    def score(self) -> float | None:
        """None, never 0, for a student with no mark."""
        if self.status != "graded":
            return None
        return tidy(sum(part.score for part in self.parts) if self.total is None else self.total)

    def to_json(self) -> dict[str, Any]:
        data = {"id": self.id, "name": self.student.name, "status": self.status, "score": self.score}
        extras = {
            "version": self.version,
            "source": self.source,
            "overridden": self.total is not None,
            "note": self.note,
        }
        data |= {"max_score": tidy(self.max_score)} | {name: value for name, value in extras.items() if value}
        return data | {"parts": [part.to_json() for part in self.parts]}


@dataclass(frozen=True)
class Grading:
    """`folder` is where the files were written, if any were."""

    students: list[StudentResult]
    review: list[ReviewItem]
    folder: Path | None = None
    warnings: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        marked_first = sorted(self.students, key=lambda result: result.status != "graded")
        return {
            "students": [result.to_json() for result in marked_first],
            "review": [item.to_json() for item in self.review],
        }
