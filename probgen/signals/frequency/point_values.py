"""H(z) at one point: its gain and phase, by substitution or from the distances to its poles and zeros."""

from dataclasses import dataclass

import sympy
from sympy import Expr

from probgen.notation.tree import Call, Name, Node, Power
from probgen.signals.frequency.polar_form import principal
from probgen.signals.long_numbers import collapsed, is_long
from probgen.signals.numbers import ONE, PI, ZERO, J, angle, magnitude, polar, tidy
from probgen.signals.rational import RationalFunction
from probgen.signals.surds import to_surd
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import argument, multiplied, negated, over, summed, tex, tree


@dataclass(frozen=True)
class Gain:
    """size·e^(j·phase)"""

    size: Expr
    phase: Expr = ZERO

    @classmethod
    def of(cls, value: Expr) -> "Gain":
        phase = angle(value)
        return cls(magnitude(value), collapsed(phase) if is_long(phase) else phase)

    def tree(self) -> Node:
        if self.size == 0 or self.phase in (ZERO, PI):
            return tree(self.size if self.phase == 0 else -self.size)
        turn = multiplied(Name("j"), argument(self.phase)) if self.phase.is_Add or is_long(self.phase) else None
        return multiplied(self.size, Power(Name("e"), turn or argument(J * self.phase)))


def point_at(frequency: Expr, growth: Expr = ZERO) -> Expr:
    """e^(growth + j·frequency). Away from the table's angles it is a long decimal, as a calculator would give it."""
    turns = frequency / PI
    if turns.is_Rational and turns.q in (1, 2, 3, 4, 6) and to_surd(radius := tidy(sympy.exp(growth))) is not None:
        return polar(radius, frequency)
    return collapsed(sympy.exp(growth + J * frequency, evaluate=False))


def on_circle_at(frequency: Expr) -> str:
    """The LaTeX of H(e^(jω)) at this ω."""
    return "H(e^{j0})" if frequency == 0 else f"H({tex(Power(Name('e'), multiplied(Name('j'), argument(frequency))))})"


def substituted(H: RationalFunction, point: Expr, label: str) -> Worked[Expr | None]:
    """None at a pole."""
    if H.denominator(point) is ZERO:
        return Worked(None, (f"The point $z = {tex(point)}$ is a pole of $H(z)$: the denominator is 0 there.",))
    in_delays = H.is_in_delays or H.is_finite_length
    scale = tidy(point**-H.denominator.degree) if in_delays else ONE
    top, bottom = (tidy(p(point) * scale) for p in (H.numerator, H.denominator))
    value = tidy(top / bottom)
    form = H.in_delays() if in_delays else H.expanded()
    where = f"$z = {tex(point)}$" + (
        f", so $z^{{-1}} = {tex(tidy(1 / point))}$," if in_delays and point**2 != 1 else ""
    )
    into = "$H(z)$" if tex(form) == tex(H) else f"$H(z) = {tex(form)}$"
    return Worked(value, (f"Put {where} into {into}: {chain(label, tex(over(top, bottom)), tex(value))}",))


def by_distances(H: RationalFunction, point: Expr) -> tuple[str, str]:
    """The step that finds the magnitude, and the one that finds the phase. The point is no pole or zero."""
    zeros, poles = ([Gain.of(tidy(point - root)) for root in roots] for roots in (H.zeros(), H.poles()))
    rows = [
        rf"\text{{from the {kind} at }} {tex(root)}\text{{:}} &\quad {tex(tidy(point - root))}, \quad "
        rf"\text{{length }} {tex(arrow.size)}, \quad \text{{angle }} {tex(arrow.phase)}"
        for kind, roots in (("zero", H.zeros()), ("pole", H.poles()))
        for root, _ in roots.counted()
        for arrow in [Gain.of(tidy(point - root))]
    ]
    constant, whole = Gain.of(H.numerator.leading), Gain.of(H(point))
    above, below = (r" \cdot ".join(_bracketed(a.size) for a in side) or "1" for side in ([constant, *zeros], poles))
    angles = summed(
        [argument(constant.phase), *(argument(a.phase) for a in zeros), *(negated(argument(a.phase)) for a in poles)]
    )
    total = constant.phase + sum(a.phase for a in zeros) - sum(a.phase for a in poles)
    wrapped = abs(complex(total - whole.phase)) > 1
    return (
        f"Each factor $z - c$ is the arrow from $c$ to the point $z = {tex(point)}$: {aligned(rows)} The magnitude is "
        "the size of the constant factor times the lengths from the zeros, over the lengths from the poles: "
        + chain(rf"\frac{{{above}}}{{{below}}}", tex(whole.size)),
        "The phase is the angle of the constant factor, plus the angles from the zeros, minus those from the poles"
        + (
            rf": $${tex(angles)}$$ Add or take away whole turns of $2\pi$."
            if wrapped
            else f": {chain(tex(angles), tex(principal(whole.phase)))}"
        ),
    )


def _bracketed(size: Expr) -> str:
    return rf"\left({tex(size)}\right)" if size.is_Add else tex(size)


def decibels(size: Expr) -> Node:
    """20 log₁₀(size), for a size above 0."""
    level = 20 * sympy.log(size, 10) if size.is_Rational else None
    if level is not None and level.is_Rational:
        return tree(level)
    return multiplied(20, Call("log10", (tree(size),)))
