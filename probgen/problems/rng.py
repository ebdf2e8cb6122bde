"""A problem's own random stream. It is made from SHA-256 alone, so no new Python or NumPy changes a printed code.

For the same reason, what a method here draws never changes: add a new method instead.
"""

import hashlib
from collections.abc import Iterable
from itertools import count
from typing import TypeVar

from sympy import Expr, Rational

from probgen.signals.algebra.numbers import exact, ratio

T = TypeVar("T")

_INSIDE = ((1, 2), (1, 3), (2, 3), (1, 4), (3, 4), (1, 5), (2, 5), (3, 5), (4, 5))
_OUTSIDE = ((2, 1), (3, 1), (4, 1), (3, 2), (4, 3), (5, 4), (5, 2))


class Rejected(Exception):
    """This draw is degenerate: draw again."""


class _Stream:
    def __init__(self, name: str) -> None:
        self._name, self._counter = name, count()

    def below(self, limit: int) -> int:
        digest = hashlib.sha256(f"{self._name}|{next(self._counter)}".encode()).digest()
        return int.from_bytes(digest) % limit


class Rng:
    def __init__(self, template_id: str, level: int, seed: int, case_seed: int | None = None) -> None:
        self._numbers = _Stream(f"{template_id}|{level}|{seed}")
        self._case_name = f"{template_id}|{level}|{seed if case_seed is None else case_seed}|case"
        self.start_attempt()

    def start_attempt(self) -> None:
        """Each attempt gets new numbers but the same cases."""
        self._cases = _Stream(self._case_name)
        self.cases: list[str] = []

    def case(self, *names: str) -> str:
        """One of the named structures. A whole class gets the same cases, so use this for all that changes the work."""
        self.cases.append(names[self._cases.below(len(names))])
        return self.cases[-1]

    def require(self, condition: object) -> None:
        """Throws this draw away unless the condition holds."""
        if not condition:
            raise Rejected

    def integer(self, low: int, high: int) -> int:
        """Both ends included."""
        return low + self._numbers.below(high - low + 1)

    def sign(self) -> int:
        return self.choice([1, -1])

    def nonzero(self, largest: int) -> int:
        """±1 to ±largest."""
        return self.sign() * self.integer(1, largest)

    def choice(self, options: Iterable[T]) -> T:
        return self.sample(options, 1)[0]

    def sample(self, options: Iterable[T], size: int) -> list[T]:
        """Different options, in random order."""
        if isinstance(options, set | frozenset):
            raise TypeError("A set has no fixed order: draw from a list.")
        left = list(options)
        return [left.pop(self._numbers.below(len(left))) for _ in range(size)]

    def inside(self, size: int, *, avoid: Iterable[Expr | int] = ()) -> list[Expr]:
        """Different small fractions of either sign inside the unit circle, such as the poles of a stable system."""
        return self._signed(_INSIDE, size, list(avoid))

    def outside(self, size: int, *, avoid: Iterable[Expr | int] = ()) -> list[Expr]:
        """Different small numbers of either sign outside the unit circle."""
        return self._signed(_OUTSIDE, size, list(avoid))

    def _signed(self, pool: tuple[tuple[int, int], ...], size: int, avoid: list[Expr | int]) -> list[Expr]:
        options = [ratio(sign * top, bottom) for top, bottom in pool for sign in (1, -1)]
        return self.sample([option for option in options if option not in avoid], size)


def by_hand(*values: Expr | int | Iterable[Expr], largest: int = 30) -> bool:
    """Whether every integer in these numbers is small enough to work with by hand."""
    numbers = [n for value in values for n in (value if isinstance(value, Iterable) else [value])]
    return all(max(abs(r.p), r.q) <= largest for n in numbers for r in exact(n).atoms(Rational))
