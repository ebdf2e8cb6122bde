"""What a worksheet is to hold, whether it was asked for on the command line or in an assignment file."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Heading:
    title: str = ""
    course: str = ""
    due: str = ""
    instructions: str = ""
    paper: str = "a4"


@dataclass(frozen=True)
class Item:
    """Some problems from some templates or topics. `points` are for each problem, or by the name of each part."""

    what: tuple[str, ...]
    count: int | None = None
    level: int | None = None
    givens: dict[str, str] = field(default_factory=dict)
    points: float | dict[str, float] | None = None
    tolerance: float | None = None
    place: str = field(default="", compare=False)  # where a file asks for it, for messages


@dataclass(frozen=True)
class Assignment:
    heading: Heading
    items: tuple[Item, ...]
    seed: int | None = None
    secret: str | None = None
