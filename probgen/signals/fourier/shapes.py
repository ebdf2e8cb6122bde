"""Piecewise functions of frequency, with impulses. Each is held as a `Signal` whose time stands for ω."""

from collections.abc import Iterable
from math import ceil, floor

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import to_text, transform
from probgen.notation.tree import Call, Name, Node, Pieces, Relation
from probgen.signals.algebra.numbers import INFINITY, PI, ZERO, J, is_real, tidy, total
from probgen.signals.algebra.surds import to_surd
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_reader import build_signal
from probgen.signals.continuous.signal_writer import T, in_terms_of, write_formula, write_window
from probgen.signals.continuous.terms import BEGINNING, Impulse, Piece, Term, position
from probgen.signals.discrete.sequence_terms import write_polar
from probgen.signals.fourier.unit_circle import Series, W, moved
from probgen.signals.writing import NOUGHT, multiplied, scaled, summed, tree

TURN = 2 * PI
_MOST_COPIES = 64
_SIZE = Call("abs", (W,))


def shape_from_tree(node: Node) -> Signal:
    try:
        return build_signal(transform(node, lambda part: T if part == W else None))
    except Unsolvable as error:
        if "is not made of" not in str(error):
            raise
        raise Unsolvable(
            f"{to_text(node)} is not made of powers of w, exponentials, sinusoids, rect, tri, steps and impulses."
        ) from None


def in_pieces(shape: Signal) -> Signal:
    """The same shape with terms that do not overlap."""
    return Signal(tuple(term for piece in shape.pieces for term in piece.terms), shape.impulses)


def without_impulses(shape: Signal) -> Signal:
    return Signal(shape.terms)


def is_bounded(shape: Signal) -> bool:
    """Whether it is 0 beyond some frequency."""
    return not (shape.left_tail or shape.right_tail)


def between(shape: Signal, low: Expr, high: Expr) -> Signal:
    """The shape for low < ω ≤ high."""
    terms = (t.on(max(t.start, low, key=position), min(t.end, high, key=position)) for t in shape.terms)
    return Signal.of(terms, [i for i in shape.impulses if position(low) < position(i.time) <= position(high)])


def copies_in_period(shape: Signal, period: Expr = TURN) -> dict[int, Signal]:
    """By k, what the bounded shape moved up by k periods puts into -period/2 < ω ≤ period/2."""
    low, high = (float(position(edge)) / float(position(period)) for edge in (shape.start, shape.end))
    if high - low > _MOST_COPIES:
        raise Unsolvable(f"The spectrum may be {_MOST_COPIES} periods wide at most.")
    shifts = sorted(range(floor(-0.5 - high - 1e-9), ceil(0.5 - low + 1e-9) + 1), key=abs)
    half = tidy(period / 2)
    near = [k for k in shifts if low + k < 0.5 + 1e-9 and high + k > -0.5 - 1e-9]
    copies = {k: between(shape.delayed(tidy(k * period)) if k else shape, -half, half) for k in near}
    return {k: copy for k, copy in copies.items() if copy}


def folded(shape: Signal, period: Expr = TURN) -> Signal:
    """One period of the sum of all copies of the bounded shape."""
    return in_pieces(sum(copies_in_period(shape, period).values(), Signal()))


def series_as_shape(series: Series) -> Signal:
    """Over -π < ω < π."""
    return Signal.of(Term(c, 0, -J * k, -PI, PI) for k, c in series.items())


def lines(shape: Signal) -> dict[tuple[Expr, int], Expr]:
    """The weight of each impulse, by its place and its number of derivatives."""
    parts: dict[tuple[Expr, int], list[Expr]] = {}
    for impulse in shape.impulses:
        parts.setdefault((impulse.time, impulse.order), []).append(impulse.coefficient)
    return {key: weights[0] if len(weights) == 1 else total(weights) for key, weights in parts.items()}


def impulses_at(weights: Iterable[tuple[Expr, Expr]]) -> Signal:
    """From places and weights."""
    return Signal.of((), [Impulse(weight, tidy(place)) for place, weight in weights])


def write_shape(shape: Signal, period: Expr | None = None) -> Node:
    """By cases, in |ω| where it is even. With a period, the shape is meant for -period/2 < ω < period/2 only."""
    pieces = shape.pieces
    if shape.impulses or not pieces:
        return write_with_steps(shape, period)
    low, high = (BEGINNING, INFINITY) if period is None else (tidy(-period / 2), tidy(period / 2))
    if pieces[0][:2] == (low, high):
        return _formula(pieces[0])
    is_covered = [low, *(p.end for p in pieces)] == [*(p.start for p in pieces), high]
    if without_impulses(shape) == shape.reversed():
        cases = [_even_case(piece) for piece in pieces if position(piece.end) > 0]
    else:
        cases = [(_formula(piece), _range(piece.start, piece.end, W)) for piece in pieces]
    if is_covered and len(cases) == 1:
        return cases[0][0]
    return Pieces((*cases, *([] if is_covered else [(NOUGHT, None)])))


def write_with_steps(shape: Signal, period: Expr | None = None) -> Node:
    """On one line, so that it can stand in a sum or a product."""
    whole = () if period is None else (tidy(-period / 2), tidy(period / 2))
    pieces = [
        _formula(p) if p[:2] == whole else multiplied(_formula(p), in_terms_of(write_window(p.start, p.end), W))
        for p in shape.pieces
    ]
    return summed([*pieces, write_impulses(shape)])


def write_impulses(shape: Signal) -> Node:
    """Outwards from ω = 0, with the positive frequency of each pair first."""
    weights = lines(shape)
    order = sorted(weights, key=lambda key: (abs(position(key[0])), -position(key[0]), key[1]))
    return summed(_weighted(weights[at, k], Call("delta", (moved(at),), k)) for at, k in order)


def _weighted(weight: Expr, impulse: Node) -> Node:
    share = tidy(weight / PI)
    if share.has(PI) and to_surd(tidy(weight)) is not None:
        return scaled(weight, impulse)
    if is_real(share) or is_real(tidy(J * share)):
        return scaled(tidy(weight), impulse)
    if all(part.is_Rational for part in share.as_real_imag()) or (polar := write_polar(share)) == tree(share):
        content, rest = share.as_content_primitive()
        return scaled(rest, impulse) if content * PI == 1 else multiplied(content * PI, scaled(rest, impulse))
    size = sympy.Abs(share)
    return (
        multiplied(tidy(size * PI), write_polar(tidy(share / size)), impulse)
        if size.is_Rational
        else multiplied(PI, polar, impulse)
    )


def _formula(piece: Piece, variable: Node = W) -> Node:
    return in_terms_of(write_formula(piece.terms), variable)


def _even_case(piece: Piece) -> tuple[Node, Node]:
    if position(piece.start) < 0:
        return _formula(piece), Relation((_SIZE, tree(piece.end)), ("<",))
    formula = _formula(piece, _SIZE)
    if piece.start is ZERO:
        return formula, Relation((_SIZE, tree(piece.end)), ("<",))
    return formula, _range(piece.start, piece.end, _SIZE)


def _range(start: Expr, end: Expr, variable: Name | Node) -> Node:
    if start is BEGINNING:
        return Relation((variable, tree(end)), ("<",))
    if end is INFINITY:
        return Relation((variable, tree(start)), (">",))
    return Relation((tree(start), variable, tree(end)), ("<", "<"))
