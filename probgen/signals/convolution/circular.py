"""Circular convolution by the array method."""

from probgen.signals.algebra.numbers import ZERO
from probgen.signals.convolution.tabular import Row, array, column_sums, copy_of
from probgen.signals.dft.block import Entries
from probgen.signals.worked import Worked

CIRCULAR_SUM = r"y[n] = \sum_{m=0}^{N-1} x[m]\,h[(n - m) \bmod N]"


def convolve_circularly(x: Entries, h: Entries) -> Worked[Entries]:
    """Of two blocks of one length. The one with more zeros gives the weights, so that the array has few rows."""
    N, a, b = len(x), "x", "h"
    if h.count(ZERO) > x.count(ZERO):
        x, h, a, b = h, x, b, a
    copies = (copy_of(b, dict(enumerate(h)), m, weight) for m, weight in enumerate(x) if weight is not ZERO)
    rows: list[Row] = [(label, {n % N: value for n, value in cells.items()}) for label, cells in copies]
    y = column_sums(rows, range(N))
    lead = (
        f"Each sample ${a}[m]$ brings a copy of ${b}[n]$, scaled by that sample and moved right by $m$. Indices count "
        f"modulo {N}, so what leaves on the right comes back on the left. Add each column."
    )
    return Worked(y, (lead, *array(rows, range(N), ("y[n]", dict(enumerate(y))))))


def linear_of(x: Entries, h: Entries) -> Entries:
    """All len(x) + len(h) - 1 entries of the linear convolution."""
    rows = [copy_of("h", dict(enumerate(h)), m, weight) for m, weight in enumerate(x)]
    return column_sums(rows, range(len(x) + len(h) - 1))
