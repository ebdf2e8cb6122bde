"""Assembles and compiles a LaTeX document with PyLaTeX."""

import contextlib
import io
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

from pylatex import Document, NoEscape, Package

from probgen.errors import ProbgenError


def require_pdflatex() -> None:
    if not shutil.which("pdflatex"):
        raise ProbgenError("pdflatex was not found: install TeX Live or MiKTeX, or leave out --engine latex.")


def assemble(preamble: str, body: str, paper: str) -> Document:
    # PyLaTeX's usual fonts and page count need packages beyond texlive-latex-base.
    document = Document(document_options=["11pt", f"{paper}paper"], fontenc=None, lmodern=False, textcomp=False)
    document.packages.discard(Package("lastpage"))
    for name in "amsmath", "amssymb", "array", "graphicx":
        document.packages.append(Package(name))
    document.preamble.append(NoEscape(preamble))
    document.append(NoEscape(body))
    return document


def compile_pdf(document: Document, files: Mapping[str, bytes]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        try:
            with contextlib.redirect_stdout(io.StringIO()):  # PyLaTeX prints the whole log of a failed run
                document.generate_pdf(
                    str(Path(folder, "document")),
                    clean=False,
                    clean_tex=False,
                    compiler="pdflatex",
                    compiler_args=["-no-shell-escape", "-halt-on-error"],
                )
        except (subprocess.CalledProcessError, UnicodeError):
            raise ProbgenError(f"pdflatex could not set the document: {_first_error(Path(folder))}.") from None
        return Path(folder, "document.pdf").read_bytes()


def _first_error(folder: Path) -> str:
    log = folder / "document.log"
    text = log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""
    error, place = re.search(r"^! (.*)", text, re.MULTILINE), re.search(r"^l\.\d+ (.*)", text, re.MULTILINE)
    return (error[1].rstrip(". ") if error else "it gave no reason") + (f", at {place[1].strip()}" if place else "")
