"""Reads math-core's MathML into boxes, leaving behind what it adds only for browsers."""

import re
from collections.abc import Iterable
from functools import lru_cache
from xml.etree.ElementTree import Element

from probgen.render.maths.boxes import (
    THIN,
    Atom,
    Box,
    Fenced,
    Font,
    Fraction,
    Grid,
    Marked,
    Role,
    Root,
    Row,
    Scripts,
    Space,
    nucleus,
)
from probgen.render.maths.mathml import to_element

_SUMS = "∑∏∐⋃⋂⋀⋁⨁⨂⨀"
_SYMBOLS: dict[Role, str] = {
    "binary": "+−±∓×÷⋅·∗⋆∘∙•⊛⊗⊕⊖⊙⊘⊚∪∩∧∨∖⧵⋄†‡⊞⊠⊎⊓⊔",
    "large": _SUMS + "∫∬∭∮",
    "open": "([{⟨⌊⌈",
    "close": ")]}⟩⌋⌉",
    "punctuation": ",;",
    "ordinary": "|‖/\\.!?′″‴⁗…⋯⋮⋱∠∂∇∀∃∄¬%°'\"@&#_",
}
_ROLES = {symbol: role for role, symbols in _SYMBOLS.items() for symbol in symbols}
_ACCENTS = {
    "¯": "macron", "‾": "macron", "ˆ": "hat", "\u0302": "hat", "˙": "dot", "¨": "diaer", "\u20db": "dot.triple",
    "˜": "tilde", "\u0303": "tilde", "\u20d7": "arrow", "→": "arrow", "←": "arrow.l", "\u20d6": "arrow.l",
    "ˇ": "caron", "˘": "breve", "´": "acute", "`": "grave", "˚": "circle", "⏞": "overbrace", "⏟": "underbrace",
}  # fmt: skip
_TEXT_FONTS: dict[str, Font] = {"b": "bold", "i": "italic", "em": "italic", "code": "code"}
_INVISIBLE = dict.fromkeys(map(ord, "\u2061\u2062\u2063\ufe00\ufe01"))
_EMS = {"em": 1.0, "rem": 1.0, "ex": 0.43, "pt": 0.1, "px": 0.075, "mm": 0.28, "cm": 2.8, "in": 7.2}
_AUTOMATIC = "0.1667em"  # an author's \, is written 0.16666667em
_BEFORE_A_SIGN = (None, "binary", "sign", "relation", "open", "punctuation", "large", "function")


@lru_cache(maxsize=256)
def read(latex: str, display: bool = False) -> Row:
    """The result is shared between callers, so it must not be changed."""
    return _settle(_children(to_element(latex, display)))


def _row(element: Element) -> Row:
    return _boxes(element) if element.tag in ("mn", "mi") else _settle(_boxes(element))


def _children(parent: Iterable[Element]) -> Row:
    row: Row = []
    bare_comma = False
    for child in parent:
        if bare_comma and child.tag == "mn":
            row[-1] = Atom(",")  # as in 1{,}000
        bare_comma = child.text == "," and child.get("rspace") == "0"
        row += _boxes(child)
    return row


def _settle(row: Row, previous: Role | None = None) -> Row:
    """Decides from the neighbours which bars open or close, and which operators are signs."""
    open_bars: list[Atom] = []
    for box in row:
        if isinstance(box, Space):
            previous = None if box.em >= 1 and box is not row[0] else previous
            continue
        atom = nucleus(box) if isinstance(box, Scripts) else box
        if not isinstance(atom, Atom):
            previous = "ordinary"
            continue
        if atom.role == "binary" and previous in _BEFORE_A_SIGN:
            atom.role = "sign"
        elif atom.role == "ordinary" and atom.text in ("|", "‖"):
            if open_bars and previous not in _BEFORE_A_SIGN:
                open_bars.pop()
                atom.role = "close"
            elif atom is box:
                open_bars.append(atom)
                atom.role = "open"
        previous = None if atom.font == "text" and atom.text.endswith(" ") else atom.role
    for atom in open_bars:
        atom.role = "ordinary"
    return row


def _boxes(element: Element) -> Row:
    match element.tag:
        case "mi":
            text = (element.text or "").translate(_INVISIBLE)
            upright = len(text) > 1 or element.get("mathvariant") == "normal"
            return [Atom(text, font="upright" if upright and text.isalnum() else "maths")]
        case "mn":
            return [Atom(element.text or "")]
        case "mo":
            return _operator(element)
        case "mtext":
            text = "".join(element.itertext()).replace("\xa0", " ")
            font = _TEXT_FONTS.get(element[0].tag, "text") if len(element) else "text"
            return [Atom(text, font=font) if text.strip() else Space(len(text) / 3)]
        case "mrow" if not element.attrib:
            return _group(element)
        case "mspace":
            width = element.get("width") or element.get("style")
            return [Space(_em(width))] if width and width != _AUTOMATIC else []
        case "mfrac":
            fraction = Fraction(_row(element[0]), _row(element[1]), element.get("linethickness") != "0")
            return _sized(element, [fraction])
        case "msqrt":
            return [Root(_settle(_children(element)), [])]
        case "mroot":
            return [Root(_row(element[0]), _row(element[1]))]
        case "msub" | "msup" | "msubsup" | "munder" | "mover" | "munderover":
            return [_scripts(element)]
        case "mmultiscripts":
            return [Scripts([], _row(element[-2]), _row(element[-1])), *_boxes(element[0])]
        case "mtable":
            return [_grid(element)]
        case "menclose":
            return [Marked("boxed" if element.get("notation") == "box" else "cancel", _row(element[0]))]
        case "mphantom":
            return [Marked("phantom", _settle(_children(element)))]
        case "mpadded" if element.get("width") == "0":
            return []
        case "mpadded":
            padding = dict(re.findall(r"padding-(left|right):([^;]+)", element.get("style", "")))
            left, right = (
                [Space(_em(padding[side]), padding[side] == _AUTOMATIC)] if side in padding else []
                for side in ("left", "right")
            )
            return [*left, *_children(element), *right]
    return _sized(element, _group(element))


def _em(length: str) -> float:
    match = re.search(r"(-?[\d.]+)([a-z]+)", length)
    return float(match[1]) * _EMS.get(match[2], 0.1) if match else 0


def _sized(element: Element, row: Row) -> Row:
    if (display := element.get("displaystyle")) is None:
        return row
    size = "display" if display == "true" else "inline" if element.get("scriptlevel", "0") == "0" else "script"
    return [Marked(size, _settle(row))]


def _operator(element: Element) -> Row:
    text = (element.text or "").translate(_INVISIBLE)
    if not text:
        return []
    if text.isalpha() and text.isascii():
        return [Atom(text, "function", "upright")]
    role = _ROLES.get(text, "relation")
    if text in "|‖":
        role = "open" if element.get("form") == "prefix" else "close" if element.get("form") == "postfix" else role
    size = element.get("minsize")
    return [Atom(text, role, size=_em(size) if size else -1 if element.get("stretchy") == "true" else 0)]


def _is_fence(element: Element) -> bool:
    grows = element.tag == "mo" and element.get("stretchy") != "false" and "minsize" not in element.attrib
    return grows and (element.text or " ") in "()[]{}⟨⟩⌊⌋⌈⌉|‖\u2063"


def _group(element: Element) -> Row:
    if len(element) == 0:
        return [Atom("")]
    first, last = element[0], element[-1]
    if len(element) > 1 and _is_fence(first) and _is_fence(last):
        left, right = ((fence.text or "").translate(_INVISIBLE) for fence in (first, last))
        fenced = Fenced(left, _settle(_children(element[1:-1])), right)
        return [fenced, Space(THIN, automatic=True)] if last.get("rspace") == _AUTOMATIC else [fenced]
    row = _children(element)
    if len(element) > 1 and element[1].text == "\u2061" and row and isinstance(name := nucleus(row[0]), Atom):
        name.role, name.font = "function", "upright"
    return row


def _scripts(element: Element) -> Box:
    stacked = element.tag.startswith(("munder", "mover"))
    base, *scripts = element
    if element.get("accent") or element.get("accentunder"):
        line = "underline" if element.tag == "munder" else "overline"
        return Marked(_ACCENTS.get(scripts[0].text or "", line), _row(base))
    # math-core widens the labels of \xrightarrow by stacking each on a long space.
    stretched = stacked and len(scripts[0]) == 2 and scripts[0][1].get("width") == "3.5em"
    rows = [_row(script[0] if stretched else script) for script in scripts]
    rows = [row if any(not isinstance(box, Space) and box != Atom("") for box in row) else [] for row in rows]
    below, above = (
        (rows[0], rows[1]) if len(rows) == 2 else (rows[0], []) if element.tag in ("msub", "munder") else ([], rows[0])
    )
    body = _boxes(base)
    if (base.text or " ") in _SUMS and base.get("movablelimits") != "false":
        stacked = False  # a sum stacks its own limits, in a display only
    return Scripts(body if len(body) == 1 else _settle(body), below, above, stacked, stretched)


def _grid(table: Element) -> Grid:
    # align* and its kin centre themselves between two empty columns.
    lines = [[cell for cell in line if "width: 50%" not in cell.get("style", "")] for line in table]
    styles = [cell.get("style", "") for cell in max(lines, key=len, default=[])]
    aligns = ["right" if "align: right" in s else "left" if "align: left" in s else "center" for s in styles]
    grid = Grid([], aligns, "matrix", [], [i + 1 for i, style in enumerate(styles) if "border-right" in style])
    if table.get("scriptlevel") == "1":
        grid.kind = "stack"
    elif table.get("displaystyle") == "true":
        grid.kind = "aligned" if aligns[:1] == ["right"] and "padding-right: 0" in styles[0] else "display"
    elif aligns[:1] == ["left"] and "padding-right: 0" in styles[0]:
        grid.kind = "cases"
    if "border-top" in table.get("style", ""):
        grid.row_rules.append(0)
    if "border-left" in table.get("style", "") or (styles and "border-left" in styles[0]):
        grid.column_rules.insert(0, 0)
    for number, line in enumerate(lines):
        if line and "border-top" in line[0].get("style", ""):
            grid.row_rules.append(number)
        if number and number == len(lines) - 1 and not any(len(cell) for cell in line):
            break  # only there to carry a closing \hline
        cells = [
            _settle(_children(cell), "ordinary" if grid.kind == "aligned" and column % 2 else None)
            for column, cell in enumerate(line)
        ]
        grid.rows.append(cells + [[] for _ in aligns[len(cells) :]])
    return grid
