"""A formula in Typst's maths syntax. Every symbol is escaped, so nothing in a formula can act as code."""

from functools import lru_cache

from probgen.render.maths.boxes import (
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
    gap,
    nucleus,
    role_of,
)
from probgen.render.maths.forms import form_of
from probgen.render.maths.reader import read

_CLASSES = {"open": "opening", "close": "closing", "ordinary": "normal", "sign": "unary"}
_TEXT_STYLES = {"bold": 'weight:"bold"', "italic": 'style:"italic"', "code": 'font:"DejaVu Sans Mono",size:0.85em'}
_FUNCTIONS = ("overline", "underline", "overbrace", "underbrace", "cancel", "display", "inline", "script")
_GAPS = {
    "aligned": (0.0, 0.55),
    "display": (1.0, 0.55),
    "cases": (1.0, 0.45),
    "matrix": (0.9, 0.35),
    "stack": (0.3, 0.1),
}


def to_typst(latex: str, display: bool = False) -> str:
    """What goes between the dollar signs."""
    form = form_of(latex)
    return form.fill(_formula(form.latex, display))


@lru_cache(maxsize=8192)
def _formula(latex: str, display: bool) -> str:
    row = read(latex, display)
    if display and len(row) == 1 and isinstance(grid := row[0], Grid) and grid.kind == "aligned":
        return "\\ ".join("&".join(_aligned_cells(cells)) for cells in grid.rows)
    return _row(row) or '""'


def string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _symbols(text: str) -> str:
    if text.isalnum() and (len(text) == 1 or text.isdigit()):
        return text
    return " ".join(symbol if symbol.isalnum() else "\\" + symbol for symbol in text)


def _row(row: Row, previous: Role | None = None) -> str:
    source = ""
    space = 0.0
    thin = after_word = False
    for box in row:
        if isinstance(box, Space):
            thin = box.automatic and (thin or not space)
            space += box.em
            continue
        if isinstance(box, Atom):
            role, piece = box.role, _atom(box.text, box.role, box.font, box.size, previous)
            is_word = box.font != "maths" and role != "function"
        else:
            role, piece = role_of(box), _box(box, previous)
            is_word = isinstance(core := nucleus(box), Atom) and core.font != "maths" and role != "function"
        if space:
            # Typst drops its own spacing beside an explicit space. One that TeX adds by itself gives way instead.
            if not thin or (previous and role in ("ordinary", "open") and not gap(previous, role)):
                source += f"#h({space + gap(previous, role):.3g}em);"
                piece = f'class("binary",{piece})' if role == "binary" else piece
            space = 0
        if source[-1:].isalnum() and piece[:1].isalnum():
            source += "/**/" if is_word or after_word else " "  # Typst would print a space beside a word
        source += piece
        previous, after_word = role, is_word
    return source + (f"#h({space:.3g}em);" if space and not thin else "")


def _group(row: Row) -> str:
    if len(row) == 1 and isinstance(atom := row[0], Atom):
        return _atom(atom.text, atom.role, atom.font, atom.size, None)
    return _row(row) or '""'


def _box(box: Box, previous: Role | None) -> str:
    match box:
        case Atom():
            return _atom(box.text, box.role, box.font, box.size, previous)
        case Scripts():
            return _scripts(box, previous)
        case Fraction(above, below, bar=True):
            return f"frac({_group(above)},{_group(below)})"
        case Fraction(above, below):
            return f"vec(delim:#none,{_group(above)},{_group(below)})"
        case Fenced(left, body, right):
            return f"lr({_symbols(left) or 'zws '}{_group(body)}{_symbols(right) or ' zws'})"
        case Root(body, index):
            return f"root({_row(index)},{_group(body)})" if index else f"sqrt({_group(body)})"
        case Marked("inline", [Fraction(above, below, bar=True)]):
            return f"tfrac({_group(above)},{_group(below)})"  # Typst remembers what a function of ours returns
        case Marked("boxed" | "phantom" as mark, body):
            return f"{mark}({_group(body)})"
        case Marked(mark, body):
            return f"{mark}({_group(body)})" if mark in _FUNCTIONS else f"accent({_group(body)},{mark})"
        case Grid():
            return _grid(box)
    return ""


@lru_cache(maxsize=4096)
def _atom(text: str, role: Role, font: Font, size: float, previous: Role | None) -> str:
    if role == "function":
        return f"op({string(text)})"
    if font in _TEXT_STYLES:
        return f'#text(font:"New Computer Modern",text({_TEXT_STYLES[font]},{string(text)}));'
    if font != "maths" or not text:
        return f"upright({string(text)})" if len(text) == 1 else string(text)
    if text[0].isdigit():
        return text if text.replace(".", "", 1).isdigit() and text[-1] != "." else _symbols(text)
    source = _symbols(text)
    if size < 0 and text in "|‖/":
        return f'class("normal",mid({source}))'
    if size > 0:
        source = f"stretch({source},size:#{size}em)"
    typst_guesses_wrong = (role == "sign" and previous in ("ordinary", "close")) or (role == "ordinary" and text == ",")
    if text in "|‖" or size > 0 or typst_guesses_wrong:
        return f'class("{_CLASSES.get(role, role)}",{source})'
    return source


def _scripts(box: Scripts, previous: Role | None) -> str:
    base = _box(box.base[0], previous) if len(box.base) == 1 else f'class("normal",{_group(box.base)})'
    if box.stretched:
        below, above = (f"#h(0.2em);{_row(row)}#h(0.2em);" if row else "" for row in (box.below, box.above))
        base = f"stretch({base})"
    else:
        below, above = _row(box.below), _row(box.above)
    if box.stacked:
        base = f"limits({base})"
    elif role_of(box) == "relation" or isinstance(box.base[0] if box.base else None, Scripts):
        base = f"scripts({base})"
    return base + (f"_({below})" if below else "") + (f"^({above})" if above else "")


def _aligned_cells(cells: list[Row]) -> list[str]:
    """The right cell of a pair follows an empty operand, as in amsmath, so that a leading + or = is spaced."""
    return [
        f'""{_row(cell, "ordinary")}' if column % 2 else f"wide {_row(cell)}" if column else _row(cell)
        for column, cell in enumerate(cells)
    ]


def _grid(grid: Grid) -> str:
    """A matrix has one alignment, so each cell gets its own by an alignment point."""
    rows = []
    for cells in grid.rows:
        sources = _aligned_cells(cells) if grid.kind == "aligned" else map(_row, cells)
        size = {"aligned": "display", "display": "display", "stack": "script"}.get(grid.kind)
        sized = [f"{size}({source or 'zws'})" if size else source or "zws" for source in sources]
        if grid.row_rules or grid.column_rules:
            sized = [f"strut {source}#h(0.1em);" for source in sized]
        placed = [
            {"left": f"&{s}", "right": f"{s}&"}.get(align, s) for s, align in zip(sized, grid.aligns, strict=True)
        ]
        rows.append(",".join(placed))
    column_gap, row_gap = _GAPS[grid.kind]
    options = f"delim:#none,column-gap:#{column_gap}em,row-gap:#{row_gap}em,"
    if grid.row_rules or grid.column_rules:
        across, down = ("".join(f"{rule}," for rule in rules) for rules in (grid.row_rules, grid.column_rules))
        options += f"augment:#(hline:({across}),vline:({down}),stroke:0.4pt),"
    matrix = f"mat({options}{';'.join(rows)};)"
    # Typst shrinks the cells of a matrix in running text, and LaTeX does not.
    return matrix if grid.kind == "stack" else f"display(#h(0.15em);{matrix}#h(0.15em);)"
