"""A block of samples from n = 0 on, as a DFT or a circular convolution takes it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read
from probgen.notation.tree import Listing, Node, Samples
from probgen.signals.algebra.numbers import ZERO, is_real, tidy, total
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_reader import sequence_from_tree
from probgen.signals.formula import to_number
from probgen.signals.writing import tex, tree

Entries: TypeAlias = tuple[Expr, ...]

MOST_POINTS = 128


@dataclass(frozen=True)
class Block:
    """A list, or a formula in n. A formula that never ends has no `entries` until N is known."""

    DESCRIPTION: ClassVar[str] = "a list such as [1, 2, -1], or a formula in n"

    entries: Entries
    written: Node
    endless: Sequence | None = None

    @classmethod
    def of(cls, values: Iterable[Expr | int]) -> Block:
        entries = tuple(map(tidy, values))
        return cls(entries, tree(entries))

    @classmethod
    def read(cls, text: str) -> Block:
        node = read(text, "sequence", variables="n")
        if isinstance(node, Samples):
            if node.origin:
                raise Unsolvable("It must start at n = 0.")
            _require_short(len(node.items))
            return cls(tuple(map(to_number, node.items)), Listing(node.items, bracketed=True))
        x = sequence_from_tree(node)
        if "n" not in names(node) or not x.is_finite_length:
            return cls((), node, x)
        first, last = x.support
        if first < 0:
            raise Unsolvable("It must start at n = 0.")
        _require_short(int(last) + 1)
        return cls(tuple(x.samples(0, int(last))), node)

    def tree(self) -> Node:
        return self.written

    @property
    def is_list(self) -> bool:
        return isinstance(self.written, Listing)

    def samples(self, N: int) -> Entries:
        """All the entries, be they more or fewer than N, or the first N of a formula that never ends."""
        return self.entries if self.endless is None else tuple(self.endless.samples(0, N - 1))

    def stated(self, name: str, N: int) -> str:
        """LaTeX for a statement, with an & before its equals sign."""
        span = "" if self.endless is None else rf", \quad 0 \le n \le {N - 1}"
        return f"{name}[n] &= {tex(self)}{span}"


def points_of(N: int | None, *blocks: Block) -> int:
    """N where it is given, and otherwise the length of the longest block."""
    if N is None and any(block.endless is not None for block in blocks):
        raise Unsolvable("A formula that never ends needs the given N, the number of samples to take from it.")
    return N or max(len(block.entries) for block in blocks)


def wrapped(x: Entries, N: int) -> Entries:
    """N entries: zeros fill a short block, and what lies past the end of a long one is added in from the start."""
    return tuple(total(x[n::N]) if n < len(x) else ZERO for n in range(N))


def all_real(*blocks: Entries) -> bool:
    return all(is_real(value) for block in blocks for value in block)


def fitting_steps(block: Block, N: int, name: str) -> list[str]:
    """How the block comes to be a list of N entries. No step if it is one already."""
    x = block.samples(N)
    listed = f"$${name}[n] = {tex(wrapped(x, N))}$$"
    if len(x) > N:
        return [f"Wrap ${name}[n]$ round to {N} samples, by adding the sample at $n$ to place $n \\bmod {N}$: {listed}"]
    if not block.is_list:
        return [f"List the samples of ${name}[n]$ from $n = 0$ to ${N - 1}$: {listed}"]
    return [f"Pad ${name}[n]$ with zeros to {N} samples: {listed}"] if len(x) < N else []


def _require_short(length: int) -> None:
    if length > MOST_POINTS:
        raise Unsolvable(f"It may have {MOST_POINTS} samples at most.")
