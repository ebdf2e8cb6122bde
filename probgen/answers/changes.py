"""Small changes to a tree, from which the kinds build wrong answers."""

from fractions import Fraction

from probgen.answers.key import Key
from probgen.notation import transform
from probgen.notation.tree import Negative, Node, Number, Pieces, Product, Quotient, Sum


def fraction(value: Fraction | int) -> Node:
    size = abs(Fraction(value))
    top, bottom = Number(Fraction(size.numerator)), Number(Fraction(size.denominator))
    node = top if size.denominator == 1 else Quotient(top, bottom)
    return Negative(node) if value < 0 else node


def without_decimals(tree: Node) -> Node:
    """A key's decimals are exact, but in an answer they would leave room for rounding."""
    return transform(tree, lambda node: fraction(node.value) if isinstance(node, Number) and node.decimal else None)


def beyond_tolerance(key: Key) -> Fraction:
    """A factor that makes any number but zero wrong."""
    return Fraction(21, 20) + 3 * Fraction(key.tolerance or 0).limit_denominator(1000)


def scaled(tree: Node, factor: Fraction | int) -> Node:
    if isinstance(tree, Pieces):
        return Pieces(tuple((scaled(value, factor), when) for value, when in tree.pieces))
    return Negative(tree) if factor == -1 else Product((fraction(factor), tree))


def plus(tree: Node, term: Node) -> Node:
    if isinstance(tree, Pieces):
        pieces = tuple((plus(value, term), when) for value, when in tree.pieces)
        return Pieces(pieces if pieces[-1][1] is None else (*pieces, (term, None)))
    return Sum((tree, term))


def other_number(tree: Node, is_zero: bool, key: Key) -> Node:
    return fraction(Fraction(1, 10)) if is_zero else scaled(tree, beyond_tolerance(key))
