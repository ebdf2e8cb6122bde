"""Small matrices of exact numbers, as tuples of rows."""

from collections.abc import Iterable
from typing import Any, TypeAlias

from sympy import Expr

from probgen.notation.tree import Matrix
from probgen.signals.algebra.numbers import tidy, total
from probgen.signals.writing import tex, tree

Rows: TypeAlias = tuple[tuple[Expr, ...], ...]


def rows_of(entries: Iterable[Iterable[Expr | int]]) -> Rows:
    return tuple(tuple(map(tidy, row)) for row in entries)


def product(left: Rows, right: Rows) -> Rows:
    columns = list(zip(*right, strict=True))
    return tuple(tuple(total(a * b for a, b in zip(row, c, strict=True)) for c in columns) for row in left)


def plus_identity(matrix: Rows, weight: Expr) -> Rows:
    return rows_of((entry + weight * int(i == k) for k, entry in enumerate(row)) for i, row in enumerate(matrix))


def matrix(entries: Iterable[Iterable[Any]]) -> Matrix:
    """Rows of numbers, sequences or functions as one matrix, to print or to ask for with kind="matrix"."""
    return Matrix(tuple(tuple(map(tree, row)) for row in entries))


def factor_tex(entries: Iterable[Iterable[Any]]) -> str:
    """LaTeX for a matrix that stands in a product, where even a single entry needs its brackets."""
    node = matrix(entries)
    return rf"\left({tex(node)}\right)" if len(node.rows) == len(node.rows[0]) == 1 else tex(node)
