"""The magnitude and phase of a response from the Fourier table, which may be in pieces and hold impulses."""

import sympy

from probgen.notation import names, to_text, walk
from probgen.notation.tree import Call, Name, Negative, Node, Pieces, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import PI, angle, magnitude
from probgen.signals.formula import to_number, to_sympy
from probgen.signals.writing import NOUGHT, argument, multiplied, negated, over, raised, summed, tree


def without_impulses(response: Node) -> Node:
    terms = response.terms if isinstance(response, Sum) else (response,)
    return summed(
        without_impulses(term) if isinstance(term, Sum) else term
        for term in terms
        if isinstance(term, Sum) or "delta" not in _called(term)
    )


def size_of(response: Node) -> Node:
    """The magnitude, piece by piece and factor by factor."""
    if isinstance(response, Pieces):
        return Pieces(tuple((size_of(value), where) for value, where in response.pieces))
    if "w" not in names(response):
        return tree(magnitude(to_number(response)))
    match response:
        case Negative(operand):
            return size_of(operand)
        case Product(factors):
            return multiplied(*map(size_of, factors))
        case Quotient(top, bottom):
            return over(size_of(top), size_of(bottom))
        case Power(Name("e"), exponent):
            real = sympy.re(to_sympy(exponent))
            return tree(1) if real == 0 else raised(Name("e"), argument(real))
    return Call("abs", (response,))


def phase_of(response: Node) -> tuple[Node, str | None] | None:
    """With the band where the response is not 0, if it has one. None if that band cannot be read off the formula."""
    pieces = response.pieces if isinstance(response, Pieces) else ((response, None),)
    kept = [(value, where) for value, where in pieces if value != NOUGHT]
    if not kept or any(_is_gated(value) for value, _ in kept):
        return None
    angles = Pieces(tuple((_angle(value), where) for value, where in kept))
    found = angles.pieces[0][0] if len(kept) == 1 else angles
    if len(kept) == len(pieces):
        return found, None
    bands = [to_text(where) for _, where in kept if where is not None]
    return (found, " or ".join(bands)) if len(bands) == len(kept) else None


def _angle(value: Node) -> Node:
    if "w" not in names(value):
        return argument(angle(to_number(value)))
    match value:
        case Negative(operand):
            return summed([PI, _angle(operand)])
        case Product(factors):
            return summed(map(_angle, factors))
        case Quotient(top, bottom):
            return summed([_angle(top), negated(_angle(bottom))])
        case Power(Name("e"), exponent):
            return argument(sympy.im(to_sympy(exponent)))
    return Call("arg", (value,))


def _called(node: Node) -> set[str]:
    return {part.name for part in walk(node) if isinstance(part, Call)}


def _is_gated(value: Node) -> bool:
    return bool(_called(value) & {"u", "rect", "tri", "sgn"}) or any(isinstance(part, Pieces) for part in walk(value))
