"""Worksheets, solutions and feedback as PDF, from the Jinja2 layouts."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import jinja2

from probgen.errors import ProbgenError
from probgen.render.feedback import Feedback
from probgen.render.pdf import latex_engine, pages, typst_engine
from probgen.render.pdf.latex_writer import LatexWriter
from probgen.render.pdf.typst_writer import TypstWriter
from probgen.render.pdf.writer import Writer
from probgen.render.sheet import Sheet

Engine = Literal["typst", "latex"]


@dataclass(frozen=True)
class Document:
    """`files` are the pictures that `tex` includes, to be saved beside it."""

    pdf: bytes
    tex: str = ""
    files: dict[str, bytes] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


class Documents:
    """Takes each layout from the first of `layout_folders` that has it; the last holds ours. Reuse one for speed."""

    def __init__(self, layout_folders: Sequence[Path], engine: Engine = "typst") -> None:
        if engine not in ("typst", "latex"):
            raise ProbgenError(f"The engine is typst or latex, not {engine}.")
        if engine == "latex":
            latex_engine.require_pdflatex()
        self._engine = engine
        ours = jinja2.PrefixLoader({"builtin": jinja2.FileSystemLoader(layout_folders[-1])})
        # Jinja2's usual delimiters mean something in both LaTeX and Typst.
        self._layouts = jinja2.Environment(
            loader=jinja2.ChoiceLoader([ours, jinja2.FileSystemLoader(layout_folders, encoding="utf-8-sig")]),
            variable_start_string="<<",
            variable_end_string=">>",
            block_start_string="<%",
            block_end_string="%>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            undefined=jinja2.StrictUndefined,
        )

    def worksheet(self, sheet: Sheet) -> Document:
        return self._document("worksheet", sheet, pages.worksheet)

    def solutions(self, sheet: Sheet) -> Document:
        return self._document("solutions", sheet, pages.solutions)

    def feedback(self, feedback: Feedback) -> Document:
        """Always set by Typst, as nobody edits it."""
        writer = TypstWriter()
        pdf = self._typst_pdf("feedback", pages.feedback(feedback, writer), writer)
        return Document(pdf, warnings=list(dict.fromkeys(writer.warnings)))

    def _document(self, name: str, sheet: Sheet, variables_of: Callable[[Sheet, Writer], pages.Variables]) -> Document:
        latex = LatexWriter()
        pictures = f"{name}-figures.pdf"
        variables = variables_of(sheet, latex) | {"pictures": pictures}
        files = {pictures: typst_engine.pictures_pdf(latex.pictures)} if latex.pictures else {}
        preamble, body = self._fill("preamble.tex.j2", variables), self._fill(f"{name}.tex.j2", variables)
        assembled = latex_engine.assemble(preamble, body, sheet.paper)
        writer: Writer = latex
        if self._engine == "latex":
            pdf = latex_engine.compile_pdf(assembled, files)
        else:
            writer = TypstWriter()
            pdf = self._typst_pdf(name, variables_of(sheet, writer), writer)
        return Document(pdf, assembled.dumps() + "\n", files, list(dict.fromkeys(writer.warnings)))

    def _typst_pdf(self, name: str, variables: pages.Variables, writer: Writer) -> bytes:
        source = self._fill(f"{name}.typ.j2", variables)
        # Text has been checked, but formulas, figures and the layout have not.
        if missing := typst_engine.unprintable(source):
            writer.warnings.append(f"No installed font has U+{ord(missing[0]):04X}, so it prints as an empty box.")
        return typst_engine.compile_pdf(source, tagged="alt:" in source)  # tags take time, and carry the alt text

    def _fill(self, layout: str, variables: pages.Variables) -> str:
        try:
            return re.sub(r"\n\n\n+", "\n\n", self._layouts.get_template(layout).render(variables))
        except jinja2.TemplateSyntaxError as error:
            reason = str(error.message).rstrip(".")
            raise ProbgenError(f"The layout {error.filename} has a mistake on line {error.lineno}: {reason}.") from None
        except jinja2.TemplateNotFound as error:
            raise ProbgenError(f"The layout {error.name} was not found.") from None
        except (jinja2.TemplateError, UnicodeError, TypeError, RecursionError) as error:
            raise ProbgenError(f"The layout {layout}, or one that it uses, could not be filled: {error}.") from None
