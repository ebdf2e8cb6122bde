"""A typed sequence, brought to its terms."""

from functools import reduce
from math import inf

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text
from probgen.notation.tree import (
    Call,
    Logic,
    Name,
    Negative,
    Node,
    Pieces,
    Power,
    Product,
    Quotient,
    Relation,
    Samples,
    Sum,
)
from probgen.signals.algebra.numbers import ONE, ZERO, J, as_complex, compare, is_real, ratio, tidy
from probgen.signals.discrete.sequence import LONGEST, Sequence
from probgen.signals.discrete.sequence_terms import Term
from probgen.signals.formula import n, to_number, to_sympy

_HIGHEST_POWER = 12
# Each wave as a·e^(rate·x) + b·e^(-rate·x).
_WAVES = {
    "cos": (J, ratio(1, 2), ratio(1, 2)),
    "sin": (J, -J / 2, J / 2),
    "cosh": (ONE, ratio(1, 2), ratio(1, 2)),
    "sinh": (ONE, ratio(1, 2), ratio(-1, 2)),
}
# Each as a·x + b·conj(x).
_PARTS = {"conj": (ZERO, ONE), "Re": (ONE / 2, ONE / 2), "Im": (-J / 2, J / 2)}


def read_sequence(text: str) -> Sequence:
    return sequence_from_tree(read(text, "sequence", variables="n"))


def sequence_from_tree(node: Node) -> Sequence:
    marked = Samples(node.items, node.origin or 0) if isinstance(node, Samples) else node
    return _build(node).shown_as(marked)


def _constant(value: Expr, start: float = -inf, end: float = inf) -> Sequence:
    return Sequence.of([Term(tidy(value), start=start, end=end)])


def _build(node: Node) -> Sequence:
    if isinstance(node, Samples):
        return Sequence.from_samples(map(to_number, node.items), -(node.origin or 0))
    if "n" not in names(node):
        return _constant(to_number(node))
    match node:
        case Name():
            return Sequence((Term(ONE, power=1),))
        case Negative(operand):
            return -_build(operand)
        case Sum(terms):
            return Sequence.of(term for part in terms for term in _build(part).terms)
        case Product(factors):
            return reduce(Sequence.__mul__, map(_build, factors))
        case Quotient(top, bottom):
            return _build(top) * _reciprocal(_build(bottom), node)
        case Power(base, exponent) if "n" not in names(base):
            return _exponential(to_sympy(base), exponent, node)
        case Power(base, exponent) if "n" not in names(exponent):
            if (power := to_number(exponent)).is_Integer and 0 < abs(power) <= _HIGHEST_POWER:
                factor = _build(base) if power > 0 else _reciprocal(_build(base), node)
                return reduce(Sequence.__mul__, [factor] * abs(int(power)))
        case Pieces(pieces):
            result, left_over = Sequence(), _constant(ONE)
            for value, condition in pieces:
                where = left_over if condition is None else left_over * _indicator(condition)
                result, left_over = result + _build(value) * where, left_over - where
            return result.simplified()
        case Call(name, (inner,), 0):
            return _call(name, inner, node)
    raise _unknown(node)


def _call(name: str, inner: Node, node: Node) -> Sequence:
    if name == "exp":
        return _exponential(sympy.E, inner, node)
    if name in _WAVES:
        rate, a, b = _WAVES[name]
        return _mixed(_exponential(sympy.E, inner, node, rate), a, _exponential(sympy.E, inner, node, -rate), b)
    if name in _PARTS:
        whole, (a, b) = _build(inner), _PARTS[name]
        return _mixed(whole, a, whole.conjugate(), b)
    x = to_sympy(inner)
    if name == "u":
        return _where(x, node)
    if name == "delta":
        return _where(x, node) * _where(-x, node)
    if name in ("abs", "sgn"):
        sign = _where(x, node, strictly=True) - _where(-x, node, strictly=True)
        return sign if name == "sgn" else _build(inner) * sign
    if name in ("rect", "tri"):
        inside = _where((ONE / 2 if name == "rect" else ONE) - sympy.Abs(x), node, strictly=True)
        return inside if name == "rect" else (_constant(ONE) - _call("abs", inner, node)) * inside
    raise _unknown(node)


def _mixed(x: Sequence, a: Expr, y: Sequence, b: Expr) -> Sequence:
    terms = (term.with_coefficient(term.coefficient * c) for part, c in ((x, a), (y, b)) for term in part.terms)
    return Sequence.of(terms)


def _lines(x: Expr, node: Node) -> list[tuple[Expr, Expr, Sequence]]:
    """x as slope·n + offset on each stretch between the corners of its |...|, with each stretch as 1s and 0s."""
    if x is n:
        return [(ONE, ZERO, _constant(ONE))]
    for corner in sorted(x.atoms(sympy.Abs), key=str):
        if corner.has(n):
            rising = _where(corner.args[0], node)
            sides = ((1, rising), (-1, _where(-corner.args[0], node, strictly=True)))
            return [
                (slope, offset, where * side)
                for sign, side in sides
                for slope, offset, where in _lines(x.xreplace({corner: sign * corner.args[0]}), node)
            ]
    offset, rest = sympy.expand_mul(x).as_independent(n, as_Add=True)
    if not (slope := sympy.expand_mul(rest / n)).is_number or not offset.is_number:
        raise _unknown(node)
    return [(slope, offset, _constant(ONE))]


def _exponential(base: Expr, exponent: Node, node: Node, rate: Expr = ONE) -> Sequence:
    """base^(rate·exponent)"""
    if base == 0:
        raise _unknown(node)
    result = Sequence()
    for slope, offset, where in _lines(to_sympy(exponent), node):
        if max(abs(as_complex(slope)), abs(as_complex(offset))) > LONGEST:
            raise Unsolvable(f"The exponent of {to_text(node)} is too large to work with.")
        result += Sequence((Term(tidy(base ** (rate * offset)), 0, tidy(base ** (rate * slope))),)) * where
    return result


def _where(x: Expr, node: Node, *, strictly: bool = False) -> Sequence:
    """1 where x ≥ 0, or where x > 0."""
    result = Sequence()
    for slope, offset, where in _lines(x, node):
        if not (is_real(slope) and is_real(offset)):
            raise _unknown(node)
        if slope is ZERO:
            result += where * int(compare(offset, 0) >= strictly)
            continue
        edge = tidy(-offset / abs(slope))
        first = int(sympy.floor(edge)) + 1 if strictly else int(sympy.ceiling(edge))
        result += where.between(start=first) if compare(slope, 0) > 0 else where.between(end=-first)
    return result


def _indicator(condition: Node) -> Sequence:
    match condition:
        case Logic("and", operands):
            return reduce(Sequence.__mul__, map(_indicator, operands))
        case Logic("or", operands):
            return reduce(lambda a, b: a + b - a * b, map(_indicator, operands))
        case Relation(operands, operators):
            result = _constant(ONE)
            for left, operator, right in zip(operands, operators, operands[1:], strict=False):
                x = to_sympy(left) - to_sympy(right)
                if operator in ("=", "!="):
                    equal = _where(x, condition) * _where(-x, condition)
                    result *= equal if operator == "=" else _constant(ONE) - equal
                else:
                    result *= _where(x if operator[0] == ">" else -x, condition, strictly="=" not in operator)
            return result
    raise _unknown(condition)


def _reciprocal(x: Sequence, node: Node) -> Sequence:
    """Of a plain exponential, or of one on each side of a corner."""
    ranges = sorted((t.start, t.end) for t in x.terms)
    joined = [start - 1 for start, _ in ranges] + [inf] == [-inf] + [end for _, end in ranges]
    if not joined or any(t.power for t in x.terms):
        raise _unknown(node)
    return Sequence.of(Term(tidy(1 / t.coefficient), 0, tidy(1 / t.pole), t.start, t.end) for t in x.terms)


def _unknown(node: Node) -> Unsolvable:
    return Unsolvable(
        f"{to_text(node)} cannot be worked exactly here: a sequence is built from steps, impulses, "
        "powers of n, exponentials and sinusoids."
    )
