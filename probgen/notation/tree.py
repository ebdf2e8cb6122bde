"""The tree that typed maths is read into and printed from. It keeps the order typed and simplifies nothing."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Node:
    """Any piece of maths. Grouping brackets leave no node: the printer puts back those that are needed."""


@dataclass(frozen=True, slots=True)
class Number(Node):
    """A number that is not negative. `decimal` keeps the digits of one that has a point or exponent: "3.20"."""

    value: Fraction
    decimal: str | None = None


@dataclass(frozen=True, slots=True)
class Name(Node):
    """A constant (pi, e, j, inf) or a variable (n, t, z, s, w, k, K, H1), under its one standard spelling."""

    name: str


@dataclass(frozen=True, slots=True)
class Negative(Node):
    operand: Node


@dataclass(frozen=True, slots=True)
class Sum(Node):
    """Two or more terms. A subtracted term is a Negative."""

    terms: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Product(Node):
    factors: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Quotient(Node):
    top: Node
    bottom: Node


@dataclass(frozen=True, slots=True)
class Power(Node):
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Call(Node):
    """A function under its standard name.

    sin cos tan asin acos atan atan2 sinh cosh tanh exp log log10 sqrt abs sgn Re Im conj arg u delta rect tri, and
    sinc for sin(x)/x, sincpi for sin(pi x)/(pi x). `primes` counts the derivatives of a delta.
    """

    name: str
    args: tuple[Node, ...]
    primes: int = 0


@dataclass(frozen=True, slots=True)
class Degrees(Node):
    operand: Node


@dataclass(frozen=True, slots=True)
class Polar(Node):
    """magnitude∠angle"""

    magnitude: Node
    angle: Node


@dataclass(frozen=True, slots=True)
class Sample(Node):
    """A named signal or its derivative: y[n-1], x(2t), y''(0), or with no index, y and dy/dt."""

    signal: str
    index: Node | None = None
    primes: int = 0
    discrete: bool = False


@dataclass(frozen=True, slots=True)
class Relation(Node):
    """A chain such as 1/2 < |z| <= 2, or an equation. The operators are < <= > >= = and !=."""

    operands: tuple[Node, ...]
    operators: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Logic(Node):
    """Conditions joined by "and" or by "or"."""

    operator: str
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Interval(Node):
    """A condition written with brackets: (-1, 3]."""

    low: Node
    high: Node
    includes_low: bool = False
    includes_high: bool = False


@dataclass(frozen=True, slots=True)
class Pieces(Node):
    """Values with their conditions, None for "otherwise". The first that holds counts; where none does, it is 0."""

    pieces: tuple[tuple[Node, Node | None], ...]


@dataclass(frozen=True, slots=True)
class Samples(Node):
    """A finite sequence, {1, 3, [2], 4}. `origin` is the place of the entry marked n = 0, None if unmarked."""

    items: tuple[Node, ...]
    origin: int | None = None


@dataclass(frozen=True, slots=True)
class Listing(Node):
    """Entries in order: a vector if `bracketed`, else roots, or conditions such as y[-1]=5, y[-2]=10 or A=..., B=..."""

    items: tuple[Node, ...]
    bracketed: bool = False


@dataclass(frozen=True, slots=True)
class Repeated(Node):
    """A root with its multiplicity: 0.5 (x2)."""

    item: Node
    times: int


@dataclass(frozen=True, slots=True)
class PlusMinus(Node):
    """A term or factor with both signs, in a list of roots: 3±4j is Sum(3, PlusMinus(4j))."""

    operand: Node


@dataclass(frozen=True, slots=True)
class Matrix(Node):
    rows: tuple[tuple[Node, ...], ...]


@dataclass(frozen=True, slots=True)
class Quantity(Node):
    """A value with a unit in its plain spelling: Hz, kHz, rad/s, s, ms, us, dB, rad."""

    value: Node
    unit: str


@dataclass(frozen=True, slots=True)
class Word(Node):
    """An answer in words: "does not exist", "none", "empty", "all z", "all s", "all", or the option of a choice."""

    text: str


DOES_NOT_EXIST = Word("does not exist")
