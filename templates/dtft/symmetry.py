"""The symmetry of a DTFT."""

from typing import Self

from probgen.authoring import Rng, Solution, Template, tex
from probgen.figures.spectrum_plot import finite_plots
from probgen.numeric.fourier.sums import samples_of, symmetry_found
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_facts import SYMMETRIES, symmetry_of
from probgen.signals.fourier.wording import conventions

# Even, odd, and neither.
FORMULAS = {
    2: (
        ["{c}({a})^|n|", "{c}(u[n+{k}] - u[n-{m}])", "{c}delta[n+{k}] + {c}delta[n-{k}]"],
        ["{c}n ({a})^|n|", "{c}n (u[n+{k}] - u[n-{m}])", "{c}delta[n+{k}] - {c}delta[n-{k}]"],
        ["{c}({a})^n u[n]", "{c}(u[n+{k}] - u[n-{k}])", "{c}({a})^|n-{k}|"],
    ),
    3: (
        ["({a})^|n| cos({angle})", "n ({a})^|n| sin({angle})", "({a})^n u[n] + ({a})^(-n) u[-n-1]"],
        ["({a})^|n| sin({angle})", "n ({a})^|n| cos({angle})", "({a})^n u[n] - ({a})^(-n) u[-n]"],
        ["({a})^|n| cos({angle} + pi/4)", "j n ({a})^|n|", "({a})^n u[n] - ({a})^(-n) u[-n-1]"],
    ),
}


class Symmetry(Template):
    x: DiscreteSignal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        # The answer is not a case, or a whole class would share it.
        kind, k = rng.integer(0, 2), rng.integer(2, 5)
        if level > 1:
            angle, c = rng.choice(["pi n/2", "pi n/3", "pi n/4", "2pi n/3"]), rng.choice(["", "2", "3", "4"])
            typed = rng.choice(FORMULAS[level][kind]).format(a=rng.inside(1)[0], c=c, k=k, m=k + 1, angle=angle)
            return cls(DiscreteSignal.read(typed))
        half = [rng.nonzero(5) for _ in range(rng.integer(2, 3))]
        sign = (1, -1, rng.sign())[kind]
        centre = 0 if kind == 1 else rng.nonzero(5)
        first = -len(half) + (rng.sign() if kind == 2 and sign == 1 else 0)
        x = Sequence.from_samples([*(sign * value for value in reversed(half)), centre, *half], first)
        return cls(DiscreteSignal(x.as_list()))

    def solve(self, work: Solution) -> None:
        work.state(f"Let $$x[n] = {tex(self.x)}.$$ {conventions(self.x)}")
        work.hint("Compare $x[-n]$ with $x[n]$, and do not forget $n = 0$.")
        work.hint(r"In the DTFT sum, pair the terms at $n$ and $-n$. Do they make a cosine or a sine of $\omega n$?")
        work.step(*finite_plots({"x[n]": self.x}))
        work.ask(
            "symmetry",
            r"Without finding the DTFT $X(e^{j\omega})$, say which describes it as a function of $\omega$.",
            work.include(symmetry_of(self.x)),
            options=SYMMETRIES,
            check=symmetry_found(samples_of(self.x)),
        )
