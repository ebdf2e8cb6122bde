"""Wrong answers for a multiple-choice question, made so that their look does not give the right one away."""

from collections.abc import Iterator
from dataclasses import fields, replace
from fractions import Fraction
from itertools import combinations, islice, product
from typing import Any

from probgen.answers import judge, perturb, read_key, sample_values
from probgen.answers.key import Key
from probgen.classroom.making.seeds import shuffled
from probgen.notation import names, to_text, tree

# The way to a node: names of fields and places in tuples.
Route = tuple[str | int, ...]
PAIRS_TRIED = 12


def wrong_answers(key: Key, salt: int, *, s_plane: bool = False) -> list[str]:
    """As LaTeX. Each has been judged incorrect. `s_plane` says where a region in words, like "empty", lies."""
    node = read_key(key)
    if key.kind == "roc" and not isinstance(node, tree.Relation):
        node = read_key(Key("roc", "Re(s) > -1" if s_plane else "|z| > 1/2"))
    for texts in islice(_regions(key, node, salt) or _two_slips(node, salt), PAIRS_TRIED):
        if len(wrong := _judged_wrong(key, texts)) >= 3:
            return wrong
    return _judged_wrong(key, [*(each.answer for each in key.mistakes if not each.credit), *perturb(key)])[:4]


def constant(node: tree.Node) -> complex:
    """A constant is a function whose value is the same everywhere."""
    text = to_text(node)
    return sample_values(Key("transform", text), text, [1])[0]


def _judged_wrong(key: Key, texts: list[str]) -> list[str]:
    verdicts = (judge(key, text) for text in texts)
    wrong = (each for each in verdicts if each.verdict == "incorrect" and each.mistake not in ("rounding", "form"))
    return list(dict.fromkeys(each.latex for each in wrong if each.latex))


def _regions(key: Key, node: tree.Node, salt: int) -> list[list[str]]:
    """The regions that two boundaries mark off, or for a range of a gain, those between two lows and two highs."""
    if key.kind not in ("roc", "interval") or not isinstance(node, tree.Relation):
        return []
    edges = [each for each in node.operands if not names(each) - {"pi", "e", "inf"}]
    subjects = [to_text(each) for each in node.operands if each not in edges]
    values = {to_text(edge): constant(edge).real for edge in edges if "inf" not in names(edge)}
    if len(subjects) != 1 or not values:
        return []
    (x,) = subjects

    def decoys(value: float) -> Iterator[Fraction]:
        edge = Fraction(value).limit_denominator(100)
        near = [1 / edge if "z" in x else -edge, 2 * edge, edge / 2] if edge else [Fraction(-1, 2), Fraction(1)]
        usable = [each for each in near if abs(each - value) > 0.05 * abs(value) and (each > 0 or "z" not in x)]
        return iter(shuffled(usable, salt, edge))

    if key.kind == "interval" and len(values) == 2:
        (low, a), (high, b) = sorted(values.items(), key=lambda item: item[1])
        pairs = [(c, d) for c, d in product(decoys(a), decoys(b)) if max(a, float(c)) < min(b, float(d))]
        below, above = ("<=" if "=" in sign else "<" for sign in node.operators)
        return [[f"{p} {below} {x} {above} {q}" for p, q in product((low, c), (high, d))] for c, d in pairs]
    if len(values) == 1:
        decoy = next(decoys(*values.values()))
        values[str(decoy)] = float(decoy)
    low, high = sorted(values, key=values.__getitem__)
    return [[f"{x} < {low}", f"{x} > {low}", f"{low} < {x} < {high}", f"{x} < {high}", f"{x} > {high}"]]


def _two_slips(node: tree.Node, salt: int) -> Iterator[list[str]]:
    """One slip, another, and both: with the right answer they make a square, in which no corner stands out."""
    for (one, first), (other, second) in shuffled(combinations(_slips(node, ()), 2), salt):
        if one[: len(other)] != other[: len(one)]:
            both = _put(_put(node, one, first), other, second)
            yield [to_text(each) for each in (_put(node, one, first), _put(node, other, second), both)]


def _slips(node: Any, route: Route, is_term: bool = False) -> Iterator[tuple[Route, tree.Node]]:
    """Each place where a sign or a number could be wrong, and what would then stand there."""
    match node:
        case tree.Negative(operand):
            yield route, operand
            yield from _slips(operand, (*route, "operand"))
            return
        case tree.Number(value) if value == 0:
            return
        case tree.Node() if is_term:
            yield route, tree.Negative(node)
    match node:
        case tree.Number(value, None) if value > 1:
            yield route, tree.Number(value + 1 if value < 20 else 2 * value)
        case tree.Quotient(tree.Number(top), tree.Number(bottom)) if top:
            half = top / bottom / 2
            yield route, tree.Quotient(tree.Number(Fraction(half.numerator)), tree.Number(Fraction(half.denominator)))
        case tree.Sample() | tree.Call("u"):
            return
        case tree.Power(base, _) if base != tree.Name("e"):
            yield from _slips(base, (*route, "base"))
        case tree.Sum(terms):
            for index, term in enumerate(terms):
                yield from _slips(term, (*route, "terms", index), is_term=index > 0)
        case tuple():
            for index, item in enumerate(node):
                yield from _slips(item, (*route, index), is_term="rows" in route and not isinstance(item, tuple))
        case tree.Node():
            for field in fields(node):
                yield from _slips(getattr(node, field.name), (*route, field.name))


def _put(node: Any, route: Route, new: tree.Node) -> Any:
    if not route:
        return new
    step, rest = route[0], route[1:]
    if isinstance(step, int):
        return (*node[:step], _put(node[step], rest, new), *node[step + 1 :])
    return replace(node, **{step: _put(getattr(node, step), rest, new)})
