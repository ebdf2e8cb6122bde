"""Takes the Dirac impulses out of a formula and works out their places and weights."""

from dataclasses import dataclass
from math import perm

from probgen.answers.arithmetic.elementary import absolute
from probgen.answers.arithmetic.polynomials import series_quotient
from probgen.answers.arithmetic.scalar import ZERO, Scalar
from probgen.answers.arithmetic.work import Undefined, Unusable
from probgen.answers.functions import formula as f
from probgen.answers.functions.formula import Formula
from probgen.answers.functions.normal_form import NoForm, Normalizer
from probgen.answers.functions.ratios import expanded
from probgen.answers.functions.values import value

Scaled = list[tuple[f.Impulse, Formula]]  # impulses, each with what multiplies it


@dataclass(frozen=True, slots=True)
class Spike:
    """weight times the derivative of this order of an impulse at `place`."""

    place: Scalar
    order: int
    weight: Scalar


def split_impulses(formula: Formula) -> tuple[Formula, list[Spike]]:
    rest, scaled = _split(formula)
    return rest, [spike for impulse, factor in scaled for spike in _sift(impulse, factor) if spike.weight]


def _split(formula: Formula) -> tuple[Formula, Scaled]:
    if isinstance(formula, f.Impulse):
        return f.NOTHING, [(formula, f.UNITY)]
    if not any(isinstance(part, f.Impulse) for part in f.parts(formula)):
        return formula, []
    halves = [_split(arg) for arg in formula.args]
    rests = [rest for rest, _ in halves]
    carriers = [i for i, (_, scaled) in enumerate(halves) if scaled]
    if isinstance(formula, f.Add):
        return f.add(rests), [pair for _, scaled in halves for pair in scaled]
    if isinstance(formula, f.Multiply) and len(carriers) == 1:
        others = rests[: carriers[0]] + rests[carriers[0] + 1 :]
        return f.multiply(rests), [(impulse, f.multiply([by, *others])) for impulse, by in halves[carriers[0]][1]]
    if isinstance(formula, f.Cases) and all(i % 2 for i in carriers):
        empty = [f.NOTHING if i % 2 else rest for i, rest in enumerate(rests)]
        scaled: Scaled = [(impulse, f.Cases((*empty[:i], by))) for i in carriers for impulse, by in halves[i][1]]
        return f.Cases(tuple(rests)), scaled
    raise Unusable("An impulse can be scaled and added, but not squared, divided by or put inside a function.")


def _sift(impulse: f.Impulse, factor: Formula) -> list[Spike]:
    line, order = f.as_line(impulse.args[0]), impulse.order
    if line is None or not line[0] or line[0].im or line[1].im:
        raise Unusable("The argument of an impulse must be real and linear in the variable, as in delta(2t - 1).")
    slope, place = line[0], -line[1] / line[0]
    stretch = absolute(slope) * slope**order
    try:
        series = _series(factor, place, order + 1) if order else [value(factor, place)]
    except (NoForm, Undefined):
        raise Unusable("An impulse is multiplied by something that has no value at its place.") from None
    return [Spike(place, order - i, c * Scalar((-1) ** i * perm(order, i)) / stretch) for i, c in enumerate(series)]


def _series(factor: Formula, place: Scalar, length: int) -> list[Scalar]:
    form = Normalizer(False, place.centre, place).form(factor)
    common = form.denominator()
    return series_quotient(form.over(common).series(ZERO, length), expanded(common, False).series(ZERO, length))
