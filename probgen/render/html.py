"""Markdown as HTML with MathML. It needs the style sheet `CSS`, and no script or inline style."""

import re
from base64 import b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import accumulate
from pathlib import Path
from typing import Literal
from xml.etree.ElementTree import Element, tostring

from probgen.figures.figure import Figure
from probgen.render.markup import (
    Block,
    Display,
    FigureRef,
    Figures,
    Inline,
    Items,
    Line,
    Maths,
    Paragraph,
    Table,
    Text,
    parse,
)
from probgen.render.maths.breaking import break_lines
from probgen.render.maths.mathml import to_element

CSS = Path(__file__).with_name("maths.css").read_text(encoding="utf-8")

# math-core's inline styles, and the classes of maths.css that replace them.
_CLASSES = {
    "text-align:left": "m-left",
    "text-align:right": "m-right",
    "padding-left:0": "m-flush-left",
    "padding-right:0": "m-flush-right",
    "padding-left:1em": "m-condition",
    "padding-right:0.1667em": "m-thin-after",
    "padding-left:0.1667em": "m-thin-before",
    "margin-left:-0.16666667em": "m-back",
    **{f"border-{side}:0.05emsolidcurrentcolor": f"m-rule-{side}" for side in ("top", "left", "right")},
}
_PIXELS_PER_POINT = 4 / 3
_WIDE_ROOM, _NARROW_ROOM = 33, 17  # in em, on a desktop and on a phone
_PUNCTUATION_AFTER_MATHS = re.compile(r"(<math>(?:(?!</math>).)*</math>[.,;:?!)]+)")


def mathml(latex: str, display: bool = False) -> str:
    root = to_element(latex, display)
    for element in root.iter():
        _use_classes(element)
    return tostring(root, encoding="unicode", short_empty_elements=False)


def to_html(
    markdown: str,
    figures: Sequence[Figure] = (),
    image_url: Callable[[int], str] | None = None,
    *,
    maths: Literal["mathml", "tex"] = "mathml",
) -> str:
    """Figures are embedded, unless `image_url` gives an address for each. `maths="tex"` leaves maths to MathJax."""
    return _Writer(figures, image_url, maths == "tex").blocks(parse(markdown))


def to_screen_html(markdown: str, figures: Sequence[Figure] = ()) -> str:
    """For a page of our own: figures take the colour of the text, and long formulas are broken to fit the screen."""
    return _ScreenWriter(figures, None, keep_tex=False).blocks(parse(markdown))


def fitted_formula(latex: str) -> str:
    """A displayed formula. MathML does not wrap, so a long one is set twice, and the style sheet shows one."""
    wide, narrow = break_lines(latex, _WIDE_ROOM), break_lines(latex, _NARROW_ROOM)
    versions = {"formula": wide} if wide == narrow else {"formula wide": wide, "formula narrow": narrow}
    return "".join(f'<div class="{names}">{mathml(lines, display=True)}</div>' for names, lines in versions.items())


def _use_classes(element: Element) -> None:
    declarations = element.attrib.pop("style", "").replace(" ", "").split(";")
    classes = [_CLASSES[declaration] for declaration in declarations if declaration in _CLASSES]
    # Browsers do not stretch these lines, and the underline is what marks n = 0.
    if element.tag in ("munder", "mover") and element[1].text == "\u0332":
        classes.append("m-underline" if element.tag == "munder" else "m-overline")
        element.remove(element[1])
        element.tag, element.attrib = "mrow", {}
    elif element.tag == "mover" and element[1].text == "\u20d7":
        element.attrib, element[1].text = {}, "→"  # a combining arrow lands beside its letter
    elif element.tag == "menclose" and element.get("notation") == "box":
        classes.append("m-boxed")
        element.tag, element.attrib = "mrow", {}
    elif element.tag == "msup" and element[1].text in ("′", "″", "‴"):
        # A font's prime is already raised, and Chrome would raise it again.
        element.tag, element[1].tag, element[1].attrib = "mrow", "mi", {}
    elif element.tag in ("msub", "msubsup") and "minsize" in element[0].attrib:
        # A \Big| that carries a script keeps its size only inside a row of its own.
        row = Element("mrow")
        row.extend([element[0], Element("mi")])
        element[0] = row
    elif element.tag == "mtable" and len(element) > 1 and _is_closing_rule(element[-1]):
        element.remove(element[-1])
        classes.append("m-rule-bottom")
    if classes:
        element.set("class", " ".join(classes))


def _is_closing_rule(row: Element) -> bool:
    return len(row) == 1 and len(row[0]) == 0 and "border-top" in row[0].get("style", "")


def _is_balanced(latex: str) -> bool:
    braces = ({"{": 1, "}": -1}.get(token, 0) for token in re.findall(r"\\.|[{}]", latex))
    return min(accumulate(braces), default=0) >= 0


@dataclass(frozen=True)
class _Writer:
    figures: Sequence[Figure]
    image_url: Callable[[int], str] | None
    keep_tex: bool

    def blocks(self, blocks: Sequence[Block]) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: Block) -> str:
        match block:
            case Paragraph(content):
                return f"<p>{self.line(content)}</p>"
            case Display(latex):
                formula = rf"\[{escape(latex, quote=False)}\]" if self.keep_tex else mathml(latex, display=True)
                return f'<div class="formula">{formula}</div>'
            case Figures(refs):
                return f'<div class="figures">{"".join(map(self.figure, refs))}</div>'
            case Items(items, start):
                body = "".join(f"<li>{self.blocks(item)}</li>" for item in items)
                return f"<ul>{body}</ul>" if start is None else f'<ol start="{start}">{body}</ol>'
            case Table(rows, aligns):
                head, body = self.row(rows[0], aligns, "th"), "".join(self.row(row, aligns, "td") for row in rows[1:])
                return f'<div class="table"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>'

    def row(self, cells: Sequence[Line], aligns: Sequence[str], tag: str) -> str:
        written = (
            f'<{tag} class="{align}">{self.line(cell)}</{tag}>' for cell, align in zip(cells, aligns, strict=True)
        )
        return f"<tr>{''.join(written)}</tr>"

    def line(self, content: Line) -> str:
        return "".join(map(self.piece, content))

    def piece(self, piece: Inline) -> str:
        if isinstance(piece, Maths):
            return rf"\({escape(piece.latex, quote=False)}\)" if self.keep_tex else mathml(piece.latex)
        if not isinstance(piece, Text):
            return "<br>"
        html = escape(piece.text)
        for tag, wanted in ("code", piece.code), ("em", piece.italic), ("strong", piece.bold):
            html = f"<{tag}>{html}</{tag}>" if wanted else html
        return html

    def figure(self, ref: FigureRef) -> str:
        figure = self.figures[ref.index] if ref.index < len(self.figures) else None
        if self.image_url:
            address = self.image_url(ref.index)
        elif figure:
            # As an image, an SVG cannot run a script or clash with another's ids.
            address = "data:image/svg+xml;base64," + b64encode(figure.svg.encode()).decode()
        else:
            return f"<p>[Figure: {escape(ref.alt)}]</p>"
        size = ""
        if figure:
            size = f' width="{figure.width * _PIXELS_PER_POINT:.0f}" height="{figure.height * _PIXELS_PER_POINT:.0f}"'
        return f'<img src="{escape(address)}" alt="{escape(figure.alt if figure else ref.alt)}"{size}>'


class _ScreenWriter(_Writer):
    def block(self, block: Block) -> str:
        if not isinstance(block, Display):
            return super().block(block)
        # A box is drawn around the broken lines, since a formula cannot be broken inside one.
        boxed = re.fullmatch(r"\\boxed\{(.*)\}", block.latex.strip(), re.DOTALL)
        if boxed and _is_balanced(boxed[1]):
            return f'<div class="boxed">{fitted_formula(boxed[1])}</div>'
        return fitted_formula(block.latex)

    def line(self, content: Line) -> str:
        return _PUNCTUATION_AFTER_MATHS.sub(r'<span class="unbroken">\1</span>', super().line(content))

    def figure(self, ref: FigureRef) -> str:
        return self.figures[ref.index].svg if ref.index < len(self.figures) else super().figure(ref)
