"""Complete response of a difference equation with initial conditions."""

from typing import Any, Self

from probgen.authoring import DOES_NOT_EXIST, PI, Mistake, Rng, Solution, Template, by_hand, follows, ratio
from probgen.numeric import modes, recursion
from probgen.signals import initial_value_problem as solver
from probgen.signals import response_splits as splits
from probgen.signals.difference_equation import DifferenceEquation
from probgen.signals.initial_values import InitialValues
from probgen.signals.numbers import polar
from probgen.signals.sequence import Sequence

SPLITS = {
    "zero-input": ("y_zi", "y_zs", "y"),
    "transient": ("y", "transient", "steady"),
    "classical": ("particular", "homogeneous", "y"),
}
NAMES = {
    "y_zi": ("y_{zi}[n]", "the zero-input response"),
    "y_zs": ("y_{zs}[n]", "the zero-state response"),
    "y": ("y[n]", "the total response"),
    "transient": ("y_{tr}[n]", "the transient, the terms of $y[n]$ that die away,"),
    "steady": ("y_{ss}[n]", "the steady-state response"),
    "particular": ("y_p[n]", "the particular solution that holds no mode of the system,"),
    "homogeneous": ("y_h[n]", "the homogeneous solution, with its constants fitted,"),
}


class Solve(Template):
    equation: DifferenceEquation
    x: Sequence
    initial: InitialValues | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        split = rng.case(*SPLITS)
        cases = ("repeated poles", "sinusoid") if split == "transient" else ("repeated poles", "resonance")
        case = rng.case(*cases) if level == 3 else ""
        p, q, r = rng.inside(3)
        poles = {"repeated poles": [p, p], "resonance": [p], "sinusoid": [p]}.get(case, [p, q][:level])
        x = Sequence.exponential(p if case == "resonance" else 1 if split == "transient" else rng.choice([1, r]))
        if case == "sinusoid":
            x = Sequence.sinusoid(polar(1, PI * ratio(1, 2)))
        x *= rng.integer(1, 10 if case == "sinusoid" else 6)
        equation = DifferenceEquation.from_roots([], poles, rng.choice([1, 1, 2, 3]))
        initial = InitialValues.of_samples({-k: rng.nonzero(8) for k in range(1, len(poles) + 1)})
        rng.require(by_hand(equation.a, largest=16))
        problem = solver.InitialValueProblem.of(equation, x, initial)
        free, y = solver.closed_forms(problem)
        rng.require(len(free.terms) == len(poles) and len(y.terms) == len(poles) + len(x.terms))
        rng.require(
            by_hand((t.coefficient for t in (*free.terms, *y.terms, *(y - free).terms)), largest=20 + 5 * level)
        )
        return cls(rng.choice([equation.standard(), equation.recursive()]), x, initial).asking(*SPLITS[split])

    def solve(self, work: Solution) -> None:
        self.equation.require_causal()
        problem = solver.InitialValueProblem.of(self.equation, self.x, self.initial)
        work.state(problem.statement)
        run = recursion.responses(self.equation, self.x, self.initial)
        total = solver.total_response(problem)
        y = total.value

        def ask(name: str, answer: Any, check: Any, points: int = 1, extra: str = "", **more: Any) -> None:
            label, what = NAMES[name]
            prompt = rf"Find {what} ${label}$ for $n \ge 0${extra}."
            domain = None if answer is DOES_NOT_EXIST else "n>=0"
            work.ask(
                name, prompt, answer, check=check, label=label, kind="sequence", domain=domain, points=points, **more
            )

        if work.wants("y_zi"):
            work.hint("In the one-sided $z$-transform, $y[n-1]$ becomes $z^{-1}Y(z) + y[-1]$.")
            if problem.x.between(end=-1):
                work.state("Count the inputs before $n = 0$ as part of the initial state.")
            ask("y_zi", free := work.include(solver.zero_input_response(problem)), run.zero_input, 2)
            ask("y_zs", forced := work.include(solver.zero_state_response(problem)), run.zero_state, 3)
            work.step("By linearity the total response is the sum $y_{zi}[n] + y_{zs}[n]$.")
            slip = Mistake(forced, "That is the response from rest. Add the zero-input response.")
            ask("y", y, run.total, mistakes=[slip], follows=follows("y_zs", "sequences.plus", other=free))
        elif work.wants("transient"):
            work.hint("In the one-sided $z$-transform, $y[n-1]$ becomes $z^{-1}Y(z) + y[-1]$.")
            ask("y", work.include(total), run.total, 4)
        if not work.wants("transient", "particular"):
            return

        fitted = modes.splits(self.equation, self.x, self.initial)
        if work.wants("transient"):
            dying = work.include(splits.transient(y))
            ask("transient", dying, fitted.transient, follows=follows("y", "sequences.transient_part"))
            steady = work.include(splits.steady_state(problem, y))
            earlier = None if steady is None else follows("y", "sequences.steady_part")
            extra = ", or write that it does not exist if a mode of the system grows without bound"
            ask("steady", DOES_NOT_EXIST if steady is None else steady, fitted.steady, 1, extra, follows=earlier)
        if work.wants("particular"):
            work.hint("Try a particular solution shaped like the input; if that is a mode, multiply it by $n$.")
            particular = work.include(splits.particular_solution(problem, y))
            ask("particular", particular, fitted.particular, 2)
            homogeneous = work.include(splits.homogeneous_solution(problem, y))
            advice = "That is the zero-input response. Fit the constants after adding the particular solution."
            slip = Mistake(solver.closed_forms(problem)[0].without_step(), advice)
            ask("homogeneous", homogeneous, fitted.homogeneous, 3, mistakes=[slip])
            if not work.wants("y_zi"):
                work.step("The total response is the sum $y_h[n] + y_p[n]$.")
                ask("y", y, run.total, follows=follows("homogeneous", "sequences.plus", other=particular))
