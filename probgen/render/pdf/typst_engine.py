"""The embedded Typst compiler, and which characters its fonts can print."""

import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Literal

import typst

from probgen.errors import ProbgenError
from probgen.figures.figure import Figure
from probgen.render.maths.typst import string

FontSource = Literal["embedded", "installed", None]
Standard = Literal["1.5", "a-2b", None]

_lock = threading.Lock()  # a compiler serves one caller at a time
_font_sources: dict[str, FontSource] = {}
_ASCII = bytes(range(128))
# Under eval, content carries no position in the source, so Typst reuses its layout from sheet to sheet.
_MAIN = b"""#import "prelude.typ"
#eval(read("document.typ").slice(2), mode: "markup", scope: dictionary(prelude))"""
_FILES = {"main.typ": _MAIN, "prelude.typ": Path(__file__).with_name("prelude.typ").read_bytes()}
_COMMENT = b"/*"  # the binding parses every file that it is given; opening a comment leaves that work to eval alone
_BARE_PAGES = """#set document(date: none)
#set text(11pt, font: "New Computer Modern", top-edge: 1.1em, bottom-edge: -0.4em)
#set page(width: auto, height: auto, margin: 0pt, fill: none)
"""


def compile_pdf(source: str, standard: Standard = None, tagged: bool = True) -> bytes:
    """Installed fonts are slow to find and differ between machines, so they are used only when the text needs them."""
    try:
        return _compile(source, "installed" in _sources_of(source), standard, tagged)
    except typst.TypstError as error:
        raise ProbgenError(f"Typst could not set the document: {error.message.splitlines()[0].rstrip('.')}.") from None


def unprintable(text: str) -> list[str]:
    """The characters that no font has, each of which Typst would print as an empty box."""
    if None not in _sources_of(text):
        return []
    return [character for character in dict.fromkeys(_beyond_ascii(text)) if _font_sources[character] is None]


def image(figure: Figure, scale: float = 1) -> str:
    size = f"width: {figure.width * scale:.2f}pt, height: {figure.height * scale:.2f}pt"
    return f'image(bytes({string(figure.svg)}), format: "svg", {size}, alt: {string(figure.alt)})'


def pictures_pdf(pictures: Sequence[Figure | str]) -> bytes:
    """For pdflatex, which reads PDF up to version 1.5 and no SVG: a page for each figure, or for each run of words.

    Words are 1.5 em high, with their baseline 0.4 em up.
    """
    pages = (f"#{string(picture) if isinstance(picture, str) else image(picture)}" for picture in pictures)
    return compile_pdf(_BARE_PAGES + "\n#pagebreak()\n".join(pages), "1.5", tagged=False)


@cache
def _compiler(installed_fonts: bool) -> typst.Compiler:
    return typst.Compiler(font_paths=typst.Fonts(include_system_fonts=installed_fonts))


def _compile(source: str, installed_fonts: bool, standard: Standard, tagged: bool) -> bytes:
    files: Any = _FILES | {"document.typ": _COMMENT + source.encode()}  # a documented input that the stubs lack
    with _lock:
        pdf = _compiler(installed_fonts).compile(
            files, format="pdf", timestamp=0, pdf_standards=standard or [], pdf_tags=tagged
        )
    assert isinstance(pdf, bytes)
    return pdf


def _beyond_ascii(text: str) -> str:
    """By way of bytes, which is many times faster on a whole document than a regular expression."""
    return text.encode(errors="surrogatepass").translate(None, _ASCII).decode(errors="surrogatepass")


def _sources_of(text: str) -> set[FontSource]:
    characters = set(_beyond_ascii(text))
    if new := sorted(characters - _font_sources.keys()):
        together = _can_print(" ".join(new), installed_fonts=False)
        for character in new:
            if together or _can_print(character, installed_fonts=False):
                _font_sources[character] = "embedded"
            else:
                _font_sources[character] = "installed" if _can_print(character, installed_fonts=True) else None
    return {_font_sources[character] for character in characters}


def _can_print(text: str, installed_fonts: bool) -> bool:
    """PDF/A forbids a missing glyph, so Typst reports one only there."""
    try:
        _compile(f'#set text(font: "New Computer Modern")\n#{string(text)}', installed_fonts, "a-2b", tagged=False)
    except (typst.TypstError, UnicodeError):
        return False
    return True
