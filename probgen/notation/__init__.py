"""Text to tree to text and LaTeX: the only reader of typed maths, and the only printer."""

from probgen.notation.latex import to_latex
from probgen.notation.read_error import ReadError
from probgen.notation.reader import other_readings, read
from probgen.notation.restyling import restyle
from probgen.notation.text import to_text
from probgen.notation.walking import children, expand_roots, names, transform, walk

__all__ = [
    "ReadError",
    "children",
    "expand_roots",
    "names",
    "other_readings",
    "read",
    "restyle",
    "to_latex",
    "to_text",
    "transform",
    "walk",
]
