"""Regions of convergence: rings of the z-plane and strips of the s-plane."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, walk
from probgen.notation.tree import Call, Logic, Name, Node, Number, Relation, Word
from probgen.signals.algebra.numbers import INFINITY, ZERO, compare, is_real, magnitude, real_part, same, tidy
from probgen.signals.formula import to_sympy
from probgen.signals.writing import NOUGHT, tree

_MEASURES = {"z": Call("abs", (Name("z"),)), "s": Call("Re", (Name("s"),))}


@dataclass(frozen=True)
class Region:
    """low < |z| < high, or low < Re(s) < high. A disc, which holds z = 0, has low = -∞; low = 0 leaves z = 0 out."""

    KIND: ClassVar[str] = "roc"

    low: Expr = -INFINITY
    high: Expr = INFINITY
    variable: str = "z"
    # Set by `read` alone, so that no changed copy keeps it.
    _typed: Node | None = field(default=None, init=False, compare=False, repr=False)

    @classmethod
    def read(cls, text: str, variable: str = "z") -> Region:
        """It prints as it was typed if that has decimals."""
        node = read(text, "region", variables=variable)
        region = cls.from_tree(node, variable)
        if any(isinstance(part, Number) and part.decimal for part in walk(node)):
            object.__setattr__(region, "_typed", node)
        return region

    @classmethod
    def from_tree(cls, node: Node, variable: str = "z") -> Region:
        region = cls(variable=variable)
        for bound in _bounds(node, variable):
            region &= bound
        return region

    def __and__(self, other: Region) -> Region:
        low = self.low if compare(self.low, other.low) >= 0 else other.low
        high = self.high if compare(self.high, other.high) <= 0 else other.high
        return Region(low, high, self.variable)

    @property
    def is_empty(self) -> bool:
        return compare(self.low, self.high) >= 0 or (self.variable == "z" and compare(self.high, 0) <= 0)

    def is_same(self, other: Region) -> bool:
        """As ==, but for edges that are equal however they are written."""
        return same(self.low, other.low) and same(self.high, other.high)

    def measure(self, point: Expr | int) -> Expr:
        """|z| or Re(s)"""
        return magnitude(tidy(point)) if self.variable == "z" else real_part(tidy(point))

    def __contains__(self, point: Expr | int) -> bool:
        return compare(self.low, self.measure(point)) < 0 < compare(self.high, self.measure(point))

    def is_right_sided(self, pole: Expr) -> bool:
        """Whether the region lies beyond the pole, so that the pole's term is right-sided."""
        if self.is_empty:
            raise Unsolvable("An empty region of convergence belongs to no signal.")
        if pole in self:
            raise Unsolvable(
                f"A region of convergence holds no pole, but {to_text(self.tree())} holds {to_text(tree(pole))}."
            )
        return compare(self.measure(pole), self.low) <= 0

    def tree(self) -> Node:
        subject = _MEASURES[self.variable]
        if self.is_empty:
            return Word("empty")
        if self._typed:
            return self._typed
        if self.high is INFINITY:
            if self.low is ZERO and self.variable == "z":
                return Relation((Name("z"), NOUGHT), ("!=",))
            return (
                Word(f"all {self.variable}") if self.low == -INFINITY else Relation((subject, tree(self.low)), (">",))
            )
        if self.low == -INFINITY:
            return Relation((subject, tree(self.high)), ("<",))
        return Relation((tree(self.low), subject, tree(self.high)), ("<", "<"))


def _bounds(node: Node, variable: str) -> Iterator[Region]:
    match node:
        case Word("empty"):
            yield Region(ZERO, ZERO, variable)
        case Word(words) if words.startswith("all"):
            pass
        case Logic("and", operands):
            for operand in operands:
                yield from _bounds(operand, variable)
        case Relation(operands, operators):
            for left, operator, right in zip(operands, operators, operands[1:], strict=False):
                yield _bound(left, operator, right, variable)
        case _:
            raise _not_a_region(variable)


def _bound(left: Node, operator: str, right: Node, variable: str) -> Region:
    if variable in names(right):
        left, right, operator = right, left, operator.translate(str.maketrans("<>", "><"))
    edge = tidy(to_sympy(right))
    if variable == "z" and operator == "!=" and left in (Name("z"), _MEASURES["z"]) and edge in (ZERO, INFINITY):
        return Region(ZERO) if edge is ZERO else Region()
    if left != _MEASURES[variable] or not edge.is_number or not (edge.is_infinite or is_real(edge)):
        raise _not_a_region(variable)
    if variable == "z" and operator[0] == ">" and compare(edge, 0) < (operator == ">="):
        return Region()
    if operator in ("<", ">") or (edge.is_infinite and operator in ("<=", ">=")):
        return Region(low=edge, variable=variable) if operator[0] == ">" else Region(high=edge, variable=variable)
    raise _not_a_region(variable)


def _not_a_region(variable: str) -> Unsolvable:
    example = "|z| > 1/2 or 1/2 < |z| < 2" if variable == "z" else "Re(s) > -1 or -1 < Re(s) < 2"
    return Unsolvable(f"A region of convergence has strict bounds, as in {example}.")
