"""A formula as Unicode text. Fractions are written on one line; aligned blocks, cases and matrices take several."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from probgen.render.maths.boxes import (
    Atom,
    Box,
    Fenced,
    Fraction,
    Grid,
    Marked,
    Role,
    Root,
    Row,
    Scripts,
    Space,
    gap,
    nucleus,
    role_of,
)
from probgen.render.maths.reader import read

_RAISED = dict(
    zip(
        "0123456789+−=()abcdefghijklmnoprstuvwxyzNMTHKL∘∗′″‴†",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴺᴹᵀᴴᴷᴸ°*′″‴†",
        strict=True,
    )
)
_LOWERED = dict(zip("0123456789+−()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_COMBINING = {
    "hat": "\u0302", "tilde": "\u0303", "macron": "\u0304", "overline": "\u0305", "breve": "\u0306", "dot": "\u0307",
    "diaer": "\u0308", "dot.triple": "\u20db", "caron": "\u030c", "acute": "\u0301", "grave": "\u0300",
    "circle": "\u030a", "arrow": "\u20d7", "arrow.l": "\u20d6", "underline": "\u0332", "cancel": "\u0336",
}  # fmt: skip
_TALL = {"(": "⎛⎜⎝", ")": "⎞⎟⎠", "[": "⎡⎢⎣", "]": "⎤⎥⎦", "{": "⎧⎨⎩", "}": "⎫⎬⎭", "|": "│││"}
_SIZES = ("display", "inline", "script", "boxed")


@dataclass(frozen=True)
class _Lines:
    """Text of one or more lines, and the line on which its neighbours continue."""

    lines: Sequence[str]
    axis: int = 0


def to_unicode(latex: str) -> str:
    return "\n".join(line.rstrip() for line in _row(read(latex)).lines)


def columns(text: str) -> int:
    """How many cells of a terminal the text takes."""
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def pad(text: str, width: int, align: str = "left") -> str:
    spare = width - columns(text)
    before = {"left": 0, "center": spare // 2, "right": spare}[align]
    return " " * before + text + " " * (spare - before)


def _beside(*pieces: _Lines | str) -> _Lines:
    blocks = [_Lines([piece]) if isinstance(piece, str) else piece for piece in pieces]
    axis = max((block.axis for block in blocks), default=0)
    height = axis + max((len(block.lines) - block.axis for block in blocks), default=1)
    lines = [""] * height
    for block in blocks:
        width = max(map(columns, block.lines))
        placed = [*[""] * (axis - block.axis), *block.lines, *[""] * height]
        lines = [line + pad(more, width) for line, more in zip(lines, placed, strict=False)]
    return _Lines(lines, axis)


def _flatten(row: Row) -> Row:
    """Without what text cannot show: sizes, frames and fine spacing."""
    flat: Row = []
    for box in row:
        if isinstance(box, Marked) and box.mark in _SIZES:
            flat += _flatten(box.body)
        elif not (isinstance(box, Space) and (box.automatic or box.em <= 0)):
            flat.append(box)
    return flat


def _row(row: Row, tight: bool = False, previous: Role | None = None) -> _Lines:
    row = _flatten(row)
    boxes = [box for box in row if not isinstance(box, Space)]
    pieces: list[_Lines | str] = []
    position, space, last = 0, 0.0, ""
    for box in row:
        if isinstance(box, Space):
            space += box.em
            continue
        before = boxes[position - 1] if position and space < 1 else None
        position += 1
        piece = _box(box, tight)
        if isinstance(box, Fraction) and box.bar and _fraction_needs_brackets(before, row, box):
            piece = _fence("(", piece, ")")
        role = role_of(box)
        first = piece.lines[piece.axis][:1]
        if space >= 1:
            pieces.append(" " * (1 + round(space)))
        elif " " not in (last, first) and (space or _spaced(before, box, previous, tight)):
            pieces.append(" ")
        pieces.append(piece)
        previous, space, last = role, 0, piece.lines[piece.axis][-1:]
    return _beside(*pieces)


def _spaced(before: Box | None, box: Box, previous: Role | None, tight: bool) -> bool:
    role = role_of(box)
    if previous == "function" and isinstance(nucleus(box), Fenced | Fraction) and isinstance(before, Atom):
        return False
    if previous in ("function", "large") and isinstance(before, Scripts) and before.below:
        return True
    starts_a_word = role == "ordinary" and isinstance(core := nucleus(box), Atom) and core.text[:1].isalnum()
    if isinstance(before, Root) and (starts_a_word or role == "open"):
        return True
    if isinstance(before, Scripts) and previous != "function":
        if starts_a_word and (before.above or _small(before.below, _LOWERED) is None):
            return True
        if role == "open" and _small(before.above, _RAISED) is None:
            return True
    if tight:
        return previous == "function" and role == "ordinary"
    return previous != "sign" and gap(previous, role) > 0


def _fraction_needs_brackets(before: Box | None, row: Row, fraction: Fraction) -> bool:
    """Beside another factor, a/b could be read with that factor above or below the bar."""
    if before and before != Atom("") and role_of(before) in ("ordinary", "close", "function") and not _is_words(before):
        return True
    rest = row[next(i for i, box in enumerate(row) if box is fraction) + 1 :]
    after = next((box for box in rest if not (isinstance(box, Space) and box.em < 1)), None)
    if after is None or isinstance(after, Space) or _is_words(after) or after == Atom("."):
        return False
    return role_of(after) in ("ordinary", "open", "function", "large")


def _is_words(box: Box) -> bool:
    return isinstance(box, Atom) and box.font not in ("maths", "upright")


def _outside_brackets(row: Row) -> Row:
    """The row with each bracketed stretch reduced to its closing bracket."""
    outside: Row = []
    depth = 0
    for box in _flatten(row):
        role = role_of(box)
        depth += (role == "open") - (role == "close")
        if depth <= 0 and not isinstance(box, Space):
            outside.append(box)
    return outside


def _is_sum(row: Row) -> bool:
    outside = _outside_brackets(row)
    unsigned = [box for box in outside if role_of(box) != "sign"]
    if Atom("/") in outside or (len(unsigned) == 1 and isinstance(unsigned[0], Fraction)):
        return True
    products = [Atom(symbol, "binary") for symbol in "⋅×"]
    return any(role_of(box) in ("binary", "relation", "large") and box not in products for box in outside)


def _is_one_factor(row: Row) -> bool:
    outside = _outside_brackets(row)
    if len(outside) == 2:
        name, rest = nucleus(outside[0]), outside[1]
        is_call = isinstance(name, Atom) and (name.role == "function" or name.text in tuple("ABDFGHNPQXY"))
        is_differential = isinstance(name, Atom) and name.text in ("d", "∂") and isinstance(nucleus(rest), Atom)
        return (
            is_differential or rest == Atom("!") or (is_call and (role_of(rest) == "close" or isinstance(rest, Fenced)))
        )
    return len(outside) == 1 and not isinstance(outside[0], Fraction)


def _factor(row: Row, tight: bool) -> _Lines:
    return _row(row, tight) if _is_one_factor(row) or not row else _fence("(", _row(row, tight), ")")


def _box(box: Box, tight: bool) -> _Lines:
    match box:
        case Atom(text):
            # Few terminal fonts have the bold and script alphabets.
            return _Lines(
                ["".join(unicodedata.normalize("NFKC", c) if c > "\uffff" else c for c in text).replace("⋅", "·")]
            )
        case Fenced(left, body, right):
            return _fence(left, _row(body, tight), right)
        case Fraction(above, below, bar=False):
            return _beside(_row(above, tight), " choose ", _row(below, tight))
        case Fraction(above, below):
            top = _fence("(", _row(above, tight), ")") if _is_sum(above) else _row(above, tight)
            return _beside(top, "/", _factor(below, tight))
        case Root(body, index):
            plain = len(body) == 1 and isinstance(body[0], Atom | Fenced)
            return _beside(
                _script(index, _RAISED, ""), "√", _row(body) if plain else _fence("(", _row(body, tight), ")")
            )
        case Scripts():
            return _scripts(box, tight)
        case Marked(mark, body):
            return _marked(mark, _row(body, tight))
        case Grid():
            return _grid(box)
    return _Lines([""])


def _marked(mark: str, body: _Lines) -> _Lines:
    if mark == "phantom":
        return _Lines([" " * columns(line) for line in body.lines], body.axis)
    accent = _COMBINING.get(mark, "")
    return _Lines(["".join(c + accent for c in line) for line in body.lines], body.axis)


def _one_line(row: Row) -> str:
    return ", ".join(line.strip() for line in _row(row, tight=True).lines)


def _small(row: Row, alphabet: dict[str, str]) -> str | None:
    text = _one_line(row)
    return "".join(alphabet[c] for c in text) if all(c in alphabet for c in text) else None


def _script(row: Row, alphabet: dict[str, str], sign: str) -> str:
    if (small := _small(row, alphabet)) is not None:
        return small
    return sign + (_one_line(row) if len(row) == 1 and isinstance(row[0], Atom) else f"({_one_line(row)})")


def _scripts(box: Scripts, tight: bool) -> _Lines:
    role, core = role_of(box), nucleus(box)
    labels = [_one_line(row) for row in (box.below, box.above) if row]
    if isinstance(core, Marked) and core.mark.endswith("brace"):
        return _beside(_fence("[", _row(core.body, tight), "]"), f" ({', '.join(labels)})")
    if labels == ["↑"]:
        return _beside("↑", _row(box.base, tight))
    base = _row(box.base, tight) if role != "ordinary" or isinstance(core, Atom) else _factor(box.base, tight)
    is_limit = isinstance(core, Atom) and core.text in ("lim", "max", "min", "sup", "inf", "Res") and box.below
    is_value_at = (core.right if isinstance(core, Fenced) else core.text if isinstance(core, Atom) else "") == "|"
    if role == "large" or box.stacked or is_limit or (is_value_at and "=" in _one_line(box.below)):
        return _beside(base, f"[{'…'.join(labels)}]" if labels else "")
    return _beside(base, _script(box.below, _LOWERED, "_"), _script(box.above, _RAISED, "^"))


def _fence(left: str, body: _Lines, right: str) -> _Lines:
    height = len(body.lines)
    if height == 1:
        return _beside(left, body, right)

    def tall(fence: str, layout: str) -> _Lines:
        top, middle, bottom = tuple(_TALL.get(fence, [fence] * 3))
        side = "⎪" if fence in ("{", "}") else middle
        pieces = [top, *(middle if i == body.axis else side for i in range(1, height - 1)), bottom]
        return _Lines([layout.format(piece) if piece else "" for piece in pieces], body.axis)

    return _beside(tall(left, "{} "), body, tall(right, " {}"))


def _grid(grid: Grid) -> _Lines:
    paired = grid.kind == "aligned"
    rows = [
        [_row(cell, previous="ordinary" if paired and i % 2 else None) for i, cell in enumerate(row)]
        for row in grid.rows
    ]
    widths = [max(columns(line) for cell in column for line in cell.lines) for column in zip(*rows, strict=True)]
    lines: list[str] = []
    for number, row in enumerate(rows):
        pieces: list[_Lines | str] = []
        for i, cell in enumerate(row):
            between = (
                ""
                if paired and i % 2
                else " │ "
                if i in grid.column_rules
                else "  "
                if grid.kind == "matrix"
                else "   "
            )
            align = "right" if grid.kind == "matrix" and grid.aligns[i] == "center" else grid.aligns[i]
            pieces += [between if i else "", _Lines([pad(line, widths[i], align) for line in cell.lines], cell.axis)]
        joined = _beside(*pieces).lines
        if number and number in grid.row_rules:
            lines.append("─" * columns(joined[0]))
        lines += joined
    return _Lines(lines or [""], max(len(lines) - 1, 0) // 2)
