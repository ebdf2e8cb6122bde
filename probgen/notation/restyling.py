"""Rewrites the maths of finished Markdown in the course's brackets, frequency and imaginary unit."""

import re

from probgen.notation.style import Style, current_style

_CODE_OR_MATHS = re.compile(
    r"(?P<code>```.*?```|`[^`\n]*`|\\\$)|\$\$(?:\\.|[^\\$])+\$\$|\$(?:\\.|[^\\$])+\$",
    re.DOTALL,
)
_PIECE = re.compile(
    r"\\(?:text[a-z]*|mathrm|operatorname|mbox|begin|end)\s*\{(?:\\.|[^{}\\]|\{[^{}]*\})*\}"
    r"|\\\\(?:\[[^\]]*\])?|\\(?:left|right|[bB]igg?[lr]?)\s*[\[\]()]|\\[A-Za-z]+|\\.|.",
    re.DOTALL,
)
# What a square bracket follows when it holds an index: x, \delta, x_1, h_{lp}, x^{*}, \tilde{x}, y', (x*h).
_SIGNAL = re.compile(
    r"(?:(?<![A-Za-z\\])[A-Za-z]*(?P<letter>[A-Za-z])|\\(?:delta|phi|varphi|psi|Phi|gamma|rho)"
    r"|\\(?:tilde|hat|bar|mathbf|boldsymbol|widetilde)\s*(?:\{[^{}]*\}|[A-Za-z])|\([a-z][^()]*(?:\*|\\ast|\\circledast)[^()]*\))"
    r"(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\?[A-Za-z0-9]+)|\^(?:\*|\{\*\}|\{?\\ast\}?)|')*(?:\\!)?$"
)
_BEFORE_OHMS = re.compile(r"(?:[0-9}]\s*(?:\\[,; ]|~)|\\(?:text|mathrm)\{ ?[kM]\})\s*$")


def restyle(markdown: str) -> str:
    """Turns x[n] into x(n), \\omega into \\Omega and j into i, as far as the current style asks, inside $ and $$."""
    style = current_style()
    if (style.brackets, style.frequency, style.imaginary) == ("square", "omega", "j"):
        return markdown
    return _CODE_OR_MATHS.sub(lambda found: found[0] if found["code"] else _restyled(found[0], style), markdown)


def _restyled(maths: str, style: Style) -> str:
    # A template's own \Omega is a second frequency, so the two letters trade places and stay apart.
    swaps = {r"\omega": r"\Omega", r"\Omega": r"\omega"} if style.frequency == "Omega" else {}
    pieces: list[str] = []
    rounded: list[bool] = []  # for each open bracket, whether it was made round
    for match in _PIECE.finditer(maths):
        piece = match[0]
        is_bracket = not piece.startswith("\\\\") and piece not in (r"\[", r"\]", r"\(", r"\)")
        if is_bracket and piece[-1] in "[(":
            rounded.append(style.brackets == "round" and piece[-1] == "[" and _holds_index(maths, match))
            piece = piece[:-1] + "(" if rounded[-1] else piece
        elif is_bracket and piece[-1] in "])":
            piece = piece[:-1] + ")" if rounded and rounded.pop() else piece
        elif piece == "j" and not maths.endswith(("_", "_{", "_{i"), 0, match.start()):
            piece = style.imaginary
        is_ohms = piece == r"\Omega" and _BEFORE_OHMS.search(maths, max(0, match.start() - 16), match.start())
        pieces.append(piece if is_ohms else swaps.get(piece, piece))
    return "".join(pieces)


def _holds_index(maths: str, bracket: re.Match[str]) -> bool:
    signal = _SIGNAL.search(maths, max(0, bracket.start() - 60), bracket.start())
    if signal is None:
        return False
    # After a variable or j the bracket is a factor, and one with a comma is a vector or an interval.
    inside = maths[bracket.end() :].partition("]")[0]
    is_factor = signal["letter"] in ("j", "z", "n", "t") and not re.fullmatch(r"[-+0-9nk ]+", inside)
    return not is_factor and not re.search(r"(?<!\\)[,;&]", inside)
