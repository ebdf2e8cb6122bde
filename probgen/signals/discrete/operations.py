"""An operation on a sequence, such as n x[n - 1], read into the elementary steps that a table of properties lists."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from math import inf
from typing import ClassVar, Literal

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text, transform, walk
from probgen.notation.tree import Call, Name, Negative, Node, Product, Quotient, Sample, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, J, tidy
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_reader import sequence_from_tree
from probgen.signals.discrete.sequence_terms import Term
from probgen.signals.formula import n, to_sympy
from probgen.signals.writing import UNIT, argument, multiplied, raised, scaled, text

_N = Name("n")
_STARRED = re.compile(r"x\s*\^?\{?\*\}?\s*(\[[^\]]*\])")
_LONGEST_SHIFT, _MOST_CHAINS, _HIGHEST_POWER = 32, 8, 4
_TAKES = (
    "An operation is a sum of shifted, reversed or conjugated copies of x, "
    "each times powers of n, exponentials or sinusoids"
)


@dataclass(frozen=True)
class Step:
    """What is done to the sequence v so far, and how the result is written in terms of x.

    conjugate: v*[n]. reverse: v[-n]. stretch: v[n/amount], with zeros between. delay: v[n - amount]. ramp: n v[n].
    modulate: carrier[n] v[n], where the carrier's terms are coefficient·poleⁿ for all n; a sinusoid has two.
    """

    kind: Literal["conjugate", "reverse", "stretch", "delay", "ramp", "modulate"]
    result: Node
    amount: int = 0
    carrier: Sequence | None = None


@dataclass(frozen=True)
class Chain:
    """The steps done to x in order, and then a constant gain."""

    gain: Expr
    steps: tuple[Step, ...]

    @property
    def result(self) -> Node:
        """Before the gain."""
        return self.steps[-1].result if self.steps else Sample("x", _N, discrete=True)


@dataclass(frozen=True)
class _Copy:
    """weight[n]·x[slope·(n - delay)], with x conjugated if so marked."""

    weight: Sequence
    slope: Expr
    delay: int
    conjugated: bool = False


@dataclass(frozen=True)
class Operation:
    """y[n] as a formula in x. It is the sum of its `chains`; most operations have one."""

    DESCRIPTION: ClassVar[str] = "an operation on x such as x[n-2], n x[n] or (1/2)^n x[-n]"

    written: Node
    _copies: tuple[_Copy, ...]

    @classmethod
    def read(cls, text: str) -> Operation:
        return cls.from_tree(read(_STARRED.sub(r"conj(x\1)", text), variables="n", signals="x"))

    @classmethod
    def from_tree(cls, node: Node) -> Operation:
        merged: dict[tuple[Expr, int, bool], Sequence] = {}
        for copy in _copies(node):
            key = copy.slope, copy.delay, copy.conjugated
            merged[key] = merged.get(key, Sequence()) + copy.weight
        operation = cls(node, tuple(_Copy(weight, *key) for key, weight in merged.items() if weight.terms))
        terms = [term for copy in operation._copies for term in copy.weight.terms]
        if not terms:
            raise Unsolvable("The operation gives 0 whatever x is.")
        if any((term.start, term.end) != (-inf, inf) for term in terms):
            raise Unsolvable(f"{_TAKES}, with no step or impulse.")
        if any(term.power > _HIGHEST_POWER for term in terms) or len(operation.chains()) > _MOST_CHAINS:
            raise Unsolvable(f"An operation may have {_MOST_CHAINS} terms and powers up to n^{_HIGHEST_POWER}.")
        return operation

    def tree(self) -> Node:
        return self.written

    def chains(self, *, shift_first: bool = False) -> list[Chain]:
        """A weight comes before the shift where that is simpler, as in (n - 1)x[n - 1], unless `shift_first`."""
        return [chain for copy in self._copies for chain in _chains(copy, shift_first)]


def _chains(copy: _Copy, shift_first: bool) -> list[Chain]:
    early = copy.weight.delayed(-copy.delay)
    weight_first = not shift_first and len(text(early)) < len(text(Sequence(copy.weight.terms)))
    weight = early if weight_first else copy.weight
    chains = []
    for power in sorted({term.power for term in weight.terms}, reverse=True):
        carrier = Sequence(tuple(replace(term, power=0) for term in weight.terms if term.power == power))
        gain = carrier.terms[0].coefficient if len(carrier.terms) == 1 else ONE
        carrier *= tidy(1 / gain)

        steps, v = _index_steps(copy)
        if copy.delay and not weight_first:
            steps.append(Step("delay", v := _delayed(v, copy.delay), copy.delay))
        if carrier.tree() != UNIT:
            steps.append(Step("modulate", v := multiplied(carrier, v), carrier=carrier))
        steps += [Step("ramp", multiplied(raised(_N, i + 1), v)) for i in range(power)]
        if copy.delay and weight_first:
            steps.append(Step("delay", _delayed(multiplied(raised(_N, power), v), copy.delay), copy.delay))
        chains.append(Chain(gain, tuple(steps)))
    return chains


def _index_steps(copy: _Copy) -> tuple[list[Step], Node]:
    def sample(slope: Expr) -> Node:
        plain = Sample("x", argument(slope * n), discrete=True)
        return Call("conj", (plain,)) if copy.conjugated else plain

    steps = [Step("conjugate", sample(ONE))] if copy.conjugated else []
    if copy.slope.q > 1:
        steps.append(Step("stretch", sample(abs(copy.slope)), int(copy.slope.q)))
    if copy.slope < 0:
        steps.append(Step("reverse", sample(copy.slope)))
    return steps, sample(copy.slope)


def _delayed(node: Node, delay: int) -> Node:
    later = argument(n - delay)
    moved = transform(node, lambda part: later if part == _N else None)

    def tidied(part: Node) -> Node | None:
        if isinstance(part, Sample) and isinstance(part.index, Negative) and part.index.operand == later:
            return replace(part, index=Sum((Negative(_N), scaled(delay))))
        return None

    return transform(moved, tidied)


def _has_x(node: Node) -> bool:
    return any(isinstance(part, Sample) for part in walk(node))


def _copies(node: Node) -> list[_Copy]:
    match node:
        case Sample(_, index, 0) if index is not None and not _has_x(index):
            return [_Copy(Sequence((Term(ONE),)), *_slope_and_delay(index, node))]
        case Negative(operand):
            return _times(_copies(operand), -ONE)
        case Sum(terms):
            return [copy for term in terms for copy in _copies(term)]
        case Quotient(top, bottom) if not _has_x(bottom):
            return _times(_copies(top), sequence_from_tree(Quotient(UNIT, bottom)))
        case Product(factors) if len(signals := [f for f in factors if _has_x(f)]) == 1:
            return _times(_copies(signals[0]), sequence_from_tree(multiplied(*(f for f in factors if not _has_x(f)))))
        case Call("conj" | "Re" | "Im" as name, (inner,)):
            plain = _copies(inner)
            starred = [replace(c, weight=c.weight.conjugate(), conjugated=not c.conjugated) for c in plain]
            if name == "conj":
                return starred
            share = ONE / 2 if name == "Re" else -J / 2
            return _times(plain, share) + _times(starred, share.conjugate())
    raise Unsolvable(f"{_TAKES}, and {to_text(node)} is not.")


def _times(copies: list[_Copy], factor: Sequence | Expr) -> list[_Copy]:
    return [replace(copy, weight=copy.weight * factor) for copy in copies]


def _slope_and_delay(index: Node, sample: Node) -> tuple[Expr, int]:
    offset, rest = to_sympy(index).expand().as_independent(n, as_Add=True)
    slope = rest / n
    if slope is ZERO or not (slope.is_Rational and abs(slope.p) == 1 and (offset / slope).is_Integer):
        raise Unsolvable(f"The index may be n - k, -n + k or n/L for whole numbers k and L; check {to_text(sample)}.")
    if max(abs(offset / slope), slope.q) > _LONGEST_SHIFT:
        raise Unsolvable(f"An operation may shift or stretch by {_LONGEST_SHIFT} samples at most.")
    return slope, int(-offset / slope)
