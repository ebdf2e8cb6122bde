"""The initial-value and final-value theorems."""

import sympy
from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.signals.algebra.numbers import ZERO, compare, real_part, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, S
from probgen.signals.algebra.roots import approximate_roots
from probgen.signals.continuous.laplace_inverse import poles_of
from probgen.signals.continuous.terms import position
from probgen.signals.continuous.transform import Transform
from probgen.signals.worked import Worked, chain, in_words
from probgen.signals.writing import over, summed, tex


def initial_value(X: Transform) -> Worked[Expr]:
    """x(0⁺), just after any impulse at the origin."""
    if any(position(delay) < 0 for delay in X.delays):
        raise Unsolvable("A factor such as e^(2s) starts the signal before t = 0, and the theorem needs a causal one.")
    function, steps, name = X.at_delay(ZERO), [], "X"
    if any(delay is not ZERO for delay in X.delays):
        if not function:
            return Worked(ZERO, ("Every term is delayed, so the signal is still $0$ just after $t = 0$.",))
        steps.append(f"A delayed term is still $0$ at $t = 0^+$, so keep only $X_0(s) = {tex(function)}$.")
        name = "X_0"
    quotient, remainder = divmod(function.numerator, function.denominator)
    if quotient:
        function = RationalFunction.of(remainder, function.denominator, "s").expanded()
        steps.append(
            "The theorem needs a numerator of lower degree than the denominator, so divide: "
            + chain(f"{name}(s)", tex(summed([quotient.falling("s"), function])))
            + " The polynomial stands for impulses at $t = 0$, which are over by $0^+$. Call the rest $R(s)$."
        )
        name = "R"
    scaled = (function * S).expanded()
    value = scaled.numerator.leading if scaled.excess == 0 else ZERO
    why = "The degrees are equal, so it is the ratio of the leading coefficients."
    limit = r"\lim_{s \to \infty}"
    steps.append(
        f"By the initial-value theorem, {chain('x(0^+)', f'{limit} s{name}(s)', f'{limit} {tex(scaled)}', tex(value))} "
        + (why if scaled.excess == 0 else "The denominator has the higher degree, so it wins.")
    )
    return Worked(value, tuple(steps))


def final_value(X: Transform) -> Worked[Expr | None]:
    """The limit of the right-sided signal as t → ∞, or None if it settles to no finite value."""
    scaled = X * S
    rule = "The final-value theorem holds only if every pole of $sX(s)$ has a negative real part."
    try:
        poles = [pole for pole, _ in poles_of(scaled).counted()]
        bad = [pole for pole in poles if compare(real_part(pole), 0) >= 0]
        listed = in_words([f"${tex(pole)}$" for pole in bad or poles])
        found = f"It has {'a pole' if len(bad or poles) == 1 else 'poles'} at {listed}" if poles else "It has no poles"
        settles, persists = not bad, all(real_part(pole) is ZERO and pole is not ZERO for pole in bad)
    except NoClosedForm:
        if len(X.delays) > 1:
            raise
        worst = max(root.real for root in approximate_roots(scaled.at_delay(X.delays[0]).denominator))
        found = f"Found numerically, their largest real part is {float(worst):.4f}"
        settles, persists = worst < -1e-50, False
    opening = f"{rule} Here {chain('sX(s)', tex(scaled))} {found}"
    if not settles:
        return Worked(
            None,
            (f"{opening}, so $x(t)$ {'keeps oscillating' if persists else 'never settles'} and has no final value.",),
        )
    value = _limit_at_zero(scaled)
    hint = (
        r", by expanding each $e^{-st_0}$ as $1 - st_0 + \dots$ where the limit is $0/0$" if len(X.delays) > 1 else ""
    )
    return Worked(
        value,
        (
            f"{opening}, so the theorem applies{hint}: "
            + chain(r"\lim_{t \to \infty} x(t)", r"\lim_{s \to 0} sX(s)", *_at_zero(scaled), tex(value)),
        ),
    )


def _at_zero(X: Transform) -> list[str]:
    """The constant terms of a rational function, as a fraction that is not yet reduced."""
    function = X.at_delay(ZERO)
    if X.delays != [ZERO] or not (function.numerator[0].is_Integer and function.denominator[0].is_Integer):
        return []
    return [tex(over(function.numerator[0], function.denominator[0]))]


def _limit_at_zero(X: Transform) -> Expr:
    """The constant terms of the parts' Laurent series, whose negative powers cancel."""
    total = ZERO
    for function, delay, offset in X.parts:
        order = function.denominator.lowest_power
        exponential = Polynomial((-delay) ** k / sympy.factorial(k) for k in range(order + 1))
        series = (function.numerator * exponential).series_over(function.denominator.times_power(-order), order + 1)
        total += series[-1] * sympy.exp(offset)
    return tidy(total)
