"""Properties of the Laplace transform."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, tex
from probgen.numeric.continuous.integrals import laplace_transform
from probgen.numeric.continuous.inversion import inverse_laplace
from probgen.numeric.continuous.typed import waveform
from probgen.signals.algebra.rational import S
from probgen.signals.continuous.laplace_properties import TimeOperation, transform_after
from probgen.signals.continuous.transform import Transform


class Properties(Template):
    X: Transform
    operation: TimeOperation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        a, b = rng.sample(range(1, 7), 2)
        first_order = rng.integer(1, 5) / (S + a)
        second_order = rng.choice([S / (S**2 + b**2), b / (S**2 + b**2), (S + b) / (S * (S + a)), b / (S + a) ** 2])
        delay, rate, decay = rng.integer(1, 5), rng.integer(2, 4), rng.integer(2, 5)
        operations = {
            1: {"delay": f"x(t-{delay})", "exponential": f"e^(-{decay}t) x(t)"},
            2: {"scaling": rng.choice([f"x({rate}t)", f"x(t/{rate})"]), "times t": "t x(t)", "derivative": "x'(t)"},
            3: {
                "scaling and delay": f"x({rate}t-{delay})",
                "times t and exponential": f"t e^(-{decay}t) x(t)",
                "delay and exponential": f"e^(-{decay}t) x(t-{delay})",
                "modulation": f"cos({rate}t) x(t)",
            },
        }[level]
        case = rng.case(*operations)
        is_simple = case == "modulation" or rng.case("first order", "second order") == "first order"
        return cls(Transform.of(first_order if is_simple else second_order), TimeOperation.read(operations[case]))

    def solve(self, work: Solution) -> None:
        work.state(
            f"A right-sided signal $x(t)$ has the bilateral Laplace transform $$X(s) = {tex(self.X)}.$$",
            f"Let $y(t) = {tex(self.operation)}$.",
        )
        work.hint("There is no need to find $x(t)$: each change in time has a matching change in $s$.")
        if self.operation.changes > 1:
            work.hint("Build $y(t)$ from $x(t)$ one change at a time, from the inside out, and transform as you go.")

        Y = work.include(transform_after(self.operation, self.X))
        slips = self.operation.misremembered()
        work.ask(
            "Y",
            "Find $Y(s)$." if Y is not None else 'Find $Y(s)$, or answer "does not exist".',
            DOES_NOT_EXIST if Y is None else Y,
            kind="transform",
            label="Y(s)",
            points=2,
            check=laplace_transform(waveform(self.operation, inverse_laplace(self.X))),
            mistakes=[Mistake(transform_after(wrong, self.X).value, why) for wrong, why in slips],
        )
