"""Text to tree to text and LaTeX: the only reader of typed maths, and the only printer."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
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


def __getattr__(name: str) -> Any:
    """Loads the reader and printer on first use, so that `probgen list`, which needs only the style, starts quickly."""
    if name in __all__:
        for module in "walking", "read_error", "text", "latex", "restyling", "reader":
            if found := getattr(import_module(f"{__name__}.{module}"), name, None):
                globals()[name] = found
                return found
    raise AttributeError(name)
