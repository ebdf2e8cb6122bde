"""Any system given by an equation between x and y, solved for its newest output, and its value on test inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from typing import ClassVar, TypeAlias

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import ReadError, children, names, read, to_text, transform, walk
from probgen.notation import tree as nodes
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Negative, Node, Product, Quotient, Relation, Sample, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, compare, is_real, tidy
from probgen.signals.continuous.signal_writer import T, in_terms_of, shifted_time
from probgen.signals.continuous.terms import position
from probgen.signals.formula import t, to_number, to_sympy
from probgen.signals.writing import UNIT, multiplied, negated, over, summed, tree

# The value of a signal's derivative at a time: (x or y, time, order).
Lookup: TypeAlias = Callable[[str, Expr, int], Expr]
_MOST_NODES = 120


class Undefined(Exception):
    """The rule has no value here, or has one only at this single time."""


@dataclass(frozen=True)
class SystemRule:
    """`output` = `rule`, where the output is y(t) or its highest derivative."""

    DESCRIPTION: ClassVar[str] = "an equation such as y(t) = t x(t-1), y(t) = x(2t)^2 or y' + t y = x"

    output: Sample
    rule: Node
    written: Node

    @classmethod
    def read(cls, text: str) -> SystemRule:
        node = _read_equation(text)
        if not isinstance(node, Relation) or node.operators != ("=",):
            raise Unsolvable("An equation has one = sign.")
        if len(list(walk(node))) > _MOST_NODES or any(isinstance(p, Call) and p.name == "delta" for p in walk(node)):
            raise Unsolvable("The equation must be short, and hold no impulses.")
        timed = transform(node, lambda p: Sample(p.signal, T, p.primes) if isinstance(p, Sample) and not p.index else p)
        if any(samples_in(time_of(sample)) for sample in samples_in(timed)):
            raise Unsolvable("The time at which a signal is taken may depend only on t.")
        shifts = {s: tidy(to_sympy(time_of(s)) - t) for s in samples_in(timed) if s.signal == "y"}
        if not shifts or not all(shift.is_number and is_real(shift) for shift in shifts.values()):
            raise Unsolvable("The equation must hold the output, as y(t), its delays or its derivatives.")
        newest = max(shifts, key=lambda sample: (position(shifts[sample]), sample.primes))
        rule = _solved_for(newest, Sum(_sides(timed)))
        if shifts[newest] is not ZERO:
            rule = in_terms_of(rule, shifted_time(shifts[newest]))
        return cls(Sample("y", T, newest.primes), rule, node)

    @property
    def is_explicit(self) -> bool:
        """Whether y(t) is given outright in terms of x."""
        return not self.output.primes and all(sample.signal == "x" for sample in samples_in(self.rule))

    def conventions(self) -> str:
        """What a statement must say where textbooks differ."""
        said = []
        if any(sample.primes for sample in samples_in(self.rule) if sample.signal == "x"):
            said.append("A derivative is taken from the left, so it uses no later values.")
        if any(isinstance(part, Call) and part.name in ("Re", "Im", "conj") for part in walk(self.rule)):
            said.append("Signals and scale factors may be complex.")
        return " ".join(said)

    def tree(self) -> Node:
        return self.written

    def value(self, time: Expr, lookup: Lookup) -> Expr:
        """The right side at this time. Raises Undefined."""
        return _value(self.rule, time, lookup)


def _read_equation(text: str) -> Node:
    """The right side may be in pieces, which an equation as an answer may not."""
    try:
        return read(text, "equation", variables="t", signals="x y", sinc=current_style().sinc)
    except ReadError as error:
        try:
            sides = [read(side, variables="t", signals="x y", sinc=current_style().sinc) for side in text.split("=", 1)]
        except ReadError:
            raise error from None
        return Relation(tuple(sides), ("=",) * (len(sides) - 1))


def samples_in(node: Node) -> list[Sample]:
    return list(dict.fromkeys(part for part in walk(node) if isinstance(part, Sample)))


def time_of(sample: Sample) -> Node:
    return sample.index or T


def _sides(equation: Node) -> tuple[Node, Node]:
    left, right = children(equation)
    return left, Negative(right)


def _solved_for(output: Sample, imbalance: Node) -> Node:
    weights, rest = [], []
    for term in _terms(imbalance):
        if output in samples_in(term):
            weights.append(_weight(term, output))
        else:
            rest.append(term)
    if isinstance(weight := summed(weights), Negative):
        return over(summed(rest), weight.operand)
    return over(summed(map(negated, rest)), weight)


def _terms(node: Node) -> Iterator[Node]:
    match node:
        case Sum(terms):
            yield from (inner for term in terms for inner in _terms(term))
        case Negative(operand):
            yield from map(negated, _terms(operand))
        case _:
            yield node


def _weight(term: Node, output: Sample) -> Node:
    match term:
        case Sample() if term == output:
            return UNIT
        case Negative(operand):
            return negated(_weight(operand, output))
        case Quotient(top, bottom) if output not in samples_in(bottom):
            return over(_weight(top, output), bottom)
        case Product(factors) if sum(output in samples_in(factor) for factor in factors) == 1:
            return multiplied(*(_weight(f, output) if output in samples_in(f) else f for f in factors))
    raise Unsolvable(f"The equation must give {to_text(output)} one value, and {to_text(term)} prevents that.")


def _value(node: Node, time: Expr, lookup: Lookup) -> Expr:
    def inner(part: Node) -> Expr:
        return _value(part, time, lookup)

    def side(part: Node, level: Expr = ZERO) -> int:
        if not is_real(value := inner(part)) or not (found := compare(value, level)):
            raise Undefined
        return found

    def holds(condition: Node) -> bool:
        match condition:
            case Relation(operands, operators):
                tests = zip(operands, operators, operands[1:], strict=False)
                finite = [(a, sign, b) for a, sign, b in tests if "inf" not in names(a) | names(b)]
                return all(sign == "!=" or sign[0] == "<>"[side(a, inner(b)) > 0] for a, sign, b in finite)
            case nodes.Logic(operator, operands):
                return (all if operator == "and" else any)(map(holds, operands))
            case nodes.Interval(low, high):
                return holds(Relation((low, T, high), ("<", "<")))
        raise Undefined

    half = ONE / 2
    match node:
        case Sum(terms):
            return tidy(sympy.Add(*map(inner, terms)))
        case nodes.Name("t"):
            return time
        case Sample(signal, _, primes):
            if not is_real(when := inner(time_of(node))):
                raise Undefined
            return lookup(signal, when, primes)
        case nodes.Pieces(pieces):
            return next((inner(value) for value, where in pieces if where is None or holds(where)), ZERO)
        case Call("u", (operand,)):
            return ONE if side(operand) > 0 else ZERO
        case Call("rect", (operand,)):
            return ONE if side(operand, -half) > 0 > side(operand, half) else ZERO
        case Call("tri", (operand,)):
            return sympy.Max(ZERO, 1 - abs(inner(operand)))
    parts = {part: tree(inner(part)) for part in children(node)}
    try:
        return to_number(_with_children(node, parts))
    except Unsolvable:
        raise Undefined from None


def _with_children(node: Node, parts: dict[Node, Node]) -> Node:
    def swapped(held: object) -> object:
        return (
            tuple(map(swapped, held))
            if isinstance(held, tuple)
            else parts.get(held, held)
            if isinstance(held, Node)
            else held
        )

    return type(node)(*(swapped(getattr(node, field.name)) for field in fields(node)))
