"""The forms that a question can ask for, so that typing the question back earns nothing."""

from collections.abc import Iterator
from contextlib import suppress

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, ZERO, Scalar, ratio
from probgen.answers.arithmetic.work import Undefined
from probgen.answers.functions import formula as f
from probgen.answers.functions.exponentials import ExpPoly, Powers
from probgen.answers.functions.formula import Formula
from probgen.answers.functions.normal_form import NoForm, Normalizer
from probgen.answers.functions.ratios import Form, expanded
from probgen.answers.functions.translation import INDICES, Translator
from probgen.answers.functions.values import value
from probgen.notation import walk
from probgen.notation.tree import Call, Name, Node, Number, Polar, Power

ASKED = {
    "real": "Write it with real terms only: combine each conjugate pair into a cosine or a real quadratic.",
    "partial-fractions": "Write it as a sum of partial fractions, one term for each power of each pole.",
    "sections": "Write it as a product of real factors of order one or two.",
}


def in_form(form: str, tree: Node, variable: str, rounding: Rounding) -> bool:
    if form == "real":
        return _is_real(tree, variable)
    formula = Translator(rounding, variable).formula(tree)
    try:
        if form == "sections":
            return _is_real(tree, variable) and all(map(_is_section, _factors(formula)))
        return all(_is_partial_fraction(_form(term), variable, rounding) for term in _terms(formula, variable))
    except NoForm:
        return False


def _is_real(tree: Node, variable: str) -> bool:
    for node in walk(tree):
        if node == Name("j") or isinstance(node, Polar):
            return False
        may_turn_complex = isinstance(node, Call) and node.name in ("sqrt", "log", "log10", "asin", "acos")
        if may_turn_complex or (isinstance(node, Power) and not isinstance(node.base, Number)):
            formula = Translator(Rounding(0), variable).formula(node)
            points = (3, 4) if variable in INDICES else (ratio(1, 3), ratio(1001, 3), ratio(-1001, 3))
            complex_at = []
            for x in points:
                with suppress(Undefined):
                    complex_at.append(bool(value(formula, Scalar(x) if isinstance(x, int) else x).im))
                if complex_at == [False] and variable not in INDICES:
                    break
            if any(complex_at) if variable in INDICES else complex_at and all(complex_at):
                return False
    return True


def _form(formula: Formula) -> Form:
    return Normalizer(False, None).form(formula)


def _terms(formula: Formula, variable: str) -> Iterator[Formula]:
    """A gain, a delay or a power of z may stand outside a bracket of terms."""
    if isinstance(formula, f.Add):
        for term in formula.args:
            yield from _terms(term, variable)
        return
    if isinstance(formula, f.Multiply) and len(sums := [arg for arg in formula.args if isinstance(arg, f.Add)]) == 1:
        outside = [arg for arg in formula.args if arg is not sums[0]]
        whole = _form(f.multiply(outside)).whole()
        if whole and (single := whole.only_term()) and (variable == "z" or single[1] == 0):
            for term in sums[0].args:
                yield from _terms(f.multiply([*outside, term]), variable)
            return
    yield formula


def _is_partial_fraction(term: Form, variable: str, rounding: Rounding) -> bool:
    if len(term.ratios) != 1:
        return not term
    top, factors = term.ratios[0]
    powers = [k for _, k, _ in top.terms()]
    low, high = min(powers), max(powers)
    if not factors:
        return variable == "z" or low >= 0 or low == high
    bottom = expanded(factors, False).powers()  # 1 + a x^-1 + b x^-2 ...
    if bottom is None:
        return False
    degree, evidence = -min(bottom), Evidence(rounding)
    if not -degree <= low <= high <= 0:
        return False
    first = bottom.get(-1, ZERO)
    if len(factors) == 1 and _is_power(bottom, {0: ONE, -1: first / Scalar(degree)}, degree, evidence):
        return low == high and (variable == "z" or high == -degree)
    times, odd = divmod(degree, 2)
    b = first / Scalar(times or 1)
    c = (bottom.get(-2, ZERO) - b * b * Scalar(times * (times - 1) // 2)) / Scalar(times or 1)
    if odd or b.im or c.im or (b * b - c * Scalar(4)).sign() >= 0:
        return False
    return _is_power(bottom, {0: ONE, -1: b, -2: c}, times, evidence) and high <= 1 + (
        low if variable == "z" else -degree
    )


def _is_power(polynomial: Powers, base: Powers, times: int, evidence: Evidence) -> bool:
    factor = ExpPoly(False)
    for k, c in base.items():
        factor += ExpPoly.term(False, c, k)
    power = (factor**times).powers() or {}
    return all(evidence.possible(polynomial.get(k, ZERO), power.get(k, ZERO)) for k in polynomial.keys() | power.keys())


def _factors(formula: Formula) -> Iterator[Formula]:
    if isinstance(formula, f.Multiply | f.Raise):
        for factor in formula.args:
            yield from _factors(factor)
    else:
        yield formula


def _is_section(formula: Formula) -> bool:
    form = _form(formula)
    if sum(bool(factors) for _, factors in form.ratios) > 1:
        return False  # sections in parallel
    common = form.denominator()
    top, bottom = form.over(common).powers(), expanded(common, False).powers()
    if top is None or bottom is None:
        return not common and form.over(common).only_term() is not None
    return max(*top, *bottom, 0) - min(*top, *bottom, 0) <= 2
