"""IIR notch filter."""

from functools import partial
from typing import Self

from probgen.authoring import (
    PI,
    Hertz,
    Mistake,
    Positive,
    Rng,
    Solution,
    Template,
    Unsolvable,
    chain,
    follows,
    ratio,
    tex,
)
from probgen.figures.notch_plot import notch_plot
from probgen.numeric.filters import notch_response, resonances
from probgen.signals.filters.notch import ConjugatePair, Tone, notch_equation, unit_gain
from probgen.signals.writing import over

TABLE = [ratio(1, 6), ratio(1, 4), ratio(1, 3), ratio(1, 2), ratio(2, 3), ratio(3, 4), ratio(5, 6)]
OTHERS = [ratio(k, parts) for parts, ks in ((5, (1, 2, 3, 4)), (8, (1, 3, 5)), (10, (1, 3))) for k in ks]
RADII = [ratio(1, 2), ratio(2, 3), ratio(3, 4), ratio(4, 5), ratio(5, 6), ratio(7, 8), ratio(9, 10), ratio(19, 20)]


class NotchIir(Template):
    w0: Tone
    r: Positive
    fs: Hertz | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        r, turn = rng.choice(RADII), rng.choice(TABLE)
        if level == 1:
            return cls(Tone(PI * turn), r).asking("poles", "H")
        if level == 2:
            w0 = rng.choice([*(PI * other for other in OTHERS), *(ratio(k, 2) for k in range(1, 6))])
            return cls(Tone(w0), r).asking("poles", "H", "equation")
        fs = 2 * rng.choice([50, 60, 100, 120, 150, 180, 400]) / turn
        rng.require(fs.is_Integer)
        return cls(Tone(PI * turn), r, fs)

    def solve(self, work: Solution) -> None:
        if not self.r < 1:
            raise Unsolvable("The radius r must be below 1, or the filter is not stable.")
        tone, r = self.w0.digital(self.fs), self.r
        work.state(
            f"{self.w0.introduction(self.fs)} Remove it completely with a causal notch filter with real coefficients, "
            r"$$H(z) = \frac{1 + b_1 z^{-1} + b_2 z^{-2}}{1 + a_1 z^{-1} + a_2 z^{-2}},$$ "
            f"whose poles lie at the same angles as its zeros, at the radius $r = {tex(r)}$."
        )
        work.hint("The zeros lie on the unit circle, at plus and minus the frequency to be removed.")
        work.hint(r"A root at $c$ is a factor $1 - cz^{-1}$, and a conjugate pair multiplies out to real coefficients.")

        w0 = work.include(tone)
        zeros, poles = ConjugatePair(w0), ConjugatePair(w0, r)
        typed = float(self.w0.unfolded(self.fs))
        work.step(
            rf"To remove the sinusoid, the zeros must be $e^{{\pm j\omega_0}}$, with $\omega_0 = {tex(w0)}$. The poles "
            r"$re^{\pm j\omega_0}$ lie behind them, and keep the gain level away from the notch."
        )
        prompt = "List the poles, with repeats."
        work.ask("poles", prompt, poles.roots(), kind="roots", label=r"\text{poles}", check=resonances(typed, float(r)))

        H = over(zeros.quadratic(), poles.quadratic())
        work.step(
            r"Each root $c$ gives a factor $1 - cz^{-1}$. With $e^{j\theta} + e^{-j\theta} = 2\cos\theta$, the "
            f"zeros give {zeros.multiplying_out()} and the poles give {poles.multiplying_out()}"
        )
        swapped = Mistake(
            over(poles.quadratic(), zeros.quadratic()), "The zeros go above the bar, and the poles below."
        )
        response = partial(notch_response, typed, float(r))
        work.ask("H", "Find $H(z)$.", H, kind="transform", label="H(z)", points=2, check=response, mistakes=[swapped])

        if work.wants("equation"):
            left, right = (
                rf"\left({tex(pair.quadratic())}\right){name}(z)" for pair, name in ((poles, "Y"), (zeros, "X"))
            )
            work.step(
                f"Since $H(z) = Y(z)/X(z)$, cross-multiply: {chain(left, right)}",
                "Read each $z^{-k}$ as a delay of $k$ samples, and move the past outputs to the right.",
            )
            work.ask(
                "equation",
                "Find the filter's difference equation, with input $x[n]$ and output $y[n]$.",
                notch_equation(zeros, poles),
                kind="equation",
                check=response,
                mistakes=[
                    Mistake(notch_equation(zeros, poles, 1), "Past outputs change sign when they cross the = sign.")
                ],
                follows=follows("H", "frequency.equation"),
            )
        if work.wants("scale") and w0 != 0:
            scale = work.include(unit_gain(zeros, poles))
            prompt = r"Find the constant $K$ for which $KH(z)$ has gain 1 at $\omega = 0$."
            work.ask("scale", prompt, scale, kind="number", label="K", check=1 / response(1))

        work.step(notch_plot(w0, float(r)))
