"""From the s-plane to the z-plane."""

from typing import Self

import numpy as np
from sympy import Expr, ceiling, exp

from probgen.authoring import (
    PI,
    J,
    Mistake,
    Number,
    Rng,
    Seconds,
    Solution,
    Template,
    Unsolvable,
    chain,
    follows,
    ratio,
    tex,
)
from probgen.figures.arranging import side_by_side
from probgen.figures.pole_zero import s_plane, z_plane
from probgen.notation.tree import Name, Node
from probgen.signals.algebra.numbers import compare, imaginary_part, real_part, tidy
from probgen.signals.quantities import quantity
from probgen.signals.writing import argument, multiplied, raised


class FromSPlane(Template):
    pole: Number
    T: Seconds

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        rate = rng.choice([2, 4, 5, 10, 20] if level < 3 else [100, 200, 500, 1000, 2000])
        growth = rng.choice([-1, -1, 1]) * ratio(rng.choice([1, 2, 4, 5, 8, 10, 15]), 10)
        if level == 1:
            return cls(growth * rate, ratio(1, rate))
        turn = PI * rng.choice([ratio(1, 2), ratio(1, 3), ratio(1, 4), ratio(2, 3), ratio(3, 4), ratio(1, 5)])
        if level == 3:  # past the Nyquist frequency, so that the angle folds back
            turn = 2 * PI * rng.choice([1, 1, 2]) + rng.sign() * turn
        growth *= rng.choice([0, 1, 1, 1, 1, 1])
        rng.require((growth * rate).is_Integer and (turn * rate / PI).is_Integer)
        return cls(tidy((growth + J * turn) * rate), ratio(1, rate))

    def solve(self, work: Solution) -> None:
        pole, T = self.pole, self.T
        growth, turn = tidy(real_part(pole) * T), tidy(imaginary_part(pole) * T)
        if abs(growth) > 200 or abs(turn) > 10**6:
            raise Unsolvable("The pole times T is too large: its real part may be 200 at most, and the rest a million.")
        period = quantity(1000 * T, "ms") if T < 1 and (1000 * T).is_Integer else quantity(T, "s")
        work.state(
            f"A causal continuous-time system has a pole at $s = {tex(pole)}$. Its impulse response is sampled "
            f"with the period $T = {tex(period)}$, which gives a discrete-time system."
        )
        work.hint("The pole contributes a mode $e^{st}$. Put $t = nT$ and write the result as a power $z^n$.")
        work.hint("The real part of $s$ sets the radius of $z$, and the imaginary part sets its angle.")

        found = np.exp(complex(pole) * float(T))
        angle = tidy(turn - 2 * PI * ceiling((turn - PI) / (2 * PI)))
        z = _polar(growth, angle)
        quarter_turns = tidy(2 * angle / PI)
        work.step(
            "Sampled at $t = nT$, the mode $e^{st}$ becomes $(e^{sT})^n$, so the pole moves to $z = e^{sT}$. "
            "With $T$ in seconds, " + chain("sT", rf"\left({tex(pole)}\right) \cdot {tex(T)}", tex(tidy(pole * T)))
        )
        if angle != turn:
            work.step(r"Whole turns of $2\pi$ drop out of the angle: " + chain("z", tex(_polar(growth, turn)), tex(z)))
        slips = {
            "The exponent is s times T.": pole if abs(complex(pole).real) < 50 else pole * T,
            "Check the sign of the exponent.": -pole * T,
        }
        mistakes = [
            Mistake(_polar(*tidy(exponent).as_real_imag()), message)
            for message, exponent in slips.items()
            if abs(np.exp(complex(exponent)) / found - 1) > 1e-6
        ]
        prompt = "Find the pole $z$ that it becomes."
        # On an axis, j says more than e^(jπ/2) and its decimals.
        answer = tidy(J**quarter_turns) if growth == 0 and quarter_turns.is_Integer else z
        work.ask("z", prompt, answer, label="z", kind="number", points=2, check=found, mistakes=mistakes)
        side = "<=>"[compare(growth, 0) + 1]
        work.step(
            rf"Since $\operatorname{{Re}}(s) {side} 0$, $|z| = e^{{\operatorname{{Re}}(s)\,T}} {side} 1$. The left "
            "half-plane maps to the inside of the unit circle, and a stable pole must lie strictly inside. "
            "Here is the pole in the $s$-plane (left) and in the $z$-plane (right).",
            side_by_side(s_plane([pole], size=130), z_plane([complex(found)], size=100)),
        )
        prompt = "As far as this pole goes, is the discrete-time system BIBO stable?"
        by_z = follows("z", "z_regions.inside_unit_circle")
        work.ask("stable", prompt, side == "<", check=abs(found) < 1 - 1e-15, follows=by_z)

        if angle != turn:
            alias = tidy((growth + J * angle) / T)
            work.step(
                r"This is aliasing: poles that differ by a multiple of $j2\pi/T$ share one $z$. "
                "Divide the exponent with the reduced angle by $T$: "
                + chain("s_0", rf"\left({tex(tidy(growth + J * angle))}\right) / T", tex(alias))
            )
            prompt = r"Which pole $s_0$ with $-\pi/T < \operatorname{Im}(s_0) \le \pi/T$ would give the same $z$?"
            # Just past the cut, so that rounding cannot turn an angle of pi into -pi.
            check = (np.log(found * np.exp(-1e-9j)) + 1e-9j) / float(T)
            work.ask("alias", prompt, alias, label="s_0", check=check)


def _polar(growth: Expr, angle: Expr) -> Node:
    """e^growth · e^(j·angle)"""
    return multiplied(exp(growth), raised(Name("e"), argument(J * angle)))
