"""Finds the part that a typed label means: 1a, 1(a), Q1A, "Question 1a: Find H(z)"."""

import re
import unicodedata
from collections.abc import Container

_LABEL = re.compile(
    r"(?:(?:question|problem|exercise|answer|response|part|task|no|q|p)[\s.#_-]*)?\(?0*(?P<number>\d{1,4})(?:[.,]0$)?"
    r"(?P<tail>(?P<gap>[\s._-]*)(?:part\s*)?(?P<open>\()?(?P<letters>[a-z]{1,2})(?![\w'\[(]))?"
)


def label_in(text: str, known: Container[str]) -> str | None:
    """The known label that the text starts with."""
    text = unicodedata.normalize("NFKC", text).strip().lower()
    if text in known:
        return text
    found = _LABEL.match(text)
    if not found:
        return None
    number, letters = found["number"], found["letters"]
    if letters and number + letters in known:
        return number + letters
    rest = text[found.end("number") :]
    # In "2. A causal system" the letter starts a sentence; in "2a" and "2 (a)" it names a part that 2 does not have.
    names_a_part = letters and (not found["gap"] or found["open"] or not text[found.end() :].strip(" .:)"))
    stands_alone = re.match(r"$|[.,]0$|[\s:)]|\.(?!\d)", rest)
    return number if number in known and stands_alone and not names_a_part else None


def looks_like_label(text: str) -> bool:
    return bool(_LABEL.match(text.strip().lower()))
