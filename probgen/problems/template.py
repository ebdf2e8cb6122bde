"""What a template is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Self, dataclass_transform

if TYPE_CHECKING:
    from probgen.problems.rng import Rng
    from probgen.problems.solution import Solution


@dataclass_transform(eq_default=False)
class Template(ABC):
    """Annotated attributes are the givens: drawn, typed with --given, and in either case read from text."""

    levels: ClassVar[tuple[int, ...]] = (1, 2, 3)
    _asked: tuple[str, ...] | None = None

    def __init_subclass__(cls) -> None:
        dataclass(cls, eq=False)

    @classmethod
    @abstractmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        """Givens that can be worked by hand. Draw from the answer's side, and `rng.require` what must hold."""

    @abstractmethod
    def solve(self, work: Solution) -> None:
        """States, solves and asks, from the givens alone. Raises Unsolvable, saying what it takes, where it cannot."""

    def asking(self, *parts: str) -> Self:
        """In `draw`: asks only these parts. With typed givens all parts are asked."""
        self._asked = parts
        return self
