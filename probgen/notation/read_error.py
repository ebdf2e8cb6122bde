"""The error for text that cannot be read: its cause, its place and a likely fix."""

import unicodedata

from probgen.errors import ProbgenError

_SHOWN_EACH_SIDE = 35


class ReadError(ProbgenError):
    """`position` counts characters of `text` as it was typed, from 0. `fix` is a sentence, or empty."""

    def __init__(self, message: str, position: int = 0, fix: str = "", text: str = "") -> None:
        super().__init__(message, position, fix)
        self.message = message
        self.position = position
        self.fix = fix
        self.text = text

    def pointer(self) -> str:
        """Two lines: the text around the fault, and a caret under it."""
        start, stop = max(0, self.position - _SHOWN_EACH_SIDE), self.position + _SHOWN_EACH_SIDE
        before = ("..." if start else "") + _printable(self.text[start : self.position])
        after = _printable(self.text[self.position : stop]) + ("..." if stop < len(self.text) else "")
        return f"{before}{after}".rstrip() + "\n" + " " * sum(map(_columns, before)) + "^"

    def __str__(self) -> str:
        sentences = f"{self.message} {self.fix}".strip()
        if not self.text.strip():
            return sentences
        return "\n    ".join([sentences, *self.pointer().split("\n")])


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _columns(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
