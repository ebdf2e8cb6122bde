"""Partial fractions of a rational function, whatever its variable stands for."""

from __future__ import annotations

from dataclasses import dataclass
from math import factorial
from string import ascii_uppercase

from sympy import Expr

from probgen.notation.tree import Node
from probgen.signals.numbers import ZERO, compare, conjugate, imaginary_part, same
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
class Expansion:
    polynomial: Polynomial
    fractions: tuple[PartialFraction, ...]
    variable: str

    def tree(self) -> Node:
        fractions = (over(f.residue, pole_factor(f.pole, f.order, self.variable)) for f in self.fractions)
        return summed([self.polynomial.falling(self.variable), *fractions])


def pole_factor(pole: Expr, order: int, variable: str) -> Node:
    """(x - pole)^order"""
    return raised(Polynomial([-pole, 1]).falling(variable), order)


def partial_fractions(function: RationalFunction, name: str) -> Worked[Expansion]:
    """The expansion over every real and complex pole. `name` is the function's LaTeX, such as "X(s)"."""
    x = function.variable
    quotient, remainder = divmod(function.numerator, function.denominator)
    poles = function.poles().counted()
    bottom = multiplied(*(pole_factor(pole, times, x) for pole, times in poles))
    steps = []
    if quotient and remainder:
        divided = summed([quotient.falling(x), over(remainder.falling(x), bottom)])
        steps.append(
            f"The numerator's degree is not below the denominator's, so divide first: {chain(name, tex(divided))}"
        )
    if len(poles) == 1 and remainder.degree == 0:
        return Worked(Expansion(quotient, (PartialFraction(remainder[0], *poles[0]),), x), tuple(steps))

    fractions: list[PartialFraction] = []
    unknowns, rows = [], []
    letters: dict[Expr, str] = {}
    for pole, times in poles:
        mirror = next((p for p in letters if function.is_real and same(conjugate(p), pole)), None)
        if mirror is None:
            letters[pole] = ascii_uppercase[len(letters) % 26]
            others = [(p, m) for p, m in poles if p is not pole]
            residues = _residues(remainder, function.denominator, pole, times)
            labels = _labels(letters[pole], times)
            rows += _residue_rows(labels, residues, remainder, others, pole, x)
        else:
            residues = [conjugate(f.residue) for f in fractions if f.pole is mirror]
            labels = [f"{label}^*" for label in _labels(letters[mirror], times)]
        fractions += [PartialFraction(residue, pole, order) for order, residue in enumerate(residues, 1)]
        unknowns += [rf"\frac{{{label}}}{{{tex(pole_factor(pole, i, x))}}}" for i, label in enumerate(labels, 1)]

    expansion = Expansion(quotient, tuple(f for f in fractions if f.residue is not ZERO), x)
    if remainder:
        fraction = tex(over(remainder.falling(x), bottom))
        steps.append(
            f"Give each pole its own term: {chain(*([] if quotient else [name]), fraction, ' + '.join(unknowns))}"
        )
        steps.append(f"{_method(function, poles)} {aligned(rows)}")
    return Worked(expansion, tuple(steps))


def _labels(letter: str, times: int) -> list[str]:
    return [letter] if times == 1 else [f"{letter}_{{{order}}}" for order in range(1, times + 1)]


def _residues(top: Polynomial, bottom: Polynomial, pole: Expr, times: int) -> list[Expr]:
    """Of 1/(x - pole), 1/(x - pole)², ...: the Taylor coefficients of what is left when the pole is covered up."""
    rest = bottom.shifted(pole, 2 * times).times_power(-times)
    return top.shifted(pole, times).series_over(rest, times)[::-1]


def _method(function: RationalFunction, poles: list[tuple[Expr, int]]) -> str:
    method = "To find a coefficient, cover up its pole's factor and evaluate what is left at the pole."
    if any(times > 1 for _, times in poles):
        method += " At a repeated pole that gives the highest power; differentiate for each lower one."
    if function.is_real and any(compare(imaginary_part(pole), 0) for pole, _ in poles):
        method += " Conjugate poles have conjugate coefficients."
    return method


def _residue_rows(
    labels: list[str], residues: list[Expr], top: Polynomial, others: list[tuple[Expr, int]], pole: Expr, x: str
) -> list[str]:
    covered = tex(over(top.falling(x), multiplied(*(pole_factor(p, times, x) for p, times in others))))
    rows = []
    for count, (label, residue) in enumerate(zip(labels[::-1], residues[::-1], strict=True)):
        operator = "" if count == 0 else rf"\frac{{d}}{{d{x}}}"
        if count > 1:
            operator = rf"\frac{{1}}{{{factorial(count)}}}\,\frac{{d^{{{count}}}}}{{d{x}^{{{count}}}}}"
        rows.append(rf"{label} &= {operator}\left[{covered}\right]_{{{x} = {tex(pole)}}} = {tex(residue)}")
    return rows
