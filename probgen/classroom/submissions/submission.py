"""One set of answers as it was read, before it is known whose it is."""

from dataclasses import dataclass, field
from datetime import datetime

from probgen.classroom.marks.review import ReviewItem


@dataclass(frozen=True)
class Uploader:
    """Who the LMS says handed a file in."""

    lms: str
    number: str
    name: str


@dataclass(frozen=True)
class Origin:
    """The file that answers came in. `name` is for messages; `stem` is its path without the ending, with slashes."""

    name: str
    stem: str
    uploader: Uploader | None = None


@dataclass
class Submission:
    """`answers` pairs each label, as typed, with its answer. `times` has a reading for each order of day and month."""

    origin: Origin
    place: str
    identifiers: list[str] = field(default_factory=list)
    name: str = ""
    version: str = ""
    answers: list[tuple[str, str]] = field(default_factory=list)
    times: tuple[datetime, datetime] | None = None
    review: list[ReviewItem] = field(default_factory=list)
    in_table: bool = False
    one_of_many_rows: bool = False  # of a long table, to be put together with the student's other rows
    readable: bool = True


def unreadable(origin: Origin, message: str) -> Submission:
    return Submission(origin, origin.name, review=[ReviewItem("unreadable-file", message)], readable=False)
