"""Aliasing of sampled tones."""

from typing import Self

from probgen.authoring import PI, Hertz, Mistake, Rng, Solution, Template, ratio, tex
from probgen.figures.curves import Curve, waveform
from probgen.numeric import sampling as numeric
from probgen.signals.sampling.tones import Tones, reconstructed_tones, sampled_tones
from probgen.signals.sampling.units import prefixed


class Aliasing(Template):
    x: Tones
    fs: Hertz

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("one tone",), 2: ("phase reversal", "below and above"), 3: ("three tones", "at half the rate")}
        case = rng.case(*cases[level])
        unit, steps = rng.choice([10, 50, 100, 1000]), rng.choice([8, 10, 12] if level == 3 else [5, 6, 8, 10, 12])
        # Frequencies in units, of which the sampling rate has `steps`. These three have different aliases.
        p, q, *others = rng.sample(range(1, (steps + 1) // 2), 3 if level == 3 else 2)
        phase, sine = rng.sign() * PI / rng.choice([3, 4, 6]), -PI / 2
        tones = {
            "one tone": [(rng.choice([p, steps - p, steps - p, steps + p]), 0)],
            "phase reversal": [(rng.integer(1, 2) * steps - p, rng.choice([sine, phase]))],
            "below and above": [(p, rng.choice([0, sine])), (steps + rng.sign() * q, rng.choice([0, sine]))],
            "three tones": [(p, 0), (steps - q, sine), *((2 * steps + rng.sign() * r, phase) for r in others)],
            "at half the rate": [(ratio(steps, 2), rng.sign() * PI / 3), (steps - q, rng.choice([sine, phase]))],
        }[case]
        x = sum((Tones.cosine(2 * PI * unit * k, rng.integer(1, 6), angle) for k, angle in tones), Tones(()))
        return cls(x, ratio(unit * steps))

    def solve(self, work: Solution) -> None:
        x, fs = self.x, self.fs
        work.state(
            f"The signal $$x(t) = {tex(x)},$$ with $t$ in seconds, is sampled at $f_s = {tex(prefixed(fs, 'Hz'))}$ "
            "with no anti-aliasing filter. The samples $x[n] = x(n/f_s)$ are then turned into a signal $x_r(t)$ by "
            "ideal sinc interpolation, which is a low-pass filter with the cutoff $f_s/2$."
        )
        work.hint(r"In a sequence, frequencies that differ by a multiple of $2\pi$ give the same samples.")
        work.hint("The interpolator cannot put out any frequency above $f_s/2$.")

        sequence = work.include(sampled_tones(x, fs))
        prompt = "Find the sequence $x[n]$."
        work.ask("sequence", prompt, sequence, kind="sequence", label="x[n]", points=2, check=numeric.samples(x, fs))

        output = work.include(reconstructed_tones(x, fs))
        fastest = max((abs(float(w / fs)) for w, _ in x.parts), default=0)
        if x.is_real and x.parts != output.parts and fastest < 16:
            count, T = 5 if fastest > 7 else 8, 1 / float(fs)
            dots = [(k * T, x.at(k * T)) for k in range(count + 1)]
            ticks = [(k * T, str(k)) for k in range(count + 1)]
            curves = [Curve(output.at, "x_r(t)"), Curve(x.at, "x(t)", dash="dotted")]
            work.step("Both signals pass through the same samples.")
            work.step(waveform(curves, (0, count * T), variable="f_s t", samples=dots, x_ticks=ticks, width=320))
        mistakes = [
            (Tones(x.parts), "A tone above half the sampling rate does not come back at its own frequency."),
            (x.folded(fs, keep_phases=True), "A tone that folds back from above changes the sign of its phase."),
        ]
        work.ask(
            "reconstructed",
            "Find the reconstructed signal $x_r(t)$.",
            output,
            kind="signal",
            label="x_r(t)",
            points=2,
            check=numeric.reconstruction(x, fs),
            mistakes=[Mistake(*mistake) for mistake in mistakes],
        )
