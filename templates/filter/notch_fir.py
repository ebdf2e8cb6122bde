"""FIR notch filter."""

from typing import Self

from probgen.authoring import PI, Hertz, Mistake, Rng, Solution, Template, follows, ratio, tex
from probgen.figures.notch_plot import notch_plot
from probgen.numeric.filters import notch_response, resonances
from probgen.signals.filters.notch import ConjugatePair, Tone, unit_gain

TURNS = sorted({ratio(k, parts) for parts in (5, 8, 9, 12) for k in range(1, parts)})


class NotchFir(Template):
    w0: Tone
    fs: Hertz | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        if level == 1:
            w0 = rng.choice([*(PI * turn for turn in TURNS), *(ratio(k, 4) for k in range(1, 12))])
            return cls(Tone(w0)).asking("zeros", "H")
        turn = rng.choice(TURNS) if level == 2 else rng.choice([2 - rng.choice(TURNS), 2 + rng.choice(TURNS)])
        fs = 2 * rng.choice([50, 60, 100, 120, 150, 180, 240, 300, 400, 440, 1000]) / turn
        rng.require(fs.is_Integer and fs % 5 == 0)
        return cls(Tone(PI * turn), fs).asking("zeros", "H", *["scale"] * (level == 3))

    def solve(self, work: Solution) -> None:
        tone = self.w0.digital(self.fs)
        work.state(
            f"{self.w0.introduction(self.fs)} Remove it completely with a causal FIR filter with real "
            "coefficients, $$H(z) = 1 + b_1 z^{-1} + b_2 z^{-2}.$$"
        )
        work.hint(r"A sinusoid is two complex exponentials. The filter must remove both.")
        work.hint(r"A zero at $c$ is a factor $1 - cz^{-1}$.")

        zeros = ConjugatePair(work.include(tone))
        typed = float(self.w0.unfolded(self.fs))
        work.step(
            r"The sinusoid is made of $e^{j\omega_0 n}$ and $e^{-j\omega_0 n}$, which the filter multiplies by "
            r"$H(e^{j\omega_0})$ and $H(e^{-j\omega_0})$. Both must be 0, so the zeros lie on the unit circle at the "
            rf"angles $\pm\omega_0$, with $\omega_0 = {tex(zeros.angle)}$."
        )
        prompt = "List the zeros of $H(z)$, with repeats."
        work.ask("zeros", prompt, zeros.roots(), kind="roots", label=r"\text{zeros}", check=resonances(typed))

        work.step(
            r"Each zero $c$ gives a factor $1 - cz^{-1}$. With $e^{j\theta} + e^{-j\theta} = 2\cos\theta$, "
            + zeros.multiplying_out()
        )
        mirrored = ConjugatePair(PI - zeros.angle).quadratic()
        work.ask(
            "H",
            "Find $H(z)$.",
            zeros.quadratic(),
            kind="transform",
            label="H(z)",
            points=2,
            check=lambda z: notch_response(typed, 0, z),
            mistakes=[Mistake(mirrored, "Check the sign of the middle term: a zero at c gives 1 - c/z.")],
            follows=follows("zeros", "frequency.from_zeros"),
        )
        if work.wants("scale") and zeros.angle != 0:
            scale = work.include(unit_gain(zeros))
            prompt = r"Find the constant $K$ for which $KH(z)$ has gain 1 at $\omega = 0$."
            work.ask("scale", prompt, scale, kind="number", label="K", check=1 / notch_response(typed, 0, 1))

        work.step(notch_plot(zeros.angle))
