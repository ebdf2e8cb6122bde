"""Output samples by recursion."""

from typing import Annotated, Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, ratio, whole_number
from probgen.figures.stems import stem_plot
from probgen.numeric import recursion
from probgen.signals.algebra.numbers import is_real
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discrete.initial_value_problem import InitialValueProblem, iterate
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.initial_values import InitialValues


class Iterate(Template):
    equation: DifferenceEquation
    x: Sequence
    count: Annotated[int, whole_number(1, 50)]
    initial: InitialValues | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        gains = [ratio(top, 2) for top in (1, -1, 2, -2, 3, -3, 4, -4)]
        a = [1, *(rng.choice(gains) for _ in range(1 if level == 1 else 2))]
        b = [rng.integer(1, 3), *([rng.nonzero(3)] if level > 1 else [])]
        equation, x = DifferenceEquation.of(b, a).recursive(), Sequence.step()
        case = rng.case(*(("step", "impulse"), ("step", "finite"), ("ramp", "exponential"))[level - 1])
        if case == "impulse":
            x = Sequence.impulse()
        elif case == "finite":
            x = Sequence.from_samples([rng.nonzero(3) for _ in range(3)])
        elif level == 3:
            x = Sequence.exponential(1, power=1) if case == "ramp" else Sequence.exponential(rng.choice([2, -1, -2]))
        equation = (equation, equation.standard(), equation.advanced())[level - 1]
        initial = InitialValues.of_samples({-k: rng.nonzero(4) * rng.choice([1, 2]) for k in range(1, len(a))})
        count = 4 if level == 1 else 5
        samples = iterate(InitialValueProblem.of(equation, x, initial), count).value
        rng.require(by_hand(samples, largest=60) and len(set(samples)) > 2)
        return cls(equation, x, count, initial)

    def solve(self, work: Solution) -> None:
        problem = InitialValueProblem.of(self.equation, self.x, self.initial)
        work.state(problem.statement)
        work.hint("Solve the equation for the newest output, and shift it so that this is $y[n]$.")
        work.hint("Start at $n = 0$. Each result is a past output for the next step.")

        work.step(*problem.preparation)
        samples = work.include(iterate(problem, self.count))
        if all(map(is_real, samples)):
            work.step(stem_plot(samples, name="y[n]", continues="right"))
        reversed_feedback = iterate(problem.with_equation(self.equation.with_feedback_reversed()), self.count).value
        from_rest = iterate(problem.at_rest(), self.count).value
        last = self.count - 1
        wanted = ("$y[0]$", "$y[0]$ and $y[1]$", rf"$y[0], \ldots, y[{last}]$")[min(last, 2)]
        work.ask(
            "samples",
            f"Find {wanted} by recursion, and give the result as a list.",
            samples,
            points=2 if self.equation.order < 2 else 3,
            check=recursion.responses(self.equation, self.x, self.initial, self.count).total.values,
            mistakes=[
                Mistake(reversed_feedback, "Check the signs of the past outputs when you solve for y[n]."),
                Mistake(from_rest, "That is the output from rest. The initial conditions enter at n = 0."),
            ],
        )
