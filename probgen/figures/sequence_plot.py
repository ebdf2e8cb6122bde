"""Exact sequences as stem plots, over a range that suits them."""

from math import floor, inf, isfinite, log10
from typing import Literal

from probgen.figures.arranging import side_by_side, stacked
from probgen.figures.figure import Figure
from probgen.figures.stems import stem_plot
from probgen.signals.discrete.sequence import Sequence

_MOST_STEMS = 40
_MOST_IN_A_ROW = 17
_CONTINUES: dict[tuple[bool, bool], Literal["left", "right", "both"]] = {
    (True, False): "left",
    (False, True): "right",
    (True, True): "both",
}


def sequence_plots(sequences: dict[str, Sequence | None]) -> list[Figure]:
    """One figure with these sequences, each under its LaTeX name. None if one is complex, missing or very long."""
    plots, stems = [], 0
    for name, x in sequences.items():
        if x is None or not x.is_real:
            return []
        start, end = x.support
        first, last = _span(x, start, end, tail=6 if len(sequences) == 1 else 4)
        if last - first >= _MOST_STEMS:
            return []
        continues = _CONTINUES.get((start == -inf, end == inf))
        values = x.samples(first, last)
        if any(abs(complex(value)) > 1e12 for value in values):
            return []
        if not all(value.is_Rational and value.q < 100 for value in values):
            # Rounded against the tallest stem, so that a dying tail does not crowd its labels.
            digits = 2 - floor(log10(max(abs(complex(value)) for value in values) or 1))
            values = [round(complex(value).real, digits) for value in values]
        plots.append(stem_plot(values, first, name=name, continues=continues, height=55))
        stems += last - first + 1 + 2 * bool(continues)
    return plots if len(plots) == 1 else [(side_by_side if stems <= _MOST_IN_A_ROW else stacked)(*plots)]


def _span(x: Sequence, start: float, end: float, tail: int) -> tuple[int, int]:
    """It holds n = 0 where that is near."""
    edges = [int(edge) for term in x.terms for edge in (term.start, term.end) if isfinite(edge)] or [0]
    shown = tail - 2 if (start, end) == (-inf, inf) else tail
    first = int(start) if isfinite(start) else int(min(*edges, end)) - shown
    last = int(end) if isfinite(end) else int(max(*edges, start)) + shown
    return 0 if 0 < first <= 4 else first, 0 if -4 <= last < 0 else last
