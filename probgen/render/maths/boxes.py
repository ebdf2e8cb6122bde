"""A formula as it is laid out: rows of boxes, each with the role that decides the space around it, as in TeX."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal

Role = Literal["ordinary", "function", "large", "binary", "sign", "relation", "open", "close", "punctuation"]
Font = Literal["maths", "upright", "text", "bold", "italic", "code"]


@dataclass(slots=True)
class Atom:
    """A symbol, number or word. `size` is the height in em of a delimiter enlarged by \\big, or -1 for \\middle."""

    text: str
    role: Role = "ordinary"
    font: Font = "maths"
    size: float = 0


@dataclass(slots=True)
class Space:
    """`automatic` spaces are those that TeX adds by itself, as opposed to the author's."""

    em: float
    automatic: bool = False


@dataclass(slots=True)
class Fenced:
    """A body between delimiters that grow with it. Either may be empty."""

    left: str
    body: Row
    right: str


@dataclass(slots=True)
class Fraction:
    above: Row
    below: Row
    bar: bool = True


@dataclass(slots=True)
class Root:
    body: Row
    index: Row


@dataclass(slots=True)
class Scripts:
    """`stacked` scripts stand under and over the base, not beside it. A `stretched` arrow grows to their width."""

    base: Row
    below: Row
    above: Row
    stacked: bool = False
    stretched: bool = False


@dataclass(slots=True)
class Marked:
    """A body with an accent, a line, a brace or a frame, or in another size. `mark` is Typst's name for it."""

    mark: str
    body: Row


@dataclass(slots=True)
class Grid:
    """`aligned` columns come in pairs that meet at a relation. Rules are numbered by the row or column after them."""

    rows: list[list[Row]]
    aligns: list[str]
    kind: Literal["aligned", "display", "cases", "matrix", "stack"]
    row_rules: list[int]
    column_rules: list[int]


Box = Atom | Space | Fenced | Fraction | Root | Scripts | Marked | Grid
Row = list[Box]

THIN, MEDIUM, THICK = 3 / 18, 4 / 18, 5 / 18


def nucleus(box: Box) -> Box:
    """The box itself, or the one that carries its scripts."""
    while isinstance(box, Scripts) and len(box.base) == 1:
        box = box.base[0]
    return box


def role_of(box: Box) -> Role:
    if isinstance(box, Scripts):
        box = nucleus(box)
    return box.role if isinstance(box, Atom) else "ordinary"


@cache
def gap(left: Role | None, right: Role | None) -> float:
    """The space in em that TeX leaves between neighbours, outside scripts."""
    if left is None or right is None or left == "open" or right in ("close", "punctuation"):
        return 0
    if left == "punctuation":
        return THIN
    if "relation" in (left, right):
        return 0 if left == right else THICK
    if "binary" in (left, right):
        return MEDIUM
    return THIN if right in ("function", "large") or (left in ("function", "large") and right != "open") else 0
