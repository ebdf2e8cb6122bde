"""State models in controller form, from a differential equation, a difference equation or an integrator diagram."""

from collections.abc import Iterable
from dataclasses import replace

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Name, Node, Sample
from probgen.signals.algebra.numbers import ONE, ZERO, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.continuous.differential_equation import DifferentialEquation, derivatives
from probgen.signals.discrete.difference_equation import DifferenceEquation, weighted_samples
from probgen.signals.discrete.sequence_terms import shifted_index
from probgen.signals.state.model import MOST_STATES, StateModel
from probgen.signals.state.resolvent import function_of
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, scaled, summed, tex

_COLLECT = "The weights of the states make $A$ and $C$, and those of the input make $B$ and $D$."


def controller_form(b: Polynomial, a: Polynomial) -> StateModel:
    """Of b/a, where a is monic. Each state is the derivative, or the next sample, of the one before."""
    order, direct = a.degree, b[a.degree]
    if not b:
        raise Unsolvable("The equation must hold the input x.")
    if b.degree > order:
        raise Unsolvable("A state model needs an equation with no higher derivative of x than of y.")
    if not 1 <= order <= MOST_STATES:
        raise Unsolvable(f"The equation must have an order from 1 to {MOST_STATES}.")
    span = range(order)
    A = [*([int(k == i + 1) for k in span] for i in span[:-1]), [-a[k] for k in span]]
    return StateModel.of(A, [int(i == order - 1) for i in span], [b[k] - direct * a[k] for k in span], direct)


def from_differential(equation: DifferentialEquation) -> Worked[StateModel]:
    monic = equation.monic()
    b, a, steps = monic.b, monic.a, []
    model = controller_form(b, a)
    if equation.a.leading is not ONE:
        steps.append(f"Gather the terms in $y$ on the left, and make the first coefficient 1: $${tex(monic)}$$")
    if b.degree == 0:
        model = StateModel.of(model.A, [row[0] * b[0] for row in model.B], [int(k == 0) for k in range(a.degree)])
        inner, reason = "y", "The input is not differentiated, so take"
    else:
        steps.append(
            "A state equation may not hold a derivative of $x$. So let $q(t)$ be the response to $x(t)$ alone on the "
            "right side. By linearity, $y(t)$ is then built from $q(t)$ as the right side is built from $x(t)$: "
            + aligned([f"{tex(derivatives('q', a))} &= x(t)", f"y(t) &= {tex(derivatives('q', b))}"])
        )
        inner, reason = "q", "Take"
    choice = in_words([f"$v_{k + 1} = {tex(Sample(inner, None, k))}$" for k in range(a.degree)])
    steps.append(
        f"{reason} {choice} as the state{'s' * (a.degree > 1)}, and solve for ${tex(Sample(inner, None, a.degree))}$, "
        f"which is $v_{a.degree}'$: {_state_equations(model, b, discrete=False)}"
    )
    return Worked(model, (*steps, *_closing(model, f"$v_{a.degree}'(t)$")))


def from_difference(equation: DifferenceEquation) -> Worked[StateModel]:
    """The states are the delayed values of direct form II, from the oldest to the newest."""
    equation.require_causal()
    order = max(len(equation.a), len(equation.b)) - 1
    b, a = (Polynomial([*side, *[ZERO] * order][order::-1]) for side in (equation.b, equation.a))
    model = controller_form(b, a)
    feedback = summed([weighted_samples("q", [-c for c in equation.a[1:]], 1), weighted_samples("x", [ONE])])
    choice = in_words([f"$v_{k + 1}[n] = q[n - {order - k}]$" for k in range(order)])
    steps = [
        (
            "Split the system as in direct form II: the feedback makes an inner signal $q[n]$, and the weights of the "
            "input terms then act on $q[n]$: "
            if any(equation.a[1:])
            else "There is no feedback, so the signal $q[n]$ that enters the chain of delays is the input itself: "
        )
        + aligned([f"q[n] &= {tex(feedback)}", f"y[n] &= {tex(weighted_samples('q', equation.b))}"]),
        f"The states are what the delays hold: {choice}. One step later $v_{order}[n + 1] = q[n]$, so "
        + _state_equations(model, b, discrete=True),
    ]
    if tex(equation) not in (tex(equation.standard()), tex(equation.recursive())):
        steps.insert(0, f"Shift the equation and solve it for $y[n]$: $${tex(equation.recursive())}$$")
    return Worked(model, (*steps, *_closing(model, f"$v_{order}[n + 1]$")))


def from_integrators(equation: DifferentialEquation) -> Worked[StateModel]:
    """Read off the equation's integrator diagram, whose last integrator puts out v₁."""
    monic = equation.monic()
    model = controller_form(monic.b, monic.a)
    step = (
        "What enters an integrator is the derivative of the state that leaves it. Follow the wires into each "
        f"integrator, and into the output: {_state_equations(model, monic.b, discrete=False)}"
    )
    return Worked(model, (step, *_closing(model, f"$v_{model.order}'(t)$")))


def equation_of_integrators(equation: DifferentialEquation) -> Worked[DifferentialEquation]:
    """The steps from the state equations of `from_integrators` back to the equation."""
    monic = equation.monic()
    top, bottom = monic.b.falling("s"), monic.a.falling("s")
    V, X, Y = (Sample(name, Name("s")) for name in ("V_1", "X", "Y"))
    states = in_words([f"$v_{k + 1} = {tex(Sample('v_1', None, k))}$" for k in range(1, monic.order)])
    steps = (
        (f"Since {states}, everything can be written in $v_1$. " if states else "")
        + "At rest, the Laplace transform turns each derivative into a factor $s$: "
        + rf"$${tex(multiplied(bottom, V))} = X(s), \qquad Y(s) = {tex(multiplied(top, V))}$$",
        f"Eliminate $V_1(s)$: {chain(tex(multiplied(bottom, Y)), tex(multiplied(top, X)))} "
        "Then turn each factor $s$ back into a derivative.",
    )
    return Worked(monic, steps)


def state_names(order: int) -> list[str]:
    """The states of the controller form as a diagram has them, from left to right."""
    return [f"v_{k}" for k in range(order, 0, -1)]


def known_slips(model: StateModel) -> list[tuple[StateModel, str]]:
    """Wrong models that are often given for this controller form, each with what to tell the student."""
    *shifts, last = model.A
    slips = [
        (
            replace(model, A=(*shifts, tuple(tidy(-c) for c in last))),
            "Check the signs of the feedback terms in A.",
        ),
        (replace(model, A=(*shifts, last[::-1])), "The feedback terms in A are in reverse order for these states."),
        (replace(model, C=(model.C[0][::-1],)), "The entries of C are in reverse order for these states."),
        (
            replace(model, C=(tuple(tidy(c - model.D * a) for c, a in zip(model.C[0], last, strict=True)),)),
            "The term that gives D also brings in the feedback terms, which changes C.",
        ),
    ]
    # Two models with one transfer function would make a slip a right answer.
    return [(slip, message) for slip, message in slips if function_of(slip, "s") != function_of(model, "s")]


def _closing(model: StateModel, newest: str) -> tuple[str]:
    return (f"{f'In the output, {newest} has been replaced by its own equation. ' * (model.D is not ZERO)}{_COLLECT}",)


def _state_equations(model: StateModel, b: Polynomial, *, discrete: bool) -> str:
    def signal(name: str, ahead: int = 0) -> Node:
        return Sample(name, shifted_index(-ahead), discrete=True) if discrete else Sample(name, Name("t"), ahead)

    def weighted(weights: Iterable[Expr], last: Node) -> str:
        return tex(summed([*(scaled(c, signal(f"v_{k}")) for k, c in enumerate(weights, 1)), last]))

    rows = [
        f"{tex(signal(f'v_{k}', 1))} &= {weighted(row, scaled(drive[0], signal('x')))}"
        for k, (row, drive) in enumerate(zip(model.A, model.B, strict=True), 1)
    ]
    sides = [weighted(model.C[0], scaled(model.D, signal("x")))]
    if model.D is not ZERO:
        sides.insert(0, weighted(b.coefficients[:-1], scaled(model.D, signal(f"v_{model.order}", 1))))
    return aligned([*rows, f"{tex(signal('y'))} &= {sides[0]}", *(f"&= {side}" for side in sides[1:])])
