"""z-transforms with logarithms, such as log(1 + z⁻¹/2), whose sequences fall off as 1/n."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import reduce
from math import inf
from typing import ClassVar

import sympy

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, walk
from probgen.notation.tree import Call, Negative, Node, Product, Quotient, Sample, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, tidy
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index, write_terms
from probgen.signals.region import Region
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, scaled, summed, tex, tree
from probgen.signals.z_transform.inverse import invert_z
from probgen.signals.z_transform.regions import whole_region

_NOTHING = Z * 0


@dataclass(frozen=True)
class Logarithmic:
    """rational + Σ factor·log(argument), where each factor is a finite sum of powers of z."""

    rational: RationalFunction
    logarithms: tuple[tuple[RationalFunction, RationalFunction], ...]
    written: Node

    def tree(self) -> Node:
        return self.written

    def whole_region(self, roc: Region) -> Region:
        """The ring between poles and branch points that holds `roc`."""
        singular = [self.rational, *(f for factor, inner in self.logarithms for f in (factor, inner, 1 / inner))]
        return reduce(Region.__and__, (whole_region(function, roc) for function in singular))


@dataclass(frozen=True)
class Harmonic:
    """regular[n] + Σ top[n]/(n - k), for each (k, top) of `fractions`. Each top is 0 at its k."""

    KIND: ClassVar[str] = "sequence"

    regular: Sequence
    fractions: tuple[tuple[int, Sequence], ...]
    written: Node | None = None

    def tree(self) -> Node:
        sides = [(k, side) for k, top in self.fractions for side in (top.between(start=k), top.between(end=k))]
        return self.written or summed([self.regular, *(_write_side(side, k) for k, side in sides if side.terms)])


def read_z_function(text: str) -> RationalFunction | Logarithmic:
    """A rational function of z, with or without logarithms of others added to it."""
    node = read(text, variables="z")
    return _logarithmic(node) if _has_logarithm(node) else RationalFunction.from_tree(node).in_course_style()


def invert_logarithmic(X: Logarithmic, roc: Region) -> Worked[Harmonic]:
    """By the derivative property, which turns each logarithm into a rational function."""
    regular, tops, steps = Sequence(), dict[int, Sequence](), list[str]()
    alone = len(X.logarithms) == 1 and not X.rational and X.logarithms[0][0] == 1
    parts: list[Node] = []
    for count, (factor, inner) in enumerate(X.logarithms, 1):
        mark = f"_{count}" if len(X.logarithms) > 1 else ""
        big, small = ("X", "x") if alone else (f"V{mark}", f"v{mark}")
        v = _invert_logarithm(inner, roc, big, small)
        steps += v.steps
        for tap in invert_z(factor).value.terms:
            k = int(tap.start)
            regular += v.value.regular.delayed(k) * tap.coefficient
            tops[k] = tops.get(k, Sequence()) + v.value.fractions[0][1].delayed(k) * tap.coefficient
            parts.append(scaled(tap.coefficient, Sample(small, shifted_index(k), discrete=True)))
    if X.rational:
        rest = invert_z(X.rational, roc, names=("R", "r"))
        steps += [f"The rest of $X(z)$ is the rational function $R(z) = {tex(X.rational)}$.", *rest.steps]
        regular += rest.value
        parts.append(Sample("r", shifted_index(0), discrete=True))
    x = Harmonic(regular, tuple(sorted(tops.items())))
    if not alone:
        shifts = ", with each power of $z$ as a shift" if any(tops) else ""
        steps.append(f"By linearity{shifts}, {chain('x[n]', tex(summed(parts)), tex(x))}")
    return Worked(x, tuple(steps))


def _invert_logarithm(inner: RationalFunction, roc: Region, big: str, small: str) -> Worked[Harmonic]:
    roots = [(root, sign) for found, sign in ((inner.zeros(), 1), (inner.poles(), -1)) for root in found]
    outside = [(root, sign) for root, sign in roots if root is not ZERO and not roc.is_right_sided(root)]
    logarithm = Call("log", (inner.tree(),))
    if inner.excess != sum(sign for _, sign in outside):
        raise Unsolvable(f"{to_text(logarithm)} has no power series on {to_text(roc.tree())}, so it is no z-transform.")
    constant = tidy(inner.numerator.leading * sympy.Mul(*((-root) ** sign for root, sign in outside)))

    slope = -Z * inner.derivative() / inner
    slope = slope.in_delays(factored=True) if inner.is_in_delays else slope.factored()
    ramped = invert_z(slope, roc, names=("G", "g"))
    top = ramped.value.right_tail.between(start=1) + ramped.value.left_tail
    v = Harmonic(Sequence.impulse(0, sympy.log(constant)), ((0, top),))
    where = r"z \to \infty" if not outside else r"z \to 0" if not top.right_tail.terms else ""
    at_zero = f"the limit of ${big}(z)$ as ${where}$" if where else f"the constant term in the series of ${big}(z)$"
    steps = (
        rf"Differentiating turns ${big}(z) = {tex(logarithm)}$ into a rational function. By the derivative property, "
        rf"$g[n] = n\,{small}[n]$ has the same ROC and the transform "
        + chain("G(z)", rf"-z\,\frac{{d{big}}}{{dz}}", tex(slope)),
        *ramped.steps,
        rf"Divide by $n$ for $n \ne 0$. The sample ${small}[0]$ is {at_zero}, which is "
        rf"${tex(Call('log', (tree(constant),)))}{' = 0' if constant == 1 else ''}$. So {chain(f'{small}[n]', tex(v))}",
    )
    return Worked(v, steps)


def _write_side(side: Sequence, k: int) -> Node:
    """One tail, as formula/(n - k) times its step."""
    start, end = side.terms[0].start, side.terms[0].end
    formula = write_terms([replace(t, start=-inf, end=inf) for t in side.terms], delay=k)
    return multiplied(over(formula, shifted_index(k)), write_terms([Term(ONE, start=start, end=end)]))


def _has_logarithm(node: Node) -> bool:
    return any(isinstance(part, Call) and part.name in ("log", "log10") and "z" in names(part) for part in walk(node))


def _logarithmic(node: Node) -> Logarithmic:
    match node:
        case _ if not _has_logarithm(node):
            return Logarithmic(RationalFunction.from_tree(node), (), node)
        case Call("log" | "log10" as name, (inner,)) if argument := RationalFunction.from_tree(inner):
            return Logarithmic(_NOTHING, ((_NOTHING + (ONE if name == "log" else 1 / sympy.log(10)), argument),), node)
        case Negative(operand):
            return _times(_logarithmic(operand), _NOTHING - 1, node)
        case Sum(terms):
            parts = [_logarithmic(term) for term in terms]
            logarithms = tuple(found for part in parts for found in part.logarithms)
            return Logarithmic(sum((part.rational for part in parts), _NOTHING), logarithms, node)
        case Quotient(top, bottom) if not _has_logarithm(bottom):
            return _times(_logarithmic(top), 1 / RationalFunction.from_tree(bottom), node)
        case Product(factors) if len(held := [f for f in factors if _has_logarithm(f)]) == 1:
            others = multiplied(*(f for f in factors if f is not held[0]))
            return _times(_logarithmic(held[0]), RationalFunction.from_tree(others), node)
    raise _unknown(node)


def _times(X: Logarithmic, factor: RationalFunction, node: Node) -> Logarithmic:
    if not factor.is_finite_length:
        raise _unknown(node)
    return Logarithmic(X.rational * factor, tuple((own * factor, inner) for own, inner in X.logarithms), node)


def _unknown(node: Node) -> Unsolvable:
    return Unsolvable(f"A logarithm may be multiplied only by powers of z, and {to_text(node)} is not of that form.")
