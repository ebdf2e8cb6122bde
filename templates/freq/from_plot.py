"""Output from plots of magnitude and phase."""

from typing import Annotated, Self

from probgen.authoring import PI, Mistake, Reader, Rng, Solution, Template, ratio, tex, text
from probgen.figures.responses import magnitude_and_phase
from probgen.numeric.evaluate import evaluate
from probgen.numeric.frequency import plotted_response
from probgen.signals.formula import w
from probgen.signals.frequency.plotted import Graph, plotted_system
from probgen.signals.frequency.steady_state import steady_state
from probgen.signals.frequency.waves import Waves, wave

TURNS = [ratio(1, 6), ratio(1, 4), ratio(1, 3), ratio(1, 2), ratio(2, 3), ratio(3, 4)]


class FromPlot(Template):
    magnitude: Graph
    phase: Graph
    x: Annotated[Waves, Reader("a sum of sinusoids such as 1 + cos(pi n/2)", Waves.read)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("lowpass", "highpass"), 2: ("triangle", "two levels"), 3: ("trapezoid", "phase jump")}
        case, (high, low) = rng.case(*cases[level]), rng.sample([1, 2, 3, 4], 2)
        slow, edge, fast = (PI * turn for turn in sorted(rng.sample(TURNS, 3)))
        magnitude = {
            "lowpass": f"{high} for |w| < {text(edge)}; 0 otherwise",
            "highpass": f"0 for |w| < {text(edge)}; {high} otherwise",
            "two levels": f"{high} for |w| < {text(edge)}; {low} otherwise",
            "triangle": f"{high} tri(w/pi)",
            "trapezoid": f"{high} for |w| < {text(edge)}; {text(high * PI / (PI - edge))} tri(w/pi) otherwise",
            "phase jump": f"{high} (1 - tri(w/pi))",
        }[case]
        phase = text(-w * rng.choice([1, ratio(1, 2), ratio(1, 3), ratio(2, 3), ratio(1, 4)]))
        if case == "phase jump":
            phase = f"{text(PI / 2)} sgn(w) {text(-w * rng.choice([ratio(1, 2), 1]))}"
        offset = PI * rng.choice([0, ratio(1, 4), ratio(-1, 3), ratio(1, 2) if level == 3 else 0])
        if level > 1:
            fast = rng.choice([2 * PI - fast, 2 * PI + fast])
        terms = [
            wave("cos", rng.integer(1, 4), slow, offset),
            wave("exp" if case == "triangle" else "sin" if rng.sign() > 0 else "cos", rng.integer(1, 4), fast),
        ]
        terms = [wave("exp", rng.integer(1, 3))] * (level == 3) + terms
        return cls(Graph.read(magnitude), Graph.read(phase), Waves.of(terms))

    def solve(self, work: Solution) -> None:
        x, graphs = self.x, {r"|H(e^{j\omega})|": self.magnitude, r"\angle H(e^{j\omega})": self.phase}
        found = steady_state(plotted_system(self.magnitude, self.phase), x)
        # Only straight lines can be read off a plot exactly.
        formulas = "".join(f" $${name} = {tex(graph)}$$" for name, graph in graphs.items() if not graph.corners())
        size, turn = (g.corners() or (lambda at, g=g: float(evaluate(g, at).real)) for g in graphs.values())
        work.state(
            r"The plots show the magnitude and the phase, in radians, of an LTI system over $-\pi < \omega \le \pi$."
            + formulas,
            magnitude_and_phase(size, turn, (-PI, PI)),
            f"The input{'' if x.is_switched else ', for all $n$,'} is $$x[n] = {tex(x)}.$$",
        )
        work.hint("Each sinusoid keeps its frequency. Read its gain and its phase shift off the plots.")
        work.hint(r"A discrete-time frequency response repeats every $2\pi$: bring each frequency into the plot first.")

        response = work.include(found)
        assert response is not None  # a plotted response is finite everywhere
        work.ask(
            "y",
            f"Find the {'steady-state ' if x.is_switched else ''}output $y[n]$.",
            response.y,
            kind="sequence",
            label="y[n]",
            domain="n>=0" if x.is_switched else None,
            points=min(4, 1 + len(x.waves)),
            check=plotted_response(self.magnitude, self.phase, x),
            mistakes=[Mistake(*slip) for slip in response.slips],
        )
