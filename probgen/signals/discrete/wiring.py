"""Systems joined in series, in parallel and in feedback loops, read from a formula such as H1/(1 + H1*H2)."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from typing import ClassVar, TypeAlias

from probgen.errors import Unsolvable
from probgen.notation import names, read, transform
from probgen.notation.tree import Name, Negative, Node, Number, Power, Product, Quotient, Sum
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import UNIT, multiplied, negated, over, summed, tex

_BLOCKS = ("H1", "H2", "H3", "H4")
_MOST_BLOCKS = 16


@dataclass(frozen=True)
class InSeries:
    """With no parts, a bare wire."""

    parts: tuple[Connection, ...]


@dataclass(frozen=True)
class InParallel:
    branches: tuple[Connection, ...]
    signs: tuple[int, ...]


@dataclass(frozen=True)
class Loop:
    """The output returns through `back` and is added to the input with the sign."""

    forward: Connection
    back: Connection
    sign: int


# A Node is one block: a name such as H1, or a gain or delay of its own.
Connection: TypeAlias = "Node | InSeries | InParallel | Loop"


@dataclass(frozen=True)
class Wiring:
    DESCRIPTION: ClassVar[str] = "a formula in H1 to H4, such as H1*(H2+H3) or H1/(1+H1*H2)"

    formula: Node

    @classmethod
    def read(cls, text: str) -> Wiring:
        wiring = cls(read(re.sub(r"(H_?\{?\d\}?)\(z\)", r"\1 ", text), variables=" ".join([*_BLOCKS, "z"])))
        if not wiring.blocks:
            raise Unsolvable("It names no system.")
        return wiring

    @property
    def blocks(self) -> list[str]:
        return [name for name in _BLOCKS if name in names(self.formula)]

    @property
    def connection(self) -> Connection | None:
        """None for a formula that no diagram of these blocks has, such as H1/H2."""
        try:
            return _connection(self.formula)
        except _NotADiagram:
            return None

    def tree(self) -> Node:
        return self.formula


class _NotADiagram(Exception):
    pass


def _connection(node: Node) -> Connection:
    if isinstance(node, Name) or not names(node) & set(_BLOCKS):
        return InSeries(()) if node == UNIT else node
    match node:
        case Negative(operand):
            return InSeries((negated(UNIT), _connection(operand)))
        case Sum(terms):
            signs, branches = zip(*map(_signed, terms), strict=True)
            return InParallel(tuple(map(_connection, branches)), signs)
        case Product(factors):
            return InSeries(tuple(map(_connection, factors)))
        case Power(base, Number(times)) if times.denominator == 1 and 0 < times <= _MOST_BLOCKS:
            return InSeries((_connection(base),) * int(times))
        case Quotient(top, bottom) if not names(bottom) & set(_BLOCKS):
            return InSeries((_connection(top), over(UNIT, bottom)))
        case Quotient(top, Sum(terms)) if UNIT in terms:
            return _loop(_factors(top), [_signed(term) for i, term in enumerate(terms) if i != terms.index(UNIT)])
        case Quotient(top, Product((first, *rest))):
            return _connection(Quotient(Quotient(top, first), multiplied(*rest)))
    raise _NotADiagram


def _loop(top: list[Node], gains: list[tuple[int, Node]]) -> Connection:
    """top/(1 ± gains). What top shares with every gain is the forward path, and the rest of it stands outside."""
    paths, before, forward, after = [_factors(gain) for _, gain in gains], list[Node](), list[Node](), list[Node]()
    for factor in top:
        if all(factor in path for path in paths):
            forward.append(factor)
            for path in paths:
                path.remove(factor)
        else:
            (after if forward else before).append(factor)
    first = gains[0][0]
    back = [Product(tuple(path)) if len(path) > 1 else path[0] if path else UNIT for path in paths]
    returned = InParallel(tuple(map(_connection, back)), tuple(sign * first for sign, _ in gains))
    loop = Loop(_series(list(map(_connection, forward))), returned if len(back) > 1 else returned.branches[0], -first)
    return _series([*map(_connection, before), loop, *map(_connection, after)])


def _series(parts: list[Connection]) -> Connection:
    parts = [part for part in parts if part != InSeries(())]
    return parts[0] if len(parts) == 1 else InSeries(tuple(parts))


def _factors(node: Node) -> list[Node]:
    return [f for factor in node.factors for f in _factors(factor)] if isinstance(node, Product) else [node]


def _signed(term: Node) -> tuple[int, Node]:
    return (-1, term.operand) if isinstance(term, Negative) else (1, term)


def combine(wiring: Wiring, systems: Mapping[str, RationalFunction]) -> Worked[RationalFunction]:
    """The overall transfer function, reduced from the inside out."""
    if (connection := wiring.connection) is None:
        H = _value(wiring.formula, systems)
        return Worked(H, (f"Substitute and bring to one fraction: {chain('H(z)', tex(wiring), tex(H))}",))
    steps: list[str] = []
    _, H = _reduce(connection, systems, steps, outermost=True)
    return Worked(H, tuple(steps))


def with_loops_reversed(wiring: Wiring, systems: Mapping[str, RationalFunction]) -> RationalFunction | None:
    """The usual slip: the function with the sign of every loop's feedback reversed, if there is a loop."""
    if (connection := wiring.connection) is None or _reversed(connection) == connection:
        return None
    try:
        return _reduce(_reversed(connection), systems, [])[1]
    except Unsolvable:
        return None


def _reversed(connection: Connection) -> Connection:
    match connection:
        case InSeries(parts):
            return InSeries(tuple(map(_reversed, parts)))
        case InParallel(branches, signs):
            return InParallel(tuple(map(_reversed, branches)), signs)
        case Loop(forward, back, sign):
            return Loop(_reversed(forward), _reversed(back), -sign)
    return connection


def _value(formula: Node, systems: Mapping[str, RationalFunction]) -> RationalFunction:
    return RationalFunction.from_tree(_filled(formula, systems)) * 1


def _filled(formula: Node, systems: Mapping[str, RationalFunction]) -> Node:
    return transform(formula, lambda p: systems[p.name].tree() if isinstance(p, Name) and p.name in systems else None)


def _reduce(
    connection: Connection, systems: Mapping[str, RationalFunction], steps: list[str], outermost: bool = False
) -> tuple[Node, RationalFunction]:
    """The connection's symbol and its function. Each combination adds a step, and is named G1, G2, ... after it."""
    if isinstance(connection, Node):
        if isinstance(connection, Name) and connection.name in systems:
            return connection, systems[connection.name]
        return connection, _value(connection, {})
    if connection == InSeries(()):
        return UNIT, _value(UNIT, {})
    forms: list[Node]
    in_delays = any(system.is_in_delays for system in systems.values())
    match connection:
        case InSeries(parts):
            symbols, values = zip(*(_reduce(part, systems, steps) for part in parts), strict=True)
            rule, H = "Systems in series multiply", reduce(RationalFunction.__mul__, values)
            forms = [Product(tuple(f)) for f in (symbols, [value.tree() for value in values])]
        case InParallel(branches, signs):
            symbols, values = zip(*(_reduce(branch, systems, steps) for branch in branches), strict=True)
            rule = "Parallel branches add" + (", each with its sign at the adder" if min(signs) < 0 else "")
            H = reduce(RationalFunction.__add__, (value * sign for value, sign in zip(values, signs, strict=True)))
            forms = [summed(multiplied(s, f) for s, f in zip(signs, fs, strict=True)) for fs in (symbols, values)]
        case Loop(forward, back, sign):
            (F, ahead), (B, behind) = (_reduce(path, systems, steps) for path in (forward, back))
            if not 1 - ahead * behind * sign:
                raise Unsolvable("The loop gain is exactly 1, so the loop has no transfer function.")
            kind, joined = ("positive", "minus") if sign > 0 else ("negative", "plus")
            rule = f"A loop with {kind} feedback is its forward path over 1 {joined} the gain round the loop"
            H = ahead / (1 - ahead * behind * sign)
            forms = [Quotient(F, summed([UNIT, multiplied(-sign, F, B)])), _cleared(ahead, behind, sign, in_delays)]
    H = H.in_delays(factored=not isinstance(connection, Loop)) if in_delays else H
    name = Name(f"G{len(steps) + 1}")
    steps.append(f"{rule}: {chain('H(z)' if outermost else tex(name), *map(tex, forms), tex(H))}")
    return name, H


def _cleared(forward: RationalFunction, back: RationalFunction, sign: int, in_delays: bool) -> Node:
    """A loop's fraction, multiplied above and below by the denominators of its two paths."""

    def written(polynomial: Polynomial, path: RationalFunction) -> Node:
        return polynomial.falling("z", -path.denominator.degree if in_delays else 0)

    (a, b), (c, d) = ([written(p, path) for p in (path.numerator, path.denominator)] for path in (forward, back))
    return over(multiplied(a, d), summed([multiplied(b, d), multiplied(-sign, a, c)]))
