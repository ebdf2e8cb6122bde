"""A formula with its numbers set aside. A class's formulas have few forms, so each is read and measured only once."""

import re
from functools import lru_cache
from typing import NamedTuple

from probgen.render.maths.mathml import BadMaths, to_mathml

# A stand-in is itself a number: this mark, three digits for its place, and zeros in the shape of the real number.
_MARK = "90817"
_MOST_NUMBERS = 1000
_STAND_IN = re.compile(rf"{_MARK}([0-9]{{3}})0+(?:\.0+)?")
_WHOLE_STAND_IN = re.compile(rf"<mn>{_STAND_IN.pattern}</mn>")
_NUMBER = re.compile(r"(?<![\w^.])([0-9]+(?:\.[0-9]+)?)")  # not in z^2 or \frac12, where each digit is an argument
_ZEROS = str.maketrans("123456789", "000000000")


class Form(NamedTuple):
    latex: str
    numbers: tuple[str, ...] = ()

    def fill(self, source: str) -> str:
        """Puts the numbers into source that was written from the form."""
        if not self.numbers:
            return source
        pieces = _STAND_IN.split(source)
        pieces[1::2] = [self.numbers[int(place)] for place in pieces[1::2]]
        return "".join(pieces)


@lru_cache(maxsize=4096)
def form_of(latex: str) -> Form:
    """A formula in which some number is more than a number, as in \\hspace{2em}, is its own form."""
    pieces = _NUMBER.split(latex)
    numbers = tuple(pieces[1::2])
    if not 0 < len(numbers) <= _MOST_NUMBERS or _MARK in latex:
        return Form(latex)
    pieces[1::2] = map(_stand_in, range(len(numbers)), numbers)
    form = "".join(pieces)
    return Form(form, numbers) if _prints_each_whole(form, len(numbers)) else Form(latex)


def as_printed(text: str) -> str:
    """For a stand-in, a number as wide as the real one."""
    return text[len(_MARK) + 3 :] if _STAND_IN.fullmatch(text) else text


@lru_cache(maxsize=4096)
def _stand_in(place: int, number: str) -> str:
    return f"{_MARK}{place:03}{number.translate(_ZEROS)}"


@lru_cache(maxsize=8192)
def _prints_each_whole(form: str, count: int) -> bool:
    try:
        return len(set(_WHOLE_STAND_IN.findall(to_mathml(form)))) == count
    except BadMaths:
        return False
