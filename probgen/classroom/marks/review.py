"""Something that a person should look at before the marks go out."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

Reason = Literal[
    "unreadable-file",
    "unreadable-line",
    "unknown-student",
    "doubtful-student",
    "unknown-version",
    "unknown-label",
    "missing-label",
    "second-submission",
    "second-answer",
    "changed-by-spreadsheet",
    "invalid",
    "blank-sheet",
    "override",
    "upload",
    "missing",
]


@dataclass(frozen=True)
class ReviewItem:
    reason: Reason
    message: str
    student: str | None = None
    label: str | None = None
    answer: str | None = None
    source: str | None = None

    def to_json(self) -> dict[str, Any]:
        return asdict(self)
