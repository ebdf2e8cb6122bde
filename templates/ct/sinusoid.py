"""Response to sinusoids and exponentials."""

from dataclasses import replace
from functools import partial
from typing import Annotated, Self

from probgen.authoring import DOES_NOT_EXIST, PI, Mistake, Reader, Rng, Solution, Template, ratio, tex
from probgen.numeric.frequency import forced_response
from probgen.signals.algebra.rational import S
from probgen.signals.continuous.transform import Transform
from probgen.signals.frequency.steady_state import continuous_system, steady_state
from probgen.signals.frequency.waves import Waves, wave

INPUT = Reader("a sum of sinusoids and exponentials such as 1 + cos(2t)", partial(Waves.read, variable="t"))


class Sinusoid(Template):
    H: Transform
    x: Annotated[Waves, INPUT]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ("sinusoid", "complex exponential", "integrator"),
            2: ("constant and sinusoid", "real exponential", "delays"),
            3: ("second order", "delayed lowpass", "one tone removed", "integrator and constant"),
        }
        case, (a, b), gain = rng.case(*cases[level]), rng.sample([1, 2, 3, 4, 5], 2), rng.integer(1, 6)
        w = rng.choice([a, a, b]) if level < 3 else a
        phase = PI * rng.choice([0, 0, ratio(1, 4), ratio(-1, 3), ratio(1, 6)])
        tone = wave("cos" if rng.sign() > 0 else "sin", rng.integer(1, 5), w, phase)
        constant, lowpass = wave("exp", rng.integer(1, 4)), Transform.of(gain / (S + a))
        first_order = rng.choice([lowpass, Transform.of(gain * S / (S + a))])
        H, terms = {
            "sinusoid": (first_order, [tone]),
            "complex exponential": (first_order, [replace(tone, shape="exp")]),
            "integrator": (Transform.of(gain / S), [rng.choice([tone, replace(tone, shape="exp")])]),
            "constant and sinusoid": (Transform.of(gain * (S + b) / (S + a)), [constant, tone]),
            "real exponential": (lowpass, [replace(constant, growth=ratio(rng.choice([b, b, 1 - a, -a - b]))), tone]),
            "delays": (Transform.of(gain, rng.integer(0, 1)) + Transform.of(rng.nonzero(3), b + 1), [tone]),
            "second order": (Transform.of(gain * a**2 / (S * S + b * S + a**2)), [constant, tone]),
            "delayed lowpass": (Transform.of(lowpass, ratio(b, 2)), [constant, tone]),
            "one tone removed": (Transform.of((S * S + b**2) / (S + a) ** 2), [tone, wave("cos", gain, b)]),
            "integrator and constant": (Transform.of(gain / (S * (S + a))), [constant, tone]),
        }[case]
        return cls(H, Waves.of(terms, "t"))

    def solve(self, work: Solution) -> None:
        H, x = self.H, self.x
        system = "A system with a right-sided impulse response" if any(d < 0 for d in H.delays) else "A causal system"
        work.state(
            f"{system} has the transfer function $$H(s) = {tex(H)}.$$ "
            f"Its input{'' if x.is_switched else ', for all $t$,'} is $$x(t) = {tex(x)}.$$"
        )
        work.hint("An input $e^{s_0 t}$ comes out multiplied by $H(s_0)$, if $s_0$ is neither a pole nor left of one.")
        work.hint(r"Take one term at a time. A sinusoid has $s_0 = j\omega_0$, and a constant has $s_0 = 0$.")

        found = work.include(steady_state(continuous_system(H), x))
        work.ask(
            "y",
            'Find the steady-state output $y(t)$, without the system\'s own modes, or answer "does not exist".',
            found.y if found else DOES_NOT_EXIST,
            kind="signal",
            label="y(t)",
            domain="t>=0" if x.is_switched and found else None,
            points=min(4, 1 + len(x.waves)),
            check=forced_response(H, x, "t"),
            mistakes=[Mistake(*slip) for slip in found.slips] if found else [],
        )
