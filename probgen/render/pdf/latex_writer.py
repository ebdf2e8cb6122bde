"""LaTeX source that a person can edit. macros.tex.j2 defines what is called here."""

import re
import textwrap
from collections.abc import Sequence
from itertools import groupby

from probgen.figures.figure import Figure
from probgen.render.markup import Text
from probgen.render.pdf import latex_text
from probgen.render.pdf.fitting import Fitted
from probgen.render.pdf.writer import Writer, tidy

_PICTURE_LETTERS = 30
_COLUMNS = {"left": r"\raggedright", "center": r"\centering", "right": r"\raggedleft"}


class LatexWriter(Writer):
    """`pictures` gathers what the source includes: the pages of one PDF file, in order."""

    line_break = "\\newline\n"
    may_break = r"\allowbreak{}"

    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[Figure | str] = []

    def _page(self, picture: Figure | str) -> int:
        if picture not in self.pictures:
            self.pictures.append(picture)
        return self.pictures.index(picture) + 1

    def escape(self, text: str, code: bool) -> str:
        if not latex_text.lacking(text):
            return latex_text.escape(text, code)
        # Neighbouring words share a picture, which keeps their order in a script that runs from right to left.
        short = len(text) <= _PICTURE_LETTERS  # such as a name, which should be all in one font
        pieces = []
        for foreign, words in groupby(text.split(" "), lambda word: bool(word if short else latex_text.lacking(word))):
            run = " ".join(words)
            if foreign:
                pieces += [rf"\words{{{self._page(line)}}}" for line in textwrap.wrap(run, _PICTURE_LETTERS)]
            else:
                pieces.append(latex_text.escape(run, code))
        return " ".join(pieces)

    def styled(self, source: str, style: Text) -> str:
        source = rf"\emph{{{source}}}" if style.italic else source
        return rf"\textbf{{{source}}}" if style.bold else source

    def inline(self, latex: str) -> str:
        return f"${latex_text.ascii_maths(latex)}$"

    def display(self, formula: Fitted) -> str:
        latex = _in_lines(formula.latex)
        return rf"\[ \fit{{$\displaystyle {latex}$}} \]" if formula.measure else rf"\[ {latex} \]"

    def boxed(self, formula: Fitted) -> str:
        return rf"\answer{{{_in_lines(formula.latex)}}}"

    def figures(self, scaled: Sequence[tuple[Figure, float]]) -> str:
        lines = [
            rf"  \drawing{{{self._page(figure)}}}{{{figure.width * scale:.1f}bp}}{{{_alt(figure)}}}"
            for figure, scale in scaled
        ]
        return "\n".join([r"\begin{drawings}", *lines, r"\end{drawings}"])

    def items(self, items: Sequence[str], start: int | None) -> str:
        markers = ["" if start is None else f"[{start + i}.]" for i in range(len(items))]
        lines = [rf"\item{marker}{{}} {item}" for marker, item in zip(markers, items, strict=True)]
        return "\n".join([r"\begin{itemize}", *lines, r"\end{itemize}"])

    def table(
        self, rows: Sequence[Sequence[str]], aligns: Sequence[str], widths: Sequence[float | None], measure: bool
    ) -> str:
        columns = "".join(
            rf">{{{_COLUMNS[align]}\arraybackslash}}m{{{width:.1f}em}}" if width else align[0]
            for align, width in zip(aligns, widths, strict=True)
        )
        # After \\, LaTeX would take a [ or * for an option.
        heading, *body = (re.sub(r"^(?=[\[*])", "{}", " & ".join(row)) + r" \\" for row in rows)
        return "\n".join([rf"\ruled{{{columns}}}{{", f"  {heading} \\hline", *(f"  {row}" for row in body), "}"])


def _in_lines(latex: str) -> str:
    return latex_text.ascii_maths(latex).replace(" \\\\ ", " \\\\\n  ")


def _alt(figure: Figure) -> str:
    """LaTeX never typesets alt text, so it only has to stay one argument."""
    return re.sub(r"[\\%#~]|\^(?=\^)", " ", tidy(figure.alt)).replace("{", "(").replace("}", ")")
