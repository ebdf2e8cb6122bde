"""Marks that the instructor sets by hand. Grading reads the file every time and never writes over it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from probgen.classroom import limits
from probgen.classroom.files.tables import read_tables
from probgen.classroom.marks.labels import label_in
from probgen.classroom.marks.results import PartResult, StudentResult, tidy
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.columns import IDENTIFYING, person_columns
from probgen.classroom.people.students import Directory
from probgen.classroom.submissions.answer_tables import QUESTION_TITLES, column_titled
from probgen.errors import ProbgenError

OVERRIDES_NAME = "overrides.csv"
HEADER = "student,question,score,note"
SCORE_TITLES = ("score", "mark", "points", "grade")


@dataclass(frozen=True)
class Override:
    student: str
    label: str
    score: str
    note: str
    place: str


def read_overrides(path: Path) -> list[Override]:
    data = limits.read_bytes(path)
    tables = read_tables(str(path), data, _header_score)
    if not tables and data.strip():
        raise ProbgenError(f"{path} needs the header row {HEADER}.")
    overrides = []
    for table in tables:
        people = person_columns(table.header)
        student = next(people[role] for role in IDENTIFYING if role in people)
        label, score = column_titled(table.header, QUESTION_TITLES), column_titled(table.header, SCORE_TITLES)
        note = column_titled(table.header, ("note", "comment", "feedback"))
        for row in table.rows:
            runs_on = len(row.cells) > len(table.header) and note == len(table.header) - 1
            text = f"{table.delimiter} ".join(row.cells[note:]) if runs_on else row[note]
            if table.delimiter == "," and score is not None and row[score].isdigit() and row[score + 1].isdigit():
                raise ProbgenError(
                    f"{table.place(row)}: write the score {row[score]},{row[score + 1]} with a decimal point."
                )
            if row[score]:
                overrides.append(Override(row[student], row[label], row[score], text, table.place(row)))
    return overrides


def apply_overrides(
    overrides: Sequence[Override],
    results: dict[str, StudentResult],
    blank_parts: Callable[[StudentResult], tuple[PartResult, ...]],
) -> list[ReviewItem]:
    """Changes `results`, and lists the rows that could not be applied. `blank_parts` serves for work done on paper."""
    directory = Directory(result.student for result in results.values())
    review = []
    for override in overrides:
        student = directory.find(override.student)
        try:
            if student is None:
                raise ProbgenError(f'"{override.student}" is not the id, login or email of a student')
            result = results[student.id]
            results[student.id] = _apply(override, replace(result, parts=result.parts or blank_parts(result)))
        except ProbgenError as error:
            who = student.id if student else override.student
            message = f"This override was not applied: {error}."
            review.append(ReviewItem("override", message, who, override.label or None, source=override.place))
    return review


def _header_score(cells: Sequence[str]) -> int:
    return int(column_titled(cells, SCORE_TITLES) is not None and any(r in person_columns(cells) for r in IDENTIFYING))


def _apply(override: Override, result: StudentResult) -> StudentResult:
    if not re.fullmatch(r"\+?([0-9]{1,6}([.,][0-9]*)?|[.,][0-9]+)", override.score):
        raise ProbgenError(f'the score "{override.score}" is not a number from 0 up')
    score = float(override.score.replace(",", "."))
    if override.label.lower() in ("", "total"):
        return replace(result, status="graded", total=score, note=override.note)
    by_label = {part.label: part for part in result.parts}
    if not by_label:
        raise ProbgenError("the student's version is unknown, so only the total can be set")
    label = label_in(override.label, by_label)
    if label is None:
        raise ProbgenError(f'"{override.label}" is no label of this sheet')
    if score > by_label[label].points:
        raise ProbgenError(f"{label} is worth {tidy(by_label[label].points)}, and a bonus goes on the total")
    by_label[label] = replace(by_label[label], score=score, overridden=True, note=override.note)
    return replace(result, status="graded", parts=tuple(by_label.values()))
