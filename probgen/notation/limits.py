"""How large an answer may be. Everything here is decided without working a value out exactly."""

import math

from probgen.notation.read_error import ReadError
from probgen.notation.tree import Call, Name, Negative, Node, Number, Power, Product, Quotient, Sum
from probgen.notation.walking import children

MAX_CHARACTERS = 2000
MAX_BRACKETS = 50
MAX_SIZE = 1000  # of an exponent, a shift or a list
MAX_NESTED_EXPONENT = 10_000  # the product of the exponents in ((a^b)^c)^d
MAX_TREE_DEPTH = 210  # four nodes to each level of brackets; code that recurses over a tree relies on it

_TOO_LARGE = "This value would be astronomically large."


def check_power(base: Node, exponent: Node, position: int) -> None:
    if type(exponent) is Name:
        return
    size = estimate(exponent)
    if size is None:
        if _tower_height(exponent) >= 2:
            raise ReadError(_TOO_LARGE, position, "Check the powers of powers.")
    elif abs(size) > MAX_SIZE:
        raise ReadError(f"This exponent is past the limit of {MAX_SIZE:,}.", position)
    elif abs(size) > 1 and type(base) is not Name and abs(size) * _nested_exponent(base) > MAX_NESTED_EXPONENT:
        raise ReadError(_TOO_LARGE, position, "Check the powers of powers.")


def check_shift(index: Node, position: int) -> None:
    """Refuses n - 5000 as the argument of a step, an impulse or a signal. A frequency may be shifted by any amount."""
    if type(index) is Negative:
        index = index.operand
    if type(index) is not Sum:
        return
    terms = [term.operand if type(term) is Negative else term for term in index.terms]
    if any(type(term) is Name and term.name in ("n", "k", "t") for term in terms):
        shift = sum(estimate(term) or 0.0 for term in index.terms)
        if not abs(shift) <= MAX_SIZE:
            raise ReadError(f"This shift is past the limit of {MAX_SIZE:,}.", position)


def check_length(length: int, position: int) -> None:
    if length > MAX_SIZE:
        raise ReadError(f"This list is past the limit of {MAX_SIZE:,} entries.", position)


def check_depth(node: Node) -> None:
    level = [node]
    for _ in range(MAX_TREE_DEPTH):
        level = [child for part in level for child in children(part)]
        if not level:
            return
    raise ReadError("This is nested too deeply.", 0, "Write it with fewer levels of brackets.")


def estimate(node: Node) -> float | None:
    """The rough value of plain real arithmetic, infinite if it overflows. None for anything else."""
    kind = type(node)
    try:
        if isinstance(node, Number):
            return node.value.numerator / node.value.denominator
        if kind not in (Negative, Sum, Product, Quotient, Power):
            return {"pi": math.pi, "e": math.e}.get(node.name) if isinstance(node, Name) else None
        values = []
        for child in children(node):
            if (value := estimate(child)) is None:
                return None
            values.append(value)
        if kind is Negative:
            result = -values[0]
        elif kind is Quotient:
            result = values[0] / values[1]
        elif kind is Power:
            result = math.pow(*values)
        else:
            result = sum(values) if kind is Sum else math.prod(values)
    except OverflowError:
        return math.inf
    except (ZeroDivisionError, ValueError):
        return None
    return math.inf if math.isnan(result) else result


def _nested_exponent(node: Node) -> float:
    if isinstance(node, Power):
        return max(1.0, abs(estimate(node.exponent) or 1.0)) * _nested_exponent(node.base)
    return max(map(_nested_exponent, children(node)), default=1.0)


def _tower_height(node: Node) -> int:
    """How many exponentials of a variable are stacked up: 9^9^n has two, and n^2 none."""
    if isinstance(node, Power) and estimate(node.exponent) is None:
        return max(1 + _tower_height(node.exponent), _tower_height(node.base))
    below = max(map(_tower_height, children(node)), default=0)
    return below + (isinstance(node, Call) and node.name == "exp")
