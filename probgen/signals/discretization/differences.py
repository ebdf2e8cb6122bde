"""Difference equations from differential equations, by forward or backward differences."""

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Node, Sample
from probgen.signals.algebra.numbers import (
    INFINITY,
    ZERO,
    approximate,
    compare,
    conjugate,
    imaginary_part,
    real_part,
    tidy,
    total,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.discrete.difference_equation import DifferenceEquation, weighted_samples
from probgen.signals.initial_values import InitialValues
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, over, scaled, summed, tex


def difference_rule(equation: DifferentialEquation, *, forward: bool) -> str:
    """The sentence of a statement that defines the method."""
    rule = "y[n + 1] - y[n]" if forward else "y[n] - y[n - 1]"
    higher = ", and a higher derivative by that difference repeated" * (max(equation.order, equation.b.degree) > 1)
    return (
        f"Each derivative is replaced by a {'forward' if forward else 'backward'} difference, "
        rf"$y'(nT) \approx ({rule})/T${higher}."
    )


def discretized(equation: DifferentialEquation, T: Expr, *, forward: bool) -> Worked[DifferenceEquation]:
    """Solved for y[n], with no common factor cancelled."""
    if not equation.b:
        raise Unsolvable("The differential equation must hold the input x.")
    # A polynomial in the advance for forward differences, and in the delay for backward ones.
    difference = Polynomial([-1, 1] if forward else [1, -1])
    b, a = (
        sum((difference**k * tidy(c / T**k) for k, c in enumerate(side.coefficients)), Polynomial([]))
        for side in (equation.b, equation.a)
    )
    if not forward and a[0] is ZERO:
        raise Unsolvable("For this T the terms in y[n] cancel, so backward differences give no recursion.")

    def samples(signal: str, weights: Polynomial) -> Node:
        if forward:
            return weighted_samples(signal, weights.coefficients[::-1], -weights.degree)
        return weighted_samples(signal, weights.coefficients)

    def substituted(signal: str, side: Polynomial) -> str:
        orders = range(side.degree, -1, -1)
        return tex(summed(scaled(tidy(side[k] / T**k), samples(signal, difference**k)) for k in orders))

    highest = max(equation.a.degree, equation.b.degree)
    rules = [
        rf"{tex(Sample('y', None, k))}(nT) &\approx "
        rf"\frac{{{tex(samples('y', difference**k))}}}{{T{f'^{{{k}}}' * (k > 1)}}}"
        for k in range(1, min(highest, 4) + 1)
    ]
    sides = substituted("y", equation.a), substituted("x", equation.b)
    put_in = aligned([f"&{sides[0]}", rf"&\qquad = {sides[1]}"]) if len("".join(sides)) > 130 else chain(*sides)
    first = a.leading if forward else a[0]
    moves = [f"replace $n$ by $n - {a.degree}$"] if forward and a.degree else []
    moves += [f"divide by ${tex(first)}$"] if first != 1 else []
    steps = (
        *([f"At $t = nT$, for $y$ and likewise for $x$, {aligned(rules)}"] if rules else []),
        f"Put these into the equation, with $1/T = {tex(tidy(1 / T))}$: {put_in}",
        f"Collect the terms: {chain(tex(samples('y', a)), tex(samples('x', b)))} "
        f"To solve for $y[n]$, {in_words([*moves, 'move any past outputs to the right'])}.",
    )
    if not forward:
        return Worked(DifferenceEquation.of(b.coefficients, a.coefficients).recursive(), steps)
    top = [ZERO] * max(a.degree - b.degree, 0) + list(b.coefficients[::-1])
    return Worked(DifferenceEquation.of(top, a.coefficients[::-1], max(b.degree - a.degree, 0)).recursive(), steps)


def forward_poles(H: RationalFunction, T: Expr) -> Worked[Roots]:
    """Where forward differences take the poles of H(s)."""
    poles = H.poles()
    moved = Roots(tidy(1 + pole * T) for pole in poles)
    if not poles:
        return Worked(moved)
    step = (
        "Forward differences replace $s$ by $(z - 1)/T$, so a pole $s_p$ of the differential equation moves to "
        f"$z = 1 + s_pT$. Here $H(s) = {tex(H)}$ has its pole{'s' * (len(poles) > 1)} at {poles.in_words()}, "
        f"which gives {moved.in_words()}."
    )
    return Worked(moved, (step,))


def longest_step(poles: Roots) -> Worked[Expr | None]:
    """The T below which forward differences keep these poles of H(s) stable. None where no T does."""
    if not poles:
        return Worked(INFINITY, ("With no pole there is nothing to become unstable, whatever the step.",))
    rule = (
        r"Stability needs $|1 + s_pT| < 1$ for every pole. Squared, that is "
        r"$2\operatorname{Re}(s_p)\,T + |s_p|^2T^2 < 0$"
    )
    if unstable := [pole for pole in poles if compare(real_part(pole), 0) >= 0]:
        return Worked(None, (f"{rule}, which no $T > 0$ meets for the pole at ${tex(unstable[0])}$.",))
    bounds, rows = [], []
    for pole, _ in poles.counted():
        if compare(imaginary_part(pole), 0) >= 0 or conjugate(pole) not in list(poles):
            top, bottom = tidy(-2 * real_part(pole)), tidy(pole * conjugate(pole))
            bounds.append(tidy(top / bottom))
            sides = dict.fromkeys([tex(over(top, bottom)), tex(bounds[-1])])
            rows.append(rf"s_p = {tex(pole)}: &\quad T < {' = '.join(sides)}")
    last = "The smallest bound decides." if len(rows) > 1 else ""
    step = rf"{rule}, or $T < -2\operatorname{{Re}}(s_p)/|s_p|^2$: {aligned(rows)} {last}"
    return Worked(min(bounds, key=lambda bound: approximate(bound).real), (step,))


def initial_derivatives(equation: DifferentialEquation, initial: InitialValues) -> list[Expr]:
    """y(0), y'(0), ..., as many as the order. One that is left out is 0."""
    given = initial.derivatives()
    if initial.signals - {"y"} or any(k >= equation.order for k in given):
        raise Unsolvable(f"An equation of order {equation.order} takes values of y and its lower derivatives only.")
    return [given.get(k, ZERO) for k in range(equation.order)]


def free_samples(equation: DifferenceEquation, start: list[Expr], T: Expr, count: int) -> Worked[list[Expr]]:
    """y[0], y[1], ... of a forward-difference equation with no input, from y(0), y'(0), ..."""
    y, rows = list[Expr](), []
    for n in range(count):
        if n < len(start):
            weights, values = (Polynomial([1, T]) ** n).coefficients, start[: n + 1]
        else:
            weights, values = tuple(-c for c in equation.a[1:]), y[::-1][: equation.order]
        y.append(total(c * value for c, value in zip(weights, values, strict=True)))
        working = summed(multiplied(c, value) for c, value in zip(weights, values, strict=True))
        rows.append(f"y[{n}] &= {' = '.join(dict.fromkeys([tex(working), tex(y[-1])]))}")
    rules = ["$y[0] = y(0)$", "$y[1] = y(0) + Ty'(0)$", "so on"][: len(start)]
    step = f"The initial values give {in_words(rules)}. The recursion, with $x[n] = 0$, gives the rest: {aligned(rows)}"
    return Worked(y, (step,))
