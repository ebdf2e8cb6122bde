"""Exact sequences and spectra as plots. Each comes in a list, which is empty if there is no plain picture."""

from functools import partial
from typing import Any

import numpy as np
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.figures.arranging import side_by_side
from probgen.figures.curves import Band, Curve, replicas, spectrum
from probgen.figures.figure import Figure
from probgen.figures.sequence_plot import sequence_plots
from probgen.notation import walk
from probgen.notation.tree import DOES_NOT_EXIST, Call, Node, Pieces
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.numbers import ONE, PI, ZERO, is_real, magnitude, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.shapes import is_bounded, lines, shape_from_tree
from probgen.signals.fourier.spectrum import Spectrum

_MOST_CORNERS = 12


def finite_plots(sequences: dict[str, DiscreteSignal]) -> list[Figure]:
    """Stem plots of the sequences, if all are finite."""
    return sequence_plots({name: x.plain if x.is_finite_length else None for name, x in sequences.items()})


def dtft_plots(spectra: dict[str, Node], *, bands: list[Band] | None = None) -> list[Figure]:
    """One period of each DTFT as it is written, side by side: its value if that is real, and else its magnitude."""
    plots, width = [], 240.0 if len(spectra) == 1 else 170.0
    for name, X in spectra.items():
        if X == DOES_NOT_EXIST:
            return []
        options: dict[str, Any] = {"width": width, "height": 55.0, "bands": bands or ()}
        if _is_piecewise(X):
            plots += shape_plot(_shape_of(X), name, (-PI, PI), **options)
            continue
        grid = np.linspace(-np.pi, np.pi, 481)
        values = evaluate(X, grid + 1e-6)
        if np.isfinite(values).all() and 0 < np.abs(values).max() < 1e4:
            is_plain = np.abs(values.imag).max() < 1e-9
            heights = values.real if is_plain else np.abs(values)
            title = name if is_plain else f"|{name}|"
            plots.append(spectrum(partial(np.interp, xp=grid, fp=heights), name=title, **options))
    return [] if len(plots) < len(spectra) else plots if len(plots) == 1 else [side_by_side(*plots)]


def shape_plot(shape: Signal | None, name: str, span: tuple[Expr, Expr], **options: Any) -> list[Figure]:
    """Straight lines and impulses, with a tick at each corner. Impulses alone may be complex: then their sizes show."""
    if not shape:
        return []
    weights = [(at, tidy(weight)) for (at, _), weight in lines(shape).items()]
    if not shape.pieces and not all(is_real(weight) for _, weight in weights):
        name, weights = f"|{name}|", [(at, magnitude(weight)) for at, weight in weights]
    elif not is_straight(shape):
        return []
    ticks = list(dict.fromkeys([*shape.edges, ZERO, *(span if span[1] == PI else ())]))
    return [spectrum(_corners(shape), span, name=name, impulses=weights, x_ticks=ticks, **{"height": 55.0, **options})]


def band_plot(X: Signal | Node, name: str) -> list[Figure]:
    """A continuous-time spectrum of straight lines and impulses, as a shape or as it is written."""
    shape = X if isinstance(X, Signal) else shape_from_tree(X)
    if not shape or not is_bounded(shape) or len(shape.edges) > _MOST_CORNERS:
        return []
    reach = max(-shape.start, shape.end, key=float) * 5 / 4 or ONE
    return shape_plot(shape, name, (-reach, reach))


def replica_plot(shape: Signal, T: Expr) -> list[Figure]:
    """The copies that sampling makes, before they are added, with the band |ω| < π/T shaded."""
    rate = tidy(2 * PI / T)
    if not is_straight(shape) or float(max(-shape.start, shape.end) / rate) > 1.6:
        return []
    scaled, span = shape / T, (-rate * 8 / 5, rate * 8 / 5)
    curves: list[Curve] = replicas(_corners(scaled), rate, span) if scaled.pieces else []
    weights: dict[Expr, Expr] = {}
    for (at, _), weight in lines(scaled).items():
        for k in range(-4, 5):
            weights[tidy(at + k * rate)] = weights.get(tidy(at + k * rate), ZERO) + weight
    return [
        spectrum(
            curves, span, name=r"\text{copies}", impulses=list(weights.items()), bands=[Band(-rate / 2, rate / 2)],
            x_ticks=[k * rate / 2 for k in range(-2, 3)], width=330.0, height=55.0,
        )
    ]  # fmt: skip


def is_straight(shape: Signal) -> bool:
    """Whether a few straight lines and impulses show all of it."""
    terms = [term for piece in shape.pieces for term in piece.terms]
    is_linear = all(term.pole is ZERO and term.power <= 1 for term in terms) and not any(
        i.order for i in shape.impulses
    )
    return is_linear and is_bounded(shape) and len(shape.edges) <= _MOST_CORNERS and shape.is_real


def _corners(shape: Signal) -> list[tuple[Expr, Expr]]:
    edges = dict.fromkeys(edge for piece in shape.pieces for edge in piece[:2])
    return list(dict.fromkeys((edge, tidy(shape(edge, before=side))) for edge in edges for side in (True, False)))


def _is_piecewise(X: Node) -> bool:
    switches = ("u", "delta", "rect", "tri", "abs", "sgn")
    return any(isinstance(part, Pieces) or (isinstance(part, Call) and part.name in switches) for part in walk(X))


def _shape_of(X: Node) -> Signal | None:
    try:
        return Spectrum.from_tree(X).as_shape()
    except Unsolvable:
        return None
