"""Tells a label, such as "X(z) =" or "ROC:", from the left side of an equation, which must not be dropped."""

import re
from typing import NamedTuple

from probgen.notation.spellings import FUNCTIONS
from probgen.notation.tokens import CLOSERS, Token, spelled

_LONGEST = 48  # tokens
_NAME = (
    r"(?P<name>[A-Za-z]+)(?P<number>[0-9]+(?:,[0-9])*|_\{[A-Za-z0-9,]+\}|_[A-Za-z0-9]+(?:,[0-9])*)?'*"
    r"(?P<argument>\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])?"
)
_SIGNAL = re.compile(_NAME)
_WRAPPED = re.compile(
    r"(?:20\*?log_?\{?(?:10)?\}?)?\|(.+)\|(?:\^[({]?2[)}]?|_\{?dB\}?)?|∠(.+)|(?:arg|angle|abs|Re|Im)([A-Z(\[{].+)"
)
_TRANSFORM_OF = re.compile(r"(?:Z|L|F|DTFT|DFT|IDFT)(?:\^[({]?-1[)}]?)?[{(\[]([A-Za-z][(\[].+[)\]])[})\]]")
_WHOLE_LABELS = re.compile(
    r"A\^[({]?[a-z0-9]+[)}]?|e\^[({]?At[)}]?|expm?\(At\)|\([sz]I-A\)\^[({]?-1[)}]?|\([a-z]\*[a-z]\)[(\[][nt][)\]]"
    r"|Y(\(.+\))/[XU]\1|frac\{Y(\(.+\))\}\{[XU]\2\}|[a-z]([(\[][nt][)\]])\*[a-z]\3|L/M|[A-Za-z]_\{?inf\}?"
)
_DECORATION = re.compile(r"\\(?:hat|tilde)(?:\{([A-Za-z])\})?|(?<=^[HG])\^[({]?-1[)}]?(?=\()")
_PLAIN_ARGUMENT = re.compile(r"[nmkltzsfZS]|[ji]?\*?(?:w|W|omega)|(?:e\^|exp)[({]?[ji]\*?(?:w|W|omega)[)}]?")
_NOT_A_NAME = re.compile(
    r"not|minus|negative|half|twice|doesn|all(?!pass)|.*except|(?:pi|inf|dne|none)$", re.IGNORECASE
)


class Label(NamedTuple):
    length: int  # in tokens, with its = or :
    name: str
    numbers: tuple[int, ...] = ()  # the subscripts of p_{1,2}, or the index of X[3]


def label_at(tokens: list[Token], start: int, variables: frozenset[str]) -> Label | None:
    """The label that begins at `start`, if what stands before the next = or : only names the answer."""
    place = start
    while (token := tokens[place]).kind not in (":", "is") and token.text != "=":
        if token.kind in ("end", "relation", ";", "for") or token.kind in CLOSERS or place - start > _LONGEST:
            return None
        place += token.span + 1
    head = tokens[start:place]
    if not head or (len(head) > 1 and len(head[0].word) == 1 and head[1].spaced and head[1].kind == "name"):
        return None  # n x[n]
    text = spelled([token for token in head if token.kind != "underline"])
    text = _DECORATION.sub(lambda found: found[1] or "", text) or text
    length = place + 1 - start
    if _WHOLE_LABELS.fullmatch(text) or (text.startswith(("lim", "\\lim")) and not variables):
        return Label(length, text)
    for _ in range(2):
        if wrapped := _WRAPPED.fullmatch(text) or _TRANSFORM_OF.fullmatch(text):
            text = next(filter(None, wrapped.groups()))
        if text[0] + text[-1] in ("()", "{}", "[]"):
            text = text[1:-1] or text
    match = _SIGNAL.fullmatch(text)
    if match is None or not _is_only_a_name(match, variables):
        return None
    index = (match["number"] or match["argument"] or "").strip("_{}()[]")
    numbers = tuple(map(int, index.split(","))) if re.fullmatch(r"[0-9]{1,4}(,[0-9]{1,4})*", index) else ()
    return Label(length, match["name"], numbers)


def _is_only_a_name(match: re.Match[str], variables: frozenset[str]) -> bool:
    name, argument = match["name"], (match["argument"] or "")[1:-1]
    if _NOT_A_NAME.match(name) or (name.lower() in FUNCTIONS and argument and name.lower() != "step"):
        return False
    if not argument:
        return bool(match["number"]) or {"omega": "w"}.get(name, name) not in variables
    if len(name) == 2 and name[0] in variables and name[1] in "xyhXYH":
        return False  # zX(z)
    # y[n+1] = ... and h[0] = ... say something else than the function that was asked for.
    return _PLAIN_ARGUMENT.fullmatch(argument) is not None or not variables & {"n", "t", "z", "s", "w"}
