"""All that is needed to judge one answer, as plain text that can be stored."""

from dataclasses import dataclass


@dataclass(frozen=True)
class KnownMistake:
    """A wrong answer that a template expects, with what to tell the student and the share of the points it earns."""

    answer: str
    message: str
    credit: float = 0.0


@dataclass(frozen=True)
class Key:
    kind: str
    expected: str
    domain: str | None = None
    periodic: bool = False
    form: str | None = None
    options: tuple[str, ...] = ()
    sinc: str = "unnormalized"
    tolerance: float | None = None  # relative; replaces the standard rounding rule, and 0 asks for exact answers
    mistakes: tuple[KnownMistake, ...] = ()
    long_numbers: bool = False  # decimals of 20 digits in `expected` stand for values with no short closed form
