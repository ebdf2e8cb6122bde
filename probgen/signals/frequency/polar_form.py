"""The magnitude and phase of a product of factors, as formulas that are right at every ω."""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy
from sympy import Expr

from probgen.notation import names
from probgen.notation.tree import Call, Name, Negative, Node, Number, Power, Product, Sum
from probgen.signals.algebra.numbers import ONE, PI, ZERO, J, angle, magnitude
from probgen.signals.formula import to_sympy, w
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import NOUGHT, UNIT, argument, multiplied, negated, over, raised, summed, tex


@dataclass(frozen=True)
class ComplexFactor:
    """real + j·imaginary, to the power `times`, which is negative below the bar."""

    written: Node
    times: int
    real: Node
    imaginary: Node
    squared: Node  # its squared magnitude
    stays_right: bool  # the real part is known to be positive, so a plain arctangent gives the angle

    @property
    def angle(self) -> Node:
        if not self.stays_right:
            return Call("atan2", (self.imaginary, self.real))
        slope = over(self.imaginary, self.real)
        if "w" not in names(self.real):
            slope = argument(sympy.factor_terms(to_sympy(slope)))
        return negated(Call("atan", (slope.operand,))) if isinstance(slope, Negative) else Call("atan", (slope,))


@dataclass(frozen=True)
class LinearPhaseFactor:
    """amplitude·e^(j(turn - delay·ω)) with a real amplitude, to the power `times`."""

    written: Node
    times: int
    amplitude: Node
    turn: Expr = ZERO
    delay: Expr = ZERO
    never_negative: bool = False


Factor = ComplexFactor | LinearPhaseFactor


@dataclass(frozen=True)
class PolarForm:
    """gain·e^(-jω·delay) times the factors. `name` is the LaTeX of the whole."""

    name: str
    gain: Expr
    delay: Expr
    factors: tuple[Factor, ...]

    @property
    def _complex(self) -> list[ComplexFactor]:
        return [factor for factor in self.factors if isinstance(factor, ComplexFactor)]

    @property
    def _linear(self) -> list[LinearPhaseFactor]:
        return [factor for factor in self.factors if isinstance(factor, LinearPhaseFactor)]

    @property
    def _is_one_factor(self) -> bool:
        return self.gain == 1 and self.delay == 0 and [factor.times for factor in self.factors] == [1]

    def tree(self) -> Node:
        return _fraction(self.gain, [(spin(ZERO, self.delay), 1), *((f.written, f.times) for f in self.factors)])

    def with_amplitudes(self) -> Node:
        """With the delay in the middle of each symmetric factor taken out: 2e^(-jω/2) cos(ω/2)."""
        turn, delay = self._turn_and_delay()
        factors = [(f.amplitude if isinstance(f, LinearPhaseFactor) else f.written, f.times) for f in self.factors]
        return _fraction(self.gain * sympy.exp(J * turn), [(spin(ZERO, delay), 1), *factors])

    def _turn_and_delay(self) -> tuple[Expr, Expr]:
        turn = sum((f.times * f.turn for f in self._linear), ZERO)
        return turn, sum((f.times * f.delay for f in self._linear), self.delay)

    def symmetry_steps(self) -> list[str]:
        rows = [
            f"{tex(f.written)} &= {tex(_fraction(ONE, [(spin(f.turn, f.delay), 1), (f.amplitude, 1)]))}"
            for f in self._linear
            if f.delay != 0
        ]
        lead = "Where terms pair up about a middle delay, take that delay out. By Euler's formula the rest is real:"
        return [f"{lead} {aligned(rows)}"] if rows else []

    def magnitude(self) -> Worked[Node]:
        sizes = [(f.amplitude if f.never_negative else _in_bars(f.amplitude), f.times) for f in self._linear]
        sizes += [(f.squared, f.times // 2) for f in self._complex if f.times % 2 == 0]
        for side in (1, -1):
            odd = [raised(f.squared, abs(f.times)) for f in self._complex if f.times % 2 and f.times * side > 0]
            sizes += [(Call("sqrt", (multiplied(*odd),)), side)] if odd else []
        found = _fraction(magnitude(self.gain), sizes)

        steps = []
        if self._complex:
            rows = [row for factor in self._complex for row in _squaring(factor)]
            steps.append(
                f"A squared magnitude is the real part squared plus the imaginary part squared: {aligned(rows)}"
            )
        if any(not factor.never_negative for factor in self._linear):
            steps.append("A real factor that can be negative keeps its bars, since a magnitude never is.")
        steps += [
            f"The real factor ${tex(f.amplitude)}$ is never negative here, so it is its own magnitude."
            for f in self._linear
            if f.never_negative
        ]
        delay = ", and a pure delay has magnitude 1" if self._turn_and_delay()[1] != 0 else ""
        rule = f"Magnitudes multiply and divide as the factors do{delay}"
        if self._is_one_factor and self._complex:
            rule = "Take the square root"
        steps.append(f"{rule}: {chain(f'|{self.name}|', tex(found))}")
        return Worked(found, tuple(steps))

    def phase(self) -> Worked[Node]:
        """Right modulo 2π."""
        turn, delay = self._turn_and_delay()
        constant = principal(turn + angle(self.gain))
        signed = [(f.amplitude, 1 if f.times > 0 else -1) for f in self._linear if f.times % 2 and not f.never_negative]
        sign = Call("arg", (_fraction(ONE, signed),)) if signed else NOUGHT
        # jω has the angle ±π/2, which a table writes with the sign of ω.
        is_odd = sign == Call("arg", (Name("w"),)) and abs(constant) == PI / 2
        start = multiplied(constant, Call("sgn", (Name("w"),))) if is_odd else argument(constant)
        angles = [multiplied(factor.times, factor.angle) for factor in self._complex]
        found = summed([start, argument(-delay * w), NOUGHT if is_odd else sign, *angles])

        steps = []
        if self._complex:
            rows = [rf"\angle\left({tex(factor.written)}\right) &= {tex(factor.angle)}" for factor in self._complex]
            rule = r"A factor $a + jb$ with $a > 0$ has the angle $\arctan(b/a)$"
            if not all(factor.stays_right for factor in self._complex):
                rule += r". Where $a$ can be negative, the four-quadrant $\operatorname{atan2}(b, a)$ is needed"
            steps.append(f"{rule}: {aligned(rows)}")
        if is_odd:
            steps.append(
                rf"The factor ${tex(multiplied(sympy.exp(J * constant), Name('w')))}$ has the angle ${tex(constant)}$ "
                rf"for $\omega > 0$ and ${tex(-constant)}$ for $\omega < 0$."
            )
        elif signed:
            steps.append(
                f"The angle ${tex(sign)}$ of the real factor is 0 where that is positive and $\\pi$ elsewhere."
            )
        if delay != 0:
            steps.append(f"The factor ${tex(spin(ZERO, delay))}$ has the angle ${tex(argument(-delay * w))}$.")
        if constant != 0 and not is_odd:
            steps.append(f"The constant factor has the angle ${tex(constant)}$.")
        rule = "Add the angles of the factors"
        if any(factor.times < 0 for factor in self.factors):
            rule = "Add the angles of the factors above the bar, and subtract those below it"
        elif self._is_one_factor and self._complex:
            rule = "That is the whole response"
        label = rf"\angle {self.name}"
        steps.append(
            f"{rule if found != NOUGHT else 'The response is real and never negative'}: {chain(label, tex(found))}"
        )
        return Worked(found, tuple(steps))


def spin(turn: Expr, delay: Expr) -> Node:
    """e^(j(turn - delay·ω))"""
    delayed = UNIT if delay == 0 else Power(Name("e"), argument(-J * delay * w))
    return multiplied(sympy.exp(J * turn), delayed)


def principal(phase: Expr) -> Expr:
    """A multiple of π brought into -π < θ ≤ π. Any other angle stays as it is."""
    turns = phase / PI
    return phase + 2 * PI * sympy.floor((1 - turns) / 2) if turns.is_Rational else phase


def _in_bars(amplitude: Node) -> Node:
    """2|cos ω| rather than |2 cos ω|."""
    if isinstance(amplitude, Negative):
        return _in_bars(amplitude.operand)
    if isinstance(amplitude, Product) and isinstance(amplitude.factors[0], Number):
        return multiplied(amplitude.factors[0], Call("abs", (multiplied(*amplitude.factors[1:]),)))
    return Call("abs", (amplitude,))


def _squaring(factor: ComplexFactor) -> list[str]:
    sizes = [part.operand if isinstance(part, Negative) else part for part in (factor.real, factor.imaginary)]
    squares, result = tex(summed(raised(size, 2) for size in sizes)), tex(factor.squared)
    row = rf"\left|{tex(factor.written)}\right|^2 &= {squares}"
    if squares == result:
        return [row]
    return [row, f"&= {result}"] if isinstance(factor.real, Sum) else [f"{row} = {result}"]


def _fraction(gain: Expr, factors: Iterable[tuple[Node, int]]) -> Node:
    """The gain times powers of formulas, over one bar, with the numbers in front gathered."""
    above, below = list[Node](), list[Node]()
    for node, times in factors:
        for part in node.factors if isinstance(node, Product) else (node,):
            if names(part) & {"w", "j"}:
                (above if times > 0 else below).append(raised(part, abs(times)))
            else:
                gain *= to_sympy(part) ** times
    if not below:
        return multiplied(gain, *above)
    top, bottom = gain.as_numer_denom()
    return over(multiplied(top, *above), multiplied(bottom, *below))
