"""Series, parallel and feedback."""

from typing import Self

from probgen.authoring import FunctionOfZ, Mistake, Rng, Solution, Template, Unsolvable, by_hand, ratio, tex
from probgen.figures.blocks import Feedback, Parallel, Series, System, block_diagram
from probgen.notation.tree import Name
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.wiring import Connection, InParallel, InSeries, Loop, Wiring, combine, with_loops_reversed

WIRINGS = {
    1: {"series": "H1*H2", "parallel": "H1±H2"},
    2: {"feedback": "H1/(1±H1*H2)", "series and parallel": "H1*(H2±H3)", "branch in series": "H1±H2*H3"},
    3: {
        "four blocks": "H1*(H2±H3*H4)",
        "loop and branch": "H1/(1±H1*H2)+H3",
        "series in a loop": "H1*H2/(1±H1*H2*H3)",
        "nested loops": "H1*(H2/(1±H2*H3))/(1+H1*(H2/(1±H2*H3)))",
    },
}


class Connect(Template):
    wiring: Wiring
    H1: FunctionOfZ
    H2: FunctionOfZ | None = None
    H3: FunctionOfZ | None = None
    H4: FunctionOfZ | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(*WIRINGS[level])
        wiring = Wiring.read(WIRINGS[level][case].replace("±", rng.choice("+-")))
        p, q, r = rng.sample([ratio(top, bottom) for top in (1, -1) for bottom in (2, 3, 4)], 3)
        recursive, delay = rng.integer(1, 3) * Z / (Z - p), rng.choice([1, abs(r)]) / Z
        second, taps = rng.choice([Z / (Z - q), rng.integer(1, 2) / (Z - q)]), 1 + rng.nonzero(3) / Z
        blocks = {
            "feedback": [recursive, rng.choice([delay, second])],
            "four blocks": [taps, recursive, second, delay],
            "loop and branch": [recursive, delay, rng.choice([taps, second])],
            "nested loops": [rng.choice([taps, second]), recursive, delay],
            "series and parallel": [taps, recursive, second],
        }.get(case, [recursive, second, delay])
        if case == "series":
            blocks[0] *= taps
        systems = {name: block.in_delays() for name, block in zip(wiring.blocks, blocks, strict=False)}
        H = combine(wiring, systems).value
        rng.require(not H.is_finite_length and H.excess <= 0)
        rng.require(by_hand(H.numerator.coefficients, H.denominator.coefficients, largest=16))
        return cls(wiring, *systems.values())

    def solve(self, work: Solution) -> None:
        systems: dict[str, RationalFunction] = {name: getattr(self, name) for name in self.wiring.blocks}
        if missing := [name for name, system in systems.items() if system is None]:
            raise Unsolvable(f"The wiring also needs {' and '.join(missing)}.")
        listed = r", \qquad ".join(f"{tex(Name(name))}(z) = {tex(system)}" for name, system in systems.items())
        if (connection := self.wiring.connection) is None:
            work.state(f"LTI systems are combined as $H = {tex(self.wiring)}$, where $${listed}.$$")
        else:
            work.state("LTI systems are connected as shown.", block_diagram(drawn(connection)), f"$${listed}$$")
        work.hint("Reduce the diagram from the inside out: blocks in series multiply, and parallel branches add.")
        if (reversed_loops := with_loops_reversed(self.wiring, systems)) is not None:
            work.hint("For a loop, write the adder's output in terms of $X(z)$ and $Y(z)$, and solve for $Y(z)$.")

        def by_formula(z: complex) -> complex:
            return complex(
                evaluate(self.wiring, z, None, **{name: complex(evaluate(H, z)) for name, H in systems.items()})
            )

        advice = "Check the sign of the feedback: a minus at the adder gives a plus in the denominator."
        work.ask(
            "H",
            "Find the overall transfer function $H(z) = Y(z)/X(z)$.",
            work.include(combine(self.wiring, systems)),
            label="H(z)",
            points=min(len(systems), 3),
            check=lambda z: [by_formula(point) for point in z],
            mistakes=[] if reversed_loops is None else [Mistake(reversed_loops, advice)],
        )


def drawn(connection: Connection) -> System:
    match connection:
        case InSeries(parts):
            return Series(*map(drawn, parts))
        case InParallel(branches, signs):
            return Parallel(*map(drawn, branches), signs=signs)
        case Loop(forward, back, sign):
            return Feedback(drawn(forward), drawn(back), sign)
    return tex(connection) + ("(z)" if isinstance(connection, Name) and connection.name.startswith("H") else "")
