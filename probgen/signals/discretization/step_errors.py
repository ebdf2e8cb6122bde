"""One value of a step response, by forward differences and exactly."""

from dataclasses import dataclass

from sympy import Expr, Rational

from probgen.notation import transform
from probgen.notation.tree import Name, Node
from probgen.signals.algebra.long_numbers import collapsed
from probgen.signals.algebra.numbers import tidy, total
from probgen.signals.algebra.rational import S, Z
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.continuous.laplace_inverse import invert_laplace
from probgen.signals.continuous.signal import Signal
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import decimal, multiplied, summed, tex, tree
from probgen.signals.z_transform.inverse import invert_z

_SHORT_DIGITS, _MOST_DIGITS = 10, 600
_MOST_ROWS = 8


@dataclass(frozen=True)
class Simulated:
    """A step response and one of its samples. A long sample is `written` with its powers left standing."""

    response: Sequence
    value: Expr
    written: Node


def forward_step(equation: DifferenceEquation, n: int) -> Worked[Simulated]:
    """The step response at n. The steps run the recursion for a small n, and use the z-transform for a large one."""
    Y = equation.H * Z / (Z - 1)
    inverse = invert_z(Y, names=("Y", "y"))
    y = inverse.value
    found = _sample(y, n)
    if n > _MOST_ROWS:
        first = f"A unit step has the transform $z/(z - 1)$, so {chain('Y(z)', tex(Y))}"
        return Worked(found, (first, *inverse.steps, f"Put $n = {n}$."))
    rows, samples = [], y.samples(0, n)
    for k, value in enumerate(samples):
        past = [multiplied(-c, samples[k - i]) for i, c in enumerate(equation.a[: k + 1]) if i]
        sides = dict.fromkeys([tex(summed([*past, total(equation.b[: k + 1])])), tex(value)])
        rows.append(f"y[{k}] &= {' = '.join(sides)}")
    last = rf" That is about ${tex(decimal(found.value, 4))}$." if not found.value.is_Integer else ""
    return Worked(found, (rf"Run it with $x[n] = 1$ for $n \ge 0$, and everything 0 before: {aligned(rows)}{last}",))


def _sample(y: Sequence, n: int) -> Simulated:
    value = y[n]
    digits = max((max(abs(r.p), r.q).bit_length() * 0.3 for r in value.atoms(Rational)), default=0)
    if digits > _MOST_DIGITS:
        return Simulated(y, collapsed(value), tree(collapsed(value)))
    if digits <= _SHORT_DIGITS or any(term.start == term.end == n for term in y.standard.terms):
        return Simulated(y, value, tree(value))
    formula = y.right_tail.without_step().tree()
    return Simulated(y, value, transform(formula, lambda part: tree(n) if part == Name("n") else None))


def exact_step(equation: DifferentialEquation, time: Expr) -> Worked[tuple[Signal, Expr]]:
    """The step response, and its value just after this time."""
    Y = equation.H / S
    y = invert_laplace(Y, names=("Y", "y"))
    first = f"The system has $H(s) = {tex(equation.H)}$, and a unit step has the transform $1/s$, so " + chain(
        "Y(s)", tex(Y)
    )
    last = f"This gives $$y(t) = {tex(y.value)}$$ The sample belongs to $t = nT = {tex(time)}$."
    return Worked((y.value, y.value(time)), (first, *y.steps, last))


def step_error(simulated: Simulated, exact: Expr) -> Node:
    """The simulated value minus the exact one."""
    if simulated.written == tree(simulated.value):
        return tree(tidy(simulated.value - exact))
    return summed([simulated.written, tidy(-exact)])
