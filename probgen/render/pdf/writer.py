"""What writing Typst and writing LaTeX have in common: the walk over the blocks, and making any text printable."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import lru_cache

from probgen.figures.figure import Figure
from probgen.render.markup import Block, Display, Figures, Items, Line, Maths, Paragraph, Table, Text, parse
from probgen.render.pdf import fitting
from probgen.render.pdf.fitting import LINE, Fitted
from probgen.render.pdf.typst_engine import unprintable

_LONGEST_WORD = 30  # characters; a longer one may break anywhere, so that it stays on the page
_WORD_BREAK = re.compile(rf"\S{{{_LONGEST_WORD + 1},}}")
_JOINERS = "\u200c\u200d"  # part of the spelling in Persian and in Indian scripts


class Writer(ABC):
    """Writes the source of one document. `warnings` gathers what could not be printed as it was given."""

    line_break: str
    may_break: str

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def text(self, text: str, code: bool = False) -> str:
        """Plain text, with its lines kept."""
        lines = filter(None, (" ".join(line.split()) for line in text.splitlines()))
        return self.line_break.join(self._words(line, code) for line in lines)

    def verbatim(self, text: str) -> str:
        """Typewriter text with its lines and spaces kept."""
        return self.line_break.join(self._words(line.replace(" ", "\xa0"), True) for line in text.splitlines())

    def markup(self, markdown: str, figures: Sequence[Figure] = ()) -> str:
        # Only figures and foreign text leave files or warnings behind. The rest is much the same for a whole class.
        if markdown.isascii() and "(figure:" not in markdown:
            return _remembered(type(self), markdown)
        return self._blocks(parse(markdown), figures, LINE)

    def answer(self, latex: str) -> str:
        """The formula in a box, on a line of its own."""
        (display,) = parse(f"$${latex}$$")
        return self.boxed(fitting.fit_formula(display.latex if isinstance(display, Display) else latex, LINE - 2))

    def _words(self, text: str, code: bool) -> str:
        text = tidy(text)
        if not text.isascii() and (missing := unprintable(text)):
            text = text.translate({ord(character): _code_point(character) for character in missing})
            names = ", ".join(map(_code_point, missing[:5]))
            self.warnings.append(f"No installed font has {names}, so each is printed as its number.")
        if not _WORD_BREAK.search(text):
            return self.escape(text, code)
        cuts = [i for word in _WORD_BREAK.finditer(text) for i in range(word.start() + 10, word.end(), 10)]
        pieces = (text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True))
        return self.may_break.join(self.escape(piece, code) for piece in pieces)

    def _blocks(self, blocks: Sequence[Block], figures: Sequence[Figure], room: float) -> str:
        source = ""
        for before, block, after in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
            # A display belongs to the paragraph around it.
            source += "" if before is None else "\n" if Display in (type(before), type(block)) else "\n\n"
            written = self._block(block, figures, room)
            source += self.lead_in(written) if isinstance(block, Paragraph) and isinstance(after, Display) else written
        return source

    def lead_in(self, source: str) -> str:
        """A paragraph that must stay on the page of the display after it, as TeX sees to by itself."""
        return source

    def _block(self, block: Block, figures: Sequence[Figure], room: float) -> str:
        match block:
            case Paragraph(content):
                return self._line(content, room)
            case Display(latex):
                return self.display(fitting.fit_formula(latex, room))
            case Figures(refs):
                shown = [fitting.figure_of(ref, figures) for ref in refs]
                return self.figures([(figure, fitting.figure_scale(figure, room)) for figure in shown])
            case Items(items, start):
                return self.items([self._blocks(item, figures, room - 2.5) for item in items], start)
            case Table():
                widths, measure = fitting.fit_table(block, room)
                pages = fitting.table_pages(block, widths)
                written = ([[self._line(cell) for cell in row] for row in page] for page in pages)
                return "\n\n".join(self.table(rows, block.aligns, widths, measure) for rows in written)

    def _line(self, content: Line, room: float | None = None) -> str:
        source = ""
        pieces = list(content)
        while pieces:
            piece = pieces.pop(0)
            if isinstance(piece, Text):
                source += self.styled(self._words(piece.text, piece.code), piece)
            elif not isinstance(piece, Maths):
                source += self.line_break
            elif room and fitting.needs_own_line(piece, room):
                stop = ""
                if pieces and isinstance(after := pieces[0], Text) and after.text[0] in ".,;":
                    stop, pieces[0] = after.text[0], Text(after.text[1:].lstrip(), after.bold, after.italic, after.code)
                source += f"\n{self.display(fitting.fit_formula(piece.latex + stop, room))}\n"
            else:
                source += self.inline(piece.latex)
        return source.strip("\n")

    @abstractmethod
    def escape(self, text: str, code: bool) -> str: ...

    @abstractmethod
    def styled(self, source: str, style: Text) -> str: ...

    @abstractmethod
    def inline(self, latex: str) -> str: ...

    @abstractmethod
    def display(self, formula: Fitted) -> str: ...

    @abstractmethod
    def boxed(self, formula: Fitted) -> str: ...

    @abstractmethod
    def figures(self, scaled: Sequence[tuple[Figure, float]]) -> str: ...

    @abstractmethod
    def items(self, items: Sequence[str], start: int | None) -> str: ...

    @abstractmethod
    def table(
        self, rows: Sequence[Sequence[str]], aligns: Sequence[str], widths: Sequence[float | None], measure: bool
    ) -> str: ...


@lru_cache(maxsize=8192)
def _remembered(kind: type[Writer], markdown: str) -> str:
    return kind()._blocks(parse(markdown), (), LINE)


@lru_cache(maxsize=1024)
def tidy(text: str) -> str:
    """Composes accents, drops invisible marks, and shows a control character by its number."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_visible, unicodedata.normalize("NFC", text)))


def _visible(character: str) -> str:
    if character.isspace():
        return character if character == "\xa0" else " "
    category = unicodedata.category(character)
    if category == "Cf" or "\ufe00" <= character <= "\ufe0f":
        return character if character in _JOINERS else ""
    return _code_point(character) if category in ("Cc", "Cs", "Co") else character


def _code_point(character: str) -> str:
    return f"[U+{ord(character):04X}]"
