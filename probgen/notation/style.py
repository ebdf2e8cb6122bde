"""A course's way of writing maths. The printer applies it, so no template mentions it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Style:
    brackets: Literal["square", "round"] = "square"
    frequency: Literal["omega", "Omega"] = "omega"
    powers: Literal["mixed", "z", "z^-1"] = "mixed"
    imaginary: Literal["j", "i"] = "j"
    numbers: Literal["fractions", "decimals"] = "fractions"
    sinc: Literal["unnormalized", "normalized"] = "unnormalized"


STANDARD = Style()
_current: ContextVar[Style] = ContextVar("style", default=STANDARD)


def current_style() -> Style:
    return _current.get()


@contextmanager
def using_style(style: Style) -> Iterator[None]:
    token = _current.set(style)
    try:
        yield
    finally:
        _current.reset(token)
