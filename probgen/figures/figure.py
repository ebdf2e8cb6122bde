"""A finished drawing."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """A self-contained SVG, with its natural size in points and a plain-text description of what it shows."""

    svg: str
    alt: str
    width: float
    height: float
