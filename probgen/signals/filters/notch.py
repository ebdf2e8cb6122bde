"""Second-order notch filters: a pair of zeros on the unit circle, and perhaps a pair of poles just inside it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, walk
from probgen.notation.tree import Call, Listing, Name, Node, Power, Quantity, Relation, Sample
from probgen.signals.algebra.numbers import ONE, PI, ZERO, J, compare, is_real, tidy
from probgen.signals.discrete.sequence_terms import shifted_index
from probgen.signals.formula import to_number
from probgen.signals.frequency.waves import wave
from probgen.signals.quantities import quantity, value_in
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import argument, multiplied, over, raised, summed, tex, tree


@dataclass(frozen=True)
class Tone:
    """The frequency to remove: in rad/sample, or in Hz if it was typed with a unit."""

    DESCRIPTION: ClassVar[str] = "a frequency in rad/sample such as pi/3, or with fs one such as 60 Hz"

    value: Expr
    in_hertz: bool = False

    @classmethod
    def read(cls, text: str) -> Tone:
        node = read(text, "quantity")
        if isinstance(node, Quantity) and node.unit.startswith("rad") and node.unit != "rad/s":
            node = node.value
        value = value_in(node, "Hz") if isinstance(node, Quantity) else to_number(node)
        if not is_real(value) or compare(value, 0) < 0:
            raise Unsolvable("It must be real, and 0 or more.")
        return cls(value, isinstance(node, Quantity))

    def tree(self) -> Node:
        return quantity(self.value, "Hz") if self.in_hertz else tree(self.value)

    def hertz(self, fs: Expr) -> Expr:
        """A bare number above π with no π in it is no frequency in rad/sample that anyone means."""
        bare_hertz = self.value.is_Rational and compare(self.value, PI) > 0
        return self.value if self.in_hertz or bare_hertz else tidy(self.value * fs / (2 * PI))

    def unfolded(self, fs: Expr | None) -> Expr:
        """In rad/sample, before any aliasing."""
        if fs is None and self.in_hertz:
            raise Unsolvable("A frequency in Hz needs the sampling rate fs too.")
        return self.value if fs is None else tidy(2 * PI * self.hertz(fs) / fs)

    def introduction(self, fs: Expr | None) -> str:
        """The opening of a statement."""
        if fs is None:
            return rf"A signal is spoilt by a sinusoid of frequency $\omega_0 = {tex(self.value)}$ rad/sample."
        hum, rate = (tex(quantity(f, "Hz")) for f in (self.hertz(fs), fs))
        return f"A signal is spoilt by a hum at ${hum}$, and is sampled at ${rate}$ with no filter before the sampler."

    def digital(self, fs: Expr | None) -> Worked[Expr]:
        """In rad/sample, from 0 to π."""
        raw, steps = self.unfolded(fs), []
        if fs is not None:
            filled = rf"2\pi \cdot \frac{{{tex(self.hertz(fs))}}}{{{tex(fs)}}}"
            steps.append("In rad/sample the hum lies at " + chain(r"\omega_0", r"2\pi\frac{f}{f_s}", filled, tex(raw)))
        folded = wave("cos", 1, raw).aliased().frequency
        if folded != raw:
            steps.append(
                rf"This is above $\pi$. Frequencies that differ by $2\pi$, or only in sign, give the same sinusoids, "
                rf"so the notch belongs at the alias $\omega_0 = {tex(folded)}$."
            )
        return Worked(folded, tuple(steps))


@dataclass(frozen=True)
class ConjugatePair:
    """The roots r·e^(±jθ), and the quadratic 1 - 2r cos(θ) z⁻¹ + r² z⁻² that has them."""

    angle: Expr
    radius: Expr = ONE

    def _times_cosine(self, size: Expr) -> Node:
        """size·cos θ, with the cosine worked out only at the angles of the table."""
        turns = self.angle / PI
        if turns.is_Rational and turns.q in (1, 2, 3, 4, 6):
            return tree(tidy(size * sympy.cos(self.angle)))
        return multiplied(size, Call("cos", (argument(self.angle),)))

    def coefficients(self, sign: int = 1) -> list[Node]:
        return [tree(sign), self._times_cosine(-2 * sign * self.radius), tree(sign * self.radius**2)]

    def quadratic(self) -> Node:
        return summed(multiplied(c, raised(Name("z"), -k)) for k, c in enumerate(self.coefficients()))

    def at(self, z: int) -> Node:
        """The quadratic at z = 1 or z = -1."""
        middle = self._times_cosine(-2 * z * self.radius)
        value = summed([1 + self.radius**2, middle])
        return value if (self.angle / PI).as_numer_denom()[1] not in (1, 2, 3, 4, 6) else tree(to_number(value))

    def roots(self) -> Listing:
        if self.angle in (ZERO, PI):
            return Listing((tree(self.radius * sympy.cos(self.angle)),) * 2)
        turns = (
            multiplied(side * J, argument(self.angle)) if self.angle.is_Add else argument(side * J * self.angle)
            for side in (1, -1)
        )
        return Listing(tuple(multiplied(self.radius, Power(Name("e"), turn)) for turn in turns))

    def multiplying_out(self) -> str:
        """A display that leads from the roots to the quadratic."""
        factors = (summed([1, multiplied(-1, root, raised(Name("z"), -1))]) for root in self.roots().items)
        cosine = multiplied(-2 * self.radius, Call("cos", (argument(self.angle),)), raised(Name("z"), -1))
        middle = summed([1, cosine, multiplied(self.radius**2, raised(Name("z"), -2))])
        first, *others = dict.fromkeys(map(tex, (multiplied(*factors), middle, self.quadratic())))
        return aligned([f"{first} &= {others[0]}", *(f"&= {other}" for other in others[1:])])

    def samples(self, signal: str, sign: int = 1) -> list[Node]:
        """The terms of the difference equation that the quadratic stands for."""
        terms = enumerate(self.coefficients(sign))
        return [multiplied(c, Sample(signal, shifted_index(k), discrete=True)) for k, c in terms]


def notch_equation(zeros: ConjugatePair, poles: ConjugatePair | None = None, feedback_sign: int = -1) -> Node:
    """Solved for y[n]. A `feedback_sign` of 1 is the slip of moving past outputs across with their signs unchanged."""
    feedback = poles.samples("y", feedback_sign)[1:] if poles else []
    return Relation((Sample("y", Name("n"), discrete=True), summed([*feedback, *zeros.samples("x")])), ("=",))


def unit_gain(zeros: ConjugatePair, poles: ConjugatePair | None = None) -> Worked[Node]:
    """The factor that makes the gain 1 at ω = 0, where the notch must not be."""
    top, bottom = zeros.at(1), poles.at(1) if poles else tree(1)
    gain, found = over(top, bottom), over(bottom, top)
    if not any(isinstance(part, Call) and part.name == "cos" for side in (top, bottom) for part in walk(side)):
        gain, found = tree(to_number(gain)), tree(to_number(found))
    step = rf"The frequency $\omega = 0$ is the point $z = 1$, where $H(1) = {tex(gain)}$. So "
    return Worked(found, (step + r"$K = 1/H(1)$.",))
