"""The spectrum of a sampled signal."""

from typing import Self

from probgen.authoring import PI, Mistake, Rng, Seconds, Solution, Template, ratio, tex, text
from probgen.figures.spectrum_plot import band_plot, is_straight, replica_plot
from probgen.numeric.fourier.continuous import added_copies, interpolating_filter, reaches_half_rate
from probgen.signals.fourier.replicas import Bandlimited, is_aliased, sampled_spectrum
from probgen.signals.fourier.wording import conventions
from probgen.signals.quantities import quantity

CASES = {1: ("rectangle",), 2: ("triangle", "tone"), 3: ("two tones", "bandpass", "rectangle and tone")}


class Spectrum(Template):
    X: Bandlimited
    T: Seconds

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        # Frequencies are counted in units of π rad/s, so half the sampling rate is fs.
        case, fs, A = rng.case(*CASES[level]), rng.choice([4, 5, 8, 10, 20]), rng.integer(1, 6)
        unit = max(1, fs // 10)
        below, above = range(2 * unit, fs, unit), range(fs + unit, 2 * fs - unit, unit)
        high = rng.choice(rng.choice([below, above]))
        low = rng.choice(range(unit, high, unit))
        rng.require(case != "triangle" or high < fs or 2 * A * fs * fs % high == 0)
        edge, inner, gain = text(high * PI), text(low * PI), A if A > 1 else ""
        tone = f"{gain}pi (delta(w - {edge}) + delta(w + {edge}))"
        typed = {
            "rectangle": f"{A} for |w| < {edge}; 0 otherwise",
            "triangle": f"{gain}tri(w/({edge}))",
            "tone": tone,
            "two tones": f"{A + 1}pi (delta(w - {inner}) + delta(w + {inner})) + {tone}",
            "bandpass": f"{A} for {inner} < |w| < {edge}; 0 otherwise",
            "rectangle and tone": f"{gain}rect(w/({text(2 * low * PI)})) + {tone}",
        }[case]
        rng.require(case != "rectangle and tone" or low < min(fs, 2 * fs - high))
        rng.require(level < 3 or (5 * min(high - low, 2 * low) >= fs and low != fs and low + high != 2 * fs))
        return cls(Bandlimited.read(typed), ratio(1, fs))

    def solve(self, work: Solution) -> None:
        X, T, half = self.X, self.T, PI / self.T
        name = r"X(j\omega)"
        if is_straight(X.shape):
            weights = " The label beside an impulse is its weight." if X.shape.impulses else ""
            work.state(rf"A signal $x(t)$ has the real spectrum ${name}$ shown, with $\omega$ in rad/s.{weights}")
            work.state(*band_plot(X.shape, name))
        else:
            work.state(
                rf"With $\omega$ in rad/s, a signal $x(t)$ has the spectrum $${name} = {tex(X)}.$$ {conventions(X)}"
            )
        work.state(rf"It is sampled every $T = {tex(T)}$ s, which gives $x_s(t) = \sum_n x(nT)\,\delta(t - nT)$.")
        work.hint(
            "Sketch a copy of the spectrum at every multiple of the sampling rate in rad/s, and mind their height."
        )
        work.hint("Only where two copies overlap is anything lost.")

        with work.if_closed_form("the sampled spectrum, which is a sum of endless copies"):
            found = sampled_spectrum(X, T)
            work.step(*found.steps[:-1], *replica_plot(X.shape, T), found.steps[-1])
            unscaled = sampled_spectrum(Bandlimited(X.shape * T, X.written), T).value
            work.ask(
                "sampled",
                r"Find the spectrum $X_s(j\omega)$ of $x_s(t)$ for $-\pi/T < \omega < \pi/T$.",
                found.value.tree(),
                label=r"X_s(j\omega)",
                kind="spectrum",
                domain=f"{text(-half)} < w < {text(half)}",
                points=3,
                check=added_copies(X, float(T)),
                mistakes=[Mistake(unscaled.tree(), "Sampling also scales the height of each copy.", 0.5)],
            )
        prompt = "Is there aliasing, so that an ideal lowpass filter cannot recover $x(t)$ from its samples?"
        work.ask("aliased", prompt, work.include(is_aliased(X, T)), check=reaches_half_rate(X, float(T)))

        gain, cutoff = interpolating_filter(float(T))
        work.step("The filter must undo the factor $1/T$ on the copy that it keeps, so its gain is $T$.")
        prompt = "The ideal reconstruction filter is a lowpass applied to $x_s(t)$. Find its gain in the passband."
        slips = [Mistake(1 / T, "That is the factor that sampling brings. The filter must undo it.")]
        work.ask("gain", prompt, T, label=r"\text{gain}", check=gain, mistakes=slips)
        work.step(r"The copies are centred $2\pi/T$ apart, so the midpoint is at $\pi/T$.")
        prompt = "Find its cutoff in rad/s, midway between the centres of two neighbouring copies."
        slips = [Mistake(quantity(2 * half, "rad/s"), "That is the sampling rate, where the next copy is centred.")]
        work.ask("cutoff", prompt, quantity(half, "rad/s"), label=r"\omega_c", check=cutoff, mistakes=slips)
