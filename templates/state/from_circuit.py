"""State model of a series RLC circuit."""

from typing import Literal, Self

from probgen.authoring import Mistake, Number, Positive, Rng, Solution, Template, Unsolvable, aligned, ratio, tex
from probgen.figures.circuits import series_rlc
from probgen.numeric.state import series_rlc_model
from probgen.signals.algebra.numbers import compare, is_real
from probgen.signals.state.matrices import matrix, rows_of


class FromCircuit(Template):
    R: Number
    L: Positive
    C: Positive
    output: Literal["capacitor", "resistor", "inductor"] = "capacitor"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        R, C = ratio(rng.integer(1, 9)), ratio(1, rng.choice([2, 3, 4, 5, 6, 8, 10]))
        L = rng.choice([ratio(2), ratio(3), ratio(4), ratio(5), ratio(1, 2), ratio(1, 4)])
        if level == 1:
            return cls(R, L, C).asking("A", "B")
        if level == 2:
            return cls(R, L, C, "resistor" if rng.case("resistor", "capacitor") == "resistor" else "capacitor")
        L, C = ratio(rng.choice([1, 2, 4, 5, 8, 10]), 1000), ratio(rng.choice([2, 4, 5, 10, 20, 50, 100]), 10**6)
        return cls(10 * R, L, C, "inductor")

    def solve(self, work: Solution) -> None:
        R, L, C = self.R, self.L, self.C
        if not is_real(R) or compare(R, 0) < 0:
            raise Unsolvable("The resistance R must be 0 or more.")
        form = r"\mathbf{v}'(t) = \mathbf{A}\mathbf{v}(t) + \mathbf{B}x(t)"
        work.state(
            "The input $x(t)$ of this circuit is the source's voltage. Take the capacitor's voltage $v_C(t)$ as the "
            "first state and the current $i(t)$ as the second, in volts, amperes and seconds.",
            series_rlc(R, L, C, output_name="v_C(t)"),
            rf"With $\mathbf{{v}} = \begin{{bmatrix}} v_C \\ i \end{{bmatrix}}$, the state equation is ${form}$.",
        )
        work.hint("A capacitor's current is $Cv_C'$, and an inductor's voltage is $Li'$.")
        work.hint("Add the voltages round the loop, and solve each equation for its derivative.")
        checks = series_rlc_model(R, L, C, self.output)

        A, swapped = rows_of([[0, 1 / C], [-1 / L, -R / L]]), rows_of([[-R / L, -1 / L], [1 / C, 0]])
        work.step(
            "The current charges the capacitor, $Cv_C' = i$, and the voltages round the loop add up to the source's, "
            "$Ri + Li' + v_C = x$. Solve for the derivatives: "
            + aligned([r"v_C' &= \frac{1}{C}\,i", r"i' &= -\frac{1}{L}\,v_C - \frac{R}{L}\,i + \frac{1}{L}\,x"]),
            rf"Here $1/C = {tex(A[0][1])}$, $1/L = {tex(-A[1][0])}$ and $R/L = {tex(-A[1][1])}$. "
            r"Each row of $\mathbf{A}$ holds the weights of $v_C$ and $i$ in one equation.",
        )
        mistakes = [
            Mistake(matrix(swapped), "That has the current as the first state."),
            Mistake(matrix([[0, 1 / C], [1 / L, R / L]]), "The voltages change sign when they cross the = sign."),
        ]
        prompt = r"Find the matrix $\mathbf{A}$."
        work.ask(
            "A", prompt, matrix(A), kind="matrix", label=r"\mathbf{A}", points=2, check=checks[0], mistakes=mistakes
        )
        work.step("The input appears only in the equation for $i'$, with the weight $1/L$.")
        prompt = r"Find the column $\mathbf{B}$."
        work.ask("B", prompt, matrix([[0], [1 / L]]), kind="matrix", label=r"\mathbf{B}", check=checks[1])
        if not work.wants("C", "D"):
            return

        row, direct, reason = {
            "capacitor": ([1, 0], 0, "The capacitor's voltage is the first state: $y = v_C$."),
            "resistor": ([0, R], 0, "By Ohm's law, $y = Ri$."),
            "inductor": ([-1, -R], 1, "The inductor takes what the others leave of the source: $y = -v_C - Ri + x$."),
        }[self.output]
        work.step(reason)
        prompt = (
            rf"The output $y(t) = \mathbf{{C}}\mathbf{{v}}(t) + Dx(t)$ is the voltage across the {self.output}, "
            r"positive where the current enters it. Find the row $\mathbf{C}$."
        )
        work.ask("C", prompt, matrix([row]), kind="matrix", label=r"\mathbf{C}", check=checks[2])
        work.step("$D$ is the weight of $x$ in the same equation.")
        work.ask("D", "Find $D$ for the same output.", direct, label="D", check=checks[3])
