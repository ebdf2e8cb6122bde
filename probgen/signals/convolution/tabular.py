"""Convolution and correlation of finite sequences by the array method: shifted, scaled copies added by columns."""

from collections.abc import Iterable, Mapping

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import tree as t
from probgen.signals.algebra.numbers import ZERO, conjugate, tidy, total
from probgen.signals.dft.block import Entries, all_real
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import shifted_index
from probgen.signals.worked import Worked
from probgen.signals.writing import scaled, tex

Row = tuple[str, Mapping[int, Expr]]

LONGEST_LIST = 200
_WIDEST = 16


def extent(x: Sequence) -> tuple[int, int]:
    """The first and last n at which a finite sequence is not 0."""
    first, last = x.support
    if last - first >= LONGEST_LIST:
        raise Unsolvable(f"A sequence that is worked as a list may have {LONGEST_LIST} samples at most.")
    return int(first), int(last)


def listed(x: Sequence) -> Sequence:
    """A finite sequence as a list, or as impulses where the list would be mostly zeros on the way to n = 0."""
    first, last = x.support
    return x.as_list() if max(first, -last) <= max(6, last - first) else x.standard


def origin_note(*sequences: Sequence) -> list[str]:
    """For a statement, where n = 0 is in those that are written as lists."""
    marked = {x.written.origin is not None for x in sequences if isinstance(x.written, t.Samples)}
    notes = {True: "The underlined sample is the one at $n = 0$.", False: "A list with no mark starts at $n = 0$."}
    return [" ".join(note for kind, note in notes.items() if kind in marked)] if marked else []


def listing_steps(**sequences: Sequence) -> list[str]:
    """Writes out those that came as formulas."""
    lists = [f"{name}[n] = {tex(x.as_list())}" for name, x in sequences.items() if not x.is_list and listed(x).is_list]
    shown = r", \qquad ".join(lists)
    return [f"List the samples, underlining the one at $n = 0$: $${shown}$$"] if lists else []


def convolve_finite(x: Sequence, h: Sequence, names: tuple[str, str, str] = ("x", "h", "y")) -> Worked[Sequence]:
    """The sequence with fewer samples gives the weights, so that the array has few rows."""
    weights, copied = _samples(x), _samples(h)
    a, b, y = names
    if len(copied) < len(weights):
        weights, copied, a, b = copied, weights, b, a
    rows = [copy_of(b, copied, k, weight) for k, weight in weights.items() if weight is not ZERO]
    lead = (
        rf"In ${y}[n] = \sum_k {a}[k]\,{b}[n - k]$, each sample ${a}[k]$ brings a copy of ${b}[n]$, scaled by that "
        "sample and moved right by $k$. Write one copy to a row, and add each column."
    )
    return _added(rows, f"{y}[n]", lead)


def correlate_finite(x: Sequence, y: Sequence, names: tuple[str, str] = ("x", "y")) -> Worked[Sequence]:
    """Σ x*[k] y[k + n]"""
    (a, b), weights, copied = names, _samples(x), _samples(y)
    star = "" if all_real(tuple(weights.values())) else "^*"
    rows = [copy_of(b, copied, -k, conjugate(weight)) for k, weight in weights.items() if weight is not ZERO]
    lead = (
        rf"In $\sum_k {a}{star}[k]\,{b}[k + n]$, each sample ${a}{star}[k]$ brings a copy of ${b}[n]$, scaled by that "
        "sample and moved left by $k$. Write one copy to a row, and add each column."
    )
    return _added(rows, f"r_{{{a}{b}}}[n]", lead)


def copy_of(name: str, samples: Mapping[int, Expr], delay: int, weight: Expr) -> Row:
    """The row of weight·name[n - delay]."""
    label = tex(scaled(weight, t.Sample(name, shifted_index(delay), discrete=True)))
    return label, {n + delay: tidy(weight * value) for n, value in samples.items()}


def column_sums(rows: list[Row], columns: Iterable[int]) -> Entries:
    return tuple(total(cells[n] for _, cells in rows if n in cells) for n in columns)


def array(rows: list[Row], columns: range, result: Row) -> list[str]:
    """The rows and their result as a Markdown table. Nothing where that would be too large to read."""
    if max(len(columns), len(rows)) > _WIDEST:
        return []
    lines = [["$n$", *(f"${n}$" for n in columns)], [":--", *["--:"] * len(columns)]]
    lines += [[f"${label}$", *(f"${tex(cells[n])}$" if n in cells else "" for n in columns)] for label, cells in rows]
    lines.append([f"**Sum**, ${result[0]}$", *(f"${tex(result[1][n])}$" for n in columns)])
    return ["\n".join(f"| {' | '.join(line)} |" for line in lines)]


def _samples(x: Sequence) -> dict[int, Expr]:
    first, last = extent(x)
    return dict(enumerate(x.samples(first, last), first))


def _added(rows: list[Row], name: str, lead: str) -> Worked[Sequence]:
    used = [n for _, cells in rows for n in cells] or [0]
    columns = range(min(used), max(used) + 1)
    sums = column_sums(rows, columns)
    table = array(rows, columns, (name, dict(zip(columns, sums, strict=True))))
    return Worked(listed(Sequence.from_samples(sums, columns.start)), (lead, *table))
