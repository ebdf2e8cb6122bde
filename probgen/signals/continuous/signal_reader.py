"""A typed formula in t as an exact signal."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import pairwise

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, to_text
from probgen.notation import tree as t
from probgen.signals.algebra.numbers import INFINITY, ONE, ZERO, J, compare, is_real, magnitude, ratio, tidy, total
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.roots import roots_of
from probgen.signals.continuous.signal import HIGHEST_POWER, TIME, Signal
from probgen.signals.continuous.terms import BEGINNING, Impulse, Piece, Term, position
from probgen.signals.formula import to_number, to_sympy

_ALWAYS = Signal((Term(ONE),))
_HALF = ratio(1, 2)
# Each function as a sum of weight·e^(rate·x).
_EXPONENTIALS = {
    "exp": ((ONE, ONE),),
    "cos": ((_HALF, J), (_HALF, -J)),
    "sin": ((-J / 2, J), (J / 2, -J)),
    "cosh": ((_HALF, ONE), (_HALF, -ONE)),
    "sinh": ((_HALF, ONE), (-_HALF, -ONE)),
}


class _NotASignal(Exception):
    """Raised where the part of the formula that is to blame is not known."""


def build_signal(node: t.Node) -> Signal:
    try:
        return _build(node)
    except _NotASignal:
        raise Unsolvable(
            f"{to_text(node)} is not made of powers of t, exponentials, sinusoids, steps and impulses."
        ) from None


def _build(node: t.Node) -> Signal:
    match node:
        case t.Name("t"):
            return TIME
        case t.Negative(operand):
            return -build_signal(operand)
        case t.Sum(terms):
            parts = [build_signal(term) for term in terms]
            return Signal.of((t for part in parts for t in part.terms), (i for part in parts for i in part.impulses))
        case t.Product(factors):
            return reduce(Signal.__mul__, map(build_signal, factors))
        case t.Pieces(pieces):
            return _by_cases(pieces)
        case t.Power(t.Name("e"), exponent):
            return _exponentials(build_signal(exponent), _EXPONENTIALS["exp"])
        case t.Call("delta", (inner,), order):
            return _impulse(build_signal(inner), order)
        case t.Call(name, (inner,)) if name in _FUNCTIONS and (name == "u" or "t" in names(inner)):
            return _FUNCTIONS[name](build_signal(inner))
        case t.Call(name, (inner,)) if name in _EXPONENTIALS and (name == "exp" or "t" in names(inner)):
            return _exponentials(build_signal(inner), _EXPONENTIALS[name])
        case t.Quotient(top, bottom):
            return build_signal(top) * _power(build_signal(bottom), -ONE)
        case _ if "t" not in names(node):
            return Signal.of([Term(to_number(node))])
        case t.Power(base, exponent) if "t" not in names(exponent):
            return _power(build_signal(base), to_number(exponent))
        case t.Power(base, exponent) if "t" not in names(base) and is_real(b := to_number(base)) and compare(b, 0) > 0:
            return _exponentials(build_signal(exponent), ((ONE, sympy.expand_log(sympy.log(b))),))
    raise _NotASignal


def _power(base: Signal, exponent: Expr) -> Signal:
    if not base and exponent.is_negative:
        raise Unsolvable("The formula divides by zero.")
    if base.impulses:
        raise _NotASignal
    if exponent.is_Integer and 0 <= exponent <= HIGHEST_POWER:
        return reduce(Signal.__mul__, [base] * int(exponent), _ALWAYS)
    if exponent.is_Integer and exponent > 0:
        raise Unsolvable(f"A power in a signal may be {HIGHEST_POWER} at most.")
    if base.terms and all(term == Term(term.scale, offset=term.offset) for term in base.terms):
        return Signal.of([Term(base(0) ** exponent)])
    terms = []
    for piece in _everywhere(base):
        if len(piece.terms) != 1 or (term := piece.terms[0]).power or compare(magnitude(exponent), HIGHEST_POWER) > 0:
            raise _NotASignal
        if not exponent.is_Integer and not (is_real(term.pole) and is_real(term.offset)):
            raise _NotASignal
        terms.append(
            term._replace(scale=term.scale**exponent, pole=tidy(term.pole * exponent), offset=term.offset * exponent)
        )
    return Signal.of(terms)


def _everywhere(signal: Signal) -> Iterator[Piece]:
    """The pieces, and the gaps between them."""
    reached = BEGINNING
    for piece in signal.pieces:
        if piece.start != reached:
            yield Piece(reached, piece.start, ())
        yield piece
        reached = piece.end
    if reached is not INFINITY:
        yield Piece(reached, INFINITY, ())


def _polynomials(signal: Signal, highest: int) -> Iterator[tuple[Expr, Expr, Polynomial]]:
    if signal.impulses:
        raise _NotASignal
    for start, end, terms in _everywhere(signal):
        if any(term.pole is not ZERO or term.power > highest for term in terms):
            raise _NotASignal
        yield start, end, Polynomial(total(t.coefficient for t in terms if t.power == k) for k in range(highest + 1))


def _exponentials(inner: Signal, parts: tuple[tuple[Expr, Expr], ...]) -> Signal:
    return Signal.of(
        Term(weight, 0, tidy(rate * line[1]), start, end, rate * line[0])
        for start, end, line in _polynomials(inner, 1)
        for weight, rate in parts
    )


def _where(inner: Signal, *signs: int) -> Signal:
    """1 where the signal has one of these signs, else 0."""
    terms = []
    for start, end, polynomial in _polynomials(inner, 2):
        if not polynomial.is_real:
            raise _NotASignal
        if polynomial.degree == 1:
            roots = [tidy(-polynomial[0] / polynomial[1])]
        else:
            roots = sorted(filter(is_real, roots_of(polynomial)), key=position) if polynomial else []
        # The sign is the leading coefficient's after the last root, and flips at each one before.
        for count, (low, high) in enumerate(pairwise([BEGINNING, *roots, INFINITY])):
            if compare(polynomial.leading, 0) * (-1) ** (len(roots) - count) in signs:
                terms.append(Term(ONE, 0, ZERO, max(low, start, key=position), min(high, end, key=position)))
    return Signal.of(terms)


def _sign(inner: Signal) -> Signal:
    return _where(inner, 1) - _where(inner, -1)


def _triangle(inner: Signal) -> Signal:
    peak = 1 - inner * _sign(inner)
    return peak * _where(peak, 1)


def _impulse(inner: Signal, order: int) -> Signal:
    lines = [line for _, _, line in _polynomials(inner, 1)]
    if len(lines) != 1 or lines[0].degree != 1 or not lines[0].is_real:
        raise _NotASignal
    constant, slope = lines[0].coefficients
    return Signal.of((), [Impulse(1 / (magnitude(slope) * slope**order), tidy(-constant / slope), order)])


_FUNCTIONS: dict[str, Callable[[Signal], Signal]] = {
    "u": lambda x: _where(x, 0, 1),
    "sgn": _sign,
    "abs": lambda x: x * _sign(x),
    "rect": lambda x: _where(x + _HALF, 1) * _where(x - _HALF, -1),
    "tri": _triangle,
    "conj": Signal.conjugate,
    "Re": lambda x: (x + x.conjugate()) / 2,
    "Im": lambda x: (x - x.conjugate()) / (2 * J),
}
_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "=": (0,), "!=": (-1, 1)}


def _by_cases(cases: tuple[tuple[t.Node, t.Node | None], ...]) -> Signal:
    signal, undecided = Signal(), _ALWAYS
    for value, condition in cases:
        here = undecided if condition is None else undecided * _holds(condition)
        here = Signal(tuple(term for piece in here.pieces for term in piece.terms))
        signal, undecided = signal + here * build_signal(value), undecided - here
    return signal


def _holds(condition: t.Node) -> Signal:
    """1 where the condition holds, else 0."""
    match condition:
        case t.Relation(operands, operators):
            tests = zip(operands, operators, operands[1:], strict=False)
            finite = [test for test in tests if "inf" not in names(test[0]) | names(test[2])]
            gates = (_where(build_signal(a) - build_signal(b), *_SIGNS[operator]) for a, operator, b in finite)
            return reduce(Signal.__mul__, gates, _ALWAYS)
        case t.Logic("and", operands):
            return reduce(Signal.__mul__, map(_holds, operands))
        case t.Logic(_, operands):
            return 1 - reduce(Signal.__mul__, (1 - _holds(operand) for operand in operands))
        case t.Interval(low, high):
            return Signal.pulse(to_sympy(low), to_sympy(high))
    raise _NotASignal
