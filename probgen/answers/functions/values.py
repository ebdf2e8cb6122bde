"""The value of a formula at a point."""

from probgen.answers.arithmetic import elementary
from probgen.answers.arithmetic.scalar import EXACT, ONE, TWO, ZERO, Scalar
from probgen.answers.arithmetic.work import TooLarge, Undefined, Work, current_work
from probgen.answers.functions import formula as f
from probgen.answers.functions.formula import Formula


def value(formula: Formula, x: Scalar) -> Scalar:
    """A removable point takes its limit. Raises Undefined where there is none."""
    work = current_work()
    try:
        return _value(formula, x, x, work)
    except Undefined:
        return _limit(formula, x, work)


def _limit(formula: Formula, x: Scalar, work: Work) -> Scalar:
    """From two points very close by, with every step held as it is at x."""
    bits, was_sampling = work.precision, work.sampling
    nudge = Scalar(1, 0, 1 << (bits // 3))
    work.sampling = True
    try:
        # Averaging both sides leaves an error of the order of the nudge squared.
        right, left, further = (_value(formula, x.centre + step, x, work) for step in (nudge, -nudge, nudge * TWO))
        if not right or (further and (right / further).magnitude_bits <= 0 and abs((right / further).approx) < 0.9):
            return ZERO
        jump = right.centre - left.centre
        if (jump and (jump / right).magnitude_bits > -bits // 6) or abs((further / right).approx - 1) > 1e-9:
            raise Undefined
        limit = (right + left) / TWO
        good = min(limit.good, 2 * (bits // 3) - 24) if jump or not further.same(right) else limit.good
        return Scalar(limit.re, limit.im, limit.den, good, limit.noise) * Scalar(1) if good != EXACT else limit
    except TooLarge:
        raise Undefined from None
    finally:
        work.sampling = was_sampling


def _value(formula: Formula, x: Scalar, steps_at: Scalar, work: Work) -> Scalar:
    if isinstance(formula, f.Constant):
        return formula.value
    if formula is f.X:
        return x
    if isinstance(formula, f.Gate):
        if formula.root is not None and not steps_at.im:
            sign = formula.slope * steps_at.compared(formula.root)
        else:
            sign = value(formula.args[0], steps_at).sign()
        return ONE if sign in formula.signs else ZERO
    work.spend(1 + len(formula.args) // 3)
    if isinstance(formula, f.Multiply):
        product = ONE
        for factor in formula.args:
            part = _value(factor, x, steps_at, work)
            if factor.switch and not part.counts:
                return ZERO
            product *= part
        return product
    if isinstance(formula, f.Add):
        total = ZERO
        for term in formula.args:
            total += _value(term, x, steps_at, work)
        return total
    if isinstance(formula, f.Raise):
        return _value(formula.args[0], x, steps_at, work) ** formula.exponent
    if isinstance(formula, f.Apply):
        first = _value(formula.args[0], x, steps_at, work)
        if formula.name == "power":
            return elementary.power(first, _value(formula.args[1], x, steps_at, work))
        return elementary.FUNCTIONS[formula.name](first)
    if isinstance(formula, f.Cases):
        return _value(chosen_case(formula, steps_at), x, steps_at, work)
    if isinstance(formula, f.Table):
        index = steps_at.ceiling() - formula.first
        return formula.values[index] if 0 <= index < len(formula.values) else ZERO
    raise Undefined("An impulse can be scaled and added, but not put inside a function, a power or a denominator.")


def chosen_case(cases: f.Cases, x: Scalar) -> Formula:
    for condition, result in zip(cases.args[::2], cases.args[1::2], strict=True):
        if value(condition, x):
            return result
    return f.NOTHING
