"""Shifts with the one-sided z-transform."""

from math import inf
from typing import Self

from probgen.authoring import FunctionOfZ, Mistake, Rng, Solution, Template, Unsolvable, by_hand, ratio, tex, text
from probgen.numeric.z_sums import z_sum_after
from probgen.signals.algebra.numbers import same
from probgen.signals.algebra.rational import Z
from probgen.signals.discrete.operations import Operation
from probgen.signals.initial_values import InitialValues
from probgen.signals.z_transform.limits import first_samples, require_causal
from probgen.signals.z_transform.properties import transform_after

# Each operation with the samples that it needs.
CASES = {
    1: {"delay": ("x[n-1]", [-1]), "advance": ("x[n+1]", [0])},
    2: {"delay": ("x[n-2]", [-1, -2]), "advance": ("x[n+2]", [0, 1])},
    3: {
        "two delays": ("x[n-1] {sign} {c}x[n-2]", [-1, -2]),
        "delay and advance": ("x[n+1] {sign} {c}x[n-1]", [-1]),
        "long delay": ("x[n-3]", [-1, -2, -3]),
    },
}


class OneSided(Template):
    X: FunctionOfZ
    operation: Operation
    initial: InitialValues | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        formula, needed = CASES[level][rng.case(*CASES[level])]
        operation = Operation.read(formula.format(sign=rng.choice("+-"), c=rng.choice(["", 2, 3])))
        X = rng.integer(1, 5) * Z / (Z - rng.choice([*rng.inside(3), *rng.outside(1), 1]))
        samples = first_samples(X, 2)
        known = {n: samples[n] if n >= 0 else ratio(rng.nonzero(6)) for n in needed}
        Y = transform_after(operation, X, {n: value for n, value in known.items() if n < 0}).value
        rng.require(not Y.is_finite_length and by_hand(Y.numerator.coefficients, largest=20))
        return cls(rng.choice([X.factored(), X.in_delays()]), operation, InitialValues.of_samples(known, "x"))

    def solve(self, work: Solution) -> None:
        X, operation, initial = self.X, self.operation, self.initial or InitialValues()
        require_causal(X)
        if initial.signals - {"x"}:
            raise Unsolvable("The initial values are samples of x, such as x[-1]=3.")
        known = initial.samples("x")
        for n, sample in enumerate(first_samples(X, max(known, default=-1) + 1)):
            if not same(known.get(n, sample), sample):
                raise Unsolvable(f"X(z) has x[{n}] = {text(sample)}, which is not the value given.")
        before = {n: value for n, value in known.items() if n < 0}
        delays = [step.amount for branch in operation.chains() for step in branch.steps if step.kind == "delay"]
        values = f"Also, ${tex(initial)}$. " if initial else ""
        if any(-k not in before for k in range(1, max(delays, default=0) + 1)):
            values += f"{'All other' if before else 'The'} samples before $n = 0$ are 0. "
        work.state(
            r"A sequence has the one-sided $z$-transform "
            rf"$$X(z) = \sum_{{n=0}}^{{\infty}} x[n]\,z^{{-n}} = {tex(X)}.$$ {values}Let $y[n] = {tex(operation)}$."
        )
        work.hint(
            r"Write out the first terms of $\sum_{n=0}^{\infty} y[n]\,z^{-n}$ and compare them with those of $X(z)$."
        )
        work.hint("The sum starts at $n = 0$, so a shift moves some samples into it or out of it.")

        Y = work.include(transform_after(operation, X, before))
        mirrored = dict(zip(sorted(before), [before[n] for n in sorted(before, reverse=True)], strict=True))
        work.ask(
            "Y",
            "Find the one-sided transform $Y(z)$.",
            Y,
            label="Y(z)",
            points=2,
            check=z_sum_after(operation, X, inf, before).values,
            mistakes=[
                Mistake(
                    transform_after(operation, X, mirrored).value, "Check which power of z each sample takes.", 0.5
                ),
                Mistake(transform_after(operation, X).value, "That is the two-sided rule. Some samples cross n = 0."),
            ],
        )
