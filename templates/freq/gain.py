"""Gain, decibels and phase at one frequency."""

from typing import Literal, Self

import numpy as np

from probgen.authoring import (
    PI,
    FunctionOfZ,
    Mistake,
    Number,
    Rng,
    Solution,
    Template,
    Unsolvable,
    by_hand,
    follows,
    ratio,
    tex,
)
from probgen.figures.pole_zero import z_plane
from probgen.numeric.poles import factor
from probgen.signals.algebra.numbers import INFINITY, is_real
from probgen.signals.algebra.pole_pairs import STABLE_PAIRS
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.frequency.point_values import (
    Gain,
    by_distances,
    by_parts,
    decibels,
    gain_at,
    on_circle_at,
    point_at,
    substituted,
)
from probgen.signals.quantities import quantity
from probgen.signals.writing import multiplied


class GainAtOneFrequency(Template):
    H: FunctionOfZ
    w: Number
    method: Literal["substitution", "distances"] = "substitution"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("one pole", "FIR"), 2: ("pole and zero", "comb"), 3: ("distances", "distances, complex poles")}
        case, (a, b), gain = rng.case(*cases[level]), rng.inside(2), rng.integer(1, 4)
        w = PI * rng.choice([ratio(1, 2), ratio(1, 3), ratio(2, 3)])
        if case == "one pole":
            H = RationalFunction.from_roots([0], [a], gain).in_delays()
        elif case == "FIR":
            H = RationalFunction.from_delays([gain, rng.nonzero(3), rng.integer(-2, 2)]).in_delays()
        elif case == "comb":
            w = PI * rng.choice([ratio(1, 4), ratio(3, 4), ratio(1, 2)])
            H = RationalFunction.from_delays([gain, 0, gain * rng.sign()], [1, 0, 0, 0, a]).in_delays()
        elif case == "distances, complex poles":
            w, poles = PI / 2, rng.choice(STABLE_PAIRS)
            rng.require(all(pole.as_real_imag()[1].is_Rational for pole in poles))
            H = RationalFunction.from_roots([rng.sign(), rng.choice([0, 1, -1])], poles, gain).factored(
                complex_pairs=True
            )
        else:
            H = RationalFunction.from_roots([rng.choice([1, -1, 2, -2, b])], [a], gain).factored()
        value = Gain.of(H(point_at(w)))
        rng.require(value.size not in (0, 1) and value.phase != 0 and by_hand(value.size**2, largest=150))
        return cls(H, w, "distances" if level == 3 else "substitution")

    def solve(self, work: Solution) -> None:
        H, w = self.H, self.w
        if not is_real(w):
            raise Unsolvable("The frequency w must be real, in rad/sample.")
        point, label = point_at(w), on_circle_at(w)
        value = substituted(H, point, label)
        geometric = self.method == "distances" and bool(value.value) and H.order > 0
        work.state(
            rf"A system has the transfer function $$H(z) = {tex(H)}.$$ Consider $H(e^{{j\omega}})$ at "
            rf"$\omega = {tex(w)}$ rad/sample."
            + (" Work from the distances and angles to its poles and zeros." if geometric else "")
        )
        work.hint(r"The frequency $\omega$ is the point $z = e^{j\omega}$ on the unit circle.")
        work.hint("Magnitudes of factors multiply and divide, while their angles add and subtract.")

        found, z = factor(H), np.exp(1j * complex(w))
        prompt = f"Find the magnitude $|{label}|$."
        if value.value is None:
            work.step(*value.steps, "The magnitude grows without bound as the frequency comes near.")
            at_pole = any(abs(z - pole) < 1e-7 for pole in found.poles)
            work.ask("magnitude", prompt, INFINITY, label=f"|{label}|", check=np.inf if at_pole else abs(found(z)))
            work.note("The frequency is at a pole, so the gain in decibels and the phase are not asked.")
            return
        gain, check = gain_at(H, w), complex(found(z))
        if geometric:
            lengths, angles = by_distances(H, point)
            work.step(z_plane(list(H.poles()), list(H.zeros()), vectors_to=w), lengths)
        else:
            lengths, angles = by_parts(value.value)
            work.step(*value.steps, lengths)
        squared = Mistake(gain.size**2, "That is the squared magnitude.")
        work.ask("magnitude", prompt, gain.size, label=f"|{label}|", points=2, check=abs(check), mistakes=[squared])

        prompt = "Give this gain in decibels (dB)."
        if gain.size == 0:
            work.step("The logarithm falls without bound as the magnitude goes to 0.")
            work.ask("db", prompt, quantity(-INFINITY, "dB"), check=-np.inf if abs(check) < 1e-9 else 0)
            work.note("The response is 0 at this frequency, so it has no phase.")
            return
        work.step(r"The magnitude is a ratio of amplitudes, so in decibels it is $20\log_{10}|H|$.")
        halved = quantity(multiplied(ratio(1, 2), decibels(gain.size)), "dB")
        work.ask(
            "db",
            prompt,
            quantity(decibels(gain.size), "dB"),
            check=20 * np.log10(abs(check)),
            mistakes=[Mistake(halved, "10 log10 is for a ratio of powers; this is a ratio of amplitudes.")]
            * (gain.size != 1),
            follows=follows("magnitude", "frequency.in_decibels"),
        )
        work.step(angles)
        work.ask(
            "phase",
            rf"Find the phase $\angle {label}$ in radians.",
            gain.phase,
            kind="angle",
            label=rf"\angle {label}",
            points=2,
            check=np.angle(check),
            mistakes=[Mistake(gain.phase + PI, "That is the opposite quadrant: look at the sign of the real part.")],
        )
