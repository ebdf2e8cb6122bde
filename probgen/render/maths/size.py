"""About how much room a formula takes in Computer Modern, in em, without typesetting it."""

from functools import lru_cache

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
    role_of,
)
from probgen.render.maths.forms import as_printed, form_of
from probgen.render.maths.reader import read

_NARROW = dict.fromkeys(".,;:|!′ ", 0.29) | dict.fromkeys("()[]ijlt", 0.37) | dict.fromkeys("mwω∞…⋯", 0.9)
_WIDE_ROLES: dict[Role, float] = {"binary": 0.78, "sign": 0.78, "relation": 0.78, "large": 1.3}
_LONG_ARROWS = "⟵⟶⟷⟸⟹⟺⟼"
_SCRIPT = 0.75


def width(latex: str, display: bool = True) -> float:
    return _form_width(form_of(latex).latex, display)


def height(latex: str) -> float:
    return _form_height(form_of(latex).latex)


@lru_cache(maxsize=8192)
def _form_width(form: str, display: bool) -> float:
    return _width(read(form, display), display)


@lru_cache(maxsize=1024)
def _form_height(form: str) -> float:
    return _height(read(form, True))


def _width(row: Row, display: bool, spaced: bool = True) -> float:
    total = 0.0
    previous: Role | None = None
    for box in row:
        if isinstance(box, Space):
            total += box.em
            continue
        if isinstance(box, Atom):
            role = box.role
            total += _atom_width(box.text, role)
        else:
            role = role_of(box)
            total += _box_width(box, display)
        if spaced:
            total += gap(previous, role)
        previous = role
    return total


@lru_cache(maxsize=4096)
def _atom_width(text: str, role: Role) -> float:
    if role in _WIDE_ROLES:
        return 1.8 if text in _LONG_ARROWS else _WIDE_ROLES[role]
    return sum(_NARROW.get(c) or (0.8 if c.isupper() else 0.52) for c in as_printed(text))


def _box_width(box: Box, display: bool) -> float:
    match box:
        case Scripts(base, below, above, stacked):
            scripts = _SCRIPT * max(_width(below, False, False), _width(above, False, False))
            return max(_width(base, display), scripts) if stacked else _width(base, display) + scripts + 0.05
        case Fraction(above, below):
            return 0.24 + (1 if display else _SCRIPT) * max(
                _width(above, False, display), _width(below, False, display)
            )
        case Fenced(left, body, right):
            return _width(body, display) + 0.55 * len(left + right)
        case Root(body):
            return _width(body, display) + 0.9
        case Marked(mark, body):
            return _width(body, mark == "display" or (display and mark != "inline")) + 0.7 * (mark == "boxed")
        case Grid(rows, aligns, kind):
            cells = sum(
                max(_width(c, kind in ("aligned", "display")) for c in column) for column in zip(*rows, strict=True)
            )
            return cells + (len(aligns) - 1) * (0.3 if kind == "aligned" and len(aligns) == 2 else 1) + 0.3
    return 0


def _height(row: Row) -> float:
    return max(map(_box_height, row), default=1.2)


def _box_height(box: Box) -> float:
    match box:
        case Fraction(above, below):
            return _height(above) + _height(below)
        case Scripts(base, stacked=stacked):
            return _height(base) + (1.8 if stacked or role_of(box) == "large" else 0)
        case Fenced(body=body) | Root(body=body) | Marked(body=body):
            return _height(body)
        case Grid(rows):
            return sum(max(map(_height, cells), default=1.2) + 0.3 for cells in rows)
    return 1.2
