"""Impulse response of an echo."""  # the title that `probgen list` shows

from typing import Annotated, Self

from probgen.authoring import Mistake, Number, Rng, Solution, Template, ratio, tex, whole_number
from probgen.numeric import recursion
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discrete.sequence import Sequence


class Starter(Template):
    # The givens: drawn below, or typed as --given gain=1/2 --given delay=3.
    gain: Number
    delay: Annotated[int, whole_number(1, 20)]
    echoes: Annotated[int, whole_number(1, 3)] = 1

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        gain = ratio(rng.nonzero(5), rng.integer(2, 8))
        rng.require(abs(gain) < 1)  # otherwise draw again
        return cls(gain, delay=rng.integer(1, 6), echoes=level)

    def solve(self, work: Solution) -> None:
        taps = [
            self.gain ** (k // self.delay) if k % self.delay == 0 else 0 for k in range(self.echoes * self.delay + 1)
        ]
        equation = DifferenceEquation.of(b=taps)
        work.state(f"A room adds echoes to a sound $x[n]$, so that a listener hears $${tex(equation)}.$$")
        work.hint(r"What comes out when $x[n] = \delta[n]$?")

        h = Sequence.from_samples(taps)
        work.step(r"The impulse response is the output for $x[n] = \delta[n]$, so put $\delta$ in place of each $x$.")
        work.ask(
            "h",
            "Find the impulse response $h[n]$.",
            h,
            label="h[n]",
            # A second route to the answer. The problem is issued only if the two agree.
            check=recursion.impulse_response(equation),
            mistakes=[Mistake(h.reversed(), "An echo comes after the sound, not before it.")],
        )
