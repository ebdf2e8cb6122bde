"""Partial fractions of a rational function, whatever its variable stands for."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import factorial
from string import ascii_uppercase

from sympy import Expr

from probgen.notation.tree import Node
from probgen.signals.long_numbers import is_long
from probgen.signals.numbers import ZERO, conjugate, is_real, same, tidy
from probgen.signals.polynomial import Polynomial
from probgen.signals.rational import RationalFunction
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, over, raised, summed, tex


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
        return multiplied(*(raised(self.write(self.factor(pole)), times) for pole, times in poles))


def _monic_factor(pole: Expr) -> Polynomial:
    return Polynomial([-pole, 1])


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
        divided = summed([quotient.falling(x), over(remainder.falling(x), basis.product(poles))])
        steps.append(
            f"The numerator's degree is not below the denominator's, so divide first: {chain(name, tex(divided))}"
        )
    found = cover_up(remainder, function.denominator, poles, basis, None if quotient else name)
    return Worked(Expansion(quotient, found.value, x), (*steps, *found.steps))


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
        mirror = next((p for p in letters if real and same(conjugate(p), pole)), None)
        if mirror is None:
            letters[pole] = ascii_uppercase[len(letters) % 26]
            residues = _residues(top, bottom, basis.factor(pole), times)
            labels = _labels(letters[pole], times)
            rows += _residue_rows(labels, residues, top, [(p, m) for p, m in poles if p is not pole], pole, basis)
        else:
            residues = [conjugate(f.residue) for f in fractions if f.pole is mirror]
            labels = [f"{label}^*" for label in _labels(letters[mirror], times)]
        fractions += [PartialFraction(residue, pole, order) for order, residue in enumerate(residues, 1)]
        unknowns += [rf"\frac{{{label}}}{{{tex(basis.product([(pole, i)]))}}}" for i, label in enumerate(labels, 1)]

    fraction = tex(over(basis.write(top), basis.product(poles)))
    opening = "Give each pole its own term" + (
        ", one for each power of its factor" if len(unknowns) > len(poles) else ""
    )
    if any(is_long(pole) for pole, _ in poles):
        opening = f"The exact poles are too long to write, so they are rounded here. {opening}"
    steps = (
        f"{opening}: {chain(*([name] if name else []), fraction, ' + '.join(unknowns))}",
        f"{_method(poles, real)} {aligned(rows)}",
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


def _labels(letter: str, times: int) -> list[str]:
    return [letter] if times == 1 else [f"{letter}_{{{order}}}" for order in range(1, times + 1)]


def _residues(top: Polynomial, bottom: Polynomial, factor: Polynomial, times: int) -> list[Expr]:
    """Of 1/factor, 1/factor², ...: the Taylor coefficients of what is left when the pole is covered up."""
    root = tidy(-factor[0] / factor[1])
    rest = bottom.shifted(root, 2 * times).times_power(-times)
    series = top.shifted(root, times).series_over(rest, times)[::-1]
    return [tidy(c * factor[1] ** order) for order, c in enumerate(series, 1)]


def _method(poles: list[tuple[Expr, int]], real: bool) -> str:
    method = "To find a coefficient, cover up its pole's factor and evaluate what is left at the pole."
    if any(times > 1 for _, times in poles):
        method += " At a repeated pole that gives the highest power; differentiate for each lower one."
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
        scale = tidy(1 / (factorial(count) * factor[1] ** count))
        power = f"^{{{count}}}" if count > 1 else ""
        operator = rf"\frac{{d{power}}}{{{basis.differential}{power}}}" if count else ""
        if scale != 1:
            operator = (
                "-" + operator if scale == -1 else rf"{tex(scale) if is_real(scale) else f'({tex(scale)})'}\,{operator}"
            )
        sides = [rf"{operator}\left[{covered}\right]{at}"]
        if count == 0 and others:
            root = tidy(-factor[0] / factor[1])
            above = top(root)
            if above is not ZERO and (below := tidy(above / residue)) != 1 and not is_long(pole):
                sides.append(rf"\frac{{{tex(above)}}}{{{tex(below)}}}" if not _reads_as(above, below, residue) else "")
        rows.append(f"{label} &= {' = '.join(filter(None, [*sides, tex(residue)]))}")
    return rows


def _reads_as(above: Expr, below: Expr, value: Expr) -> bool:
    """Whether above/below would only repeat the value."""
    return bool(value.is_Rational and abs(above) == abs(value.p) and below == value.q)
