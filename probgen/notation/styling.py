"""What both printers share: the course's numbers and sinc, and a few questions about a node."""

from fractions import Fraction

from probgen.notation.style import current_style
from probgen.notation.tree import (
    Call,
    Name,
    Negative,
    Node,
    Number,
    PlusMinus,
    Product,
    Quotient,
    Sum,
)
from probgen.notation.walking import names, transform

_PI = Name("pi")
_ONE = Number(Fraction(1))
_MOST_PLACES = 6  # 1/64 is 0.015625, but 1/128 stays a fraction


def styled(node: Node) -> Node:
    """The tree under the current style: with decimals for fractions that end, if the course wants them."""
    return transform(node, _with_decimals) if current_style().numbers == "decimals" else node


def _with_decimals(node: Node) -> Node:
    if isinstance(node, Number) and node.decimal is None:
        return _decimal(node.value) or node
    if isinstance(node, Quotient) and isinstance(node.top, Number) and isinstance(node.bottom, Number):
        exact = node.top.decimal is None and node.bottom.decimal is None and node.bottom.value
        return (_decimal(node.top.value / node.bottom.value) if exact else None) or node
    return node


def _decimal(value: Fraction) -> Number | None:
    scaled = value * 10**_MOST_PLACES
    if value.denominator == 1 or scaled.denominator != 1:
        return None
    whole, places = divmod(scaled.numerator, 10**_MOST_PLACES)
    return Number(value, f"{whole}.{places:0{_MOST_PLACES}}".rstrip("0"))


def spelled_out(node: Node) -> Node:
    """A Number that holds a fraction or a negative value, as the Quotient or Negative that it prints like."""
    if not isinstance(node, Number) or node.decimal is not None:
        return node
    top, bottom = node.value.as_integer_ratio()
    if top < 0:
        return Negative(spelled_out(Number(-node.value)))
    return node if bottom == 1 else Quotient(Number(Fraction(top)), Number(Fraction(bottom)))


def unsigned(node: Node) -> Node:
    return spelled_out(node.operand) if isinstance(node, (Negative, PlusMinus)) else node


def sinc_argument(call: Call) -> Node:
    """The argument that a sinc or sincpi has when it is written as the course's own sinc."""
    normalized = current_style().sinc == "normalized"
    if normalized == (call.name == "sincpi"):
        return call.args[0]
    return _over_pi(call.args[0]) if normalized else _times_pi(call.args[0])


def _over_pi(node: Node) -> Node:
    if (cancelled := _without_pi(node)) is not None:
        return cancelled
    if isinstance(node, Negative):
        return Negative(_over_pi(node.operand))
    if isinstance(node, Quotient):
        return Quotient(node.top, _times_pi(node.bottom))
    return Quotient(node, _PI)


def _times_pi(node: Node) -> Node:
    if isinstance(node, Negative):
        return Negative(_times_pi(node.operand))
    if isinstance(node, Quotient):
        bottom = _without_pi(node.bottom)
        if bottom is None:
            return Quotient(_times_pi(node.top), node.bottom)
        return node.top if bottom == _ONE else Quotient(node.top, bottom)
    factors = list(node.factors) if isinstance(node, Product) else [] if node == _ONE else [node]
    numbers = 1 if factors and not names(factors[0]) else 0
    factors.insert(numbers, _PI)
    return Product(tuple(factors)) if len(factors) > 1 else _PI


def _without_pi(node: Node) -> Node | None:
    """The node divided by pi, if it has pi as a factor."""
    if node == _PI:
        return _ONE
    if isinstance(node, Negative) and (operand := _without_pi(node.operand)):
        return Negative(operand)
    if isinstance(node, Quotient) and (top := _without_pi(node.top)):
        return Quotient(top, node.bottom)
    if isinstance(node, Sum):
        terms = [term for term in map(_without_pi, node.terms) if term]
        return Sum(tuple(terms)) if len(terms) == len(node.terms) else None
    if isinstance(node, Product):
        for place, factor in enumerate(node.factors):
            if rest := _without_pi(factor):
                factors = (*node.factors[:place], *([] if rest == _ONE else [rest]), *node.factors[place + 1 :])
                return Product(factors) if len(factors) > 1 else factors[0] if factors else _ONE
    return None


def is_discrete(call: Call) -> bool:
    """Whether a step or an impulse takes square brackets."""
    return call.name in ("u", "delta") and not call.primes and bool(names(call.args[0]) & {"n", "k", "l", "m"})


def flat_factors(node: Product) -> list[Node]:
    """The factors, with those of inner products spliced in."""
    factors: list[Node] = []
    for factor in node.factors:
        factors += flat_factors(factor) if isinstance(factor, Product) else [spelled_out(factor)]
    return factors
