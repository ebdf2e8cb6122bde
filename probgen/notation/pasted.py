"""Turns pasted Unicode into text that the tokenizer knows, keeping where each character came from."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from probgen.notation.spellings import SYMBOLS

_DOTS = {"\u0307": "\\dot ", "\u0308": "\\ddot "}
_UNDERLINE = "\u0332"
_WHOLE_NUMBER_AT_END = re.compile(r"(?<![0-9.,^])[0-9]+$")


def plain_form(text: str) -> tuple[str, list[int]]:
    """The rewritten text, and for each of its characters (and its end) the position in `text`."""
    plain = ""
    origins: list[int] = []
    for role, run in groupby(enumerate(text), lambda entry: _form(entry[1])[0]):
        entries = [(position, _form(character)[1]) for position, character in run]
        first, last = entries[0][0], entries[-1][0]
        if role == "<super>":
            entries = [(first, "^("), *entries, (last, ")")]
        elif role == "<sub>":
            entries = [(first, "_{"), *entries, (last, "}")]
        elif role == "<fraction>" and (whole := _WHOLE_NUMBER_AT_END.search(plain)):
            start = origins[whole.start()]
            plain = plain[: whole.start()]
            entries = [(start, f"({whole[0]}+"), *entries, (last, ")")]
        elif role == "dot" and plain:
            entries = [(origins[-1], entries[0][1] + plain[-1])]
            plain = plain[:-1]
        del origins[len(plain) :]
        for position, piece in entries:
            plain += piece
            origins += [position] * len(piece)
    return plain, [*origins, len(text)]


@lru_cache(maxsize=1024)
def _form(character: str) -> tuple[str, str]:
    """A character's role (raised, lowered, a fraction, a dot above, or none) and its plain spelling."""
    if character.isascii() or character in SYMBOLS:
        return "", character
    if character in _DOTS:
        return "dot", _DOTS[character]
    if character == _UNDERLINE:
        return "", "_"
    if unicodedata.category(character) == "Cf" or character == "\ufe0f":
        return "", ""
    if character in "\u2028\u2029\x85":
        return "", "\n"
    if character == "。":
        return "", "."
    if character.isdecimal():
        return "", str(int(character))
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if len(accents) == 1 and accents[0] in _DOTS and letter in "xy":
        return "", _DOTS[accents[0]] + letter
    role = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if role == "<fraction>":
        top, _, bottom = plain.partition("⁄")
        return role, f"\\frac{{{top}}}{{{bottom}}}"
    if role == "<circle>":
        return "", character
    return (role if role in ("<super>", "<sub>") else ""), plain
