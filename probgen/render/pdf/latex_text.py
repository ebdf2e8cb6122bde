"""Text and maths as pdflatex can set them with Computer Modern alone, the only outline fonts in texlive-latex-base."""

import re
import unicodedata
from functools import lru_cache

from probgen.render.maths.commands import symbol_commands

_TYPEWRITER = {character: rf"\symbol{{{ord(character)}}}" for character in "\\{}$&#^_~%"} | {
    "'": r"\symbol{13}",
    "`": r"\symbol{18}",
}
_ROMAN = {
    **{character: "\\" + character for character in "{}&#%"},
    **{character: rf"\texttt{{{_TYPEWRITER.get(character, character)}}}" for character in '"^~`_'},
    "$": r"\ensuremath{\$}",
    "\\": r"\textbackslash{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_PUNCTUATION = {"\xa0": "~", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", "…": r"\dots{}"}
# Latin letters that OT1 can build; it has no ogonek, eth, thorn or barred letters.
_LETTERS = frozenset(
    letter
    for letter in map(chr, range(0xC0, 0x17F))
    if re.fullmatch("[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327]", unicodedata.normalize("NFD", letter))
) - frozenset("ĢģĶķĻļŅņŖŗ") | frozenset("ßæÆœŒøØłŁı¡¿")
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=')(?=')")
_PRIME = re.compile(r"(?<=\b[xy])'|(?<=\b[xy]')'")  # as a quotation mark, y'' would look like y"
_GREEK_WORD = re.compile("[\u0370-\u03ff]{3}")
_WORDS_IN_MATHS = re.compile(r"(\\(?:text[a-z]*|mbox)\s*\{[^{}$]*\})")


def lacking(text: str) -> list[str]:
    """The characters that pdflatex cannot set."""
    if text.isascii():
        return []
    if greek := _GREEK_WORD.search(text):  # maths italic is no way to print a Greek name
        return list(greek[0])
    return [c for c in text if not (c.isascii() or c in _LETTERS or c in _PUNCTUATION or c in symbol_commands())]


def lacking_in_maths(latex: str) -> list[str]:
    pieces = _WORDS_IN_MATHS.split(latex)
    outside = [c for c in "".join(pieces[::2]) if not c.isascii() and c not in symbol_commands()]
    return outside + lacking("".join(pieces[1::2]))


@lru_cache(maxsize=4096)
def escape(text: str, code: bool = False) -> str:
    table = _TYPEWRITER if code else _ROMAN
    text = text if code else _PRIME.sub("′", text)
    source = "{}".join("".join(table.get(c) or _beyond_ascii(c) for c in piece) for piece in _LIGATURE.split(text))
    return rf"\texttt{{{source}}}" if code else source


def ascii_maths(latex: str) -> str:
    if latex.isascii():
        return latex
    return "".join(
        "".join(map(_beyond_ascii, piece))
        if position % 2
        else "".join(f"{symbol_commands()[c]} " if c in symbol_commands() else c for c in piece)
        for position, piece in enumerate(_WORDS_IN_MATHS.split(latex))
    )


def _beyond_ascii(character: str) -> str:
    if character.isascii() or character in _LETTERS:
        return character
    if character in _PUNCTUATION:
        return _PUNCTUATION[character]
    return rf"\ensuremath{{{symbol_commands()[character]}}}" if character in symbol_commands() else character
