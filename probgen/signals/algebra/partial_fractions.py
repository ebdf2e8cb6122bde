"""Partial fractions of a rational function, whatever its variable stands for."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, reduce
from math import factorial
from string import ascii_uppercase

from sympy import Expr

from probgen.notation.tree import Name, Node
from probgen.signals.algebra.long_numbers import is_long
from probgen.signals.algebra.numbers import MINUS_ONE, ONE, ZERO, conjugate, divided, is_real, minus, product, same
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, over, raised, scaled, summed, tex, text


@dataclass(frozen=True)
class PartialFraction:
    """residue/(x - pole)^order"""

    residue: Expr
    pole: Expr
    order: int = 1


@dataclass(frozen=True)
class RealTerm:
    """top/bottom^order, where bottom is the factor of one pole or of a conjugate pair and top has a lower degree."""

    top: Polynomial
    bottom: Polynomial
    order: int = 1


@dataclass(frozen=True)
class Expansion:
    polynomial: Polynomial
    fractions: tuple[PartialFraction, ...]
    variable: str

    def tree(self) -> Node:
        fractions = (over(f.residue, pole_factor(f.pole, f.order, self.variable)) for f in self.fractions)
        return summed([self.polynomial.falling(self.variable), *fractions])

    def real_tree(self) -> Node:
        """With the terms of each conjugate pair joined over their real quadratic."""
        x, terms = self.variable, joined_pairs(self.fractions)
        fractions = (over(t.top.falling(x), raised(t.bottom.falling(x), t.order)) for t in terms)
        return summed([self.polynomial.falling(x), *fractions])


@dataclass(frozen=True)
class Basis:
    """How an expansion is written: `factor` gives a pole's linear factor, and `write` sets a polynomial down."""

    factor: Callable[[Expr], Polynomial]
    write: Callable[[Polynomial], Node]
    variable: str
    differential: str

    @classmethod
    def powers_of(cls, variable: str) -> Basis:
        return cls(_monic_factor, lambda p: p.falling(variable), variable, f"d{variable}")

    def product(self, poles: Iterable[tuple[Expr, int]]) -> Node:
        """The poles' factors, with those of a conjugate pair multiplied out."""
        left, factors = list(poles), []
        while left:
            pole, times = left.pop(0)
            factor = self.factor(pole)
            others = [] if pole.is_Rational else left
            if mirror := [other for other in others if other[1] == times and same(other[0], conjugate(pole))]:
                left.remove(mirror[0])
                factor *= factor.conjugate()
            factors.append(raised(self.write(factor), times))
        return multiplied(*factors)


@lru_cache(maxsize=256)
def _monic_factor(pole: Expr) -> Polynomial:
    return Polynomial([minus(pole), ONE])


def pole_factor(pole: Expr, order: int, variable: str) -> Node:
    """(x - pole)^order"""
    return raised(_monic_factor(pole).falling(variable), order)


def partial_fractions(function: RationalFunction, name: str) -> Worked[Expansion]:
    """The expansion over every real and complex pole. `name` is the function's LaTeX, such as "X(s)"."""
    x, poles = function.variable, function.poles().counted()
    basis = Basis.powers_of(x)
    quotient, remainder = divmod(function.numerator, function.denominator)
    steps = []
    if quotient and remainder:
        split = summed([quotient.falling(x), over(remainder.falling(x), basis.product(poles))])
        steps.append(
            f"The numerator's degree is not below the denominator's, so divide first: {chain(name, tex(split))}"
        )
    found = cover_up(remainder, function.denominator, poles, basis, None if quotient else name)
    return Worked(Expansion(quotient, found.value, x), (*steps, *found.steps))


def conjugate_fractions(function: RationalFunction) -> Expansion:
    """With no steps, for a proper fraction with rational coefficients whose only poles are one conjugate pair."""
    pole, mirror = function.poles()
    residue = divided(function.numerator(pole), product(MINUS_ONE, mirror, pole))
    fractions = PartialFraction(residue, pole), PartialFraction(conjugate(residue), mirror)
    return Expansion(Polynomial([]), fractions, function.variable)


def cover_up(
    top: Polynomial, bottom: Polynomial, poles: list[tuple[Expr, int]], basis: Basis, name: str | None
) -> Worked[tuple[PartialFraction, ...]]:
    """The coefficients of a proper fraction, whose bottom is the product of the poles' factors in this basis."""
    if not top:
        return Worked(())
    if len(poles) == 1 and top.degree == 0:
        return Worked((PartialFraction(top[0], *poles[0]),))

    real = top.is_real and bottom.is_real
    fractions: list[PartialFraction] = []
    unknowns, rows = [], []
    letters: dict[Expr, str] = {}
    for pole, times in poles:
        mirror = next((p for p in letters if same(conjugate(p), pole)), None) if real and not pole.is_Rational else None
        if mirror is None:
            letters[pole] = ascii_uppercase[len(letters) % 26]
            residues = _residues(top, bottom, basis.factor(pole), times)
            labels = _labels(letters[pole], times)
            rows += _residue_rows(labels, residues, top, [(p, m) for p, m in poles if p is not pole], pole, basis)
        else:
            residues = [conjugate(f.residue) for f in fractions if f.pole is mirror]
            labels = [f"{label}^*" for label in _labels(letters[mirror], times)]
        fractions += [PartialFraction(residue, pole, order) for order, residue in enumerate(residues, 1)]
        unknowns += [
            rf"\frac{{{label}}}{{{tex(raised(basis.write(basis.factor(pole)), i))}}}"
            for i, label in enumerate(labels, 1)
        ]

    fraction = tex(over(basis.write(top), basis.product(poles)))
    opening = f"{_listed(poles)} Give each {'power of each factor' if len(unknowns) > len(poles) else 'one'} a term"
    steps = (
        f"{opening}: {chain(*([name] if name else []), fraction, ' + '.join(unknowns))}",
        f"{_method(poles, real, basis)} {aligned(rows)}",
    )
    return Worked(tuple(f for f in fractions if f.residue is not ZERO), steps)


def joined_pairs(
    fractions: Iterable[PartialFraction], factor: Callable[[Expr], Polynomial] = _monic_factor
) -> list[RealTerm]:
    """The fractions with each conjugate pair brought over powers of its real quadratic. Others stay as they are."""
    left, terms = list(fractions), list[RealTerm]()
    while left:
        pole = left[0].pole
        own, mirrored = ([f for f in left if same(f.pole, p)] for p in (pole, conjugate(pole)))
        paired = len(own) == len(mirrored) and all(
            f.order == g.order and same(f.residue, conjugate(g.residue)) for f, g in zip(own, mirrored, strict=True)
        )
        if is_real(pole) or not paired:
            terms += [RealTerm(Polynomial([f.residue]), factor(pole), f.order) for f in own]
            left = [f for f in left if f not in own]
            continue
        linear, highest = factor(pole), max(f.order for f in own)
        quadratic = linear * linear.conjugate()
        half = sum((linear ** (highest - f.order) * f.residue for f in own), Polynomial([]))
        half *= linear.conjugate() ** highest
        rest, place = half + half.conjugate(), len(terms)
        for order in range(highest, 0, -1):
            rest, top = divmod(rest, quadratic)
            terms[place:place] = [RealTerm(top, quadratic, order)] if top else []
        left = [f for f in left if f not in own + mirrored]
    return terms


def _listed(poles: list[tuple[Expr, int]]) -> str:
    roots = Roots(pole for pole, times in poles for _ in range(times))
    subject = "poles are" if len(poles) > 1 else "only pole is"
    return f"{'The' if roots.are_short else 'Rounded, the'} {subject} {roots.in_words()}."


def _labels(letter: str, times: int) -> list[str]:
    return [letter] if times == 1 else [f"{letter}_{{{order}}}" for order in range(1, times + 1)]


def _residues(top: Polynomial, bottom: Polynomial, factor: Polynomial, times: int) -> list[Expr]:
    """Of 1/factor, 1/factor², ...: the Taylor coefficients of what is left when the pole is covered up."""
    root = _root(factor)
    rest = bottom.shifted(root, 2 * times).times_power(-times)
    series = top.shifted(root, times).series_over(rest, times)[::-1]
    return series if factor[1] is ONE else [product(c, factor[1] ** order) for order, c in enumerate(series, 1)]


def _root(factor: Polynomial) -> Expr:
    return minus(factor[0]) if factor[1] is ONE else divided(-factor[0], factor[1])


def _method(poles: list[tuple[Expr, int]], real: bool, basis: Basis) -> str:
    method = "To find a coefficient, cover up its pole's factor and evaluate what is left at the pole."
    if any(times > 1 for _, times in poles):
        method += " At a repeated pole that gives the highest power; differentiate for each lower one"
        method += "." if basis.factor is _monic_factor else ", dividing by $-p$ each time for the pole $p$."
    if real and not all(is_real(pole) for pole, _ in poles):
        method += " Conjugate poles have conjugate coefficients."
    return method


def _residue_rows(
    labels: list[str], residues: list[Expr], top: Polynomial, others: list[tuple[Expr, int]], pole: Expr, basis: Basis
) -> list[str]:
    factor, at = basis.factor(pole), f"_{{{basis.variable} = {tex(pole)}}}"
    covered = tex(over(basis.write(top), basis.product(others)))
    rows = []
    for count, (label, residue) in enumerate(zip(labels[::-1], residues[::-1], strict=True)):
        scale = divided(ONE, factorial(count) * factor[1] ** count) if count else ONE
        front = "" if scale is ONE else tex(scaled(scale, Name("D"))).removesuffix("D")
        power = f"^{{{count}}}" if count > 1 else ""
        operator = rf"\frac{{d{power}}}{{{basis.differential}{power}}}" if count else ""
        sides = [rf"{front}{operator}\left[{covered}\right]{at}"]
        if others and count == 0 and not is_long(pole):
            sides += _substituted(top(_root(factor)), residue)
        elif others and count == 1 and pole.is_Rational:
            rest = reduce(Polynomial.__mul__, (basis.factor(p) ** times for p, times in others))
            slope = basis.write(top.derivative() * rest - top * rest.derivative())
            sides.append(rf"{front}\left[{tex(over(slope, basis.product((p, 2 * m) for p, m in others)))}\right]{at}")
        rows.append(f"{label} &= {' = '.join([*sides, tex(residue)])}")
    return rows


def _substituted(above: Expr, value: Expr) -> list[str]:
    """The fraction with the pole put in, unless it would only repeat the value."""
    if above is ZERO or (below := divided(above, value)) is ONE or (value.is_Rational and same(below, value.q)):
        return []
    top, bottom = (text(part) if part.is_Rational else tex(part) for part in (above, below))
    return [rf"\frac{{{top}}}{{{bottom}}}"]
