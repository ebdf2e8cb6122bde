"""One function for each shape of answer. Each drops what may be dropped, and reads all the rest."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from probgen.notation import limits
from probgen.notation.grammar.literals import number
from probgen.notation.grammar.pieces import CONDITIONAL
from probgen.notation.grammar.regions import is_roc
from probgen.notation.labels import label_at
from probgen.notation.list_edges import without_endless_zeros, without_range, without_scale, without_transpose
from probgen.notation.read_error import ReadError
from probgen.notation.reading import Grammar, Reading
from probgen.notation.tokens import Token, spelled
from probgen.notation.tree import (
    DOES_NOT_EXIST,
    Listing,
    Matrix,
    Name,
    Node,
    Pieces,
    Quantity,
    Relation,
    Word,
)
from probgen.notation.units import unit_at_end

_DOES_NOT_EXIST = re.compile(
    r"d\.?n\.?e|(?:it|(?:the)?(?:limit|(?:z-?|laplace|fourier)?transform|dtft|finalvalue))?do(?:es)?n(?:o|'|)texists?"
    r"|[a-z]\(.{1,12}\)does(?:not|n't)exist|undefined|non-?existent|nolimit"
)
_NO_ROOTS = re.compile(r"none|empty(?:set)?|\{\}|\[\]|(?:thereare)?no(?:ne|(?:finite)?(?:poles?|zeroe?s?|roots?))")
_AT_REST = re.compile(r"none|zero|(?:initial(?:ly)?)?(?:at)?rest|relaxed")
_NAMES_A_REGION = re.compile(r"^R$|(?i:roc|region|range|interval|answer)")
_ALL_THE_TIME = re.compile(r"[,;]?(?:for)?(?:(?:all)?(?:[nt]>=0|t>0)|all[nt])")
_MOST_ROC_STARTS = 6


def expression(reading: Reading) -> Node:
    reading = reading.unlabelled()
    if reading.tokens[0].typed and reading.says(_DOES_NOT_EXIST):
        return DOES_NOT_EXIST
    variables = reading.vocabulary.variables
    if ("z" in variables or "s" in variables) and (transform := _before_roc(reading)):
        return transform
    if "w" in variables and (unit := unit_at_end(reading.tokens)) and unit[1] == "rad":
        reading = reading.part(0, unit[0])
    node = _function(reading)
    if isinstance(node, Pieces) and variables and variables <= {"z", "s"}:
        fix = "Give the transform alone, or follow it with its ROC, as in z/(z-1), |z|>1."
        raise ReadError("A transform cannot be given in pieces.", reading.tokens[0].start, fix)
    return node


def _function(reading: Reading) -> Node:
    try:
        return reading.by(Grammar.function)
    except ReadError as error:
        equals = next((place for place in reading.outermost() if reading.tokens[place].text == "="), 0)
        kinds = {token.kind for token in reading.tokens[:equals]}
        if equals and error.position < reading.tokens[equals].start and not kinds & {",", "for", "{"}:
            fix = "Give only the value that was asked for."
            raise ReadError("What stands before = is not just the answer's name.", error.position, fix) from None
        # In "1,0<t<2" the comma turns out to be a separator.
        if not any(token.kind == "," for token in reading.tokens):
            raise
        try:
            return reading.by(Grammar.function, decimal_commas=False)
        except ReadError:
            raise error from None


def _before_roc(reading: Reading) -> Node | None:
    """The transform, if a region of convergence follows it."""
    tokens = reading.tokens
    if not any(token.kind in ("relation", "roc", ",", ";", "for") for token in tokens):
        return None
    starts = [place for place in reading.outermost() if _may_start_roc(tokens, place)]
    for place in starts[:_MOST_ROC_STARTS]:
        tail = reading.part(place + 1, -2) if tokens[place].kind in ("(", "[") else reading.part(place)
        try:
            if not is_roc(tail.by(_roc)):
                continue
        except ReadError:
            continue
        head = reading.part(0, place)
        return DOES_NOT_EXIST if head.says(_DOES_NOT_EXIST) else head.by(Grammar.sum)
    return None


def _may_start_roc(tokens: list[Token], place: int) -> bool:
    token = tokens[place]
    if not place or tokens[place - 1].kind in ("+", "-", "*", "/", "^"):
        return False
    if token.kind in ("(", "["):
        return tokens[place + token.span + 1].kind == "end"
    if token.kind in ("|", "(|") or token.text in ("Re", "abs", "sigma"):
        return token.spaced
    return token.kind in (",", ";", "for", "roc") or (token.word == "with" and token.spaced)


def _roc(grammar: Grammar) -> Node:
    grammar.skip(",", ";", "for", "and")
    grammar.take_word("with")
    grammar.take_word("the")
    if grammar.take("roc") and not grammar.take(":", "is") and grammar.token.text == "=":
        grammar.advance()
    return grammar.region()


def sequence(reading: Reading) -> Node:
    reading = reading.unlabelled()
    entries, place = without_range(without_endless_zeros(reading))
    if not any(token.text in ("n", "l") or token.kind in CONDITIONAL for token in entries.tokens):
        scale, entries = without_scale(entries)
        if Grammar(entries.tokens, entries.vocabulary, entries.loosen).at_samples():
            samples = entries.by(Grammar.samples)
            samples = replace(samples, items=tuple(map(scale, samples.items)))
            return place(samples)
    return expression(reading)


def quantity(reading: Reading) -> Node:
    reading = reading.unlabelled()
    unit = unit_at_end(reading.tokens)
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
    return Quantity(reading.part(0, place).by(Grammar.sum), name)


def region(reading: Reading) -> Node:
    label = label_at(reading.tokens, 0, frozenset())
    # "K = 3" and "|z| = 1" are conditions, but "ROC = ..." and "K: ..." are labels.
    if label and (reading.tokens[label.length - 1].kind == ":" or _NAMES_A_REGION.search(label.name)):
        reading = reading.part(label.length)
    return reading.by(_roc)


def roots(reading: Reading) -> Node:
    bare = reading.unlabelled()
    if bare.says(_NO_ROOTS):
        return Word("none")
    # A label before the brackets names the whole list. Any other is read with its root.
    first = bare.tokens[0]
    return (bare if first.span and bare.tokens[first.span + 1].kind == "end" else reading).by(Grammar.roots)


def vector(reading: Reading) -> Node:
    reading, _ = without_transpose(reading.unlabelled(keep_numbered=True))
    if reading.tokens[0].text == "<" and reading.tokens[-2].text == ">":
        reading = reading.part(1, -2)
    scale, reading = without_scale(reading)
    return Listing(tuple(map(scale, reading.by(Grammar.vector).items)), bracketed=True)


def matrix(reading: Reading) -> Node:
    reading, transposed = without_transpose(reading.unlabelled())
    if reading.tokens[0].word == "diag" and spelled(reading.tokens[:4]) == "diag":
        entries, zero = reading.part(4).by(Grammar.vector).items, number("0")
        limits.check_length(len(entries) ** 2, reading.tokens[0].start)
        return Matrix(tuple((zero,) * i + (x,) + (zero,) * (len(entries) - i - 1) for i, x in enumerate(entries)))
    scale, reading = without_scale(reading)
    rows = tuple(tuple(map(scale, row)) for row in reading.by(Grammar.matrix).rows)
    return Matrix(tuple(zip(*rows, strict=True)) if transposed else rows)


def equation(reading: Reading) -> Node:
    def sides(grammar: Grammar) -> Node:
        left = grammar.sum()
        if grammar.token.text != "=":
            if grammar.token.kind in ("end", "relation"):
                raise grammar.error("An equation needs an = sign.", "Write both sides, as in y[n] = x[n] - x[n-1].")
            raise grammar.unexpected()
        grammar.advance()
        return Relation((left, grammar.sum()), ("=",))

    return _with_signals(reading).by(sides)


def system(reading: Reading) -> Node:
    """An equation between input and output, of which "for n >= 0" or "for all t" changes nothing."""
    for place in reading.outermost():
        token = reading.tokens[place]
        if (token.kind in (",", ";", "for") or token.text == "all") and reading.part(place).says(_ALL_THE_TIME):
            return equation(reading.part(0, place))
    return equation(reading)


def conditions(reading: Reading) -> Node:
    return Listing(()) if reading.says(_AT_REST) else _with_signals(reading).by(Grammar.initial_conditions)


def _with_signals(reading: Reading) -> Reading:
    if reading.vocabulary.signals:
        return reading
    return replace(reading, vocabulary=replace(reading.vocabulary, signals=frozenset("xy")))


def model(reading: Reading) -> Node:
    tokens = reading.tokens
    starts = [at for at in reading.outermost() if tokens[at].kind == "name" and tokens[at + 1].text in ("=", ":")]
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
        is_list = entries.tokens[0].kind == "{" or any(
            token.kind in ("[", ";") or token.word == "diag" for token in entries.tokens
        )
        matrices[name] = matrix(entries) if is_list else Matrix(((entries.by(Grammar.sum),),))
    return Listing(tuple(Relation((Name(name), value), ("=",)) for name, value in matrices.items()))


SHAPES: dict[str, Callable[[Reading], Node]] = {
    shape.__name__: shape
    for shape in (expression, sequence, quantity, region, roots, vector, matrix, equation, system, conditions, model)
}
