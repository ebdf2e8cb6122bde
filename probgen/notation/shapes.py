"""One function for each shape of answer. Each drops what may be dropped, and reads all the rest."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from probgen.notation.conditions import CONDITIONAL
from probgen.notation.cursor import Doubt, Vocabulary
from probgen.notation.functions import ONE
from probgen.notation.labels import label_at
from probgen.notation.lists import ListGrammar
from probgen.notation.read_error import ReadError
from probgen.notation.regions import is_roc
from probgen.notation.spellings import UNITS
from probgen.notation.tokens import Token, spelled
from probgen.notation.tree import (
    DOES_NOT_EXIST,
    Listing,
    Matrix,
    Name,
    Negative,
    Node,
    Product,
    Quantity,
    Relation,
    Word,
)

Read = TypeVar("Read", bound=Node)
_DOES_NOT_EXIST = re.compile(
    r"d\.?n\.?e|(?:it|(?:the)?(?:limit|(?:z-?|laplace|fourier)?transform|dtft|finalvalue))?do(?:es)?n(?:o|'|)texists?"
    r"|undefined|non-?existent|nolimit"
)
_NO_ROOTS = re.compile(r"none|empty(?:set)?|\{\}|\[\]|(?:thereare)?no(?:ne|(?:finite)?(?:poles?|zeroe?s?|roots?))")
_AT_REST = re.compile(r"none|zero|(?:initial(?:ly)?)?(?:at)?rest|relaxed")
_MOST_ROC_STARTS = 6


@dataclass(slots=True)
class Reading:
    """Tokens that end with the "end" token, and how to read them."""

    tokens: list[Token]
    vocabulary: Vocabulary
    loosen: Callable[[Doubt], bool] | None

    def part(self, start: int, stop: int = -1) -> "Reading":
        end = Token("end", "", self.tokens[stop].start, True)
        return Reading([*self.tokens[start:stop], end], self.vocabulary, self.loosen)

    def has_conditions(self) -> bool:
        return any(token.kind in CONDITIONAL or token.kind == ":" for token in self.tokens)

    def by(self, rule: Callable[[ListGrammar], Read], *, decimal_commas: bool = True) -> Read:
        """Reads every token by one rule of the grammar."""
        grammar = ListGrammar(self.tokens, self.vocabulary, self.loosen)
        grammar.decimal_commas = decimal_commas
        grammar.has_conditions = self.has_conditions()
        node = rule(grammar)
        grammar.take(";")
        if grammar.token.kind != "end":
            raise grammar.unexpected()
        return node

    def says(self, phrase: re.Pattern[str]) -> bool:
        return len(self.tokens) < 30 and phrase.fullmatch(spelled(self.tokens).lower()) is not None

    def unlabelled(self, *, keep_numbered: bool = False) -> "Reading":
        start = 0
        while label := label_at(self.tokens, start, self.vocabulary.variables):
            if keep_numbered and label.numbers and any(t.text == "=" for t in self.tokens[start + label.length :]):
                break
            start += label.length
        if self.tokens[start].text == "=":
            start += 1
        return self.part(start) if start else self


def expression(reading: Reading) -> Node:
    reading = reading.unlabelled()
    if reading.tokens[0].typed and reading.says(_DOES_NOT_EXIST):
        return DOES_NOT_EXIST
    variables = reading.vocabulary.variables
    if ("z" in variables or "s" in variables) and (transform := _before_roc(reading)):
        return transform
    if "w" in variables and (unit := _unit_at_end(reading.tokens)) and unit[1] == "rad":
        reading = reading.part(0, unit[0])
    try:
        return reading.by(ListGrammar.function)
    except ReadError as error:
        # In "1,0<t<2" the comma turns out to be a separator.
        if not any(token.kind == "," for token in reading.tokens):
            raise
        try:
            return reading.by(ListGrammar.function, decimal_commas=False)
        except ReadError:
            raise error from None


def _before_roc(reading: Reading) -> Node | None:
    """The transform, if a region of convergence follows it."""
    tokens = reading.tokens
    if not any(token.kind in ("relation", "roc", ",", ";", "for") for token in tokens):
        return None
    place, tries = 0, 0
    while (token := tokens[place]).kind != "end" and tries < _MOST_ROC_STARTS:
        follows_value = place and tokens[place - 1].kind not in ("+", "-", "*", "/", "^")
        opens = token.spaced and (token.kind in ("|", "(|") or token.text in ("Re", "abs", "sigma"))
        encloses = token.kind in ("(", "[") and tokens[place + token.span + 1].kind == "end"
        if follows_value and (opens or encloses or token.kind in (",", ";", "for", "roc") or token.word == "with"):
            tries += 1
            tail = reading.part(place + 1, -2) if encloses else reading.part(place)
            try:
                if is_roc(tail.by(_roc)):
                    head = reading.part(0, place)
                    return DOES_NOT_EXIST if head.says(_DOES_NOT_EXIST) else head.by(ListGrammar.sum)
            except ReadError:
                pass
        place += token.span + 1
    return None


def _roc(grammar: ListGrammar) -> Node:
    grammar.skip(",", ";", "for", "and")
    grammar.take_word("with")
    grammar.take_word("the")
    if grammar.take("roc") and not grammar.take(":") and not grammar.take_word("is") and grammar.token.text == "=":
        grammar.advance()
    return grammar.region()


def sequence(reading: Reading) -> Node:
    bare = reading.unlabelled()
    if ListGrammar(bare.tokens, bare.vocabulary, bare.loosen).at_samples():
        return bare.by(ListGrammar.samples)
    return expression(bare)


def quantity(reading: Reading) -> Node:
    reading = reading.unlabelled()
    unit = _unit_at_end(reading.tokens)
    if unit is None:
        try:
            return expression(reading)
        except ReadError as error:
            last = reading.tokens[max(0, len(reading.tokens) - 2)]
            if last.word and 0 < last.start - len(last.word) + len(last.typed) <= error.position <= last.start:
                fix = "Use one such as Hz, kHz, rad/s, s, ms, us, dB, rad or deg."
                raise ReadError(f"The unit '{last.word}' is not known here.", error.position, fix) from None
            raise
    place, name = unit
    if place and reading.tokens[place - 1].kind == "*":
        place -= 1
    if not place:
        raise ReadError(
            "The number in front of the unit is missing.", reading.tokens[0].start, f"Write it like 5 {name}."
        )
    return Quantity(reading.part(0, place).by(ListGrammar.sum), name)


def _unit_at_end(tokens: list[Token]) -> tuple[int, str] | None:
    """Where the unit starts, and its plain spelling."""
    if not any(token.typed for token in tokens[-7:]):
        return None
    for place in range(max(0, len(tokens) - 22), len(tokens) - 1):
        token, before = tokens[place], tokens[place - 1]
        inside_word = place and token.typed and before.typed and not token.spaced and before.text != "pi"
        if token.kind == "number" or inside_word:
            continue
        text = spelled(tokens[place:])
        if token.kind == "frac":
            text = text.removeprefix("frac").replace("}{", "/")
        elif token.span and tokens[place + token.span + 1].kind != "end":
            continue
        elif not token.span and token.kind not in ("name", "function", "unknown"):
            continue
        text = re.sub(r"[(){}\[\]]", "", text)
        if (name := UNITS.get(text) or UNITS.get(text.lower())) and _balanced(tokens[place:]):
            return place, name
    return None


def _balanced(tokens: list[Token]) -> bool:
    return sum(token.kind in (")", "]", "}") for token in tokens) == sum(bool(token.span) for token in tokens)


def region(reading: Reading) -> Node:
    label = label_at(reading.tokens, 0, frozenset())
    # "K = 3" and "|z| = 1" are conditions, but "ROC = ..." and "K: ..." are labels.
    if label and (reading.tokens[label.length - 1].kind == ":" or len(label.name) > 2 or label.name == "R"):
        if label.name not in ("sigma", "alpha", "beta") or reading.tokens[label.length - 1].kind == ":":
            reading = reading.part(label.length)
    return reading.by(_roc)


def roots(reading: Reading) -> Node:
    bare = reading.unlabelled()
    if bare.says(_NO_ROOTS):
        return Word("none")
    # A label before the brackets names the whole list. Any other is read with its root.
    first = bare.tokens[0]
    return (bare if first.span and bare.tokens[first.span + 1].kind == "end" else reading).by(ListGrammar.roots)


def vector(reading: Reading) -> Node:
    reading, _ = _without_transpose(reading.unlabelled(keep_numbered=True))
    return reading.by(ListGrammar.vector)


def matrix(reading: Reading) -> Node:
    reading, transposed = _without_transpose(reading.unlabelled())
    scale, reading = _without_scale(reading)
    rows = reading.by(ListGrammar.matrix).rows
    if scale is not None:
        rows = tuple(tuple(Product((scale, entry)) for entry in row) for row in rows)
    return Matrix(tuple(zip(*rows, strict=True)) if transposed else rows)


def _without_transpose(reading: Reading) -> tuple[Reading, bool]:
    tokens = reading.tokens
    for length in (1, 2, 4):
        mark = spelled(tokens[-1 - length :])
        if len(tokens) > length + 2 and tokens[-2 - length].kind in (")", "]") and mark in _TRANSPOSES:
            if mark == "'" and any(token.text in ("j", "i", "∠") for token in tokens):
                message = "On complex entries ' may or may not conjugate."
                raise ReadError(message, tokens[-2].start, "Write the entries without it.")
            return reading.part(0, -1 - length), True
    return reading, False


_TRANSPOSES = ("'", "^T", ".T", "^{T}", "^(T)", "^\\top", "^{\\top}")


def _without_scale(reading: Reading) -> tuple[Node | None, Reading]:
    """Splits 1/(s^2+4) [s 1; -4 s] into the factor and the matrix."""
    tokens = reading.tokens
    place = 0
    while tokens[place].kind != "end" and tokens[place + tokens[place].span + 1].kind != "end":
        if tokens[place].kind in (",", ";"):
            return None, reading
        place += tokens[place].span + 1
    inside = tokens[place + 1 : -1]
    is_matrix = tokens[place].kind == "[" and any(token.kind in (";", "&", ",") for token in inside)
    if not place or not is_matrix or tokens[0].kind == "[":
        return None, reading
    scale = reading.part(0, place - (tokens[place - 1].kind == "*"))
    return (Negative(ONE) if spelled(scale.tokens) == "-" else scale.by(ListGrammar.signed_term)), reading.part(place)


def equation(reading: Reading) -> Node:
    def sides(grammar: ListGrammar) -> Node:
        left = grammar.sum()
        if grammar.token.text != "=":
            if grammar.token.kind in ("end", "relation"):
                raise grammar.error("An equation needs an = sign.", "Write both sides, as in y[n] = x[n] - x[n-1].")
            raise grammar.unexpected()
        grammar.advance()
        return Relation((left, grammar.sum()), ("=",))

    return _with_signals(reading).by(sides)


def conditions(reading: Reading) -> Node:
    return Listing(()) if reading.says(_AT_REST) else _with_signals(reading).by(ListGrammar.initial_conditions)


def _with_signals(reading: Reading) -> Reading:
    if reading.vocabulary.signals:
        return reading
    return replace(reading, vocabulary=replace(reading.vocabulary, signals=frozenset("xy")))


def model(reading: Reading) -> Node:
    tokens = reading.tokens
    starts, place = [], 0
    while (token := tokens[place]).kind != "end":
        if token.kind == "name" and (tokens[place + 1].text == "=" or tokens[place + 1].kind == ":"):
            starts.append(place)
        place += token.span + 1
    if not starts or starts[0]:
        fix = "Write it like A=[0 1; -2 -3], B=[0; 1], C=[1 0], D=0."
        raise ReadError("Each matrix needs its name.", tokens[0].start, fix)
    matrices: dict[str, Node] = {}
    for start, stop in pairwise([*starts, len(tokens) - 1]):
        name = tokens[start].text.upper()
        if name in matrices:
            raise ReadError(f"{name} is given twice.", tokens[start].start, "Give each matrix once.")
        while stop > start + 2 and tokens[stop - 1].kind in (",", ";", "and"):
            stop -= 1
        entries = reading.part(start + 2, stop)
        is_list = any(
            token.kind in ("[", ";", "{") for token in entries.tokens if token.kind != "{" or token is tokens[start + 2]
        )
        matrices[name] = matrix(entries) if is_list else Matrix(((entries.by(ListGrammar.sum),),))
    return Listing(tuple(Relation((Name(name), value), ("=",)) for name, value in matrices.items()))


SHAPES: dict[str, Callable[[Reading], Node]] = {
    shape.__name__: shape
    for shape in (expression, sequence, quantity, region, roots, vector, matrix, equation, conditions, model)
}
