"""A result together with the steps that reach it."""

from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T", covariant=True)


@dataclass(frozen=True)
class Worked(Generic[T]):
    """Each step is a paragraph of Markdown with LaTeX maths."""

    value: T
    steps: tuple[str, ...] = ()


def chain(*sides: str) -> str:
    """LaTeX sides joined by = as one display, skipping a side that only repeats the one before."""
    kept = [side for before, side in zip(("", *sides), sides, strict=False) if side != before]
    if len(kept) > 2 and sum(map(_width, kept)) > 75:
        return aligned([f"{kept[0]} &= {kept[1]}", *(f"&= {side}" for side in kept[2:])])
    return f"$${' = '.join(kept)}$$"


def aligned(rows: list[str]) -> str:
    """Rows of LaTeX, each with one &, as one display."""
    if len(rows) == 1:
        return f"$${rows[0].replace('&', '', 1)}$$"
    return r"$$\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}$$"


def in_words(items: list[str]) -> str:
    """The items as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _width(latex: str) -> float:
    """Roughly how many characters wide the maths is when set."""
    for command in (r"\left", r"\right", r"\tfrac", r"\frac", r"\sqrt", "{", "}", "^", "_", " "):
        latex = latex.replace(command, "")
    return len(latex)
