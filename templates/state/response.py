"""Response of a discrete-time state model."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, Unsolvable, Vector, by_hand, follows, ratio, tex
from probgen.numeric.state import output, powers
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.state.matrices import matrix
from probgen.signals.state.model import StateModel
from probgen.signals.state.resolvent import Resolvent, function_of, resolvent
from probgen.signals.state.response import forced_output, free_output, matrix_power, written_power


class Response(Template):
    model: StateModel
    v0: Vector
    x: Sequence

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("diagonal", "triangular"), 2: ("triangular", "controller form"), 3: ("repeated", "complex")}
        case = rng.case(*cases[level])
        p, q = rng.inside(2)
        link, real = rng.nonzero(2) * (p - q if level == 1 else 1), rng.choice([0, p, -p])
        A = {
            "diagonal": [[p, 0], [0, q]],
            "triangular": [[p, link], [0, q]],
            "controller form": [[0, 1], [-p * q, p + q]],
            "repeated": [[p, link], [0, p]],
            "complex": [[real, -p], [p, real]],
        }[case]
        diagonal = case == "diagonal"
        model = StateModel.of(A, [int(diagonal), 1], [1, rng.nonzero(2) if diagonal else 0])
        first = rng.nonzero(3)
        v0 = ratio(first), ratio(rng.choice([0, first, -first]) if case == "complex" else rng.nonzero(3))
        drawn = cls(model, v0, Sequence.step() * rng.integer(1, 3))
        rng.require(by_hand(*model.A, Resolvent.of(model.A).determinant.coefficients, largest=24))
        if case == "complex" or (level, case) == (1, "triangular"):
            return drawn.asking("power", "y_zi")
        # The residues of the step response, and of the entries of the power.
        H = function_of(model, "z")
        residues = [
            H.numerator(r) * drawn.x[0] / ((r - 1) * (H.denominator.derivative()(r) or r - 1)) for r in H.poles()
        ]
        rng.require(H.order == 2 and by_hand(residues, H(1), [p / (p - q)] if level == 2 else [], largest=20))
        return drawn

    def solve(self, work: Solution) -> None:
        model, v0 = self.model, self.v0
        if len(v0) != model.order:
            raise Unsolvable(f"v0 needs one entry for each state, and the model has {model.order}.")
        driven = rf", and for $n \ge 0$ the input is $x[n] = {tex(self.x)}$" if work.wants("y_zs") else ""
        work.state(
            model.introduction(discrete=True),
            rf"The initial state is $\mathbf{{v}}[0] = {tex(matrix([value] for value in v0))}${driven}.",
        )
        work.hint(r"The $z$-transform of $\mathbf{A}^n u[n]$ is $z(z\mathbf{I} - \mathbf{A})^{-1}$.")
        work.hint(r"The zero-input response needs only $\mathbf{A}^n$, $\mathbf{C}$ and the initial state.")

        inverse = work.include(resolvent(model.A, "z"))
        power = work.include(matrix_power(inverse))
        one_by_one = [[Sequence.exponential(a).without_step() if a != 0 else 0 for a in row] for row in model.A]
        is_diagonal = all(a == 0 for i, row in enumerate(model.A) for k, a in enumerate(row) if i != k)
        slip = Mistake(matrix(one_by_one), "Raising each entry to the power n works only for a diagonal matrix.")
        work.ask(
            "power",
            r"Find $\mathbf{A}^n$ for $n \ge 0$.",
            written_power(power),
            kind="matrix",
            label=r"\mathbf{A}^n",
            domain="n>=0",
            points=1 if is_diagonal else 4,
            check=powers(model),
            mistakes=[] if is_diagonal else [slip],
        )
        work.ask(
            "y_zi",
            r"Find the zero-input response $y_{zi}[n]$ for $n \ge 0$.",
            work.include(free_output(power, model.C[0], v0)),
            label="y_{zi}[n]",
            domain="n>=0",
            points=2,
            check=output(model, start=v0),
            follows=follows("power", "state.zero_input", C=model.C[0], start=v0),
        )
        if work.wants("y_zs"):
            work.ask(
                "y_zs",
                r"Find the zero-state response $y_{zs}[n]$ for $n \ge 0$.",
                work.include(forced_output(model, inverse, self.x.between(0))),
                label="y_{zs}[n]",
                domain="n>=0",
                points=3,
                check=output(model, x=self.x),
            )
