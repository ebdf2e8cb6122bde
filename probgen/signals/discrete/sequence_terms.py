"""One term c·nᵏ·pⁿ of a sequence, and how a sum of them is written. Conjugate pairs come out as rⁿ cos(βn + θ)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, isfinite

from sympy import Expr, atan

from probgen.notation import to_text
from probgen.notation.tree import Call, Name, Negative, Node, Power, Sum
from probgen.signals.algebra import numbers
from probgen.signals.algebra.long_numbers import is_long
from probgen.signals.algebra.numbers import ONE, ZERO, J, product, same, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.formula import n
from probgen.signals.writing import UNIT, argument, multiplied, negated, raised, scaled, summed, tree

N = Name("n")


@dataclass(frozen=True)
class Term:
    """coefficient·n^power·poleⁿ for start ≤ n ≤ end. An impulse has start = end."""

    coefficient: Expr
    power: int = 0
    pole: Expr = ONE
    start: float = -inf
    end: float = inf

    def at(self, index: int) -> Expr:
        if index == 0:
            return ZERO if self.power else tidy(self.coefficient)
        return tidy(self.coefficient * index**self.power * self.pole**index)

    def with_coefficient(self, coefficient: Expr) -> Term:
        return Term(tidy(coefficient), self.power, self.pole, self.start, self.end)

    def on(self, start: float, end: float) -> Term:
        return Term(self.coefficient, self.power, self.pole, start, end)

    def is_like(self, other: Term) -> bool:
        shape = (self.start, self.end, self.power) == (other.start, other.end, other.power)
        return shape and same(self.pole, other.pole)

    def times(self, other: Term) -> Term:
        return Term(
            product(self.coefficient, other.coefficient),
            self.power + other.power,
            product(self.pole, other.pole),
            max(self.start, other.start),
            min(self.end, other.end),
        )


def write_terms(terms: Iterable[Term], delay: int = 0) -> Node:
    """Impulses in order, then one bracket for each range of n, in n - delay unless its own start reads better."""
    by_range: dict[tuple[float, float], list[Term]] = {}
    for term in terms:
        by_range.setdefault((term.start, term.end), []).append(term)
    ranges = sorted(by_range, key=lambda r: (r[0] != r[1], r[0] == -inf and r[1] < inf, r))
    return summed(_write_range(by_range[start, end], start, end, delay) for start, end in ranges)


def shifted_index(delay: float) -> Node:
    """n - delay"""
    return summed([N, -int(delay)]) if delay else N


def write_exponentials(terms: Iterable[Term]) -> Node:
    """The terms c·pⁿ one by one, with no pair joined into a sinusoid."""
    return summed(scaled(term.coefficient, _exponential(term.pole, N)) for term in terms)


def write_polar(value: Expr) -> Node:
    """r e^(jθ), or a + jb where θ is an arctangent."""
    if numbers.is_real(value) or (phase := numbers.angle(value)).has(atan):
        return tree(value)
    return scaled(numbers.magnitude(value), Power(Name("e"), argument(J * phase)))


def _write_range(terms: list[Term], start: float, end: float, delay: int) -> Node:
    window: Node = UNIT
    if start == end:
        window = Call("delta", (shifted_index(start),))
    elif isfinite(start):
        window = Call("u", (shifted_index(start),))
        if isfinite(end):
            window = summed([window, negated(Call("u", (shifted_index(end + 1),)))])
    elif isfinite(end):
        window = Call("u", (summed([negated(N), int(end)]),))
    body = _write_modes(terms, delay)
    if isfinite(start) and start not in (0, end):
        delayed = _write_modes(terms, int(start))
        body = delayed if _length(delayed, int(start)) <= _length(body, int(start)) else body
    if window != UNIT and isinstance(body, Sum) and all(isinstance(term, Negative) for term in body.terms):
        body = negated(summed(map(negated, body.terms)))
    return multiplied(body, window)


def _length(form: Node, delay: int) -> int:
    """How long the form reads, with n - delay counted as one letter."""
    shifted = to_text(shifted_index(delay)).replace(" ", "")
    return len(to_text(form).replace(" ", "").replace(f"({shifted})", "n").replace(shifted, "n"))


def _write_modes(terms: list[Term], delay: int) -> Node:
    """The terms as polynomials times powers, all in n - delay."""
    index = shifted_index(delay)
    modes: dict[Expr, Polynomial] = {}
    for term in terms:
        pole = next((p for p in modes if same(p, term.pole)), term.pole)
        factor = Polynomial([term.coefficient]).times_power(term.power)
        modes[pole] = modes[pole] + factor if pole in modes else factor
    if delay:
        modes = {pole: factor.shifted(delay) * tidy(pole**delay) for pole, factor in modes.items()}

    written = []
    while modes:
        pole = next(iter(modes))
        factor = modes.pop(pole)
        mirror = None if numbers.is_real(pole) else next((p for p in modes if same(p, numbers.conjugate(pole))), None)
        if mirror is None or not modes[mirror].equals(factor.conjugate()):
            written.append(_times_polynomial(factor, index, _exponential(pole, index)))
            continue
        other = modes.pop(mirror)
        if numbers.compare(numbers.imaginary_part(pole), 0) < 0:
            pole, factor = mirror, other
        written += _sinusoids(factor, pole, delay)
    if len(written) == 2 and isinstance(written[0], Negative) and not isinstance(written[1], Negative):
        written.reverse()
    return summed(written)


def _times_polynomial(polynomial: Polynomial, index: Node, *factors: Node) -> Node:
    if polynomial.degree == 0 and polynomial[0].is_Rational:
        return scaled(polynomial[0], *factors)
    written = polynomial.falling(index)
    if isinstance(written, Sum) and polynomial.is_real and numbers.compare(polynomial.leading, 0) < 0:
        if numbers.compare(polynomial[0], 0) > 0:
            return multiplied(polynomial.rising(index), *factors)
        if multiplied(*factors) != UNIT:
            return negated(multiplied((-polynomial).falling(index), *factors))
    return scaled(polynomial[0], *factors) if polynomial.degree == 0 else multiplied(written, *factors)


def _exponential(pole: Expr, index: Node) -> Node:
    if numbers.is_real(pole) or index != N or numbers.angle(pole).has(atan):
        return raised(pole, index)
    return multiplied(raised(numbers.magnitude(pole), N), Power(Name("e"), argument(J * numbers.angle(pole) * n)))


def _sinusoids(factor: Polynomial, pole: Expr, delay: int) -> list[Node]:
    """factor(n)·poleⁿ plus its conjugate: one sinusoid where all powers of n share a phase, else one for each."""
    index = shifted_index(delay)
    unit = tidy(factor.leading / numbers.magnitude(factor.leading)) if factor.degree else factor.leading
    if factor.degree and not (factor * tidy(1 / unit)).is_real:
        parts = [Polynomial([c]).times_power(i) for i, c in enumerate(factor.coefficients) if c is not ZERO]
        return [node for part in parts[::-1] for node in _sinusoids(part, pole, delay)]
    amplitude = factor * tidy(2 / unit) if factor.degree else Polynomial([2 * numbers.magnitude(unit)])

    name, phase = "cos", numbers.angle(unit)
    if numbers.real_part(unit) is ZERO:
        name, phase, amplitude = "sin", ZERO, amplitude * -numbers.compare(numbers.imaginary_part(unit), 0)
    elif numbers.compare(numbers.real_part(unit), 0) < 0:
        phase, amplitude = numbers.angle(tidy(-unit)), -amplitude
    frequency = numbers.angle(pole)
    plain = delay == 0 and not frequency.has(atan) and not is_long(frequency)
    swept = argument(frequency * n) if plain else multiplied(argument(frequency), index)
    wave = Call(name, (summed([swept, argument(phase)]),))
    return [_times_polynomial(amplitude, index, raised(numbers.magnitude(pole), index), wave)]
