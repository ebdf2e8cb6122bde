"""Group delay."""

from typing import Self

from probgen.authoring import FunctionOfZ, Rng, Solution, Template, tex
from probgen.numeric.frequency import phase_slope
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.frequency.discrete import group_delay
from probgen.signals.writing import multiplied, over


class GroupDelay(Template):
    H: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ("linear phase", "one zero"),
            2: ("one pole", "antisymmetric", "echo"),
            3: ("cascade", "linear phase and a pole", "all-pass"),
        }
        case, (a, b), gain = rng.case(*cases[level]), rng.inside(2), rng.integer(1, 4)
        half = [gain, *(rng.nonzero(4) for _ in range(rng.integer(0, 1)))]
        pole, zero = (1 - a / Z).in_delays(), (1 - b / Z).in_delays()
        if case == "cascade":
            return cls(
                (zero / pole / Z).shown_as(over(multiplied((1 / Z).in_delays(), zero), pole))
                if rng.sign() > 0
                else (zero * pole).shown_as(multiplied(zero, pole))
            )
        taps, feedback = {
            "linear phase": ([*half, *[rng.nonzero(5)] * rng.integer(2 - len(half), 1), *half[::-1]], [1]),
            "one zero": ([gain, gain * b], [1]),
            "one pole": ([*[0] * rng.integer(0, 2), gain], [1, a]),
            "antisymmetric": (
                [*[0] * rng.integer(0, 2), *half, *[0] * rng.integer(0, 1), *(-c for c in half[::-1])],
                [1],
            ),
            "echo": ([1, *[0] * rng.integer(1, 4), b], [1]),
            "linear phase and a pole": ([1, rng.integer(-3, 3), 1], [1, a]),
            "all-pass": ([a, 1], [1, a]),
        }[case]
        return cls(RationalFunction.from_delays(taps, feedback).in_delays())

    def solve(self, work: Solution) -> None:
        work.state(
            rf"A system has the transfer function $$H(z) = {tex(self.H)}.$$ Its group delay is "
            r"$\tau(\omega) = -\frac{d}{d\omega}\angle H(e^{j\omega})$, leaving aside any jumps of the phase."
        )
        work.hint("The phase of a product is the sum of the phases, so find the delay of each factor by itself.")
        work.hint("Look for symmetric coefficients before you differentiate an arctangent.")
        delay = work.include(group_delay(self.H))
        work.ask(
            "delay",
            r"Find $\tau(\omega)$ in samples, for $-\pi < \omega \le \pi$.",
            delay,
            kind="spectrum",
            label=r"\tau(\omega)",
            periodic=True,
            points=3,
            check=phase_slope(self.H),
        )
