"""Prints a tree as a textbook would, with the commands of amsmath and amssymb only."""

import re

from probgen.notation import tree
from probgen.notation.spellings import GREEK
from probgen.notation.styling import flat_factors, is_discrete, sinc_argument, spelled_out, styled, unsigned
from probgen.notation.tree import Call, Name, Negative, Node, Number, PlusMinus, Polar, Power, Product, Quotient, Sum

LINE_WIDTH = 64  # in characters as printed, for long=True

_LOOSE = (Sum, Polar, tree.Relation, tree.Logic, tree.Quantity, tree.Pieces)
_NAMES = {"pi": r"\pi", "inf": r"\infty", "w": r"\omega"} | {
    name: "\\" + name for name in (*GREEK.values(), "omega", "Omega", "Phi", "delta", "Delta")
}
_FUNCTIONS = {name: "\\" + name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "arg", "delta")} | {
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "log": r"\ln",
    "log10": r"\log_{10}",
    "u": "u",
    "sincpi": r"\operatorname{sinc}",
}
_POWER_AFTER_NAME = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "sinc", "sincpi")
_RELATIONS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_WORDS = {"all z": r"\text{all } z", "all s": r"\text{all } s"}
_ESCAPES = {mark: "\\" + mark for mark in "{}$&#%_"} | {
    "\\": r"}\backslash\text{",
    "^": r"}\wedge\text{",
    "~": r"}\sim\text{",
    "<": r"}<\text{",
    ">": r"}>\text{",
    "|": r"}|\text{",
}
_TALL = re.compile(r"\\t?frac|\\begin|\\left")
_STARTS_WITH_NUMBER = re.compile(r"[0-9.]|\\t?frac")


def to_latex(node: Node, *, long: bool = False) -> str:
    """The tree as it stands, without $ signs. With `long`, a sum too wide for a line is broken in an aligned block."""
    node = styled(node)
    return (long and _broken(node)) or _latex(node)


def _latex(node: Node, small: bool = False) -> str:
    """`small` is for an exponent, where a fraction takes a slash and a sum no spaces."""
    # Most nodes are leaves, which `match` would be slow to reach.
    if type(node) is Name:
        return _name(node.name)
    if type(node) is Number:
        if node.decimal is not None:
            return _decimal(node.decimal)
        if (digits := str(node.value)).isdigit():
            return digits
        node = spelled_out(node)
    match node:
        case Quotient():
            return _quotient(spelled_out(node.top), spelled_out(node.bottom), small)
        case Sum():
            return ("" if small else " ").join(_terms(node.terms, small))
        case Product():
            return _product(flat_factors(node), small)
        case Negative(operand) | PlusMinus(operand) as signed:
            text = _latex(operand, small)
            needs_brackets = isinstance(operand, _LOOSE) and not isinstance(operand, Polar)
            if needs_brackets or text.startswith(("-", r"\pm")):
                text = _bracketed(text)
            return ("-" if isinstance(signed, Negative) else r"\pm ") + text
        case Power(base, exponent):
            raised = f"^{{{_latex(exponent, True)}}}"
            if isinstance(base, Call) and base.name in _POWER_AFTER_NAME and re.fullmatch(r"\^\{[0-9]+\}", raised):
                return _call(base, small, raised)
            return _base(base, small) + raised
        case Call() as call:
            return _call(call, small)
        case tree.Degrees(operand):
            is_plain = isinstance(operand, Number) and re.fullmatch(r"[0-9.]+", _latex(operand))
            return (_latex(operand) if is_plain else _base(operand, small)) + r"^{\circ}"
        case Polar(magnitude, angle):
            size, turn = (_operand(part, small) for part in (magnitude, angle))
            return rf"{size} \angle {{{turn}}}" if turn.startswith(("-", r"\pm")) else rf"{size} \angle {turn}"
        case tree.Sample(signal, index, primes, discrete):
            argument = "" if index is None else _bracketed(_index(index, small), "[]" if discrete else "()")
            return _name(signal) + _primes(primes) + argument
        case _:
            return _structure(node)


def _decimal(digits: str) -> str:
    mantissa, _, exponent = digits.lower().partition("e")
    mantissa = "0" + mantissa if mantissa[0] == "." else mantissa
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def _name(name: str) -> str:
    if name in _NAMES or len(name) == 1:
        return _NAMES.get(name, name)
    if parts := re.fullmatch(r"([A-Za-z]+)_?([0-9]+)|([A-Za-z]+)_([A-Za-z0-9]+)", name):
        letter, subscript = filter(None, parts.groups())
        return _name(letter) + (f"_{subscript}" if len(subscript) == 1 else f"_{{{subscript}}}")
    return rf"\mathrm{{{name}}}" if name.isalnum() else _words(name)


def _words(text: str) -> str:
    return r"\text{" + "".join(_ESCAPES.get(character, character) for character in text) + "}"


def _primes(count: int) -> str:
    return "'" * count if count < 4 else f"^{{({count})}}"


def _bracketed(text: str, pair: str | tuple[str, str] = "()") -> str:
    left, right = pair[0], pair[1]
    return rf"\left{left}{text}\right{right}" if "\\" in text and _TALL.search(text) else f"{left}{text}{right}"


def _operand(node: Node, small: bool) -> str:
    text = _latex(node, small)
    return _bracketed(text) if isinstance(node, _LOOSE) else text


def _base(node: Node, small: bool) -> str:
    node = spelled_out(node)
    text = _latex(node, small)
    if isinstance(node, Call):
        is_plain = node.name not in ("sqrt", "conj", "exp")
    elif isinstance(node, tree.Sample):
        is_plain = node.index is not None or not node.primes
    else:
        is_plain = isinstance(node, Name | tree.Matrix) or (isinstance(node, Number) and text.isdigit())
    return text if is_plain else _bracketed(text)


def _index(node: Node, small: bool) -> str:
    return "".join(_terms(node.terms, small, tight=True)) if isinstance(node, Sum) else _latex(node, small)


def _terms(terms: tuple[Node, ...], small: bool, *, tight: bool = False) -> list[str]:
    """Each term with its sign in front."""
    gap = "" if small or tight else " "
    pieces: list[str] = []
    for term in terms:
        text = _latex(term, small)
        if isinstance(term, _LOOSE) and not isinstance(term, Polar):
            text = _bracketed(text)
        if pieces and not text.startswith(r"\pm"):
            text = f"-{gap}{text[1:]}" if text.startswith("-") else f"+{gap}{text}"
        pieces.append(text)
    return pieces


def _product(factors: list[Node], small: bool) -> str:
    text, previous = "", None
    for factor in factors:
        piece = _latex(factor, small)
        signed = previous is not None and piece.startswith(("-", r"\pm"))
        slashed = small and isinstance(unsigned(factor), Quotient)
        if signed or slashed or isinstance(factor, _LOOSE) or isinstance(unsigned(factor), Polar):
            piece = _bracketed(piece)
        text += piece if previous is None else _joint(text, previous, factor, piece) + piece
        previous = factor
    return text


def _joint(text: str, previous: Node, factor: Node, piece: str) -> str:
    if _STARTS_WITH_NUMBER.match(piece):
        # j2 and \frac{a}{b} \frac{z}{z-1} are clear, but 3 2^n and 2 \frac{1}{2} are not.
        after_unit = previous == Name("j") and not isinstance(factor, Power)
        symbolic = piece.startswith(r"\frac") and not isinstance(previous, Number | Negative)
        numbers_only = isinstance(factor, Quotient) and type(factor.top) is type(factor.bottom) is Number
        if isinstance(previous, Quotient) and (numbers_only or r"\frac" in text):  # the bars would run together
            symbolic = False
        return "" if after_unit else r" \, " if symbolic else r" \cdot "
    if isinstance(previous, tree.Sample) and previous.index is None and piece.startswith(("(", r"\left(")):
        return r" \cdot "
    if isinstance(factor, (Call, tree.Sample)) and not piece.startswith((r"\sqrt", "e^")):
        is_tight = isinstance(previous, (Name, Call, tree.Sample)) and not text.endswith(r"\right)")
        if is_tight and (piece[0] != "\\" or piece.startswith(r"\delta")):
            return r"\," + " " * piece[0].isalpha()
        return "" if isinstance(previous, Number) else " "
    if isinstance(previous, Call) and previous.name == "sqrt":
        return r"\,"
    return " " if piece[0].isalpha() and (text[-1].isalpha() or text[-1] == "}") else ""


def _quotient(top: Node, bottom: Node, small: bool) -> str:
    if small:
        above, below = _operand(top, True), _latex(bottom, True)
        if not isinstance(bottom, Number | Name | Call | Power) or r"\times" in below:
            below = _bracketed(below)
        return f"{_bracketed(above) if isinstance(top, Quotient) else above}/{below}"
    above, below = _latex(top), _latex(bottom)
    is_small = above.isdigit() and below.isdigit() and max(len(above), len(below)) <= 3
    return rf"\{'t' * is_small}frac{{{above}}}{{{below}}}"


def _call(call: Call, small: bool, raised: str = "") -> str:
    name = call.name
    if name == "exp":
        return f"e^{{{_latex(call.args[0], True)}}}"
    if name == "conj":
        return _conjugate(call.args[0], small)
    if name in ("u", "delta"):
        inside = _index(call.args[0], small)
    elif name in ("sinc", "sincpi"):
        inside = _latex(sinc_argument(call), small)
    else:
        inside = ", ".join([_latex(argument, small) for argument in call.args])
    if name == "sqrt":
        return rf"\sqrt{{{inside}}}"
    if name == "abs":
        return rf"\left|{inside}\right|" if "|" in inside or inside[0] == "-" else _bracketed(inside, "||")
    head = _FUNCTIONS.get(name, rf"\operatorname{{{name}}}") + _primes(call.primes) + raised
    brackets = _bracketed(inside, "[]" if is_discrete(call) else "()")
    return head + (r"\!" if brackets.startswith(r"\left") else "") + brackets


def _conjugate(node: Node, small: bool) -> str:
    if isinstance(node, tree.Sample) and not node.primes:
        signal = _name(node.signal)
        return f"{signal}^{{*}}{_latex(node, small).removeprefix(signal)}"
    return _base(node, small) + "^{*}"


def _structure(node: Node) -> str:
    match node:
        case tree.Relation(operands, operators):
            rest = zip(operators, map(_latex, operands[1:]), strict=True)
            return _latex(operands[0]) + "".join(f" {_RELATIONS.get(sign, sign)} {side}" for sign, side in rest)
        case tree.Logic(operator, operands):
            parts = [_bracketed(_latex(part)) if isinstance(part, tree.Logic) else _latex(part) for part in operands]
            if all(isinstance(part, tree.Interval) for part in operands):
                return (r" \cup " if operator == "or" else r" \cap ").join(parts)
            return rf" \text{{ {operator} }} ".join(parts)
        case tree.Interval(low, high, includes_low, includes_high):
            pair = ("[" if includes_low else "(", "]" if includes_high else ")")
            return _bracketed(f"{_latex(low)}, {_latex(high)}", pair)
        case tree.Pieces(((value, Node() as where),)):
            shown = _operand(value, False) if isinstance(value, tree.Pieces) else _latex(value)
            return rf"{shown}, \quad {_latex(where)}"
        case tree.Pieces(pieces):
            otherwise = r"\text{otherwise}"
            lines = [f"{_latex(value)}, & {_latex(where) if where else otherwise}" for value, where in pieces]
            return _environment("cases", lines)
        case tree.Samples(items, origin):
            entries = [rf"\underline{{{text}}}" if at == origin else text for at, text in enumerate(map(_latex, items))]
            return _bracketed(r",\, ".join(entries), (r"\{", r"\}"))
        case tree.Listing(items, bracketed):
            if bracketed:
                return _bracketed(r",\; ".join(map(_latex, items)), "[]")
            gap = r",\quad " if any(isinstance(item, tree.Relation) for item in items) else r",\; "
            return gap.join(map(_latex, items)) or r"\text{none}"
        case tree.Repeated(item, times):
            return rf"{_latex(item)} \;(\times {times})"
        case tree.Matrix(rows):
            if len(rows) == len(rows[0]) == 1:
                return _latex(rows[0][0])
            return _environment("bmatrix", [" & ".join(map(_latex, row)) for row in rows])
        case tree.Quantity(value, unit):
            upright = r"\mu\mathrm{s}" if unit == "us" else rf"\mathrm{{{unit}}}"
            return rf"{_operand(value, False)}\,{upright}"
        case tree.Word(text):
            return _WORDS.get(text) or _words(text)
    raise TypeError(f"{node!r} cannot be printed")


def _environment(name: str, lines: list[str]) -> str:
    # Rows of fractions touch without a little more room.
    gap = (
        r" \\[6pt] "
        if any(r"\frac" in line for line in lines)
        else r" \\[2pt] "
        if "frac" in "".join(lines)
        else r" \\ "
    )
    return rf"\begin{{{name}}} {gap.join(lines)} \end{{{name}}}"


def _broken(node: Node) -> str:
    """A wide sum, or an equation that ends in one, over several lines. Empty if it fits or cannot be broken."""
    head = ""
    if isinstance(node, tree.Relation) and node.operators == ("=",):
        head, node = _latex(node.operands[0]) + " = ", node.operands[1]
    if not isinstance(node, Sum):
        return ""
    lines = [head]
    for term in _terms(node.terms, False):
        if lines[-1] != head and _width(lines[-1] + term) > LINE_WIDTH:
            lines.append(r"\quad ")
        lines[-1] += term + " "
    return _environment("aligned", ["&" + line.strip() for line in lines]) if len(lines) > 1 else ""


def _width(latex: str) -> float:
    """Roughly how many characters wide it prints."""
    latex = re.sub(r"\^\{([^{}]*)\}", lambda raised: "x" * round(0.7 * _width(raised[1])), latex)
    latex = re.sub(r"\\(?:left|right|operatorname|[,!;])|\\(?=sin|cos|tan|arc|ln|exp)", "", latex)
    fraction = re.compile(r"\\t?frac\{([^{}]*)\}\{([^{}]*)\}")
    latex = re.sub(r"\\sqrt\{([^{}]*)\}", r"x\1", latex)
    while fraction.search(latex):
        latex = fraction.sub(lambda parts: "x" * round(max(_width(parts[1]), _width(parts[2])) + 0.5), latex)
    return len(re.sub(r"\\[A-Za-z]+", "x", latex).replace(" ", "")) + 1.5 * len(re.findall(r"[-+=]", latex))
