"""Markdown with LaTeX maths, read into the few blocks that every output knows how to write.

Maths and figures are lifted out first and each leaves one placeholder character. So `|z|` in a table and `*` in a
formula mean nothing to Markdown, and the wording that remains, the same for a whole class, is parsed once.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode


@dataclass(frozen=True)
class Text:
    text: str
    bold: bool = False
    italic: bool = False
    code: bool = False


@dataclass(frozen=True)
class Maths:
    latex: str


@dataclass(frozen=True)
class LineBreak:
    pass


Inline = Text | Maths | LineBreak
Line = tuple[Inline, ...]


@dataclass(frozen=True)
class Paragraph:
    content: Line


@dataclass(frozen=True)
class Display:
    latex: str


@dataclass(frozen=True)
class FigureRef:
    index: int
    alt: str


@dataclass(frozen=True)
class Figures:
    """Figures with no text between them, which may share a row."""

    refs: tuple[FigureRef, ...]


@dataclass(frozen=True)
class Items:
    """A list: numbered from `start`, or bulleted when that is None."""

    items: tuple[tuple[Block, ...], ...]
    start: int | None


@dataclass(frozen=True)
class Table:
    """The first row is the heading. Each column aligns "left", "center" or "right"."""

    rows: tuple[tuple[Line, ...], ...]
    aligns: tuple[str, ...]


Block = Paragraph | Display | Figures | Items | Table
_Lifted = Maths | Display | FigureRef

_FIRST_PLACEHOLDER = 0xF0000  # a private-use plane
_PLACEHOLDER = re.compile("([\U000f0000-\U000ffffd])")
_SCRIPT = re.compile(r"[_^]\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}")
_LIFT = re.compile(
    r"\\.|(?P<ticks>`+)[^`]+(?P=ticks)"
    r"|\$\$(?P<display>(?:[^\\$]|\\.|\$(?!\$))++)\$\$(?P<stop>[.,;](?=\s|$))?"
    r"|\$(?P<inline>(?:\\text\{[^{}\n]*\}|[^\\$\n]|\\.|\n(?!\s*\n))++)\$"
    r"|!\[(?P<alt>(?:[^\n]|\n(?!\n))*?)\]\(figure:(?P<figure>\d{1,6})\)",
    re.DOTALL,
)


@lru_cache(maxsize=4096)
def parse(markdown: str) -> tuple[Block, ...]:
    wording, lifted = _lift(markdown)
    return tuple(_fill(_parse_wording(wording), lifted))


def has_stray_dollar(markdown: str) -> bool:
    return "$" in _LIFT.sub("", markdown)


def walk(blocks: Sequence[Block]) -> Iterator[Block | Inline]:
    """Every block and every piece of a line, however deep."""
    for block in blocks:
        yield block
        match block:
            case Paragraph(content):
                yield from content
            case Items(items):
                for item in items:
                    yield from walk(item)
            case Table(rows):
                yield from (piece for row in rows for cell in row for piece in cell)


def _small_scripts(latex: str) -> str:
    """A \\tfrac keeps its full size in a subscript such as z = 1/2, where a \\frac shrinks."""
    return _SCRIPT.sub(lambda script: script[0].replace(r"\tfrac", r"\frac"), latex) if r"\tfrac" in latex else latex


def _lift(markdown: str) -> tuple[str, list[_Lifted]]:
    lifted: list[_Lifted] = []

    def lift(match: re.Match[str]) -> str:
        if match["display"]:
            lifted.append(Display(_small_scripts(_trim(match["display"])) + (match["stop"] or "")))
        elif match["inline"]:
            lifted.append(Maths(_small_scripts(_trim(match["inline"]))))
        elif match["figure"]:
            lifted.append(FigureRef(int(match["figure"]), re.sub(r"\\([^\w\s]|_)", r"\1", match["alt"])))
        else:
            return match[0]
        return chr(_FIRST_PLACEHOLDER + len(lifted) - 1)

    return _LIFT.sub(lift, _PLACEHOLDER.sub("?", markdown)), lifted


def _trim(latex: str) -> str:
    """One line with no space at its ends, but for the one that belongs to a closing backslash."""
    latex = " ".join(latex.split()) or "{}"
    if "\\begin" in latex:  # these make a display of their own, so LaTeX refuses them inside one
        latex = re.sub(r"(\\(?:begin|end)\{(?:align|gather))\*?\}", r"\1ed}", latex).replace("{split}", "{aligned}")
    return latex + " " * ((len(latex) - len(latex.rstrip("\\"))) % 2)


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt

    rules = ["list", "table", "heading", "fence", "emphasis", "backticks", "escape", "newline", "smartquotes"]
    return MarkdownIt("zero", {"typographer": True}).enable(rules)


@lru_cache(maxsize=4096)
def _parse_wording(wording: str) -> tuple[Block, ...]:
    from markdown_it.tree import SyntaxTreeNode

    return _blocks(SyntaxTreeNode(_parser().parse(wording)))


def _blocks(parent: SyntaxTreeNode) -> tuple[Block, ...]:
    return tuple(_block(node) for node in parent.children)


def _block(node: SyntaxTreeNode) -> Block:
    match node.type:
        case "bullet_list" | "ordered_list":
            start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
            return Items(tuple(_blocks(item) for item in node.children), start)
        case "table":
            rows = [row.children for section in node.children for row in section.children]
            aligns = tuple(str(cell.attrs.get("style", "center")).rpartition(":")[2] for cell in rows[0])
            return Table(tuple(tuple(tuple(_pieces(cell, Text(""))) for cell in row) for row in rows), aligns)
        case "fence":
            lines = [(LineBreak(), Text(line, code=True)) for line in node.content.splitlines()]
            return Paragraph(tuple(piece for line in lines for piece in line)[1:])
    return Paragraph(tuple(_pieces(node, Text("", bold=node.type == "heading"))))


def _pieces(parent: SyntaxTreeNode, style: Text) -> Iterator[Inline]:
    for node in parent.children:
        match node.type:
            case "text":
                yield replace(style, text=node.content)
            case "softbreak":
                yield replace(style, text=" ")
            case "hardbreak":
                yield LineBreak()
            case "code_inline":
                yield replace(style, text=node.content, code=True)
            case kind:
                inner = replace(style, bold=style.bold or kind == "strong", italic=style.italic or kind == "em")
                yield from _pieces(node, inner)


def _fill(blocks: Sequence[Block], lifted: list[_Lifted]) -> list[Block]:
    """Puts back what was lifted out. A display or a figure splits the paragraph that holds it."""
    filled: list[Block] = []
    for block in blocks:
        match block:
            case Items(items, start):
                filled.append(Items(tuple(tuple(_fill(item, lifted)) for item in items), start))
            case Table(rows, aligns):
                filled.append(Table(tuple(tuple(_cell(cell, lifted) for cell in row) for row in rows), aligns))
            case Paragraph(content):
                _add_paragraph(filled, _restore(content, lifted))
    return filled


def _restore(line: Line, lifted: list[_Lifted]) -> Iterator[Inline | _Lifted]:
    for piece in line:
        if not isinstance(piece, Text):
            yield piece
            continue
        for position, text in enumerate(_PLACEHOLDER.split(piece.text)):
            if position % 2:
                yield lifted[ord(text) - _FIRST_PLACEHOLDER]
            elif text:
                yield Text(text, piece.bold, piece.italic, piece.code)


def _cell(line: Line, lifted: list[_Lifted]) -> Line:
    return tuple(
        Maths(piece.latex) if isinstance(piece, Display) else Text(piece.alt) if isinstance(piece, FigureRef) else piece
        for piece in _restore(line, lifted)
    )


def _add_paragraph(blocks: list[Block], pieces: Iterator[Inline | _Lifted]) -> None:
    line: list[Inline] = []
    for piece in (*pieces, None):
        if isinstance(piece, Inline):
            line.append(piece)
            continue
        if content := _strip(line):
            blocks.append(Paragraph(content))
        line = []
        if isinstance(piece, Display):
            blocks.append(piece)
        elif piece and blocks and isinstance(blocks[-1], Figures):
            blocks[-1] = Figures((*blocks[-1].refs, piece))
        elif piece:
            blocks.append(Figures((piece,)))


def _strip(line: list[Inline]) -> Line:
    for end, strip in (0, str.lstrip), (-1, str.rstrip):
        while line and not isinstance(piece := line[end], Maths):
            if isinstance(piece, Text) and (text := strip(piece.text)):
                line[end] = Text(text, piece.bold, piece.italic, piece.code)
                break
            del line[end]
    return tuple(line)
