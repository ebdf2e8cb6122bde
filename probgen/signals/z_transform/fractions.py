"""A z-transform as a sum of table entries: c·z/(z - p)^m, or in powers of z⁻¹, c/(1 - pz⁻¹)^m."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from sympy import Expr

from probgen.notation.tree import Name, Node, Quotient, Sum
from probgen.signals.algebra.numbers import ZERO
from probgen.signals.algebra.partial_fractions import (
    Basis,
    PartialFraction,
    RealTerm,
    cover_up,
    joined_pairs,
    partial_fractions,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, over, raised, scaled, summed, tex

_Z = Name("z")
_POWERS = Basis.powers_of("z")
_DELAYS = Basis(lambda pole: Polynomial([1, -pole]), lambda p: p.in_delays(), "z", "d(z^{-1})")


@dataclass(frozen=True)
class ZExpansion:
    """`impulses` holds (k, c) for each term c·z⁻ᵏ. No fraction has its pole at 0."""

    impulses: tuple[tuple[int, Expr], ...]
    fractions: tuple[PartialFraction, ...]
    in_delays: bool

    def tree(self) -> Node:
        return self._tree

    @cached_property
    def _tree(self) -> Node:
        terms = (RealTerm(Polynomial([f.residue]), self._basis.factor(f.pole), f.order) for f in self.fractions)
        return summed([self._finite_part(), *map(self._write, terms)])

    def real_tree(self) -> Node:
        """With the terms of each conjugate pair joined over their real quadratic."""
        return summed([self._finite_part(), *map(self._write, joined_pairs(self.fractions, self._basis.factor))])

    @property
    def _basis(self) -> Basis:
        return _DELAYS if self.in_delays else _POWERS

    def _finite_part(self) -> Node:
        return summed(scaled(c, raised(_Z, -k)) for k, c in sorted(self.impulses))

    def _write(self, term: RealTerm) -> Node:
        bottom = raised(self._basis.write(term.bottom), term.order)
        if self.in_delays or term.top.degree > 0:
            sign = -1 if all(c.is_Rational and c <= 0 for c in term.top.coefficients) else 1
            top = (term.top * sign).in_delays() if self.in_delays else (term.top * sign).falling("z", 1)
            return scaled(sign, over(top, bottom))
        c = term.top[0]
        return over(multiplied(c, _Z), bottom) if c.is_Integer else scaled(c, over(_Z, bottom))


def z_fractions(X: RationalFunction, name: str = "X", *, in_delays: bool | None = None) -> Worked[RationalFunction]:
    """X shown as partial fractions, with one real quadratic term for a conjugate pair: an answer of that form.

    They are in powers of z⁻¹ if `in_delays`, and by default in the powers that X is written in.
    """
    expanded = expand_z(X, name, in_delays=in_delays)
    expansion, steps = expanded.value, expanded.steps
    if (real := expansion.real_tree()) != expansion.tree():
        steps += (f"{_joining(expansion)} This leaves real coefficients only: {chain(f'{name}(z)', tex(real))}",)
    return Worked(X.shown_as(real), steps)


def expand_z(X: RationalFunction, name: str = "X", *, in_delays: bool | None = None) -> Worked[ZExpansion]:
    """The expansion over every real and complex pole. `name` is the transform's LaTeX letter."""
    if X.is_finite_length:
        impulses = tuple((X.denominator.degree - i, c) for i, c in enumerate(X.numerator.coefficients) if c != 0)
        finite = ZExpansion(impulses, (), bool(in_delays))
        step = f"With no pole away from $z = 0$, this is a sum of powers of $z$: {chain(f'{name}(z)', tex(finite))}"
        return Worked(finite, (step,))
    found = _in_delays(X, name) if (X.is_in_delays if in_delays is None else in_delays) else _in_powers(X, name)
    if X.written == found.value.tree() and not isinstance(X.written, Sum):
        return Worked(found.value, (f"${name}(z)$ is a table entry as it stands.",))
    if _has_same_terms(X.written, found.value.tree()):
        return Worked(found.value, (f"${name}(z)$ is already a sum of table entries.",))
    if _has_cancelled(X):
        reduced = tex(X.in_delays(factored=True) if found.value.in_delays else X.factored(numerator=False))
        step = f"The numerator and the denominator share a factor. Cancel it: {chain(f'{name}(z)', reduced)}"
        return Worked(found.value, (step, *found.steps))
    return found


def _has_cancelled(X: RationalFunction) -> bool:
    if not isinstance(X.written, Quotient):
        return False
    typed = RationalFunction.from_tree(X.written.bottom).numerator
    return typed.degree - typed.lowest_power > X.denominator.degree - X.denominator.lowest_power


def _has_same_terms(written: Node | None, expanded: Node) -> bool:
    if not (isinstance(written, Sum) and isinstance(expanded, Sum) and len(written.terms) == len(expanded.terms)):
        return False
    typed = [RationalFunction.from_tree(term) for term in written.terms]
    return all(RationalFunction.from_tree(term) in typed for term in expanded.terms)


def _in_powers(X: RationalFunction, name: str) -> Worked[ZExpansion]:
    divided = partial_fractions(X / Z, rf"\frac{{{name}(z)}}{{z}}")
    polynomial, fractions = divided.value.polynomial, divided.value.fractions
    impulses = [(-1 - power, c) for power, c in enumerate(polynomial.coefficients) if c is not ZERO]
    impulses += [(f.order - 1, f.residue) for f in fractions if f.pole is ZERO]
    expansion = ZExpansion(tuple(impulses), tuple(f for f in fractions if f.pole is not ZERO), False)
    result = chain(f"{name}(z)", tex(expansion))
    if not divided.steps:
        return Worked(expansion, (f"This is a table entry as it stands: {result}",))
    opening = f"The table's entries have a factor $z$ on top, so expand ${name}(z)/z$."
    return Worked(expansion, (f"{opening} {divided.steps[0]}", *divided.steps[1:], f"Multiply back by $z$: {result}"))


def _in_delays(X: RationalFunction, name: str) -> Worked[ZExpansion]:
    big = f"{name}(z)"
    poles = [(pole, times) for pole, times in X.poles().counted() if pole is not ZERO]
    ahead = (X.numerator // X.denominator).times_power(-1).times_power(1)
    rest = X.numerator - ahead * X.denominator
    top, bottom = rest.reversed().times_power(X.denominator.degree - rest.degree), X.denominator.reversed()
    quotient, remainder = divmod(top, bottom)
    impulses = [(-k, c) for k, c in enumerate(ahead.coefficients)] + list(enumerate(quotient.coefficients))
    finite = ZExpansion(tuple((k, c) for k, c in impulses if c is not ZERO), (), True)

    steps = []
    if finite.impulses:
        divided = summed([finite, over(remainder.in_delays(), _DELAYS.product(poles))])
        steps.append(f"In powers of $z^{{-1}}$ the fraction is not proper, so divide first: {chain(big, tex(divided))}")
    found = cover_up(remainder, bottom, poles, _DELAYS, None if finite.impulses else big)
    expansion = ZExpansion(finite.impulses, found.value, True)
    if found.steps or not steps:
        lead = "So" if found.steps else "This is a table entry as it stands:"
        steps += [*found.steps, f"{lead} {chain(big, tex(expansion))}"]
    return Worked(expansion, tuple(steps))


def _joining(expansion: ZExpansion) -> str:
    if any(f.order > 1 for f in expansion.fractions):
        return "Bring the terms of each conjugate pair over powers of their common real quadratic."
    a, p = r"2\operatorname{Re}(c)", r"2\operatorname{Re}(p)"
    b = r"2\operatorname{Re}(c\,p^*)"
    if expansion.in_delays:
        pair = r"\frac{c}{1 - p z^{-1}} + \frac{c^*}{1 - p^* z^{-1}}"
        joined = rf"\frac{{{a} - {b}\,z^{{-1}}}}{{1 - {p}\,z^{{-1}} + |p|^2 z^{{-2}}}}"
    else:
        pair = r"\frac{c\,z}{z - p} + \frac{c^* z}{z - p^*}"
        joined = rf"\frac{{{a}\,z^2 - {b}\,z}}{{z^2 - {p}\,z + |p|^2}}"
    return f"Join each conjugate pair over a common denominator, by {aligned([f'{pair} &= {joined}.'])}"
