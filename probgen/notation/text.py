"""Prints a tree as plain ASCII that is pleasant to type and reads back with one meaning."""

import re

from probgen.notation import tree
from probgen.notation.styling import flat_factors, is_discrete, sinc_argument, spelled_out, styled, unsigned
from probgen.notation.tree import Call, Name, Negative, Node, Number, PlusMinus, Polar, Power, Product, Quotient, Sum

_SIGNED = (Negative, PlusMinus)
_LOOSE = (Sum, Polar, tree.Pieces, tree.Relation, tree.Logic, tree.Quantity)
# An exponent without brackets at the end of a text, which a name or number after it could be taken to continue.
_OPEN_EXPONENT = re.compile(r"\^-?[A-Za-z0-9.]+$")
_STARTS_WITH_CALL = re.compile(r"(?!sqrt)[A-Za-z][A-Za-z0-9]*'*[(\[]|e\^")


def to_text(node: Node) -> str:
    """The tree as it stands, such as `2(1/3)^n u[n] - delta[n-1]`."""
    return _text(styled(node))


def _text(node: Node, tight: bool = False) -> str:
    """`tight` leaves out the spaces around + and -, as in an index or an exponent."""
    # Most nodes are leaves, which `match` would be slow to reach.
    if type(node) is Name:
        return node.name
    if type(node) is Number and type(node := spelled_out(node)) is Number:
        return node.decimal or str(node.value)
    match node:
        case Negative(operand) | PlusMinus(operand) as signed:
            sign = "-" if isinstance(signed, Negative) else "+/-"
            text = _text(operand, tight)
            return sign + (f"({text})" if isinstance(operand, _LOOSE) or text.startswith(("-", "+")) else text)
        case Sum(terms):
            return _sum(terms, tight)
        case Product() as product:
            return _product(flat_factors(product), tight)
        case Quotient(top, bottom):
            return _quotient(spelled_out(top), spelled_out(bottom), tight)
        case Power(base, exponent):
            return _power(spelled_out(base), spelled_out(exponent))
        case Call() as call:
            return _call(call)
        case tree.Degrees(operand):
            return _closed(operand) + " deg"
        case Polar(magnitude, angle):
            return _text(Product((magnitude, Power(Name("e"), _times_j(angle)))))
        case tree.Sample(signal, index, primes, discrete):
            argument = "" if index is None else ("[{}]" if discrete else "({})").format(_text(index, True))
            return signal + "'" * primes + argument
        case _:
            return _structure(node)


def _times_j(angle: Node) -> Node:
    """ASCII has no ∠, so a polar number is written with its exponential."""
    if isinstance(angle, _SIGNED):
        return type(angle)(_times_j(angle.operand))
    if isinstance(angle, Quotient):
        return Quotient(_times_j(angle.top), angle.bottom)
    return Product((Name("j"), angle))


def _sum(terms: tuple[Node, ...], tight: bool) -> str:
    text = ""
    for term in terms:
        piece = _text(term, tight)
        if isinstance(term, _LOOSE) and not isinstance(term, Polar):
            piece = f"({piece})"
        sign = "-" if piece.startswith("-") else "+/-" if piece.startswith("+/-") else "+"
        text += (
            (sign if tight and not text.endswith("e") else f" {sign} ") + piece.removeprefix(sign) if text else piece
        )
    return text


def _product(factors: list[Node], tight: bool) -> str:
    text, previous = "", None
    for factor in factors:
        piece = _text(factor, tight)
        signed = piece.startswith(("-", "+")) and previous is not None
        divided = isinstance(unsigned(factor), (Quotient, Product))
        if signed or divided or isinstance(factor, (*_LOOSE, tree.Degrees)):
            piece = f"({piece})"
        text += piece if previous is None else _joint(text, previous, piece) + piece
        previous = factor
    return text


def _joint(text: str, previous: Node, piece: str) -> str:
    """What stands between two factors: nothing, a space or a star."""
    if piece[0].isdigit() or piece[0] == ".":
        return "" if previous == Name("j") and piece.replace(".", "").isdigit() else "*"
    if isinstance(previous, _SIGNED):
        previous = previous.operand
    if "^" in text and _OPEN_EXPONENT.search(text):
        return " " if _STARTS_WITH_CALL.match(piece) or piece[0] == "(" else "*"
    if piece[0] == "(":
        if isinstance(previous, tree.Sample) or (isinstance(previous, Name) and previous.name in "udU"):
            return "*"
        return " " if isinstance(previous, (Call, Power)) else ""
    if isinstance(previous, Number):
        return "*" if "e" in (previous.decimal or "") else " " if re.match(r"[eE](?!\^)|[A-Za-z]{3}", piece) else ""
    return " "


def _quotient(top: Node, bottom: Node, tight: bool) -> str:
    above, below = _text(top, tight), _text(bottom, tight)
    if not isinstance(bottom, (Number, Name, Call, Power, tree.Sample)):
        below = f"({below})"
    if isinstance(top, (*_LOOSE, Quotient, tree.Degrees)):
        above = f"({above})"
    elif below[0] != "(" and (exponent := _OPEN_EXPONENT.search(above)):
        is_plain_power = re.search(r"[A-Za-z)]\^([2-9]|[0-9]{2,})$", above)
        if not is_plain_power or re.search(r"\([0-9.e-]+\)\^[0-9]+$", above):
            above = f"{above[: exponent.start()]}^({exponent[0][1:]})"
    return f"{above}/{below}"


def _power(base: Node, exponent: Node) -> str:
    raised = _text(exponent, True)
    bare = exponent.operand if isinstance(exponent, Negative) and isinstance(base, Name) else exponent
    is_token = isinstance(bare, Name) or (isinstance(bare, Number) and raised.lstrip("-").isdigit())
    is_decimal = isinstance(base, Number) and base.decimal is not None
    return (
        (f"({_text(base)})" if is_decimal else _closed(base))
        + "^"
        + (raised if is_token and base != Name("e") else f"({raised})")
    )


def _closed(node: Node) -> str:
    node = spelled_out(node)
    text = _text(node)
    is_plain = isinstance(node, (Name, Call)) or (isinstance(node, Number) and "e" not in text)
    return text if is_plain or (isinstance(node, tree.Sample) and node.index is not None) else f"({text})"


def _call(call: Call) -> str:
    if call.name in ("sinc", "sincpi"):
        return f"sinc({_text(sinc_argument(call))})"
    inside = ", ".join([_text(argument, call.name in ("u", "delta")) for argument in call.args])
    if call.name == "abs" and isinstance(call.args[0], Name):
        return f"|{inside}|"
    return call.name + "'" * call.primes + (f"[{inside}]" if is_discrete(call) else f"({inside})")


def _structure(node: Node) -> str:
    match node:
        case tree.Relation(operands, operators):
            rest = [f" {operator} {_text(operand)}" for operator, operand in zip(operators, operands[1:], strict=True)]
            return _text(operands[0]) + "".join(rest)
        case tree.Logic(operator, operands):
            parts = [f"({_text(part)})" if isinstance(part, tree.Logic) else _text(part) for part in operands]
            return f" {operator} ".join(parts)
        case tree.Interval(low, high, includes_low, includes_high):
            return f"{'[' if includes_low else '('}{_text(low)}, {_text(high)}{']' if includes_high else ')'}"
        case tree.Pieces(pieces):
            return "; ".join(
                (f"({_text(value)})" if isinstance(value, tree.Pieces) else _text(value))
                + (" otherwise" if condition is None else f" for {_text(condition)}")
                for value, condition in pieces
            )
        case tree.Samples(items, origin):
            entries = [f"[{_text(item)}]" if place == origin else _text(item) for place, item in enumerate(items)]
            return "{" + ", ".join(entries) + "}"
        case tree.Listing(items, bracketed):
            if bracketed:
                return _rows((items,))
            return (_row(items) if len(items) > 1 else ", ".join(map(_text, items))) or "none"
        case tree.Repeated(item, times):
            return f"{_text(item)} (x{times})"
        case tree.Matrix(rows):
            return _rows(rows)
        case tree.Quantity(value, unit):
            return f"({_text(value)}) {unit}" if isinstance(value, Sum) else f"{_text(value)} {unit}"
        case tree.Word(text):
            return text
    raise TypeError(f"{node!r} cannot be printed")


def _rows(rows: tuple[tuple[Node, ...], ...]) -> str:
    """In [(a b)] the inner brackets would be read as a row's, so a lone entry that needs them is ended with ;."""
    text = "; ".join(map(_row, rows))
    lone = len(rows) == len(rows[0]) == 1 and text != _text(rows[0][0])
    return f"[{text};]" if lone else f"[{text}]"


def _row(items: tuple[Node, ...]) -> str:
    """A lone entry with a space in it gets brackets, or the space would separate."""
    entries = [f"({_text(item)})" if isinstance(item, tree.Pieces) else _text(item) for item in items]
    if len(entries) == 1 and " " in re.sub(r" [-+] ", "", entries[0]):
        return f"({entries[0]})"
    return ", ".join(entries)
