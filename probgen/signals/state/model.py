"""State models with one input and one output."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Listing, Matrix, Name, Node, Relation
from probgen.signals.algebra.numbers import tidy
from probgen.signals.formula import to_number
from probgen.signals.state.matrices import Rows, matrix, product, rows_of
from probgen.signals.writing import tex

MOST_STATES = 8


@dataclass(frozen=True)
class StateModel:
    """v' = Av + Bx or v[n + 1] = Av[n] + Bx[n], and y = Cv + Dx. Make one with `of` or `read`."""

    KIND: ClassVar[str] = "state-space"
    DESCRIPTION: ClassVar[str] = "a state model such as A=[0 1; -2 -3], B=[0; 1], C=[4 5], D=0"

    A: Rows
    B: Rows
    C: Rows
    D: Expr
    written: Node | None = field(default=None, compare=False)

    @classmethod
    def of(
        cls, A: Iterable[Iterable[Expr | int]], B: Iterable[Expr | int], C: Iterable[Expr | int], D: Expr | int = 0
    ) -> StateModel:
        """B and C are plain lists."""
        return cls(rows_of(A), rows_of([b] for b in B), rows_of([C]), tidy(D))

    @classmethod
    def read(cls, text: str) -> StateModel:
        return cls.from_tree(read(text, "model"))

    @classmethod
    def from_tree(cls, node: Node) -> StateModel:
        """B and C may each be a row or a column, and a D that is left out is 0."""
        given: dict[str, Matrix] = {"D": matrix([[0]])}
        for item in node.items if isinstance(node, Listing) else ():
            match item:
                case Relation((Name(name), Matrix() as value)):
                    given[name] = value
        if sorted(given) != list("ABCD"):
            raise Unsolvable("It needs the matrices A, B and C, and no other but D.")
        A, B, C, D = (given[name].rows for name in "ABCD")
        if len(A[0]) != len(A) or len(A) > MOST_STATES:
            raise Unsolvable(f"A must be square, with {MOST_STATES} rows at most.")
        if any(sorted((len(m), len(m[0]))) != [1, len(A)] for m in (B, C)) or (len(D), len(D[0])) != (1, 1):
            raise Unsolvable("It has one input and one output, so B and C have one entry for each state and D has one.")
        typed = A, [[b] for row in B for b in row], [[c for row in C for c in row]], D
        a, b, c, d = (rows_of(map(to_number, row) for row in rows) for rows in typed)
        return cls(a, b, c, d[0][0], _named(map(matrix, typed)))

    @property
    def order(self) -> int:
        """The number of states."""
        return len(self.A)

    def sheared(self, amount: int) -> StateModel:
        """The same system with v₁ + amount·v₂ as its first state."""
        span = range(self.order)
        to, back = (
            rows_of([int(i == k) + c * ((i, k) == (0, 1)) for k in span] for i in span) for c in (amount, -amount)
        )
        return StateModel(product(product(to, self.A), back), product(to, self.B), product(self.C, back), self.D)

    def introduction(self, *, discrete: bool) -> str:
        """The opening of a statement. The matrices are bold, since partial fractions use the same letters."""
        form = re.sub("[ABC]", r"\\mathbf{\g<0>}", state_form(discrete=discrete))
        values = re.sub("[ABC](?= =)", r"\\mathbf{\g<0>}", tex(self))
        time = "discrete" if discrete else "continuous"
        return f"A causal {time}-time system has the state model $${form}$$ with $${values}.$$"

    def tree(self) -> Node:
        return self.written or _named(map(matrix, (self.A, self.B, self.C, [[self.D]])))


def state_form(*, discrete: bool) -> str:
    """LaTeX for the two equations that say what A, B, C and D mean."""
    if discrete:
        return r"\mathbf{v}[n + 1] = A\mathbf{v}[n] + Bx[n], \qquad y[n] = C\mathbf{v}[n] + Dx[n]"
    return r"\mathbf{v}'(t) = A\mathbf{v}(t) + Bx(t), \qquad y(t) = C\mathbf{v}(t) + Dx(t)"


def _named(matrices: Iterable[Matrix]) -> Node:
    return Listing(tuple(Relation((Name(name), m), ("=",)) for name, m in zip("ABCD", matrices, strict=True)))
