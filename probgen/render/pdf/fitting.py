"""Decisions about size that both engines share. Lengths are in em of 11 pt type unless they say otherwise."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from probgen.errors import ProbgenError
from probgen.figures.figure import Figure
from probgen.render.markup import Block, Display, FigureRef, Figures, Items, Line, Maths, Paragraph, Table, Text
from probgen.render.maths import size
from probgen.render.maths.breaking import break_lines

LINE = 39.0  # the narrowest text in our layouts: an indented part, on A4
POINTS_PER_EM = 11
_SURELY_FITS = 0.8  # of the line, leaving room for error in an estimate
_TALLEST_FIGURE = 32.0
_LETTER = 0.47
_LEADING = 1.3
_TALLEST_TABLE = 40.0


@dataclass(frozen=True)
class Fitted:
    """`measure` asks the engine to measure the formula, and to scale it down if it is still too wide."""

    latex: str
    measure: bool


def fit_formula(latex: str, room: float) -> Fitted:
    broken = break_lines(latex, room)
    return Fitted(broken, size.width(broken) > _SURELY_FITS * room)


def needs_own_line(maths: Maths, room: float) -> bool:
    return len(maths.latex) > room and size.width(maths.latex, False) > _SURELY_FITS * room


def figure_of(ref: FigureRef, figures: Sequence[Figure]) -> Figure:
    if ref.index >= len(figures):
        raise ProbgenError(f"The text shows figure {ref.index}, but the problem has only {len(figures)}.")
    return figures[ref.index]


def figure_scale(figure: Figure, room: float) -> float:
    return min(1, room * POINTS_PER_EM / figure.width, _TALLEST_FIGURE * POINTS_PER_EM / figure.height)


def fit_table(table: Table, room: float) -> tuple[list[float | None], bool]:
    """The width of each column whose text must wrap (None for the rest), and whether the engine should measure."""
    columns = list(zip(*table.rows, strict=True))
    natural = [max(map(_line_width, column)) + 1.2 for column in columns]
    if sum(natural) <= room:
        return [None] * len(columns), sum(natural) > _SURELY_FITS * room
    rigid = [max(_longest_word(cell) for cell in column) + 1.2 for column in columns]
    share = max(room - sum(rigid), 0) / max(sum(natural) - sum(rigid), 1)
    wrapped = [least + share * (most - least) for least, most in zip(rigid, natural, strict=True)]
    return [width - 1 if most - width > 2 else None for width, most in zip(wrapped, natural, strict=True)], True


def table_pages(table: Table, widths: Sequence[float | None]) -> list[list[Sequence[Line]]]:
    """A table is never split by a page, so a long one is cut into several, each under the heading."""
    heading, *body = table.rows
    pages: list[list[Sequence[Line]]] = [[heading]]
    used = 0.0
    for row in body:
        lines = [ceil(_line_width(cell) / width) if width else 1 for cell, width in zip(row, widths, strict=True)]
        needed = 0.6 + _LEADING * max(lines)
        if used and used + needed > _TALLEST_TABLE:
            pages.append([heading])
            used = 0
        pages[-1].append(row)
        used += needed
    return pages


def text_height(text: str) -> float:
    return _LEADING * sum(ceil(len(line) * _LETTER / LINE) for line in text.splitlines())


def height(blocks: Sequence[Block], figures: Sequence[Figure]) -> float:
    return sum(_height(block, figures) + 0.8 for block in blocks)


def _height(block: Block, figures: Sequence[Figure]) -> float:
    match block:
        case Paragraph(content):
            return _LEADING * ceil(_line_width(content) / LINE)
        case Display(latex):
            return size.height(break_lines(latex, LINE)) + 0.5
        case Items(items):
            return sum(height(item, figures) for item in items)
        case Table(rows):
            return 1.9 * len(rows)
        case Figures(refs):
            rows_of_figures, used = [0.0], 0.0
            for figure in (figure_of(ref, figures) for ref in refs):
                scale = figure_scale(figure, LINE) / POINTS_PER_EM
                used += figure.width * scale + 1
                if used > LINE + 1:
                    rows_of_figures.append(0)
                    used = figure.width * scale + 1
                rows_of_figures[-1] = max(rows_of_figures[-1], figure.height * scale + 0.5)
            return sum(rows_of_figures)


def _line_width(line: Line) -> float:
    return sum(
        len(piece.text) * _LETTER if isinstance(piece, Text) else size.width(piece.latex, False)
        for piece in line
        if isinstance(piece, Text | Maths)
    )


def _longest_word(line: Line) -> float:
    words = [len(word) * 0.55 for piece in line if isinstance(piece, Text) for word in piece.text.split()]
    return max([0, *words, *(size.width(piece.latex, False) for piece in line if isinstance(piece, Maths))])
