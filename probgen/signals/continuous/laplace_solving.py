"""Differential equations with initial conditions, by the one-sided Laplace transform."""

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Call, Name, Node, Sample
from probgen.signals.algebra.numbers import INFINITY, ZERO, compare, imaginary_part, is_real, magnitude, real_part, same
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots, roots_of
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.continuous.laplace_forward import transform_of
from probgen.signals.continuous.signal import STEP, Signal
from probgen.signals.continuous.signal_writer import write_exponential
from probgen.signals.continuous.transform import Transform
from probgen.signals.initial_values import InitialValues
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, over, raised, scaled, summed, tex

_S, _X, _Y = Name("s"), Sample("X", Name("s")), Sample("Y", Name("s"))


def starting_values(equation: DifferentialEquation, initial: InitialValues) -> list[Expr]:
    """y(0⁻), y'(0⁻), ... up to the order of the equation. One that is not given is 0."""
    known = initial.derivatives("y")
    if any(value is not ZERO for value in initial.derivatives("x").values()):
        raise Unsolvable("The input is 0 before t = 0, so only y and its derivatives take initial values.")
    if any(order >= equation.order for order in known):
        raise Unsolvable(f"An equation of order {equation.order} takes initial values only of derivatives below that.")
    return [known.get(order, ZERO) for order in range(equation.order)]


def one_sided_transform(equation: DifferentialEquation, x: Signal, values: list[Expr]) -> Worked[Transform]:
    """Y(s), for an input that is applied at t = 0."""
    has_past = (
        not x.is_causal and x.edges and (x(0, before=True) is not ZERO or x.derivative()(0, before=True) is not ZERO)
    )
    if has_past and equation.b.degree > 0:
        raise Unsolvable("With a derivative of x in the equation, the input must be 0 before t = 0.")
    X, a, b = transform_of(x * STEP), equation.a, equation.b
    # The transform of the k-th derivative is s^k Y(s) minus this.
    carried = [Polynomial(values[:k][::-1]) for k in range(a.degree + 1)]
    rows = [
        rf"{tex(Sample('y', Name('t'), k))} &\longleftrightarrow {_in_letters(k)}"
        + f" = {tex(summed([multiplied(raised(_S, k), _Y), (-carried[k]).falling('s')]))}"
        for k in range(1, a.degree + 1)
        if a[k] is not ZERO
    ]
    steps = (
        [f"In the one-sided transform each derivative brings in the values at $0^-$: {aligned(rows)}"] if rows else []
    )
    start = sum((carried[k] * a[k] for k in range(a.degree + 1)), Polynomial([]))
    if X and b:
        derivatives = " It is 0 before $t = 0$, so its derivatives bring in no initial values." if b.degree > 0 else ""
        steps.append(f"The input has the transform $X(s) = {tex(X)}$.{derivatives}")
    left = summed([multiplied(a.falling("s"), _Y), (-start).falling("s")])
    steps.append(
        f"Transform the equation and collect terms: {chain(tex(left), tex(multiplied(b.falling('s'), _X) if X else 0))}"
    )
    free = Transform.of(RationalFunction.of(start, a, "s"))
    driven = X * RationalFunction.of(b, a, "s")
    Y = free + driven
    solved = summed([over(start.falling("s"), a.falling("s")), driven])
    steps.append(f"Solve for $Y(s)$: {chain('Y(s)', tex(solved), tex(Y))}")
    return Worked(Y, tuple(steps))


def _in_letters(order: int) -> str:
    powers = [tex(raised(_S, k)) if k else "" for k in range(order, -1, -1)]
    values = (f"{powers[k + 1]}{tex(Sample('y', None, k))}(0^-)" for k in range(order))
    return " - ".join([f"{powers[0]}Y(s)", *values])


def natural_part(y: Signal, roots: Roots) -> Signal:
    """The terms (t - t₀)ᵏe^(pt) in which p is a characteristic root more than k times."""
    natural = Signal()
    for start, _, terms in y.switched():
        early = Signal(terms).delayed(-start).terms
        natural += Signal(tuple(t for t in early if sum(same(t.pole, r) for r in roots) > t.power)).delayed(start)
    return natural


def natural_response(equation: DifferentialEquation, y: Signal) -> Worked[Signal]:
    roots = roots_of(equation.a)
    if not roots:
        return Worked(Signal(), ("An equation of order 0 has no modes of its own.",))
    modes = [
        f"${tex(multiplied(raised(Name('t'), k), _mode(root, equation.a.is_real)))}$"
        for root, times in roots.counted()
        for k in range(times)
    ]
    step = (
        f"The characteristic polynomial ${tex(equation.a.falling('s'))}$ has the "
        f"{'root' if len(roots) == 1 else 'roots'} ${tex(roots)}$, so the system's own "
        f"{'mode is' if len(roots) == 1 else 'modes are'} {in_words(modes)}. "
        "Collect the terms of $y(t)$ that have this form."
    )
    return Worked(natural_part(y, roots), (step,))


def _mode(root: Expr, in_pairs: bool) -> Node:
    """Of a conjugate pair, one root stands for the cosine and the other for the sine."""
    if is_real(root) or not in_pairs:
        return write_exponential(root, ZERO)
    name = "cos" if compare(imaginary_part(root), 0) > 0 else "sin"
    wave = Call(name, (scaled(magnitude(imaginary_part(root)), Name("t")),))
    return multiplied(write_exponential(real_part(root), ZERO), wave)


def from_zero_on(y: Signal) -> Signal:
    """Written without its step, for an answer that holds only for t ≥ 0."""
    is_one_formula = not y.impulses and [piece[:2] for piece in y.pieces] == [(ZERO, INFINITY)]
    return y.shown_as(Signal(y.pieces[0].terms).formula()) if is_one_formula else y.in_steps()
