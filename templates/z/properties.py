"""Properties of the z-transform."""

from typing import Self

from probgen.authoring import (
    DOES_NOT_EXIST,
    FunctionOfZ,
    J,
    Mistake,
    Ring,
    Rng,
    Solution,
    Template,
    by_hand,
    ratio,
    tex,
)
from probgen.numeric.contour import middle_of
from probgen.numeric.z_sums import z_sum_after
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.operations import Operation
from probgen.signals.z_transform.forward import ZTransform
from probgen.signals.z_transform.properties import region_after, transform_after
from probgen.signals.z_transform.regions import possible_regions, whole_region

POLES = [ratio(*pole) for pole in ((1, 2), (-1, 2), (1, 3), (-1, 3), (2, 3), (1, 4), (3, 4), (2, 1), (-2, 1), (3, 1))]
OPERATIONS = {
    1: {"delay": "x[n-{k}]", "advance": "x[n+{k}]", "exponential": "({a})^n x[n]"},
    2: {"times n": "n x[n]", "reversal": "x[-n]", "conjugation": "conj(x[n])", "sinusoid": "{wave} x[n]"},
    3: {
        "shift, times n": "n x[n-{k}]",
        "reversal, shift": "x[-n+{k}]",
        "reversal, exponential": "({a})^n x[-n]",
        "exponential, shift": "({a})^n x[n-{k}]",
        "exponential, times n": "n ({a})^n x[n]",
    },
}


class Properties(Template):
    X: FunctionOfZ
    roc: Ring
    operation: Operation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, (p, q) = rng.case(*OPERATIONS[level]), rng.sample(POLES, 2)
        X = rng.integer(1, 4) * Z / (Z - p)
        if case == "conjugation":
            X = (rng.integer(1, 3) + J * rng.nonzero(3)) * Z / (Z - J * p)
        elif "times n" not in case and case != "sinusoid" and rng.case("one pole", "two poles") == "two poles":
            rng.require(abs(p) != abs(q))
            X = RationalFunction.from_roots([0, rng.integer(-2, 2)], [p, q])
            rng.require(X.order == 2)
        a = rng.choice(["1/2", "1/3", "2", "3", "-1/2", "-2", "-1"])
        wave = rng.choice(["cos(pi n/3)", "cos(pi n/2)", "sin(pi n/2)", "cos(2pi n/3)"])
        operation = Operation.read(OPERATIONS[level][case].format(k=rng.integer(1, 3), a=a, wave=wave))
        Y = transform_after(operation, X).value
        rng.require(by_hand(Y.numerator.coefficients, Y.denominator.coefficients, largest=20))
        regions = possible_regions(X)
        roc = rng.choice([regions[-1], *regions])
        return cls(rng.choice([X.factored(), X.in_delays(factored=True)]), roc, operation)

    def solve(self, work: Solution) -> None:
        X, operation = self.X, self.operation
        work.state(
            f"A sequence $x[n]$ has the $z$-transform $$X(z) = {tex(X)}$$ "
            f"with region of convergence ${tex(self.roc)}$. Let $y[n] = {tex(operation)}$."
        )
        kinds = {step.kind for branch in operation.chains() for step in branch.steps}
        if "stretch" in kinds:
            work.state("Where its index is not a whole number, $x$ counts as 0.")
        work.hint("Build $y[n]$ from $x[n]$ one step at a time, and use the property for each step in that order.")
        work.hint("The edges of the ROC are set by the poles, so follow where each step takes them.")

        given = ZTransform(X, whole_region(X, self.roc))
        found = z_sum_after(operation, X, middle_of(float(given.roc.low), float(given.roc.high)))
        Y = work.include(transform_after(operation, X))
        region = region_after(operation, given, Y)
        exists = not region.value.is_empty
        if not exists:
            work.step("This formula is a transform only if its terms converge together.", *region.steps)
        prompt = "Use the properties of the transform to find $Y(z)$" + ("." if exists else ", if it exists.")
        work.ask(
            "Y",
            prompt,
            Y if exists else DOES_NOT_EXIST,
            label="Y(z)" if exists else "",
            kind="transform",
            points=2,
            check=found.values,
            mistakes=self._slips(Y) if exists else [],
        )
        roc = work.include(region) if exists else region.value
        unmoved = (
            [] if roc.is_same(given.roc) else [Mistake(given.roc, "That is the ROC of X(z). See where Y(z) has poles.")]
        )
        check = found.roc_between_poles(Y.expanded())
        work.ask("roc", "Give the ROC of $Y(z)$.", roc, label=r"\text{ROC}", check=check, mistakes=unmoved)

    def _slips(self, Y: RationalFunction) -> list[Mistake]:
        branch, *others = self.operation.chains()
        slips = []
        for step in [] if others else branch.steps:
            if step.kind == "delay":
                slips.append(Mistake(Y * Z ** (2 * step.amount), "Check the direction of the shift: a delay is 1/z."))
            if step.kind == "ramp":
                slips.append(Mistake(-Y, "Multiplying by n gives -z times the derivative: mind the sign.", 0.5))
            if step.carrier and len(branch.steps) == len(step.carrier.terms) == 1:
                inverse = self.X.scaled_by(1 / step.carrier.terms[0].pole) * branch.gain
                slips.append(Mistake(inverse, "Multiplying by a^n gives X(z/a), not X(az)."))
        return slips
