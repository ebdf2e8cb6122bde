"""What may stand around a list: a transpose, a common factor, endless zeros, or the values of n that it covers."""

import re
from collections.abc import Callable
from dataclasses import replace

from probgen.notation import limits
from probgen.notation.grammar.functions import ONE
from probgen.notation.grammar.literals import number
from probgen.notation.read_error import ReadError
from probgen.notation.reading import Grammar, Reading
from probgen.notation.tokens import Token, spelled
from probgen.notation.tree import Logic, Name, Negative, Node, Product, Quotient, Relation, Samples

_TRANSPOSES = ("'", "^T", ".T", "^{T}", "^(T)", "^\\top", "^{\\top}")
_STARTING_AT = re.compile(r",?\(?(?:start(?:s|ing)?(?:at|from)|from)n=(-?[0-9]{1,4})\)?")
_N = Name("n")


def without_transpose(reading: Reading) -> tuple[Reading, bool]:
    tokens = reading.tokens
    for length in (1, 2, 4):
        mark = spelled(tokens[-1 - length :])
        if len(tokens) > length + 2 and tokens[-2 - length].kind in (")", "]") and mark in _TRANSPOSES:
            if mark == "'" and any(token.text in ("j", "i", "∠") for token in tokens):
                message = "On complex entries ' may or may not conjugate."
                raise ReadError(message, tokens[-2].start, "Write the entries without it.")
            return reading.part(0, -1 - length), True
    return reading, False


def without_scale(reading: Reading) -> tuple[Callable[[Node], Node], Reading]:
    """Splits (1/4)[1, 2] or [1 2]/4 into what to do to each entry, and the list."""
    tokens = reading.tokens
    places = list(reading.outermost())
    lists = [place for place in places if _opens_list(tokens, place)] if len(places) > 1 else []
    if len(lists) != 1 or any(tokens[place].kind in (",", ";", "&", "[") for place in places if place != lists[0]):
        return lambda entry: entry, reading
    start = lists[0]
    stop = start + tokens[start].span + 1
    before = reading.part(0, start - (start > 0 and tokens[start - 1].kind == "*"))
    factor = None if not start else Negative(ONE) if spelled(before.tokens) == "-" else before.by(Grammar.signed_term)
    operator = tokens[stop].kind
    if operator not in ("end", "*", "/"):
        raise ReadError("Something follows the list.", tokens[stop].start, "Give only the list of values.")
    after = None if operator == "end" else reading.part(stop + 1).by(Grammar.power)

    def scaled(entry: Node) -> Node:
        entry = entry if factor is None else Product((factor, entry))
        return entry if after is None else Quotient(entry, after) if operator == "/" else Product((entry, after))

    return scaled, reading.part(start, stop)


def _opens_list(tokens: list[Token], start: int) -> bool:
    if tokens[start].kind not in ("[", "{") or tokens[start - 1].kind in ("frac", "^", "function"):
        return False
    place = start + 1
    while place < start + tokens[start].span:
        token = tokens[place]
        if token.kind in (",", ";", "&") or (token.kind == "number" == tokens[place - 1].kind and token.spaced):
            return not _in_fraction(tokens, start)
        place += token.span + 1
    return False


def _in_fraction(tokens: list[Token], start: int) -> bool:
    """Whether these braces are the bottom of a \\frac."""
    return any(tokens[place - 1].kind == "frac" and place + tokens[place].span + 1 == start for place in range(start))


def without_endless_zeros(reading: Reading) -> Reading:
    """Drops the dots of {..., 0, 0, [1], 2, 0, 0, ...}. Dots that could continue another pattern stay."""
    tokens = reading.tokens
    if tokens[0].span != len(tokens) - 2 or all(token.kind != "..." for token in tokens):
        return reading
    entries = spelled(tokens[1:-2]).split(",")
    pattern = "".join({"...": ".", "0": "0", "[0]": "0"}.get(entry, "x") for entry in entries)
    found = re.fullmatch(r"(\.0+)?(?:0*)(x(?:[x0]*x)?)(?:0*|(0+\.))", pattern)
    if found is None or not (found[1] or found[3]):
        return reading
    before, middle, after = found.groups()
    zeros = min(len(end) - 1 for end in (before, after) if end)
    is_marked = any(token.kind in ("[", "_", "↑", "underline", "underset") for token in tokens[1:])
    if "0" * zeros in middle or (zeros < 2 and not (before and after)) or (before and not is_marked):
        return reading
    kept = [tokens[0], *tokens[3 if before else 1 : -4 if after else -2], *tokens[-2:]]
    return replace(reading, tokens=[replace(kept[0], span=len(kept) - 2), *kept[1:]])


def without_range(reading: Reading) -> tuple[Reading, Callable[[Samples], Samples]]:
    """Splits {1, 2, 3} for -1<=n<=1 into the list, and how to move its origin."""
    tokens = reading.tokens
    stop = tokens[0].span + 1 if tokens[0].span else 0
    follows = tokens[stop]
    is_remark = follows.kind in (",", "for") or follows.word.lower().startswith(("start", "from"))
    if not is_remark or not _opens_list(tokens, 0):
        return reading, lambda samples: samples

    def placed(samples: Samples) -> Samples:
        remark, count = reading.part(stop), len(samples.items)
        starting = _STARTING_AT.fullmatch(spelled(remark.tokens))
        first = int(starting[1]) if starting else _first_index(remark.by(_range), count)
        if first is None or samples.origin not in (None, -first):
            fix = "Mark the entry at n = 0 instead, as in {1, [2], 3}."
            raise ReadError("These values of n do not match the list.", follows.start, fix)
        limits.check_length(max(first + count, count, 1 - first), follows.start)
        zero = (number("0"),)
        return Samples(zero * first + samples.items + zero * (1 - first - count), max(0, -first))

    return reading.part(0, stop), placed


def _range(grammar: Grammar) -> Node:
    grammar.skip(",", "for")
    grammar.in_pieces = True
    return grammar.condition()


def _first_index(where: Node, count: int) -> int | None:
    """The first n of a condition that holds for `count` values in a row, or from some n on."""
    ends: list[Node] = []
    if isinstance(where, Logic) and where.operator == "or":
        points = [part for part in where.operands if isinstance(part, Relation) and part.operators == ("=",)]
        values = [limits.estimate(point.operands[1]) for point in points if point.operands[0] == _N]
        if len(where.operands) == count and values and values == [(values[0] or 0) + step for step in range(count)]:
            ends = [points[0].operands[1]]
    elif isinstance(where, Relation) and where.operators == (">=",) and where.operands[0] == _N:
        ends = [where.operands[1]]
    elif isinstance(where, Relation) and where.operators == ("<=", "<=") and where.operands[1] == _N:
        ends = [where.operands[0], where.operands[2]]
    first, *last = [limits.estimate(end) for end in ends] or [None]
    if first is None or not first.is_integer() or last not in ([], [first + count - 1]):
        return None
    return int(first)
