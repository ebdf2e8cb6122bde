"""Initial conditions as a given: y[-1]=5, y[-2]=10, or y(0)=1, y'(0)=0."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text
from probgen.notation.tree import Listing, Node, Relation, Sample
from probgen.signals.algebra.numbers import as_integer, same, tidy
from probgen.signals.formula import to_number
from probgen.signals.writing import NOUGHT, tree

_FARTHEST = 64


@dataclass(frozen=True)
class InitialValues:
    """Known values of x and y, by (signal, time, derivatives). With none at all, a system is at rest."""

    DESCRIPTION: ClassVar[str] = "a list such as y[-1]=5, y[-2]=10 or y(0)=1, y'(0)=0, or none"

    known: Mapping[tuple[str, int, int], Expr] = field(default_factory=dict)
    written: Node = field(default=Listing(()), compare=False)

    @classmethod
    def of_samples(cls, values: Mapping[int, Expr | int], signal: str = "y") -> InitialValues:
        """{-1: 5, -2: 10} is y[-1] = 5, y[-2] = 10."""
        return cls._of((Sample(signal, tree(n), discrete=True), value) for n, value in values.items())

    @classmethod
    def of_derivatives(cls, values: Iterable[Expr | int], signal: str = "y") -> InitialValues:
        """[1, 0] is y(0) = 1, y'(0) = 0."""
        return cls._of((Sample(signal, NOUGHT, primes), value) for primes, value in enumerate(values))

    @classmethod
    def _of(cls, pairs: Iterable[tuple[Sample, Expr | int]]) -> InitialValues:
        return cls.from_tree(Listing(tuple(Relation((sample, tree(tidy(value))), ("=",)) for sample, value in pairs)))

    @classmethod
    def read(cls, text: str) -> InitialValues:
        return cls.from_tree(read(text, "conditions", signals="x y")) if text.strip() not in ("", "0") else cls()

    @classmethod
    def from_tree(cls, node: Node) -> InitialValues:
        known: dict[tuple[str, int, int], Expr] = {}
        for condition in node.items if isinstance(node, Listing) else [node]:
            match condition:
                case Relation((Sample(signal, Node() as index, primes) as sample, value), ("=",)):
                    time = as_integer(to_number(index), f"The time in {to_text(sample)}")
                    if max(abs(time), primes) > _FARTHEST:
                        raise Unsolvable(f"{to_text(sample)} is more than {_FARTHEST} steps from 0.")
                    if not same(known.setdefault((signal, time, primes), to_number(value)), to_number(value)):
                        raise Unsolvable(f"{to_text(sample)} has two different values.")
                case _:
                    raise Unsolvable(f"{to_text(condition)} does not give the value of one sample.")
        return cls(known, node)

    def __bool__(self) -> bool:
        """Whether any value is given, even 0."""
        return bool(self.known)

    @property
    def signals(self) -> set[str]:
        return {signal for signal, _, _ in self.known}

    def samples(self, signal: str = "y") -> dict[int, Expr]:
        """One sequence's values by n."""
        if any(primes for _, _, primes in self.known):
            raise Unsolvable("A sequence has no derivative: its initial values are samples such as y[-1]=5.")
        return {time: value for (name, time, _), value in self.known.items() if name == signal}

    def derivatives(self, signal: str = "y") -> dict[int, Expr]:
        """One signal's values at t = 0⁻, by the number of derivatives."""
        if any(time for _, time, _ in self.known):
            raise Unsolvable("The initial values of a differential equation are at t = 0, as in y(0)=1, y'(0)=0.")
        return {primes: value for (name, _, primes), value in self.known.items() if name == signal}

    def tree(self) -> Node:
        return self.written
