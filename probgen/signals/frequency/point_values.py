"""H(z) at one point: its gain and phase, by substitution or from the distances to its poles and zeros."""

from dataclasses import dataclass

import sympy
from sympy import Expr

from probgen.notation.tree import Call, Name, Node, Power
from probgen.signals.algebra.long_numbers import collapsed, is_long
from probgen.signals.algebra.numbers import (
    ONE,
    PI,
    ZERO,
    J,
    angle,
    compare,
    imaginary_part,
    magnitude,
    polar,
    real_part,
    tidy,
)
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.surds import to_surd
from probgen.signals.formula import to_sympy, w
from probgen.signals.frequency.discrete import polar_form
from probgen.signals.frequency.polar_form import principal
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import argument, decimal, multiplied, negated, over, summed, tex, text, tree

_LONGEST_FORMULA = 400  # characters, past which a gain stays a decimal


@dataclass(frozen=True)
class Gain:
    """size·e^(j·phase)"""

    size: Expr
    phase: Expr = ZERO

    @classmethod
    def of(cls, value: Expr) -> "Gain":
        phase = angle(value)
        return cls(magnitude(value), collapsed(phase) if is_long(phase) else phase)


def point_at(frequency: Expr, growth: Expr = ZERO) -> Expr:
    """e^(growth + j·frequency). Away from the table's angles it is a long decimal, as a calculator would give it."""
    turns = frequency / PI
    if turns.is_Rational and turns.q in (1, 2, 3, 4, 6) and to_surd(radius := tidy(sympy.exp(growth))) is not None:
        return polar(radius, frequency)
    return collapsed(sympy.exp(growth + J * frequency, evaluate=False))


def gain_at(H: RationalFunction, frequency: Expr, growth: Expr = ZERO) -> Gain:
    """At e^(growth + j·frequency), which is no pole. What comes out as a decimal is put back into closed form."""
    gain = Gain.of(H(point_at(frequency, growth)))
    if not (is_long(gain.size) or is_long(gain.phase)):
        return gain
    form = polar_form(H if growth == 0 else H.scaled_by(tidy(sympy.exp(-growth))))

    def closed(value: Expr, formula: Node) -> Expr:
        is_wanted = is_long(value) and len(text(formula)) < _LONGEST_FORMULA
        return to_sympy(formula).subs(w, frequency) if is_wanted else value

    return Gain(closed(gain.size, form.magnitude().value), closed(gain.phase, form.phase().value))


def with_decimal(value: Expr) -> str:
    """LaTeX, followed by a rounded value if the exact one is hard to picture."""
    is_plain = is_long(value) or not (value.has(sympy.Function) or any(p.base.is_Add for p in value.atoms(sympy.Pow)))
    return tex(value) if is_plain else rf"{tex(value)} \approx {tex(decimal(value, 4))}"


def on_circle_at(frequency: Expr) -> str:
    """The LaTeX of H(e^(jω)) at this ω."""
    exponent = multiplied(Name("j"), argument(frequency)) if frequency.is_Add else argument(J * frequency)
    return "H(e^{j0})" if frequency == 0 else f"H({tex(Power(Name('e'), exponent))})"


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


def by_parts(value: Expr) -> tuple[str, str]:
    """The step that finds the magnitude of a + jb, and the one that finds its angle."""
    a, b = real_part(value), imaginary_part(value)
    if a is ZERO or b is ZERO:
        axis = "real" if b is ZERO else "imaginary"
        angles = r"0 if it is positive, and $\pi$ if not" if b is ZERO else r"$\pi/2$ above 0, and $-\pi/2$ below"
        return f"This is {axis}, so drop its sign.", f"The value ${tex(value)}$ is {axis}. Its angle is {angles}."
    squares = rf"\sqrt{{{tex(tidy(a**2))} + {tex(tidy(b**2))}}}"
    side = "positive, so that is the angle" if compare(a, 0) > 0 else r"negative, so the angle is half a turn from that"
    return (
        rf"The magnitude of $a + jb$ is $\sqrt{{a^2 + b^2}}$, here ${squares}$.",
        rf"For $a + jb = {tex(value)}$, $\arctan(b/a) = {tex(sympy.atan(tidy(b / a)))}$. The real part is {side}.",
    )


def decibels(size: Expr) -> Node:
    """20 log₁₀(size), for a size above 0."""
    level = 20 * sympy.log(size, 10) if size.is_Rational else None
    if level is not None and level.is_Rational:
        return tree(level)
    return multiplied(20, Call("log10", (tree(size),)))
