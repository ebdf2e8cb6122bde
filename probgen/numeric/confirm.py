"""Holds an exact answer, read back from its printed text, against a numeric reference."""

from math import isfinite
from typing import Any

import numpy as np

from probgen.errors import CheckFailed
from probgen.notation import expand_roots, names, walk
from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate, impulses
from probgen.numeric.references import Holds, Roughly, Values
from probgen.numeric.systems import response_of

_TOLERANCE = 1e-7
_MARGIN = np.zeros(2)
_OFF_GRID = np.array([0.0731, 0.3137, 0.6779, 1.1327, 1.4903, 1.9711, 2.4419, 2.9573])
PLANE = np.array([0.83 + 0.41j, -0.57 + 1.13j, 1.71 - 0.29j, 0.19 - 0.73j, -1.37 - 0.61j, 2.31 + 1.07j])
_LINE = np.concatenate([-2.3 * _OFF_GRID, -_OFF_GRID, _OFF_GRID, 2.3 * _OFF_GRID])


def confirm(kind: str, answer: t.Node, reference: Any, *, domain: str | None = None, periodic: bool = False) -> None:
    """Raises CheckFailed unless the two agree. `references` says what each kind takes."""
    if reference is None or answer == t.DOES_NOT_EXIST:
        _require(reference is None and answer == t.DOES_NOT_EXIST, "one route finds a value and the other none")
    elif kind == "choice":
        word = ("yes" if reference else "no") if isinstance(reference, bool | np.bool_) else reference
        _require(isinstance(answer, t.Word) and answer.text.lower() == word.lower(), f"the check finds {word!r}")
    elif kind in ("roc", "interval"):
        _confirm_region(answer, reference if isinstance(reference, Holds) else Holds(reference), kind)
    elif kind in ("equation", "state-space"):
        _require_close(response_of(answer, PLANE), reference(PLANE))
    elif callable(reference):
        points = _usual_points(kind, answer, domain, periodic)
        _confirm_function(kind, answer, Values(points, reference(points)))
    elif isinstance(reference, Values):
        _confirm_function(kind, answer, reference)
    else:
        _confirm_constant(kind, answer, reference if isinstance(reference, Roughly) else Roughly(reference, _TOLERANCE))


def _usual_points(kind: str, answer: t.Node, domain: str | None, periodic: bool) -> Array:
    if kind == "transform" or (kind == "matrix" and names(answer) & {"z", "s"}):
        return PLANE
    whole = kind == "sequence" or (kind == "matrix" and "t" not in names(answer))
    points = np.arange(-16, 25) if whole else _LINE[np.abs(_LINE) < np.pi] if periodic else _LINE
    return points[points >= 0] if domain else points


def _values(answer: t.Node, points: Any = 0) -> Array:
    if isinstance(answer, t.Matrix):
        return np.moveaxis(
            np.array([[evaluate(entry, points) for entry in row] for row in answer.rows]), (0, 1), (-2, -1)
        )
    if isinstance(answer, t.Listing):
        return np.array([evaluate(item) for item in expand_roots(answer)])
    return np.zeros(0) if answer == t.Word("none") else evaluate(answer, points)


def _confirm_constant(kind: str, answer: t.Node, reference: Roughly) -> None:
    found, wanted = _values(answer), np.asarray(reference.value, dtype=complex)
    if kind == "roots":
        # The polynomials, since floating point scatters a repeated root.
        found, wanted = np.atleast_1d(np.poly(found)), np.atleast_1d(np.poly(wanted))
    if kind == "angle":
        found, wanted = np.exp(1j * found), np.exp(1j * wanted)
    if wanted.ndim == 0 and np.isinf(wanted):
        _require(bool(found.real == wanted.real), f"the check finds {wanted.real}")
        return
    size = float(np.max(np.abs(wanted), initial=0))
    floor = reference.tolerance * (size if size > reference.tolerance and found.any() else 1)
    _require_close(found, wanted, min(floor, 0.01 * np.max(np.abs(found), initial=0)) if found.any() else floor)


def _confirm_function(kind: str, answer: t.Node, reference: Values) -> None:
    points, wanted = np.asarray(reference.points), np.asarray(reference.values, dtype=complex)
    _require(points.size > 0, "the check has no points")
    found = _values(answer, points)
    if kind == "phase":
        found, wanted = np.exp(1j * found), np.exp(1j * wanted)
    wanted = wanted + np.zeros(found.shape) if wanted.ndim == 0 else wanted
    try:
        _require_close(found, wanted, reference.noise)
    except CheckFailed:
        if isinstance(answer, t.Matrix):
            raise
        # Large terms that cancel cost the answer digits too. That is rare, and so only now worked out.
        _require_close(found, wanted, 1e-14 * _size_of_terms(answer, points) + np.asarray(reference.noise))
    if kind in ("signal", "spectrum"):
        weights = impulses(answer)
        expected = {
            (round(place, 9) + 0.0, order): w for (place, order), w in reference.impulses.items() if abs(w) > 1e-9
        }
        _require(len(weights) == len(expected), f"the check finds impulses at {sorted(expected)}")
        if weights:
            places, wanted_places = sorted(weights), sorted(expected)
            _require_close(np.array(places), np.array(wanted_places), 1e-6)
            _require_close(np.array([weights[k] for k in places]), np.array([expected[k] for k in wanted_places]))


def _size_of_terms(node: t.Node, points: Array) -> Array:
    match node:
        case t.Sum(terms):
            return np.asarray(sum(_size_of_terms(term, points) for term in terms))
        case t.Product(factors):
            return np.asarray(np.prod([_size_of_terms(factor, points) for factor in factors], axis=0))
        case t.Negative(operand):
            return _size_of_terms(operand, points)
    return np.asarray(np.nan_to_num(np.abs(evaluate(node, points)), posinf=0))


def _confirm_region(answer: t.Node, reference: Holds, kind: str) -> None:
    """Tries points on both sides of every edge, and a spread of others. For a ring the points are radii, 0 included."""
    bounds = [
        bound
        for node in walk(answer)
        for bound in (node.operands if isinstance(node, t.Relation) else ())
        + ((node.low, node.high) if isinstance(node, t.Interval) else ())
        if not names(bound) - {"pi", "e", "j"}
    ]
    edges = [float(evaluate(bound).real) for bound in bounds]
    gaps = [reference.margin * (abs(edge) or 1) for edge in edges]
    points = [edge + side * 1.01 * gap for edge, gap in zip(edges, gaps, strict=True) for side in (-1, 1)]
    points += [*_LINE, *(7 * _LINE[::3])]
    points = [p for p in points if all(abs(p - edge) > gap for edge, gap in zip(edges, gaps, strict=True))]
    if kind == "roc" and ("z" in names(answer) or answer == t.Word("all z")):
        points = [0.0, *(p for p in points if p > 0)]
    elif answer == t.Word("empty") and kind == "roc":
        points = [p for p in points if p > 0]
    for point, inside in zip(points, evaluate(answer, points) != 0, strict=True):
        _require(bool(inside) == bool(reference.test(point)), f"the two routes differ at {point:.6g}")


def _require_close(found: Array, wanted: Any, noise: Any = 0.0) -> None:
    wanted = np.asarray(wanted)
    if found.shape != wanted.shape:
        raise CheckFailed(f"the check has shape {wanted.shape} and the answer {found.shape}")
    if not wanted.size:
        return
    sizes = np.abs(wanted)
    _require(isfinite(largest := float(sizes.max())), "the check has values that are not finite")
    errors = np.abs(found - wanted) - (_TOLERANCE * sizes + noise)
    if errors.max() <= 0:
        return
    # An exact zero is only nearly zero in floating point, so the values beside it set the scale.
    flat = np.concatenate([_MARGIN, sizes.ravel(), _MARGIN])
    of_two = np.maximum(flat[:-1], flat[1:])
    beside = np.maximum(np.maximum(of_two[:-3], of_two[2:-1]), flat[4:]).reshape(sizes.shape)
    errors = errors - 1e-10 * (beside + min(1.0, largest or 1.0))
    if not (errors <= 0).all():
        worst = np.unravel_index(np.argmax(np.nan_to_num(errors, nan=np.inf)), errors.shape)
        raise CheckFailed(f"the answer gives {found[worst]:.8g} where the check finds {wanted[worst]:.8g}")


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise CheckFailed(message)
