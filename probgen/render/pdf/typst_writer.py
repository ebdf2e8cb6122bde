"""Typst source. Text always goes in as a string, where nothing is markup. prelude.typ defines what is called here."""

import re
from collections.abc import Sequence

from probgen.figures.figure import Figure
from probgen.render.markup import Text
from probgen.render.maths.typst import string, to_typst
from probgen.render.pdf.fitting import Fitted
from probgen.render.pdf.typst_engine import image
from probgen.render.pdf.writer import Writer

_LIGATURE = re.compile(r"--|''|`|<<|>>|,,")  # the font would join these, as TeX does
_SUM_IN_BRACKETS = re.compile(r"[(\[][^()\[\]]+[-+]")  # Typst would break the line in the middle of x[n - 2]
_LONGEST_LEAD_IN = 1000  # characters of source; a longer paragraph may be split by a page


class TypstWriter(Writer):
    line_break = "#linebreak();"
    may_break = "#box();"

    def escape(self, text: str, code: bool) -> str:
        if code:
            return f"#typed({string(text)});"
        return f"#text(ligatures: false, {string(text)});" if _LIGATURE.search(text) else f"#{string(text)};"

    def styled(self, source: str, style: Text) -> str:
        source = f"#emph[{source}];" if style.italic else source
        return f"#strong[{source}];" if style.bold else source

    def lead_in(self, source: str) -> str:
        return f"#lead-in[{source}];" if len(source) < _LONGEST_LEAD_IN else f"#block(sticky: true)[{source}];"

    def inline(self, latex: str) -> str:
        equation = f"${to_typst(latex, False)}$"
        return f"#box({equation});" if len(latex) < 40 and _SUM_IN_BRACKETS.search(latex) else equation

    def display(self, formula: Fitted) -> str:
        equation = f"$ {to_typst(formula.latex, True)} $"
        return f"#fit({equation});" if formula.measure else equation

    def boxed(self, formula: Fitted) -> str:
        return f"#answer($ {to_typst(formula.latex, True)} $, shrink: {str(formula.measure).lower()});"

    def figures(self, scaled: Sequence[tuple[Figure, float]]) -> str:
        return f"#figures({', '.join(image(figure, scale) for figure, scale in scaled)});"

    def items(self, items: Sequence[str], start: int | None) -> str:
        bodies = "".join(f"[{item}]" for item in items)
        return f"#list(tight: false){bodies};" if start is None else f"#enum(tight: false, start: {start}){bodies};"

    def table(
        self, rows: Sequence[Sequence[str]], aligns: Sequence[str], widths: Sequence[float | None], measure: bool
    ) -> str:
        columns = "".join(f"{width + 1:.1f}em," if width else "auto," for width in widths)
        placed = "".join(f"{align} + horizon," for align in aligns)
        cells = "".join(f"[{cell}]" for row in rows for cell in row)
        return f"#ruled(({columns}), ({placed}), shrink: {str(measure).lower()}){cells};"
