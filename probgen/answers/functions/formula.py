"""The few operations that every answer is reduced to. Constant parts are worked out as a formula is built."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy

from probgen.answers.arithmetic import elementary
from probgen.answers.arithmetic.scalar import MINUS_ONE, ONE, ZERO, Scalar
from probgen.answers.arithmetic.work import current_work

POSITIVE, NOT_NEGATIVE, NULL = (1,), (0, 1), (0,)

Line = tuple[Scalar, Scalar]  # slope and intercept


class Formula:
    """`switch` marks one made of steps alone, whose zero wins over an undefined factor."""

    args: tuple[Formula, ...] = ()
    switch = False


class Constant(Formula):
    switch = True

    def __init__(self, value: Scalar) -> None:
        self.value = value


class Variable(Formula):
    pass


class Add(Formula):
    def __init__(self, args: tuple[Formula, ...]) -> None:
        self.args = args
        self.switch = all(arg.switch for arg in args)


class Multiply(Formula):
    def __init__(self, args: tuple[Formula, ...]) -> None:
        self.args = args
        self.switch = args[-1].switch  # switches come first


class Raise(Formula):
    """To a whole power, which is -1 for a quotient."""

    def __init__(self, base: Formula, exponent: int) -> None:
        self.args = (base,)
        self.exponent = exponent


class Apply(Formula):
    """One of elementary.FUNCTIONS, or "power"."""

    def __init__(self, name: str, *args: Formula) -> None:
        self.name = name
        self.args = args


class Gate(Formula):
    """1 where the sign of its argument is among `signs`, and 0 elsewhere."""

    switch = True

    def __init__(self, arg: Formula, signs: tuple[int, ...]) -> None:
        self.args = (arg,)
        self.signs = signs
        line = as_line(arg)
        self.root, self.slope = None, 0
        if line and line[0] and not (line[0].im or line[1].im):
            self.root, self.slope = -line[1] / line[0], line[0].sign()


class Cases(Formula):
    """Conditions and values by turns. The first condition that is not zero picks its value."""

    def __init__(self, args: tuple[Formula, ...]) -> None:
        self.args = args


class Table(Formula):
    """A finite sequence whose first entry is at `first`."""

    switch = True

    def __init__(self, values: list[Scalar], first: int) -> None:
        self.values = values
        self.first = first


class Impulse(Formula):
    """A Dirac impulse or a derivative of it."""

    def __init__(self, arg: Formula, order: int) -> None:
        self.args = (arg,)
        self.order = order


X = Variable()
NOTHING, UNITY = Constant(ZERO), Constant(ONE)


def add(terms: Iterable[Formula]) -> Formula:
    constant, rest = ZERO, []
    for term in terms:
        if isinstance(term, Constant):
            constant += term.value
        else:
            rest.append(term)
    if constant or not rest:
        rest.append(Constant(constant))
    return rest[0] if len(rest) == 1 else Add(tuple(rest))


def multiply(factors: Iterable[Formula]) -> Formula:
    constant, switches = ONE, []
    rest: list[Formula] = []
    for factor in factors:
        for part in factor.args if isinstance(factor, Multiply) else (factor,):
            if isinstance(part, Constant):
                constant *= part.value
            elif part.switch:
                switches.append(part)
            else:
                rest.append(part)
    if not constant or not (switches or rest):
        return Constant(constant)
    parts = switches + rest if constant is ONE else [*switches, Constant(constant), *rest]
    return parts[0] if len(parts) == 1 else Multiply(tuple(parts))


def times(factor: Scalar, formula: Formula) -> Formula:
    if isinstance(formula, Constant):
        return Constant(factor * formula.value)
    return multiply((Constant(factor), formula))


def negated(formula: Formula) -> Formula:
    return Constant(-formula.value) if isinstance(formula, Constant) else times(MINUS_ONE, formula)


def subtract(a: Formula, b: Formula) -> Formula:
    return add((a, negated(b)))


def raised(base: Formula, exponent: int) -> Formula:
    if isinstance(base, Constant):
        return Constant(base.value**exponent)
    return base if exponent == 1 else Raise(base, exponent)


def divide(top: Formula, bottom: Formula) -> Formula:
    if isinstance(top, Constant) and isinstance(bottom, Constant):
        return Constant(top.value / bottom.value)
    return multiply((top, raised(bottom, -1)))


def apply(name: str, arg: Formula) -> Formula:
    return Constant(elementary.FUNCTIONS[name](arg.value)) if isinstance(arg, Constant) else Apply(name, arg)


def gate(arg: Formula, signs: tuple[int, ...]) -> Formula:
    if isinstance(arg, Constant):
        return UNITY if arg.value.sign() in signs else NOTHING
    return Gate(arg, signs)


def as_line(formula: Formula) -> Line | None:
    """The slope and intercept, if the formula is plainly linear."""
    if formula is X:
        return ONE, ZERO
    if isinstance(formula, Constant):
        return ZERO, formula.value
    if isinstance(formula, Add):
        slope = intercept = ZERO
        for term in formula.args:
            line = as_line(term)
            if line is None:
                return None
            slope, intercept = slope + line[0], intercept + line[1]
        return slope, intercept
    if isinstance(formula, Multiply) and len(formula.args) == 2 and isinstance(formula.args[0], Constant):
        line, factor = as_line(formula.args[1]), formula.args[0].value
        return line and (factor * line[0], factor * line[1])
    return None


def delayed(formula: Formula, by: Scalar) -> Formula:
    """With x - by in place of x."""
    moved: dict[Formula, Formula] = {X: add((X, Constant(-by)))}
    for part in parts(formula):
        args = tuple(moved.get(arg, arg) for arg in part.args)
        if isinstance(part, Table):
            moved[part] = Table(part.values, part.first + by.ceiling())
        elif isinstance(part, Gate):
            moved[part] = Gate(args[0], part.signs)
        elif args:
            moved[part] = copy(part)
            moved[part].args = args
    return moved.get(formula, formula)


def parts(formula: Formula) -> Iterator[Formula]:
    """The formula and all that is inside it, inner parts first and shared parts once."""
    found: dict[Formula, None] = {}

    def visit(part: Formula) -> None:
        for arg in part.args:
            if arg.args and arg not in found:
                visit(arg)
            else:
                found[arg] = None
        found[part] = None

    visit(formula)
    current_work().spend(len(found) // 4)
    return iter(found)
