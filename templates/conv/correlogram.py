"""The correlogram of two sinusoids."""

from typing import Literal, Self

from probgen.authoring import PI, Rng, Solution, Template, Unsolvable, aligned, chain, follows, ratio, tex
from probgen.figures.curves import Curve, waveform
from probgen.figures.trajectories import xy_plot
from probgen.numeric.continuous.correlogram import compare_sinusoids
from probgen.signals.algebra.numbers import same, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.sinusoid import Sinusoid

CASES = {1: ("from the plot",), 2: ("two cosines",), 3: ("cosine and sine",)}
SHIFTS = [PI * ratio(k, 12) for k in (2, 3, 4, 6, 8, 9, 10)]


class Correlogram(Template):
    x: Signal
    y: Signal
    shown: Literal["formulas", "plots"] = "formulas"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        rng.case(*CASES[level])
        w, (a, b) = rng.integer(1, 6), rng.sample(range(1, 6), 2)
        lead = rng.choice([rng.choice([0, PI]), rng.sign() * rng.choice(SHIFTS[1:-1] if level == 1 else SHIFTS)])
        start = 0 if level == 1 else rng.sign() * rng.choice(SHIFTS[:3])
        x, y = Signal.cosine(w, a, start), Signal.cosine(w, b, start + lead)
        if level == 1:
            return cls(x, y, "plots").asking("shape")
        first, second = Sinusoid.of(x, "x"), Sinusoid.of(y, "y")
        rng.require(second.phase != 0)
        written = second.tree() if level == 2 else second.as_sine(rng.sign())
        drawn = cls(x.shown_as(first.tree()), y.shown_as(written))
        return drawn.asking("phase", "shape") if level == 2 else drawn

    def solve(self, work: Solution) -> None:
        x, y = Sinusoid.of(self.x, "x"), Sinusoid.of(self.y, "y")
        if not same(x.frequency, y.frequency):
            raise Unsolvable("x and y must have the same frequency; otherwise the figure is no line or ellipse.")
        period = tidy(2 * PI / x.frequency)
        found, lead = compare_sinusoids(self.x, self.y, float(period)), y.lead_over(x)
        formulas = aligned([f"x(t) &= {tex(self.x)},", f"y(t) &= {tex(self.y)}."])
        work.state(
            "A correlogram plots $y(t)$ against $x(t)$ as $t$ runs. "
            + (f"Let {formulas}" if self.shown == "formulas" else "These two sinusoids have the same frequency."),
            waveform(
                [Curve(x.at, "x(t)"), Curve(y.at, "y(t)")],
                (0, tidy(2 * period)),
                x_ticks=[tidy(period * ratio(k, 2)) for k in range(1, 5)],
                height=65,
            ),
        )
        work.hint("Do the two signals cross their mean levels at the same instants?")
        if work.wants("phase"):
            work.hint(r"Write both as cosines with positive amplitudes, using $\sin\theta = \cos(\theta - \pi/2)$.")

        cosines = aligned([f"x(t) &= {tex(x)},", f"y(t) &= {tex(y)}."])
        if self.shown == "plots":
            work.step(f"Reading the heights and the places of the peaks off the plot gives {cosines}")
        elif cosines != formulas:
            rules = r"$\sin\theta = \cos(\theta - \pi/2)$ and $-\cos\theta = \cos(\theta \pm \pi)$"
            work.step(f"Write both as cosines with positive amplitudes, using {rules} where needed: {cosines}")
        work.step(*y.lead_steps(x))
        work.ask(
            "phase",
            r"Find the angle $\varphi$, in radians, by which $y(t)$ leads $x(t)$. It is negative if $y(t)$ lags.",
            lead,
            kind="angle",
            label=r"\varphi",
            check=found.lead,
        )
        is_line, coefficient = lead in (0, PI), y.coefficient_with(x)
        if is_line:
            slope = tidy(coefficient * y.amplitude / x.amplitude)
            work.step(
                f"The signals are {'in phase' if lead == 0 else 'in opposite phase'}, so $y$ changes in proportion to "
                f"$x$. The point runs to and fro along a line of slope ${tex(slope)}$."
            )
        else:
            work.step(
                r"As $\varphi$ is not a multiple of $\pi$, each value of $x$ meets one value of $y$ on the way up and "
                "another on the way down. The path opens into a loop."
            )
        work.step(xy_plot(x.at, y.at, (0, period), size=100))
        work.ask(
            "shape",
            "What shape is the correlogram? Count a circle as an ellipse.",
            "line" if is_line else "ellipse",
            options=("line", "ellipse"),
            check="line" if found.is_line else "ellipse",
        )
        if work.wants("coefficient") and x.mean == y.mean == 0:
            work.step(
                r"For amplitudes $A$ and $B$, the mean of $x y$ is $\tfrac{1}{2} A B \cos\varphi$, and the squares "
                r"average $\tfrac{1}{2} A^2$ and $\tfrac{1}{2} B^2$. The amplitudes cancel: "
                + chain(r"\rho", r"\cos\varphi", tex(coefficient))
            )
            work.ask(
                "coefficient",
                r"Find the correlation coefficient $\rho$: the mean of $x(t)\,y(t)$, divided by both RMS values.",
                coefficient,
                label=r"\rho",
                check=found.coefficient,
                follows=follows("phase", "correlation.cosine"),
            )
