r"""Typesets the LaTeX that labels need: letters, Greek, scripts, \frac, \sqrt, \left( \right), \text and accents.

Every label also comes as plain text, for descriptions. An unknown command is set as an upright word, like \cos.
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from probgen.figures.drawing.glyphs import ITALICS, SYMBOLS, height_and_depth, width_of
from probgen.notation import restyle

Point = tuple[float, float]
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_WORDS = {r"\text", r"\textrm", r"\mbox", r"\mathrm", r"\operatorname"}
_IGNORED = {
    r"\displaystyle",
    r"\textstyle",
    r"\mathbf",
    r"\mathit",
    r"\mathcal",
    r"\boldsymbol",
    r"\underline",
    "$",
    " ",
}
_SPACES = {r"\,": 0.17, r"\:": 0.22, r"\;": 0.28, "\\ ": 0.33, "~": 0.33, r"\!": 0.0, r"\quad": 1.0, r"\qquad": 2.0}
_ACCENTS = {r"\hat": "\u0302", r"\tilde": "\u0303", r"\bar": "\u0304", r"\overline": "\u0304", r"\dot": "\u0307"}
_OPERATORS, _RELATIONS = "+−±∓×⋅∗⊛", "=<>≤≥≠≈→"
_MATHS_AXIS = 0.25
_SMALLEST = 6.0

Run = tuple[float, float, float, str]  # x, y, size, characters


@dataclass
class Label:
    """Typeset maths, in points from the left end of its baseline, with y growing downwards."""

    text: str = ""
    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    runs: list[Run] = field(default_factory=list)
    strokes: list[list[Point]] = field(default_factory=list)
    is_fraction: bool = False

    def include(self, other: "Label", x: float, y: float = 0.0) -> None:
        self.runs += [(x + a, y + b, size, run) for a, b, size, run in other.runs]
        self.strokes += [[(x + a, y + b) for a, b in stroke] for stroke in other.strokes]
        self.width = max(self.width, x + other.width)
        self.height = max(self.height, other.height - y)
        self.depth = max(self.depth, other.depth + y)


def typeset(latex: str, size: float = 10.0) -> Label:
    """The label in the course's notation. It is shared between callers, so must not be changed."""
    return _typeset(restyle(f"${latex.replace('$', '')}$") if latex else "", size)


def plain(latex: str) -> str:
    return typeset(latex).text


@lru_cache(maxsize=2048)
def _typeset(latex: str, size: float) -> Label:
    label = _Setter(latex).row(size, depth=0, until="")
    label.text = " ".join(label.text.split())
    return label


class _Setter:
    def __init__(self, latex: str) -> None:
        self.tokens: list[str] = _TOKEN.findall(_UNPRINTABLE.sub(" ", latex).replace(r"^\circ", "°"))[::-1]

    def row(self, size: float, depth: int, until: str) -> Label:
        """Everything up to the token `until`. `depth` counts fractions as one and scripts as two."""
        items: list[Label] = []
        operand_before = False
        while self.tokens and (token := self.tokens.pop()) != until:
            if token in _IGNORED or token in ("}", r"\right") or token.lower().startswith(r"\big"):
                continue
            if token in ("^", "_"):
                items.append(self.scripts(items.pop() if items else Label(), token, size, depth))
                continue
            while token[0].isdigit() and self.tokens and self.tokens[-1] in "0123456789.":
                token += self.tokens.pop()  # one run for a number, so that any font spaces it well
            item = self.atom(token, size, depth)
            sign = item.runs[0][3] if len(item.runs) == 1 and len(item.text) == 1 else "none"
            if sign in _RELATIONS or (sign in _OPERATORS and operand_before):
                gap = Label(" ", 0.22 * size if depth < 2 else 0.0)
                items += [gap, item, gap]
            else:
                items += [item, Label(" ", 0.17 * size)] if sign == "," else [item]
            operand_before = sign not in _OPERATORS + _RELATIONS + "([{,"
        return _joined(items)

    def argument(self, size: float, depth: int) -> Label:
        token = self.next()
        return self.atom(token, size, depth) if token else Label()

    def next(self) -> str:
        while self.tokens and self.tokens[-1] in _IGNORED:
            self.tokens.pop()
        return self.tokens.pop() if self.tokens else ""

    def atom(self, token: str, size: float, depth: int) -> Label:
        if token == "{":
            return self.row(size, depth, "}")
        if token in (r"\frac", r"\tfrac", r"\dfrac"):
            return self.fraction(token, size, depth)
        if token == r"\sqrt":
            index = self.row(_SMALLEST, 2, "]") if self.tokens[-1:] == ["["] and self.tokens.pop() else Label()
            return _root(self.argument(size, depth), index, size)
        if token == r"\left":
            opening, inside, closing = self.next(), self.row(size, depth, r"\right"), self.next()
            return _joined([_fence(opening, inside, size), inside, _fence(closing, inside, size)])
        if token in _WORDS:
            return _characters(self.words(), size)
        if token in _ACCENTS:
            return _accented(self.argument(size, depth), token, size)
        if token in _SPACES:
            return Label(" " if _SPACES[token] else "", _SPACES[token] * size)
        if token[0].isdigit():
            return _characters(token, size)
        name = token.removeprefix("\\") or token
        if len(name) > 1 and name not in SYMBOLS:
            gap = [] if self.tokens[-1:] in (["("], ["_"], ["^"], [r"\left"], []) else [Label(" ", 0.17 * size)]
            return _joined([_characters(name, size), *gap])
        character = SYMBOLS.get(name) or {"-": "−", "*": "∗", "'": "′"}.get(name, name)
        return _characters(character, size, italic=character in ITALICS)

    def words(self) -> str:
        words, open_braces = "", 0
        while self.tokens:
            token = self.tokens.pop()
            open_braces += (token == "{") - (token == "}")
            if token not in "{}":
                words += " " if token in _SPACES else SYMBOLS.get(token[1:], token.removeprefix("\\"))
            if open_braces <= 0 and token != " ":
                break
        return words

    def scripts(self, base: Label, token: str, size: float, depth: int) -> Label:
        label = _joined([base])
        label.text = f"({base.text})" if base.is_fraction else base.text
        for mark in (token, "_" if token == "^" else "^"):
            if mark != token and not (self.tokens[-1:] == [mark] and self.tokens.pop()):
                break
            script = self.argument(max(0.72 * size, _SMALLEST), depth + 2)
            rise = max(0.38 * size, base.height - 0.38 * size, script.depth + 0.15 * size)
            label.include(script, base.width + 0.02 * size, -rise if mark == "^" else 0.2 * size)
            text = script.text.replace(" ", "")
            if mark == "_":
                label.text += text if text.isdigit() else f"_{text}"
            else:
                label.text += f"^{text}" if re.fullmatch(r"-?(\d+|\w)", text) else f"^({text})"
        label.width += 0.04 * size
        return label

    def fraction(self, token: str, size: float, depth: int) -> Label:
        small = depth > 0 or token == r"\tfrac"
        inner = max(0.82 * size, _SMALLEST) if small else size
        top, bottom = self.argument(inner, depth + 1), self.argument(inner, depth + 1)
        above = f"({top.text})" if re.search(r". [-+±] |/", top.text) else top.text
        below = bottom.text if re.fullmatch(r"[\d.]+|\w|sqrt\(\w+\)", bottom.text) else f"({bottom.text})"
        if depth >= 2:
            fences = [_characters(mark if below != bottom.text else "", inner) for mark in "()"]
            opening, closing = (_characters(mark if above != top.text else "", inner) for mark in "()")
            return _joined([opening, top, closing, _characters("/", inner), fences[0], bottom, fences[1]])
        width, bar, gap = max(top.width, bottom.width) + 0.44 * size, -_MATHS_AXIS * size, 0.19 * inner
        label = Label(f"{above}/{below}", width, strokes=[[(0.14 * size, bar), (width - 0.14 * size, bar)]])
        label.include(top, (width - top.width) / 2, bar - gap - top.depth)
        label.include(bottom, (width - bottom.width) / 2, bar + gap + max(bottom.height, 0.66 * inner))
        label.is_fraction = True
        return label


def _characters(characters: str, size: float, italic: bool = False) -> Label:
    extents = [height_and_depth(character) for character in characters] or [(0.0, 0.0)]
    label = Label(characters.translate({0x2212: "-", 0x2032: "'", 0x2217: "*"}))
    for word in re.split("( )", characters):
        if word.strip():
            label.runs.append((label.width, 0.0, size, ITALICS[word] if italic else word))
        label.width += size * sum(width_of(character, italic) for character in word)
    label.height, label.depth = (size * max(extent) for extent in zip(*extents, strict=True))
    return label


def _joined(items: list[Label]) -> Label:
    label = Label(is_fraction=len(items) == 1 and items[0].is_fraction)
    for i, item in enumerate(items):
        label.include(item, label.width)
        after = "".join(later.text for later in items[i + 1 : i + 3]).strip()
        is_factor = item.is_fraction and after[:1] not in ("", "+", "-", "=", ")", "]", ",", "<", ">", "|")
        label.text += f"({item.text})" if is_factor else item.text
    return label


def _root(inside: Label, index: Label, size: float) -> Label:
    top, bottom = -max(inside.height, 0.6 * size) - 0.15 * size, inside.depth + 0.06 * size
    left, knee = max(0.0, index.width - 0.25 * size), bottom - 0.42 * size
    end = left + 0.68 * size + inside.width
    hook = [(0.05, knee + 0.08 * size), (0.16, knee), (0.34, bottom), (0.6, top)]
    text = f"({inside.text})^(1/{index.text})" if index.text else f"sqrt({inside.text})"
    label = Label(text, end, -top, bottom, strokes=[[*((left + x * size, y) for x, y in hook), (end, top)]])
    label.include(inside, left + 0.63 * size)
    label.include(index, 0.0, knee - 0.15 * size)
    return label


def _fence(token: str, inside: Label, size: float) -> Label:
    """A bracket, drawn as a line when it has to be taller than the font's."""
    mark = SYMBOLS.get(token[1:], token.removeprefix("\\")).strip(".")
    if mark not in ("(", ")", "[", "]", "|") or inside.height + inside.depth < 1.25 * size:
        return _characters(mark, size)
    top, bottom = -inside.height - 0.05 * size, inside.depth + 0.05 * size
    if mark in "()":
        shape = [(0.1 + 0.24 * (i / 5 - 1) ** 2, top + (bottom - top) * i / 10) for i in range(11)]
    else:
        shape = (
            [(0.2, top), (0.2, bottom)] if mark == "|" else [(0.34, top), (0.14, top), (0.14, bottom), (0.34, bottom)]
        )
    stroke = [((0.4 - x if mark in ")]" else x) * size, y) for x, y in shape]
    return Label(mark, 0.4 * size, -top, bottom, strokes=[stroke])


def _accented(base: Label, accent: str, size: float) -> Label:
    label = _joined([base])
    shapes = {
        r"\hat": [(-0.15, 0.0), (0.0, 0.13), (0.15, 0.0)],
        r"\tilde": [(-0.18, 0.02), (-0.08, 0.1), (0.08, 0.02), (0.18, 0.1)],
        r"\dot": [(-0.03, 0.03), (0.0, 0.07), (0.03, 0.03), (-0.03, 0.03)],
    }
    half = 0.42 * base.width / size
    shape = shapes.get(accent, [(-half, 0.03), (half, 0.03)])
    label.strokes.append([(base.width / 2 + (x + 0.05) * size, -base.height - (y + 0.1) * size) for x, y in shape])
    label.text, label.height = base.text + _ACCENTS[accent], base.height + 0.25 * size
    return label
