"""The Laplace transform and its ROC."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, tex
from probgen.figures.pole_zero import s_plane
from probgen.numeric.continuous import integrals
from probgen.signals.continuous.laplace_forward import explain_region, laplace, transform_of
from probgen.signals.continuous.laplace_inverse import poles_of
from probgen.signals.continuous.signal import STEP, Signal


class Forward(Template):
    x: Signal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        a, b = rng.sample([-6, -5, -4, -3, -2, -1, 0, 1, 2, 3], 2)
        gain, other = rng.integer(1, 8 if level == 1 else 5), rng.nonzero(4)
        rng.require(a)
        if level == 1:
            case = rng.case("right-sided", "left-sided", "two right-sided terms")
            x = Signal.exponential(a, gain, left=case == "left-sided")
            return cls(x + Signal.exponential(b, other) if case == "two right-sided terms" else x)
        if level == 2:
            case = rng.case("two-sided", "power of t", "damped sinusoid", "left-sided power of t")
            if case == "two-sided":
                return cls(
                    (Signal.exponential(min(a, b), gain) + Signal.exponential(max(a, b), other, left=True)).in_steps()
                )
            if case == "damped sinusoid":
                return cls(
                    Signal.read(f"{gain} {rng.choice(['cos', 'sin'])}({rng.integer(1, 5)}t)").modulated(a) * STEP
                )
            return cls(Signal.exponential(a, gain, rng.integer(1, 2), left=case != "power of t"))
        case = rng.case("delayed step", "finite duration", "two-sided sinusoid", "no region")
        delay = rng.integer(1, 3)
        if case == "delayed step":
            rng.require(abs(a) * delay <= 9)
            return cls((STEP.delayed(delay).modulated(a) * gain + Signal.exponential(b, other)).in_steps())
        if case == "finite duration":
            rng.require(abs(a) * delay <= 9)
            return cls(Signal.pulse(0, delay, gain).modulated(a))
        if case == "no region":
            return cls(
                (Signal.exponential(max(a, b), gain) + Signal.exponential(min(a, b), other, left=True)).in_steps()
            )
        wave = Signal.cosine(rng.integer(1, 3)).modulated(min(a, b)) * STEP
        return cls((wave + Signal.exponential(max(a, b), rng.nonzero(2), left=True)).in_steps())

    def solve(self, work: Solution) -> None:
        work.state(
            rf"The bilateral Laplace transform is $X(s) = \int_{{-\infty}}^{{\infty}} x(t)\,e^{{-st}}\,dt$. "
            f"Let $$x(t) = {tex(self.x)}.$$"
        )
        work.hint("Transform each term from the table, and note the half-plane in which it converges.")
        work.hint("A right-sided term converges to the right of its pole, and a left-sided one to the left of it.")

        X = work.include(laplace(self.x))
        mistakes = []
        if X is None:
            mistakes.append(
                Mistake(transform_of(self.x), "Each term has a transform. Do they converge for the same s?")
            )
        elif self.x.left_tail and self.x.right_tail:
            message = "Check the sign of the left-sided term: its pair has a minus that the right-sided one lacks."
            mistakes.append(Mistake(transform_of(self.x * STEP * 2 - self.x), message))
        work.ask(
            "X",
            'Find $X(s)$. If the integral converges for no $s$, answer "does not exist".',
            DOES_NOT_EXIST if X is None else X,
            kind="transform",
            label="X(s)",
            points=2,
            check=integrals.laplace_transform(self.x),
            mistakes=mistakes,
        )

        roc = work.include(explain_region(self.x))
        if X and self.x.left_tail + self.x.right_tail:
            work.step(s_plane(list(poles_of(X)), roc=(roc.low, roc.high), size=150))
        work.ask(
            "roc",
            r'Give the region of convergence in terms of $\operatorname{Re}(s)$, or as "all s" or "empty".',
            roc,
            label=r"\text{ROC}",
            check=integrals.convergence(self.x),
        )
