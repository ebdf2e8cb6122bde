"""The rows of the gradebook and of the review list."""

from collections.abc import Sequence

from probgen.classroom.marks.results import StudentResult, tidy
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.reports.spreadsheets import Cell


def gradebook_rows(students: Sequence[StudentResult], labels: Sequence[str]) -> list[list[Cell]]:
    """A student with no mark has a status and empty cells, never a zero."""
    versions = any(result.version for result in students)
    rows: list[list[Cell]] = [
        ["id", "name", "email", *(["version"] if versions else []), "status", "score", "max_score", "percent", *labels]
    ]
    for result in students:
        student, score = result.student, result.score
        percent = tidy(round(100 * score / result.max_score, 1)) if score is not None and result.max_score else None
        scores = {part.label: tidy(part.score) for part in result.parts}
        who: list[Cell] = [student.id, student.name, student.email, *([result.version] if versions else [])]
        rows.append([*who, result.status, score, tidy(result.max_score), percent, *map(scores.get, labels)])
    return rows


def review_rows(review: Sequence[ReviewItem]) -> list[list[Cell]]:
    """The first two columns are those of the overrides file, so that they can be copied there."""
    rows: list[list[Cell]] = [["student", "question", "reason", "answer", "message", "source"]]
    rows += [[item.student, item.label, item.reason, item.answer, item.message, item.source] for item in review]
    return rows
