"""A difference equation with an input and initial conditions, run by recursion or solved by the z-transform."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import inf

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Name, Node, Sample
from probgen.signals.algebra.numbers import ZERO, as_complex, same, tidy, total
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.difference_equation import DifferenceEquation, in_delays
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index
from probgen.signals.initial_values import InitialValues
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, over, raised, scaled, summed, tex, tree
from probgen.signals.z_transform.forward import transform_of
from probgen.signals.z_transform.inverse import invert_z

# Stands in a sum for LaTeX that no tree has, so that the printer still sets the signs.
_SLOT = Name("Q")


@dataclass(frozen=True)
class InitialValueProblem:
    """Make one with `of`. `past` is y[-1], y[-2], ..., as many as the order; `x` includes any past inputs."""

    equation: DifferenceEquation
    x: Sequence
    past: tuple[Expr, ...]
    statement: str
    # How `past` follows from conditions that were given at n ≥ 0.
    preparation: tuple[str, ...] = ()

    @classmethod
    def of(cls, equation: DifferenceEquation, x: Sequence, initial: InitialValues | None) -> InitialValueProblem:
        """An input with no step in it starts at n = 0. A past value that is left out is 0."""
        initial = initial or InitialValues()
        x, driven = _input(x, initial.samples("x"))
        given = initial.samples("y")
        if not initial and x.between(end=-1):
            raise Unsolvable("The input starts before n = 0, so the past outputs y[-1], y[-2], ... must be given.")
        order, newest = equation.order, max([-1, *given])
        needed = range(newest, newest - order, -1)
        missing, unused = set(needed) - set(given), [n for n in given if n not in needed and (n >= 0 or given[n] != 0)]
        if (newest >= 0 and (missing or unused)) or (missing and unused):
            raise Unsolvable(f"An equation of order {order} takes {order} consecutive values of y as its conditions.")
        y = {n: given.get(n, ZERO) for n in (needed if newest < 0 else reversed(needed))}
        conditions = in_words([f"$y[{n}] = {tex(value)}$" for n, value in y.items()])
        system = "A system" if equation.lead else "A causal system"
        statement = f"{system} obeys $${tex(equation)}.$$ {driven}"
        if y:
            statement += f" The initial {'condition is' if order == 1 else 'conditions are'} {conditions}."

        rows = []
        for n in range(newest, -1, -1):
            known = total(c * y[n - k] for k, c in enumerate(equation.a[:-1]))
            y[n - order] = tidy((_drive(equation, x, n) - known) / equation.a[-1])
            rows.append(f"n = {n}: &\\quad y[{n - order}] = {tex(y[n - order])}")
        steps = (f"Run the equation backwards to find the outputs before $n = 0$: {aligned(rows)}",) if rows else ()
        return cls(equation, x, tuple(y[-k] for k in range(1, order + 1)), statement, steps)

    def with_equation(self, equation: DifferenceEquation) -> InitialValueProblem:
        return replace(self, equation=equation)

    def at_rest(self) -> InitialValueProblem:
        return replace(self, past=(ZERO,) * len(self.past))


def _input(x: Sequence, past: dict[int, Expr]) -> tuple[Sequence, str]:
    """The input at every n, and a sentence that states it."""
    sentence = f"The input is $x[n] = {tex(x)}$"
    if x.terms and all((term.start, term.end) == (-inf, inf) for term in x.terms):
        x, sentence = x.between(0), sentence + r" for $n \ge 0$, and $0$ before"
    added = {n: value for n, value in past.items() if not same(value, x[n])}
    for n, value in added.items():
        if n >= 0 or x[n] is not ZERO:
            raise Unsolvable(f"The input and the initial values disagree about x[{n}].")
        x += Sequence.impulse(n, value)
    exceptions = in_words([f"$x[{n}] = {tex(value)}$" for n, value in added.items()])
    return x, f"{sentence}, except that {exceptions}." if added else f"{sentence}."


def _drive(equation: DifferenceEquation, x: Sequence, n: int) -> Expr:
    return total(c * x[n + equation.lead - k] for k, c in enumerate(equation.b) if c is not ZERO)


def iterate(problem: InitialValueProblem, count: int) -> Worked[list[Expr]]:
    """y[0], y[1], ..., one sample at a time."""
    equation, x = problem.equation, problem.x
    y = {-k: value for k, value in enumerate(problem.past, 1)}
    rows = []
    for n in range(count):
        pairs = [(tidy(-c), y[n - k]) for k, c in enumerate(equation.a) if k and c is not ZERO]
        pairs += [(c, x[n + equation.lead - k]) for k, c in enumerate(equation.b) if c is not ZERO]
        y[n] = total(c * value for c, value in pairs)
        rows.append(f"y[{n}] &= {_substituted(pairs)} = {tex(y[n])}")
    inputs = r",\ ".join(map(tex, x.samples(0, count - 1)))
    solved = f"Solve the equation for the newest output: $${tex(equation.recursive())}$$"
    steps = () if tex(equation) == tex(equation.recursive()) else (solved,)
    recursion = (
        f"Work forward from $n = 0$, with the input {'sample' if count == 1 else 'samples'} ${inputs}$: {aligned(rows)}"
    )
    return Worked([y[n] for n in range(count)], (*steps, recursion))


def _substituted(pairs: list[tuple[Expr, Expr]]) -> str:
    """(1/2)(4) - 3(0), with each sample in brackets where the recursion has it."""
    written = tex(summed(scaled(c, _SLOT) for c, _ in pairs))
    for _, value in pairs:
        written = written.replace(tex(_SLOT), rf"\left({tex(value)}\right)", 1)
    return written


def zero_input_response(problem: InitialValueProblem) -> Worked[Sequence]:
    """For n ≥ 0. Any inputs before n = 0 count as part of the initial state."""
    state = _state(problem)
    if not state:
        return Worked(Sequence(), ("The system starts at rest, so with no input its output stays at 0.",))
    Y = RationalFunction.from_delays(state.coefficients, problem.equation.a)
    written = over(in_delays(state.coefficients), in_delays(problem.equation.a))
    steps = (
        *problem.preparation,
        f"With no input, take the one-sided $z$-transform. {_delay_rules(problem, 'Y_{zi}(z)')}",
        f"Put these into the equation and solve: {chain('Y_{zi}(z)', tex(written), tex(Y))}",
    )
    return _inverted(Y, "{zi}", steps)


def zero_state_response(problem: InitialValueProblem) -> Worked[Sequence]:
    """For n ≥ 0."""
    H, X = problem.equation.H, transform_of(problem.x.between(0))
    if not (H and X):
        return Worked(Sequence(), ("Nothing drives the system, so from rest its output stays at 0.",))
    written = over(in_delays(problem.equation.b), in_delays(problem.equation.a))
    steps = (
        f"From rest, $Y_{{zs}}(z) = H(z)X(z)$. The equation gives {chain('H(z)', tex(written), tex(H))}",
        f"The input has the transform $X(z) = {tex(X)}$, so {chain('Y_{zs}(z)', tex(H * X))}",
    )
    return _inverted(H * X, "{zs}", steps)


def total_response(problem: InitialValueProblem) -> Worked[Sequence]:
    """For n ≥ 0, in one transform."""
    equation, state, X = problem.equation, _state(problem), transform_of(problem.x.between(0))
    forcing = RationalFunction.from_delays(equation.b) * X
    Y = (forcing + RationalFunction.from_delays(state.coefficients)) / RationalFunction.from_delays(equation.a)
    left = multiplied(in_delays(equation.a), Sample("Y", Name("z")))
    parts = [forcing.in_delays(factored=True), in_delays(state.coefficients)]
    solved = multiplied(over(1, in_delays(equation.a)), summed(parts))
    right = summed([multiplied(in_delays(equation.b), Sample("X", Name("z"))), in_delays(state.coefficients)])
    steps = (
        *problem.preparation,
        f"Take the one-sided $z$-transform. {_delay_rules(problem, 'Y(z)')}",
        f"The equation becomes {chain(tex(left), tex(right))}",
        f"With $X(z) = {tex(X)}$, this gives {chain('Y(z)', tex(solved), tex(Y))}",
    )
    return _inverted(Y, "", steps)


def superposed(*responses: Sequence) -> Sequence:
    """Their sum for n ≥ 0, with its terms in an order that does not depend on how it was found."""

    def place(term: Term) -> tuple[float, ...]:
        pole = as_complex(term.pole)
        return round(abs(pole), 9), round(-pole.real, 9), -pole.imag, term.power

    return Sequence.of(sorted(sum(responses, Sequence()).simplified().terms, key=place)).without_step()


def _inverted(Y: RationalFunction, subscript: str, steps: tuple[str, ...]) -> Worked[Sequence]:
    y = invert_z(Y, names=(f"Y_{subscript}", f"y_{subscript}") if subscript else ("Y", "y"))
    return Worked(superposed(y.value), steps + y.steps)


def _state(problem: InitialValueProblem) -> Polynomial:
    """What the past adds to the right side of the transformed equation, in powers of z⁻¹."""
    a, b = problem.equation.a, problem.equation.b
    return Polynomial(
        total(b[k] * problem.x[m - k] for k in range(m + 1, len(b)))
        - total(a[k] * problem.past[k - m - 1] for k in range(m + 1, len(a)))
        for m in range(max(len(a), len(b)))
    )


def _delay_rules(problem: InitialValueProblem, transform: str) -> str:
    rows = []
    for k, c in enumerate(problem.equation.a):
        if k and c is not ZERO:
            symbols = [multiplied(Sample("y", tree(m - k), discrete=True), _delay(m)) for m in range(k)]
            values = summed(scaled(problem.past[k - m - 1], _delay(m)) for m in range(k))
            shifted = rf"{tex(_delay(k))}\,{transform}"
            known = tex(summed([_SLOT, values])).replace(tex(_SLOT), shifted)
            sample = tex(Sample("y", shifted_index(k), discrete=True))
            rows.append(rf"{sample} &\longleftrightarrow {shifted} + {tex(summed(symbols))} = {known}")
    inputs = " Past inputs enter in the same way." if problem.x.between(-len(problem.equation.b) + 1, -1) else ""
    return f"A delay brings in the past samples.{inputs} {aligned(rows)}" if rows else inputs


def _delay(samples: int) -> Node:
    return raised(Name("z"), -samples)
