"""Finds the terms of a sum that are small enough to hide in the rounding of the others."""

from probgen.answers.functions import formula as f
from probgen.answers.functions.formula import Formula

TINY = 1e-4


def without_each_tiny_term(formula: Formula) -> list[Formula]:
    """The formula once for each tiny term of its outermost sum, with that term left out."""
    if isinstance(formula, f.Multiply):
        sums = [arg for arg in formula.args if not arg.switch]
        outside = [arg for arg in formula.args if arg.switch]
        return [f.multiply([*outside, rest]) for rest in without_each_tiny_term(sums[0])] if len(sums) == 1 else []
    if not isinstance(formula, f.Add):
        return []
    terms, sizes = formula.args, [_size(term) for term in formula.args]
    least = TINY * max(sizes)
    return [f.add(terms[:i] + terms[i + 1 :]) for i, size in enumerate(sizes) if size < least]


def _size(term: Formula) -> float:
    factors = term.args if isinstance(term, f.Multiply) else (term,)
    return next((abs(factor.value.approx) for factor in factors if isinstance(factor, f.Constant)), 1.0)
