"""A typed equation between signals, as the coefficient of each sample or derivative."""

from collections import defaultdict

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import to_text, walk
from probgen.notation.tree import Negative, Node, Product, Quotient, Relation, Sample, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, tidy
from probgen.signals.formula import to_sympy


def linear_form(equation: Node) -> dict[Sample, Expr]:
    """The left side minus the right. A coefficient may hold a letter, such as K."""
    if not isinstance(equation, Relation) or equation.operators != ("=",):
        raise Unsolvable("An equation has one = sign.")
    found: dict[Sample | None, Expr] = defaultdict(lambda: ZERO)
    _collect(equation.operands[0], ONE, found)
    _collect(equation.operands[1], -ONE, found)
    if tidy(found[None]) is not ZERO:
        raise Unsolvable("Every term of a linear system's equation holds x or y, so write an input as x.")
    return {sample: tidy(weight) for sample, weight in found.items() if sample and tidy(weight) is not ZERO}


def _has_sample(node: Node) -> bool:
    return any(isinstance(part, Sample) for part in walk(node))


def _collect(node: Node, weight: Expr, found: dict[Sample | None, Expr]) -> None:
    match node:
        case Sample():
            found[node] += weight
        case _ if not _has_sample(node):
            found[None] += weight * to_sympy(node)
        case Negative(operand):
            _collect(operand, -weight, found)
        case Sum(terms):
            for term in terms:
                _collect(term, weight, found)
        case Quotient(top, bottom) if not _has_sample(bottom):
            _collect(top, weight / to_sympy(bottom), found)
        case Product(factors) if len(signals := [f for f in factors if _has_sample(f)]) == 1:
            for factor in factors:
                weight *= ONE if factor is signals[0] else to_sympy(factor)
            _collect(signals[0], weight, found)
        case _:
            raise Unsolvable(f"The equation must be linear in x and y, and {to_text(node)} is not.")
