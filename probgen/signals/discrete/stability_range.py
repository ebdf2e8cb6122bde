"""The values of a parameter for which a difference equation is stable, by Jury's test."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import sympy
from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation import names, read, walk
from probgen.notation.tree import Name, Node, Quotient, Relation, Sum
from probgen.signals.algebra.numbers import ONE, compare, is_real
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.difference_equation import DifferenceEquation, weighted_samples
from probgen.signals.formula import z
from probgen.signals.open_intervals import OpenIntervals
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, negated, raised, scaled, summed, tex, tree

K = sympy.Symbol("K", real=True)

_HIGHEST_DEGREE = 12
_CONSTANTS = {"n", "pi", "e", "j"}


@dataclass(frozen=True)
class EquationWithGain:
    """A difference equation whose coefficients hold one real parameter, `letter`."""

    DESCRIPTION: ClassVar[str] = "a difference equation with one parameter, such as y[n] - y[n-1] + K y[n-2] = x[n]"

    equation: DifferenceEquation
    letter: str = "K"

    @classmethod
    def of(cls, b: Sequence[Expr | int], a: Sequence[Expr | int], *, recursive: bool = False) -> EquationWithGain:
        """From coefficients that hold `K`."""
        equation = DifferenceEquation.of(b, a)
        return cls(equation.recursive() if recursive else equation.standard())

    @classmethod
    def in_loop(cls, a: Sequence[Expr | int], gain: Expr | int, delay: int) -> EquationWithGain:
        """A plant with the coefficients a on its output, driven by gain·(x[n] - K·y[n - delay])."""
        error = summed([weighted_samples("x", [ONE]), weighted_samples("y", [-K], delay)])
        sides = weighted_samples("y", DifferenceEquation.of([1], a).a), scaled(gain, error)
        return cls(DifferenceEquation.from_tree(Relation(sides, ("=",))))

    @classmethod
    def read(cls, text: str) -> EquationWithGain:
        node = read(text, "equation", variables="n *", signals="x y")
        letters = names(node) - _CONSTANTS
        if len(letters) != 1 or "z" in letters:
            raise Unsolvable("It needs exactly one letter other than n and z.")
        equation = DifferenceEquation.from_tree(node)
        equation.require_causal()
        equation.require_input()
        return cls(equation, letters.pop())

    def tree(self) -> Node:
        return self.equation.tree()

    @property
    def may_cancel(self) -> bool:
        """Whether for some single value of the parameter a zero could hide a pole, or the gain could vanish."""
        used = [c for c in self.equation.b if c != 0]
        return len(used) > 1 or not used[0].is_number

    def function_of(self, coefficient: Expr | Node) -> RationalFunction:
        try:
            function = RationalFunction.from_tree(tree(coefficient), self.letter) * 1
        except Unsolvable:
            raise Unsolvable(f"Each coefficient must be a ratio of polynomials in {self.letter}.") from None
        return _modest(function)


def stable_range(system: EquationWithGain) -> Worked[OpenIntervals]:
    """Where every root of the characteristic polynomial lies strictly inside the unit circle."""
    letter, feedback = system.letter, _without_common_factor(system.equation)
    a = [system.function_of(c) for c in feedback]
    if not all(c.is_real for c in a):
        raise Unsolvable("The coefficients of y must be real.")
    cancelled = "" if len(a) > system.equation.order else ", and cancel the factor that it shares with the numerator"
    steps = [
        f"Move the terms in $y$ to the left and read off the characteristic polynomial{cancelled}: "
        + chain("P(z)", tex(_polynomial(a)))
    ]
    method, conditions = _conditions(a)
    rows = [_row(label, relation, functions, letter) for label, relation, functions in conditions]
    steps += [*method[:-1], f"{method[-1]} {aligned(rows)}" if rows else method[-1]]

    positive = [function for _, _, functions in conditions for function in functions]
    found = OpenIntervals.where_positive(positive, letter)
    defined = OpenIntervals.where_positive([*positive, *(d * d for d in _divisors(system))], letter)
    if len(rows) > 1:
        steps.append("The system is stable where all of these hold at once." if found else "No value meets them all.")
    if defined != found:
        steps.append(f"Leave out any ${letter}$ for which the equation cannot be solved for $y[n]$.")
    return Worked(defined, tuple(steps))


Condition = tuple[str, str, list[RationalFunction]]  # its name, its LaTeX, and what must be positive


def _conditions(a: list[RationalFunction]) -> tuple[list[str], list[Condition]]:
    order = len(a) - 1
    if order == 0:
        return ["With no feedback the impulse response is finite, so the system is stable."], []
    if order == 1:
        return ["Its one root is the pole $p$, which must lie inside the unit circle:"], [_small("p", -a[1])]
    at_one = sum(a[1:], a[0])
    at_minus_one = sum((c * (-1) ** k for k, c in enumerate(a) if k), a[0])
    conditions = [_positive("P(1)", at_one), _positive("-P(-1)" if order % 2 else "P(-1)", at_minus_one)]
    if order == 2:
        rule = "Both roots of $z^2 + a_1 z + a_2$ lie inside the unit circle exactly when $P(1) > 0$, $P(-1) > 0$ and "
        return [rule + "$|a_2| < 1$ (Jury's test, or the stability triangle):"], [*conditions, _small("a_2", a[2])]

    rows = []
    for m in range(order, 1, -1):
        if not (k := a[m]):
            continue
        conditions.append(_small(f"k_{{{m}}}", k))
        if m == 2 or not 1 - k * k:
            break
        a = [_modest((a[i] - k * a[m - i]) / (1 - k * k)) for i in range(m)]
        rows.append(f"P_{{{m - 1}}}(z) &= {tex(_polynomial(a))}")
    lowering = (
        "For Jury's test, call the last coefficient of a polynomial of degree $m$ its $k_m$, and lower the degree by "
        f"replacing each coefficient $a_i$ with $(a_i - k_m a_{{m-i}})/(1 - k_m^2)$: {aligned(rows)}"
    )
    rule = "All roots lie inside the unit circle exactly when $P(1) > 0$, $(-1)^N P(-1) > 0$ for the order $N$, and "
    return [lowering, rule + r"$|k_m| < 1$ for every $m \ge 2$:"], conditions


def _positive(name: str, value: RationalFunction) -> Condition:
    return name, f"{tex(_written(value))} > 0", [value]


def _small(name: str, value: RationalFunction) -> Condition:
    return f"|{name}|", rf"\left|{tex(_written(value))}\right| < 1", [1 - value, 1 + value]


def _row(name: str, relation: str, functions: list[RationalFunction], letter: str) -> str:
    if all(f.order <= 0 for f in functions):
        holds = all(compare(f.numerator[0], 0) > 0 for f in functions)
        return rf"{name} &= {relation}, \quad \text{{which {'always' if holds else 'never'} holds}}"
    try:
        found = OpenIntervals.where_positive(functions, letter)
    except NoClosedForm:
        return f"{name} &= {relation}"
    if not found.ends:
        return rf"{name} &= {relation}, \quad \text{{which {'always' if found else 'never'} holds}}"
    return rf"{name} &= {relation} \quad\Longleftrightarrow\quad {tex(found)}"


def _written(value: RationalFunction) -> Node:
    """2 - K rather than -K + 2."""
    top = value.numerator
    if value.denominator.degree == 0 and is_real(top.leading) and compare(top.leading, 0) < 0:
        return top.rising(value.variable)
    return value.expanded().tree()


def _polynomial(a: list[RationalFunction]) -> Node:
    terms = []
    for power, c in zip(range(len(a) - 1, -1, -1), a, strict=True):
        turned = isinstance(_written(c), Sum) and power > 0 and compare(c.numerator.leading, 0) < 0
        term = multiplied(_written(-c if turned else c), raised(Name("z"), power))
        terms.append(negated(term) if turned else term)
    return summed(terms)


def _without_common_factor(equation: DifferenceEquation) -> list[Expr]:
    """The coefficients a, less any factor that b shares for every value of the parameter."""
    if sum(c != 0 for c in equation.b) < 2:
        return list(equation.a)
    top, bottom = (sum(c * z**k for k, c in enumerate(side)) for side in (equation.b, equation.a))
    reduced = sympy.Poly(sympy.fraction(sympy.cancel(sympy.together(top / bottom)))[1], z).all_coeffs()[::-1]
    return [ONE, *(c / reduced[0] for c in reduced[1:])] if len(reduced) < len(equation.a) else list(equation.a)


def _divisors(system: EquationWithGain) -> list[RationalFunction]:
    """What the equation divides by, as typed and when it is solved for y[n]."""
    typed = [node.bottom for node in walk(system.tree()) if isinstance(node, Quotient)]
    solved = [sympy.fraction(sympy.together(c))[1] for c in system.equation.b + system.equation.a]
    return [system.function_of(d) for d in (*typed, *map(tree, solved)) if system.letter in names(d)]


def _modest(function: RationalFunction) -> RationalFunction:
    if function.order > _HIGHEST_DEGREE:
        raise Unsolvable(f"The stability test leads to powers of {function.variable} above {_HIGHEST_DEGREE}.")
    return function
