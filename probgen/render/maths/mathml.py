"""LaTeX maths to MathML, by math-core, after rewriting the amsmath that it lacks or misreads."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from math_core import LatexError, LatexToMathML

from probgen.errors import ProbgenError

_CONVERTER = LatexToMathML(
    fancy_error=False,
    allow_unreliable_rendering=True,
    unicode_substitution="never",
    macros={
        "substack": r"\begin{subarray}{c}#1\end{subarray}",
        "textnormal": r"\text{#1}",
        "ldots": r"\mathinner{…}",
        "dots": r"\mathinner{…}",
        "cdots": r"\mathinner{⋯}",
    },
)
_BRACED = r"(?:[^{}]|\{[^{}]*\})*"
_TEXT = re.compile(rf"\\(?:text|mbox|hbox)\s*\{{({_BRACED})\}}")
_ROW_END = re.compile(r"\\\\(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?(\s*(?=\\end\b))?")
_ENVIRONMENT = re.compile(r"\\(begin|end)\{(split|gathered|smallmatrix)\}")
_STAND_INS = {"split": ("aligned", ""), "gathered": ("darray", "{c}"), "smallmatrix": ("subarray", "{c}")}


class BadMaths(ProbgenError):
    def __init__(self, latex: str, reason: str) -> None:
        shown = latex if len(latex) <= 120 else latex[:117] + "..."
        super().__init__(f"The maths ${shown}$ cannot be typeset: {reason}.")

    def __reduce__(self) -> tuple[type[ProbgenError], tuple[str]]:
        return ProbgenError, (str(self),)


def to_mathml(latex: str, display: bool = False) -> str:
    try:
        return _CONVERTER.convert_with_local_state(_rewrite(latex), displaystyle=display)
    except (LatexError, UnicodeError) as error:
        raise _refusal(latex, error) from None


def to_element(latex: str, display: bool = False) -> Element:
    try:
        return fromstring(to_mathml(latex, display).replace("&ApplyFunction;", "\u2061").replace("&nbsp;", "\xa0"))
    except (ParseError, UnicodeError) as error:
        raise _refusal(latex, error) from None


def _refusal(latex: str, error: Exception) -> BadMaths:
    reason = re.sub(r"^[\w:]*\d+: ", "", str(error).strip()).rstrip(".")
    return BadMaths(latex, reason[:1].lower() + reason[1:])


def _rewrite(latex: str) -> str:
    if "\\\\" in latex:
        latex = _ROW_END.sub(lambda match: "\\\\" if match[1] is None else "", latex)
    if "\\begin" in latex:
        latex = _ENVIRONMENT.sub(_stand_in, latex)
    if "\\dots" in latex:
        latex = re.sub(r"\\dots(?=\s*[-+=<>])", r"\\cdots", latex)
    return _TEXT.sub(_plain_text, latex)


def _stand_in(match: re.Match[str]) -> str:
    name, columns = _STAND_INS[match[2]]
    return rf"\{match[1]}{{{name}}}{columns if match[1] == 'begin' else ''}"


def _plain_text(match: re.Match[str]) -> str:
    """Takes maths out of \\text, and keeps the space that math-core would swallow after an escaped symbol."""
    pieces = re.split(r"(?<!\\)\$", re.sub(r"(\\[%&#_$]) ", r"\1~", match[1]))
    if len(pieces) == 1:
        return rf"\text{{{pieces[0]}}}"
    return "{" + "".join(f"{{{piece}}}" if i % 2 else rf"\text{{{piece}}}" for i, piece in enumerate(pieces)) + "}"
