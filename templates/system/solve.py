"""Response with initial conditions."""

from math import inf, lcm
from typing import Any, Self

from sympy import Rational

from probgen.authoring import DOES_NOT_EXIST, J, Mistake, Rng, Solution, Template, by_hand, follows, ratio
from probgen.numeric import modes, recursion
from probgen.signals.discrete import initial_value_problem as solver
from probgen.signals.discrete import response_splits as splits
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.initial_values import InitialValues
from probgen.signals.z_transform.forward import transform_of
from probgen.signals.z_transform.inverse import invert_z

SPLITS = {
    "zero-input": ("y_zi", "y_zs", "y"),
    "transient": ("y", "transient", "steady"),
    "classical": ("particular", "homogeneous", "y"),
}
NAMES = {
    "y_zi": ("y_{zi}[n]", "zero-input response", ""),
    "y_zs": ("y_{zs}[n]", "zero-state response", ""),
    "y": ("y[n]", "total response", ""),
    "transient": ("y_{tr}[n]", "transient", ": the terms of $y[n]$ that die away"),
    "steady": ("y_{ss}[n]", "steady state", '. If a mode of the system is unbounded, answer "does not exist"'),
    "particular": ("y_p[n]", "particular solution", ", with no term that solves the homogeneous equation"),
    "homogeneous": ("y_h[n]", "homogeneous solution", ", with its constants fitted to the total response"),
}
POLES = [ratio(sign * top, bottom) for top, bottom in ((1, 2), (1, 3), (1, 4), (2, 3), (3, 4)) for sign in (1, -1)]


class Solve(Template):
    equation: DifferenceEquation
    x: Sequence
    initial: InitialValues | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        split = rng.case(*SPLITS)
        cases = ("repeated poles", "sinusoid") if split == "transient" else ("repeated poles", "resonance")
        case = rng.case(*cases) if level == 3 else ""
        p, q, r = rng.sample(POLES if split == "transient" else [*POLES, *map(ratio, (2, -2, 3, -1))], 3)
        poles = {"repeated poles": [p, p], "resonance": [p], "sinusoid": [p]}.get(case, [p, q][:level])
        x = Sequence.exponential(p if case == "resonance" else 1 if split == "transient" else rng.choice([1, r]))
        if case == "sinusoid":
            x = Sequence.sinusoid(J)
        equation = DifferenceEquation.from_roots([], poles)
        rng.require(by_hand(equation.a, largest=16))

        # Whole constants in both the zero-input and the zero-state response.
        free = Sequence()
        for i, pole in enumerate(poles):
            free += Sequence.exponential(pole, rng.nonzero(3) * pole.p, power=poles[:i].count(pole), start=-inf)
        past = {-k: free[-k] for k in range(1, len(poles) + 1)}
        rng.require(by_hand(past.values(), largest=20))
        forced = invert_z(equation.H * transform_of(x)).value
        size = lcm(*(number.q for term in forced.terms for number in term.coefficient.atoms(Rational)))
        size *= rng.integer(1, 3) if size < 3 else 1
        y = free.between(0) + forced * size
        rng.require(size <= 12 and len(y.terms) == len(forced.terms) and by_hand(t.coefficient for t in y.terms))
        equation = rng.choice([equation.standard(), equation.recursive()])
        return cls(equation, x * size, InitialValues.of_samples(past)).asking(*SPLITS[split])

    def solve(self, work: Solution) -> None:
        self.equation.require_causal()
        problem = solver.InitialValueProblem.of(self.equation, self.x, self.initial)
        work.state(problem.statement)
        run = recursion.responses(self.equation, self.x, self.initial)

        def ask(name: str, answer: Any, check: Any, points: int = 1, **more: Any) -> None:
            label, what, extra = NAMES[name]
            prompt = rf"Find the {what} ${label}$ for $n \ge 0${extra}."
            domain = None if answer is DOES_NOT_EXIST else "n>=0"
            work.ask(
                name, prompt, answer, check=check, label=label, kind="sequence", domain=domain, points=points, **more
            )

        if work.wants("y_zi", "transient"):
            work.hint("In the one-sided $z$-transform, $y[n-1]$ becomes $z^{-1}Y(z) + y[-1]$.")
        if work.wants("y_zi"):
            if problem.x.between(end=-1):
                work.state("Count the inputs before $n = 0$ as part of the initial state.")
            ask("y_zi", free := work.include(solver.zero_input_response(problem)), run.zero_input, 2)
            ask("y_zs", forced := work.include(solver.zero_state_response(problem)), run.zero_state, 3)
            work.step("By linearity the total response is the sum $y_{zi}[n] + y_{zs}[n]$.")
            y = solver.superposed(free, forced)
            slip = Mistake(forced, "That is the response from rest. Add the zero-input response.")
            ask("y", y, run.total, mistakes=[slip], follows=follows("y_zs", "sequences.plus", other=free))
        elif work.wants("transient"):
            ask("y", y := work.include(solver.total_response(problem)), run.total, 4)
        else:
            y = solver.total_response(problem).value
        if not work.wants("transient", "particular"):
            return

        fitted = modes.splits(self.equation, self.x, self.initial)
        if work.wants("transient"):
            dying = work.include(splits.transient(y))
            ask("transient", dying, fitted.transient, follows=follows("y", "sequences.transient_part"))
            steady = work.include(splits.steady_state(problem, y))
            earlier = None if steady is None else follows("y", "sequences.steady_part")
            ask("steady", DOES_NOT_EXIST if steady is None else steady, fitted.steady, follows=earlier)
        if work.wants("particular"):
            work.hint("Try a particular solution shaped like the input; if that is a mode, multiply it by $n$.")
            particular = work.include(splits.particular_solution(problem, y))
            ask("particular", particular, fitted.particular, 2)
            homogeneous = work.include(splits.homogeneous_solution(problem, y))
            advice = "That is the zero-input response. Fit the constants after adding the particular solution."
            slip = Mistake(solver.zero_input_response(problem).value, advice)
            ask("homogeneous", homogeneous, fitted.homogeneous, 3, mistakes=[slip])
            if not work.wants("y_zi"):
                work.step("The total response is the sum $y_h[n] + y_p[n]$.")
                ask("y", y, run.total, follows=follows("homogeneous", "sequences.plus", other=particular))
