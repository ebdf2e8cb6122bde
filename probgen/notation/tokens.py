"""Cuts typed text into tokens. Plain, Unicode, LaTeX, MATLAB and NumPy spellings all come out the same."""

import re
from dataclasses import dataclass
from functools import lru_cache

from probgen.notation.limits import MAX_BRACKETS
from probgen.notation.pasted import plain_form
from probgen.notation.read_error import ReadError
from probgen.notation.spellings import COMMANDS, JOINABLE, SYMBOLS, WORDS

OPENERS = {"(": ")", "[": "]", "{": "}", "(|": "|)"}
CLOSERS = frozenset(OPENERS.values())
STARTS_VALUE = frozenset({"number", "name", "function", "frac", "dot", "underline", "unknown", *OPENERS})
_ENDS_VALUE = frozenset({"number", "name", "unknown", "|", "°", "'", "otherwise", "...", *CLOSERS})


@dataclass(slots=True)
class Token:
    kind: str  # number, name, function, relation, unknown, end, a keyword such as "for", or the mark itself
    text: str  # the standard spelling
    start: int  # the place in the text as typed
    spaced: bool = False  # white space comes before it
    typed: str = ""  # its own letters, if it has any
    word: str = ""  # the whole run of letters that it was cut from
    span: int = 0  # for an opening bracket, how many tokens on its partner is


_TOKEN = re.compile(
    r"""
    (?P<gap>(?:\s|\$|`|~(?!=)|\\[,;:> ()\[\]]|\\(?:displaystyle|textstyle|limits|rm)(?![A-Za-z]))*)
    (?:
      (?P<number>(?:[0-9]+(?:\.[0-9]+|\.(?![.*/^'])(?!\s*$))?|\.[0-9]+)(?:[eE][-+−]?[0-9]+(?![0-9]|\.[0-9]))?)
    | (?P<module>(?:np|numpy|math|cmath|sp|sympy|scipy)\.(?=[A-Za-z]))?(?P<letters>[A-Za-z]+)
    | (?P<degrees>\^\s*(?:\\circ|\{\s*\\circ\s*\}|°|o(?![A-Za-z])))
    | \^\s*(?P<primes>\\prime|\{(?:\s*\\prime)+\s*\})
    | \\(?P<wrapper>text|textrm|textit|textnormal|mbox|mathrm|math(?:it|sf|cal|bb|frak)|operatorname)\s*\{
    | \\(?P<edge>begin|end)\s*\{(?P<environment>[A-Za-z]+)\*?\}(?:(?<=array\})\s*\{[lcr|\ ]*\})?
    | \\(?P<side>left|right|[bB]igg?[lr]?)(?![A-Za-z])\s*(?P<fence>[|.]|\\vert(?![A-Za-z]))?
    | \\(?P<command>[A-Za-z]+|!)
    | (?P<mark>\\\\(?:\[[0-9.]+(?:pt|ex|em|mm)\])?|\\[{}_]|\{,\}|\*\*|\.\.\.?|\.[*/^']|[+]/-|-/[+]|=/=
        |[<>=!~/:]=|=[<>]|<>|->|&&|(?<=\s)\|\|(?=\s)|.)
    | \Z
    )""",
    re.VERBOSE | re.DOTALL,
)
_JOINED = re.compile("|".join(sorted(JOINABLE, key=len, reverse=True)) + "|.", re.IGNORECASE)


def tokenize(text: str, long_names: frozenset[str] = frozenset()) -> list[Token]:
    """The tokens of `text`, with brackets paired and a token of kind "end" last."""
    plain, origins = (text, None) if text.isascii() else plain_form(text)
    tokens: list[Token] = []
    braces: list[bool] = []  # for each open "{", whether it belongs to \text or the like, and so is dropped
    spaced = False
    pause = ""  # a line break or \quad, which separates two values but not the halves of a sum
    for match in _TOKEN.finditer(plain):
        group, gap = match.lastgroup, match[1]
        start = match.end(1) if origins is None else origins[match.end(1)]
        count = len(tokens)
        if gap:
            spaced = True
            if "\n" in gap or "\r" in gap:
                pause = ";"
        if group == "mark":
            mark = match[group]
            if mark == "{":
                braces.append(False)
            elif mark == "}" and braces and braces.pop():
                spaced = True
                continue
            if mark in SYMBOLS:
                kind, standard = SYMBOLS[mark]
                tokens.append(Token(kind, standard, start, spaced))
            else:
                tokens += _rare_mark(mark, start, spaced)
        elif group == "number":
            digits = match[group].replace("−", "-")
            if tokens and tokens[-1].kind == "frac" and len(digits) > 1 and digits.isdigit():
                tokens += [
                    Token("number", digit, start, False) for digit in (digits[0], digits[1], digits[2:]) if digit
                ]
            else:
                tokens.append(Token("number", digits, start, spaced))
        elif group == "letters":
            word, at = match[group], match.start(group)
            if match["module"] and word == "sinc" and match["module"] not in ("sp.", "sympy."):
                word = "sincpi"
            for kind, standard, typed, offset in _cut(word, long_names):
                place = at + offset if origins is None else origins[at + offset]
                tokens.append(Token(kind, standard, place, spaced and not offset, typed, word))
        elif group == "wrapper":
            braces.append(True)
            spaced = True
        elif group == "command" and match[group] in ("quad", "qquad"):
            spaced, pause = True, pause or ","
        elif group != "gap":
            tokens += _latex(match, start, spaced)
        if len(tokens) > count:
            if pause and count and _separates(tokens[count - 1], tokens[count], plain[match.end() : match.end() + 1]):
                tokens.insert(count, Token(pause, "\n", start, True))
            spaced, pause = False, ""
    if True in braces:
        raise ReadError("A brace is never closed.", len(text), "Add the missing }.")
    if tokens and tokens[-1].kind == ".":
        tokens.pop()
    tokens.append(Token("end", "", len(text.rstrip()), True))
    return tokens


@lru_cache(maxsize=2048)
def _cut(word: str, long_names: frozenset[str]) -> tuple[tuple[str, str, str, int], ...]:
    """A run of letters as (kind, standard spelling, as typed, offset): "jpin" is j, pi and n."""
    if len(word) == 1 or word in long_names:
        return (("name", word, word, 0),)
    if word.lower() in WORDS:
        return ((*WORDS[word.lower()], word, 0),)
    parts = [
        (*JOINABLE.get(part[0].lower(), ("name", part[0])), part[0], part.start()) for part in _JOINED.finditer(word)
    ]
    letters = [typed for _, _, typed, _ in parts if len(typed) == 1]
    # A letter that comes twice, or too many of them, makes it a word and not a product.
    if len(letters) > 4 or len(set(letters)) < len(letters):
        return (("unknown", word, word, 0),)
    return tuple(parts)


def _rare_mark(mark: str, start: int, spaced: bool) -> list[Token]:
    if mark.startswith("\\\\"):
        return [Token(";", ";", start, spaced)]
    if mark in '"”':
        return [Token("'", "'", start, spaced), Token("'", "'", start)]
    if mark == "||":
        return [Token("or", "or", start, spaced)]
    return [Token("unknown", mark, start, spaced)]


def _latex(match: re.Match[str], start: int, spaced: bool) -> list[Token]:
    if match["degrees"]:
        return [Token("°", "°", start, spaced)]
    if match["primes"]:
        return [Token("'", "'", start) for _ in range(match["primes"].count("prime"))]
    if match["edge"]:
        if match["environment"] in ("equation", "displaymath", "math"):
            return []
        if match["environment"] in ("vmatrix", "Vmatrix"):
            raise ReadError("Straight bars make a determinant.", start, "Use bmatrix for a matrix.")
        kind = "[" if match["edge"] == "begin" else "]"
        return [Token(kind, kind, start, spaced, word="environment")]
    if match["side"]:
        opens, closes = match["side"].endswith(("left", "l")), match["side"].endswith(("right", "r"))
        if not match["fence"]:
            return []
        kind = ("{" if opens else "}") if match["fence"] == "." else "(|" if opens else "|)" if closes else "|"
        return [Token(kind, "|" if "|" in kind else kind, start, spaced)]
    name = match["command"]
    if name == "!":
        return []
    kind, standard = COMMANDS.get(name) or WORDS.get(name.lower()) or ("unknown", "\\" + name)
    return [Token(kind, standard, start, spaced)]


def _separates(before: Token, after: Token, following: str) -> bool:
    if before.kind not in _ENDS_VALUE:
        return False
    return after.kind in STARTS_VALUE or after.kind == "|" or (after.kind == "-" and not following.isspace())


def pair_brackets(tokens: list[Token]) -> None:
    """Sets `span` on each opening bracket. Any shape may close any other here, since (0, 1] is an interval."""
    opened: list[int] = []
    for place, token in enumerate(tokens):
        if token.kind in OPENERS:
            opened.append(place)
            if len(opened) > MAX_BRACKETS:
                raise ReadError(f"There are more than {MAX_BRACKETS} levels of brackets.", token.start)
        elif token.kind in CLOSERS:
            if not opened:
                raise ReadError("This bracket closes nothing.", token.start, "Remove it, or open one before it.")
            partner = opened.pop()
            tokens[partner].span = place - partner
    if opened:
        token = tokens[opened[-1]]
        raise ReadError("This bracket is never closed.", token.start, f"Add the missing {OPENERS[token.kind][0]}.")


def spelled(tokens: list[Token]) -> str:
    """The tokens run together without spaces, for matching labels, units and phrases."""
    return "".join([token.typed or token.text for token in tokens])
