"""Steady-state response to sinusoids."""

from typing import Annotated, Self

from probgen.authoring import (
    DOES_NOT_EXIST,
    PI,
    FunctionOfZ,
    Mistake,
    Reader,
    Rng,
    Solution,
    Template,
    by_hand,
    ratio,
    tex,
)
from probgen.numeric.frequency import forced_response
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.frequency.point_values import Gain, point_at
from probgen.signals.frequency.steady_state import discrete_system, steady_state
from probgen.signals.frequency.waves import Waves, wave


class Sinusoid(Template):
    H: FunctionOfZ
    x: Annotated[Waves, Reader("a sum of sinusoids and exponentials such as 1 + cos(pi n/2)", Waves.read)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ("cosine", "sine", "complex exponential"),
            2: ("constant and sinusoid", "alternating and sinusoid", "past pi"),
            3: ("one tone removed", "three terms", "three terms", "resonance"),
        }
        case, a, gain = rng.case(*cases[level]), rng.inside(1)[0], rng.integer(1, 3)
        w, other = (PI * turn for turn in rng.sample([ratio(1, 2), ratio(1, 3), ratio(2, 3)], 2))
        ring = [1, -2 * point_at(other).as_real_imag()[0], 1]  # its roots are e^(±j·other)
        taps, feedback = rng.choice([([gain], [1, a]), ([gain, rng.nonzero(2)], [1, a] if level > 1 else [1])])
        if case in ("one tone removed", "resonance"):
            taps, feedback = ([gain, rng.sign()], ring) if case == "resonance" else (ring, [1, a])
        H = RationalFunction.from_delays(taps, feedback).in_delays()
        value = Gain.of(H(point_at(w)))
        rng.require(H.order and value.phase != 0 and by_hand(value.size**2, largest=50))
        rng.require(level == 3 or (value.phase / PI).is_Rational or w == PI / 2)

        shape = "cos" if case == "cosine" else "sin" if case == "sine" else rng.choice(["cos", "sin"])
        frequency = rng.choice([2 * PI - w, 2 * PI + w, 4 * PI - w]) if case in ("past pi", "three terms") else w
        phase = PI * rng.choice([0, 0, ratio(1, 4), ratio(-1, 3), ratio(1, 6)])
        tone = wave(
            "exp" if case == "complex exponential" else "cos" if shape == "cos" else "sin",
            rng.integer(1, 5),
            frequency,
            phase,
        )
        constant, alternating = wave("exp", rng.integer(1, 4)), wave("exp", rng.nonzero(3), PI)
        second = wave("cos", rng.integer(1, 3), other)
        terms = {
            "constant and sinusoid": [constant, tone],
            "alternating and sinusoid": [tone, alternating],
            "three terms": [constant, tone, alternating],
            "one tone removed": [tone, second],
            "resonance": [tone, second],
        }
        return cls(H, Waves.of(terms.get(case, [tone])))

    def solve(self, work: Solution) -> None:
        H, x = self.H, self.x
        system = "A causal system" if H.excess <= 0 else "A system with a right-sided impulse response"
        work.state(
            f"{system} has the transfer function $$H(z) = {tex(H)}.$$ "
            f"Its input{'' if x.is_switched else ', for all $n$,'} is $$x[n] = {tex(x)}.$$"
        )
        work.hint(r"An input $e^{j\omega_0 n}$ comes out multiplied by $H(e^{j\omega_0})$, if that value exists.")
        work.hint(r"Take one frequency at a time. A constant has $\omega = 0$, and $(-1)^n$ has $\omega = \pi$.")

        found = work.include(steady_state(discrete_system(H), x))
        work.ask(
            "y",
            'Find the steady-state output $y[n]$, without the system\'s own modes, or answer "does not exist".',
            found.y if found else DOES_NOT_EXIST,
            kind="sequence",
            label="y[n]",
            domain="n>=0" if x.is_switched and found else None,
            points=min(4, 1 + len(x.waves)),
            check=forced_response(H, x, "n"),
            mistakes=[Mistake(*slip) for slip in found.slips] if found else [],
        )
