"""One calculation's precision and its allowance of work. Counting work bounds time without clocks or signals."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from probgen.answers.arithmetic.scalar import Scalar

FIRST_PRECISION = 256
LAST_PRECISION = 8192

T = TypeVar("T")


class Unusable(Exception):
    """An answer was read but cannot be judged. The message is for the student."""


class Undefined(Unusable):
    def __init__(self, message: str = "The answer has no value: it divides by zero or the like.") -> None:
        super().__init__(message)


class TooLarge(Unusable):
    def __init__(self) -> None:
        super().__init__("A value in the answer is astronomically large or small.")


class TooMuchWork(Unusable):
    def __init__(self) -> None:
        super().__init__("The answer is too involved to be checked. Simplify it and try again.")


class Work:
    """A unit of work is about one operation on small numbers."""

    __slots__ = ("left", "plotting", "precision", "reserve", "sampling", "seen", "took_for_zero", "wanted")

    def __init__(self, units: int) -> None:
        self.left = units
        self.reserve = units // 8
        self.precision = FIRST_PRECISION
        self.wanted = 0  # the precision at which nothing met so far would have been lost
        self.took_for_zero = False
        self.sampling = False  # values far out are expected to be lopsided, and ask for no more precision
        self.plotting = False  # values that are too small to hold may be zero
        self.seen: dict[complex, list[Scalar]] = {}

    def spend(self, units: int) -> None:
        self.left -= units
        if self.left < 0:
            raise TooMuchWork

    def call_on_reserve(self) -> None:
        """For one last try after the work has run out. A second call gets nothing."""
        self.left, self.reserve = self.reserve, 0

    def want(self, bits: int) -> None:
        if bits > self.wanted and not self.sampling:
            self.wanted = bits

    def run(self, calculation: Callable[[], T]) -> T:
        token = _current.set(self)
        try:
            return calculation()
        except ArithmeticError:  # a margin left the range of floats
            raise TooLarge from None
        except RecursionError:
            raise TooMuchWork from None
        finally:
            _current.reset(token)

    def prove(self, claim: Callable[[], bool]) -> bool:
        """Tests an equality, again with more bits if it held only because something tiny was lost."""
        while self.run(claim):
            if not self.took_for_zero or self.wanted <= self.precision:
                return True
            if self.precision >= LAST_PRECISION:
                raise TooMuchWork
            self.precision = min(max(self.wanted, 2 * self.precision), LAST_PRECISION)
            self.took_for_zero = False
            self.seen.clear()
        return False


_current: ContextVar[Work] = ContextVar("work")
current_work = _current.get
