"""Impulse response of an ideal filter."""

from typing import Annotated, Self

import numpy as np

from probgen.authoring import PI, Mistake, Positive, Rng, Solution, Template, Vector, chain, ratio, tex, whole_number
from probgen.figures.curves import spectrum
from probgen.figures.stems import stem_plot
from probgen.numeric.filters import ideal_samples
from probgen.numeric.references import Values
from probgen.signals.algebra.numbers import ONE
from probgen.signals.filters.ideal import FilterType, IdealFilter
from probgen.signals.fourier.unit_circle import delay
from probgen.signals.writing import multiplied, sinc_definition

TURNS = sorted({ratio(k, parts) for parts in (5, 6, 8) for k in range(1, parts)})


class Ideal(Template):
    type: FilterType
    cutoff: Vector
    gain: Positive = ONE
    delay: Annotated[int, whole_number(-100, 100)] = 0

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("lowpass",), 2: ("highpass", "bandpass"), 3: ("bandstop", "delayed bandpass", "delayed highpass")}
        case = rng.case(*cases[level])
        types: dict[str, FilterType] = {name: name for name in ("lowpass", "highpass", "bandpass", "bandstop")}
        cutoffs = tuple(PI * turn for turn in sorted(rng.sample(TURNS, 2 if "band" in case else 1)))
        lag = rng.integer(1, 5) if case.startswith("delayed") else 0
        return cls(types[case.removeprefix("delayed ")], cutoffs, ratio(rng.choice([1, 1, 2, 3, 4, 5])), lag)

    def solve(self, work: Solution) -> None:
        ideal, gain, lag = IdealFilter.of(self.type, self.cutoff), self.gain, self.delay
        work.state(
            rf"Over $-\pi < \omega \le \pi$, an ideal {self.type} filter has "
            rf"$H(e^{{j\omega}}) = {tex(multiplied(gain, delay(lag)))}$ for {ideal.passband()}, and is 0 elsewhere.",
            spectrum(ideal.corners(gain), (-PI, PI), name=r"|H(e^{j\omega})|", height=45),
        )
        work.hint("The inverse DTFT integrates over one period, and only the passband adds anything.")
        work.hint(
            "Any ideal filter is a sum or difference of lowpass filters. One with cutoff $\\pi$ passes everything."
        )

        h, plain = ideal.formula(gain, lag), gain == 1 and not lag
        work.include(ideal.impulse_response("h" if plain else "h_1"))
        if not plain:
            changes = [f"multiply by the gain ${tex(gain)}$"] * (gain != 1)
            changes += [f"shift by {lag} for the factor ${tex(delay(lag))}$"] * (lag != 0)
            work.step(f"Then {' and '.join(changes)}: {chain('h[n]', tex(h))}")
        mistakes = [Mistake(ideal.formula(gain * PI, lag), "The inverse DTFT has 1/(2 pi) in front of its integral.")]
        if self.type in ("highpass", "bandstop") and 0 not in self.cutoff:
            other = IdealFilter.of("lowpass" if self.type == "highpass" else "bandpass", self.cutoff)
            mistakes.append(Mistake(other.formula(gain, lag), "That filter passes the band that this one stops."))
        n = np.arange(-8, 13)
        samples = float(gain) * ideal_samples(self.type, [complex(c) for c in self.cutoff], n)
        work.ask(
            "h",
            f"Find the impulse response $h[n]$ for all $n$. A quotient that is $0/0$ stands for its limit, and you may "
            f"use ${sinc_definition()}$.",
            h,
            kind="sequence",
            label="h[n]",
            points=2 if self.type == "lowpass" else 3,
            check=Values(n + lag, samples, 1e-7 * float(gain)),
            mistakes=mistakes,
        )
        shown = [float(gain * ideal.sample(abs(k))) for k in range(-12, 13)]
        work.step(
            "It goes on for ever in both directions, so no causal filter can have this response.",
            stem_plot(shown, lag - 12, name="h[n]", continues="both"),
        )
