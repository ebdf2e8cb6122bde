"""FIR design by the window method."""

from typing import Annotated, Self

import numpy as np

from probgen.authoring import PI, Mistake, Reader, Rng, Solution, Template, Vector, ratio, tex, whole_number
from probgen.figures.stems import stem_plot
from probgen.numeric.filters import ideal_samples, window_samples
from probgen.numeric.references import Roughly
from probgen.signals.filters.ideal import FilterType, IdealFilter
from probgen.signals.filters.windows import Window, window_named, windowed_taps

WINDOW = Reader("one of rectangular, Hann, Hamming, Bartlett, Blackman", window_named, lambda window: window.name)
TABLE = [ratio(1, 6), ratio(1, 4), ratio(1, 3), ratio(1, 2), ratio(2, 3), ratio(3, 4), ratio(5, 6)]
TENTHS = [ratio(k, 10) for k in (1, 2, 3, 4, 6, 7, 8, 9)]


class WindowMethod(Template):
    cutoff: Vector
    M: Annotated[int, whole_number(1, 100)]
    window: Annotated[Window, WINDOW]
    type: FilterType = "lowpass"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        window = window_named("rectangular" if level == 1 else rng.case("Hann", "Hamming"))
        M = rng.integer(2, 5) if level == 1 else rng.integer(3, 4) if window.name == "Hann" else rng.integer(2, 4)
        if level == 3 and rng.case("highpass", "bandpass") == "bandpass":
            return cls(tuple(PI * turn for turn in sorted(rng.sample(TABLE, 2))), M, window, "bandpass")
        return cls((PI * rng.choice(TABLE + TENTHS),), M, window, "highpass" if level == 3 else "lowpass")

    def solve(self, work: Solution) -> None:
        M, window = self.M, self.window
        type: FilterType = "bandpass" if self.type == "lowpass" and len(self.cutoff) == 2 else self.type
        ideal = IdealFilter.of(type, self.cutoff)
        work.state(
            f"An ideal {type} filter has gain 1 and zero phase for {ideal.passband()}, in rad/sample, and gain 0 "
            f"elsewhere. Design an FIR filter with {2 * M + 1} taps from it, with the {window.name} window "
            rf"$$w[n] = {window.formula}, \quad -M \le n \le M, \quad M = {M}.$$ Do not rescale or delay the taps."
        )
        work.hint("Find the ideal filter's impulse response first. Its sample at $n = 0$ is a limit.")
        work.hint("Multiply it by the window, sample by sample. Symmetry halves the work.")

        work.include(ideal.impulse_response("h_d"))
        answer = work.include(windowed_taps(ideal, window, M))
        taps, bare = answer.values, [ideal.sample(k) for k in range(-M, M + 1)]
        mistakes = [
            Mistake(
                [*taps[:M], centre, *taps[M + 1 :]], "The middle tap is a limit: the share of the band that passes."
            )
            for centre in (0, 1)
            if taps[M] != centre
        ]
        if M <= 12 and not np.allclose(np.array(bare, dtype=float), np.array(taps, dtype=float), rtol=0.03):
            mistakes.append(Mistake(bare, "Those are the ideal filter's samples: multiply them by the window."))
        samples = ideal_samples(type, [complex(c) for c in self.cutoff], np.arange(-M, M + 1))
        work.ask(
            "taps",
            rf"List the taps $h[{tex(-M)}], \ldots, h[{M}]$, exactly or to three significant digits.",
            answer,
            points=3,
            check=Roughly(samples * window_samples(window.name, M), 1e-6),
            mistakes=mistakes,
        )
        work.step(stem_plot([float(tap) for tap in taps], -M, name="h[n]"))
