"""Poles (crosses) and zeros (circles) in the z-plane and the s-plane. A repeated root is listed as often as it occurs.

z_plane(poles=[half, half, 2], zeros=[0], roc=(half, 2))       # or a Region; None for a side without a bound
z_plane(poles, zeros, coordinates=True)                        # exact values beside the marks; or "polar"
z_plane(poles, zeros, vectors_to=pi / 3)                       # arrows to that point of the unit circle
s_plane(poles=[-1, 2], roc=(-1, 2))
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from probgen.errors import ProbgenError
from probgen.figures.drawing.axes import TICK_SIZE, Axes
from probgen.figures.drawing.canvas import ABOVE, AROUND, BELOW, LEFT, RIGHT, THIN, Side, beside
from probgen.figures.drawing.labels import Point, plain, typeset
from probgen.figures.drawing.ticks import Tick, pi_multiple, round_ticks
from probgen.figures.drawing.values import Value, decimal, latex_of, listed, position, said
from probgen.figures.figure import Figure

if TYPE_CHECKING:
    from probgen.signals.region import Region

Bounds = tuple[Value | None, Value | None]
Coordinates = bool | Literal["polar"]
_MARK = 3.2
_CORNERS: tuple[Side, ...] = ((1, 1), (-1, 1), (1, -1), (-1, -1))


@dataclass
class _Root:
    kind: Literal["pole", "zero"]
    at: complex
    latex: str
    count: int = 1

    @property
    def order(self) -> str:
        return {1: "", 2: "double", 3: "triple"}.get(self.count, f"order {self.count}")


def z_plane(
    poles: Sequence[Value] = (),
    zeros: Sequence[Value] = (),
    *,
    roc: "Region | Bounds | None" = None,
    coordinates: Coordinates = False,
    vectors_to: Value | None = None,
    size: float = 160.0,
) -> Figure:
    """A pair for `roc` is the inner and the outer radius."""
    roots, roc = _gather(poles, zeros, coordinates), _bounds(roc)
    inner, outer = _limits(roc, 0.0)
    radii = [radius for radius in (inner, outer) if 0 < radius < math.inf]
    reach = 1.25 * max([1.0, *radii, *(abs(root.at) for root in roots)])
    axes = _plane(
        (-reach, reach), reach, size * (1.25 if reach > 2 else 1.15 if coordinates else 1), r"\text{Re}", r"\text{Im}"
    )
    axes.canvas.line(*_circle(axes, 1.0), width=0.6)
    if roc and inner < outer:
        rim = _circle(axes, outer) if outer < math.inf else _strip(axes, -math.inf, math.inf)
        axes.canvas.shade(rim, *([_circle(axes, inner)] if inner > 0 else []))
        for radius in radii:
            if abs(radius - 1) > 1e-9:
                axes.canvas.line(*_circle(axes, radius), width=THIN, dash="dashed")
    _draw_marks(axes, roots)
    sentences = ["The z-plane, with the unit circle.", *_describe(roots)]
    if vectors_to is not None:
        sentences.append(_draw_vectors(axes, roots, vectors_to))
    _label_roots(axes, roots, bool(coordinates))
    if all(abs(root.at - 1) > 1e-9 for root in roots):
        _label_ticks(axes, [Tick(1.0, "1")], [(1, 1), (1, -1), (-1, 1)])
    if not coordinates:
        ticks = [t for t in round_ticks(-reach, reach, 6) if abs(t.at) > 1.9 and all(r.at != t.at for r in roots)]
        _label_ticks(axes, ticks, [BELOW])
    if roc:
        sentences.append(_describe_region(roc, inner, outer, "|z|", 0.0))
        middle = (inner + min(outer, 1.3 * reach)) / 2
        spots = [cmath.rect(middle, math.radians(angle)) for angle in (45, 135, -45, -135, 65, 115, -65, -115)]
        _name_region(axes, spots if (min(outer, 1.3 * reach) - inner) * axes.width / reach > 50 else [])
    return axes.canvas.finish(" ".join(sentences))


def s_plane(
    poles: Sequence[Value] = (),
    zeros: Sequence[Value] = (),
    *,
    roc: "Region | Bounds | None" = None,
    coordinates: Coordinates = False,
    size: float = 190.0,
) -> Figure:
    """A pair for `roc` is the left and the right edge. With no circle for scale, roots always carry their values."""
    roots, roc = _gather(poles, zeros, coordinates), _bounds(roc)
    left, right = _limits(roc, -math.inf)
    edges = [edge for edge in (left, right) if math.isfinite(edge)]
    reals, tallest = [0.0, *edges, *(root.at.real for root in roots)], max([0.0, *(abs(r.at.imag) for r in roots)])
    spread = max(max(reals) - min(reals), 1.6 * tallest) or 2.0
    pad = (1.7 * spread - (max(reals) - min(reals))) / 2
    axes = _plane(
        (min(reals) - pad, max(reals) + pad), max(1.25 * tallest, 0.45 * spread), size, r"\text{Re}", r"\text{Im}"
    )
    if roc and left < right:
        axes.canvas.shade(_strip(axes, left, right))
        for edge in filter(None, edges):
            axes.canvas.line((axes.x(edge), 0), (axes.x(edge), axes.height), width=THIN, dash="dashed")
    _draw_marks(axes, roots)
    _label_roots(axes, roots, True)
    sentences = ["The s-plane.", *_describe(roots)]
    if roc:
        sentences.append(_describe_region(roc, left, right, "Re(s)", -math.inf))
        low, high = max(left, axes.x_range[0]), min(right, axes.x_range[1])
        spots = [complex(low + (high - low) * x, y * axes.y_range[1]) for y in (0.75, -0.75) for x in (0.5, 0.7, 0.3)]
        _name_region(axes, spots if axes.x(high) - axes.x(low) > 26 else [])
    return axes.canvas.finish(" ".join(sentences))


def _gather(poles: Sequence[Value], zeros: Sequence[Value], coordinates: Coordinates) -> list[_Root]:
    roots: list[_Root] = []
    for i, value in enumerate([*poles, *zeros]):
        kind: Literal["pole", "zero"] = "pole" if i < len(poles) else "zero"
        if not math.isfinite(position(value)) or not cmath.isfinite(at := complex(value)):
            raise ProbgenError(f"A {kind} must be a finite number to be plotted, not {value}.")
        at = at if abs(at.imag) > 1e-12 * abs(at) else complex(at.real)
        if same := next((r for r in roots if r.kind == kind and cmath.isclose(r.at, at, abs_tol=1e-12)), None):
            same.count += 1
        else:
            roots.append(_Root(kind, at, _polar(value) if coordinates == "polar" and at.imag else latex_of(value)))
    return roots


def _polar(value: Value) -> str:
    radius, angle = cmath.polar(complex(value))
    size = decimal(radius)
    if not isinstance(value, complex):
        from probgen.signals.algebra.numbers import magnitude

        size = latex_of(magnitude(value))
    size = "" if size == "1" else f"\\left({size}\\right)" if "+" in size or "-" in size else size
    return rf"{size}e^{{{'-' * (angle < 0)}j{pi_multiple(abs(angle)) or decimal(abs(angle))}}}"


def _bounds(roc: "Region | Bounds | None") -> Bounds | None:
    return roc if roc is None or isinstance(roc, tuple) else (roc.low, roc.high)


def _limits(roc: Bounds | None, lowest: float) -> tuple[float, float]:
    low, high = roc or (None, None)
    return (lowest if low is None else max(lowest, float(low))), (math.inf if high is None else float(high))


def _plane(x_range: tuple[float, float], reach: float, width: float, x_name: str, y_name: str) -> Axes:
    axes = Axes(x_range, (-reach, reach), width, width * 2 * reach / (x_range[1] - x_range[0]))
    axes.draw_x_axis(x_name, 8)
    axes.draw_y_axis(y_name, 8)
    return axes


def _circle(axes: Axes, radius: float) -> list[Point]:
    return [axes.point(radius * math.cos(i * math.tau / 72), radius * math.sin(i * math.tau / 72)) for i in range(73)]


def _strip(axes: Axes, left: float, right: float) -> list[Point]:
    x0, x1 = max(axes.x(left), 0.0), min(axes.x(right), axes.width)
    return [(x0, 0), (x1, 0), (x1, axes.height), (x0, axes.height)]


def _draw_marks(axes: Axes, roots: Sequence[_Root]) -> None:
    for root in roots:
        x, y = axes.point(root.at.real, root.at.imag)
        if root.kind == "zero":
            axes.canvas.circle((x, y), _MARK, width=1.1)
        else:
            for lean in (_MARK, -_MARK):
                axes.canvas.line((x - _MARK, y - lean), (x + _MARK, y + lean), width=1.2)


def _label_roots(axes: Axes, roots: Sequence[_Root], with_values: bool) -> None:
    """A short real value is always written, as a tick's would be."""
    for root in roots:
        words = rf"\text{{{root.order}}}" if root.order else ""
        valued = root.at != 0 and (with_values or _is_short_and_real(root))
        latex = root.latex + (rf"\;({words})" if words else "") if valued else words
        if latex:
            across, down = (1 if root.at.real >= 0 else -1), (-1 if root.at.imag > 0 else 1)
            outward: list[Side] = [(across, down), RIGHT if across > 0 else LEFT, (0, down)]
            sides = [*(outward if root.at.imag else [BELOW, ABOVE, *_CORNERS]), *AROUND]
            point = axes.point(root.at.real, root.at.imag)
            neighbours = [axes.point(other.at.real, other.at.imag) for other in roots if other.at != root.at]
            axes.canvas.write_near(typeset(latex, TICK_SIZE if valued else 8), point, sides, _MARK + 2.5, neighbours)


def _is_short_and_real(root: _Root) -> bool:
    return not root.at.imag and typeset(root.latex, TICK_SIZE).width < 30


def _label_ticks(axes: Axes, ticks: Sequence[Tick], sides: Sequence[Side]) -> None:
    for tick in ticks:
        label, (x, y) = typeset(tick.latex, TICK_SIZE), axes.point(tick.at, 0)
        if axes.canvas.write_if_free(label, (beside(label, (x, y), side, gap) for side in sides for gap in (4, 6.5))):
            axes.canvas.line((x, y - 2), (x, y + 2), width=THIN)


def _name_region(axes: Axes, spots: Sequence[complex]) -> None:
    label = typeset(r"\text{ROC}", 8)
    axes.canvas.write_if_free(label, (beside(label, axes.point(s.real, s.imag), (0, 0)) for s in spots))


def _draw_vectors(axes: Axes, roots: Sequence[_Root], angle: Value) -> str:
    target = cmath.rect(1, position(angle))
    tip = axes.point(target.real, target.imag)
    for root in roots:
        tail = axes.point(root.at.real, root.at.imag)
        if (length := math.dist(tail, tip)) > 12:
            start, end = (
                (tail[0] + (tip[0] - tail[0]) * t, tail[1] + (tip[1] - tail[1]) * t)
                for t in (_MARK / length, 1 - 2 / length)
            )
            axes.canvas.arrow(start, end, dash="solid" if root.kind == "zero" else "dashed")
    axes.canvas.circle(tip, 2.2, filled=True)
    size = pi_multiple(abs(position(angle))) or latex_of(abs(angle))
    name = rf"e^{{{'-' * (position(angle) < 0)}j{size}}}"
    axes.canvas.write_near(
        typeset(name), tip, [(1 if target.real >= 0 else -1, -1 if target.imag >= 0 else 1), *AROUND]
    )
    return f"Arrows run from each pole and zero to the point {plain(name)} on the circle."


def _describe(roots: Sequence[_Root]) -> list[str]:
    sentences = []
    for kind, mark in (("pole", "crosses"), ("zero", "circles")):
        places = [plain(r.latex) + (f" ({r.order})" if r.order else "") for r in roots if r.kind == kind]
        sentences.append(f"{kind.title()}s ({mark}): {listed(places)}." if places else f"No {kind}s are marked.")
    return sentences


def _describe_region(roc: Bounds, low: float, high: float, measure: str, lowest: float) -> str:
    if low >= high:
        return "No region is shaded."
    if low > lowest and high < math.inf:
        return f"The region {said(roc[0])} < {measure} < {said(roc[1])} is shaded."
    if low > lowest:
        return f"The region {measure} > {said(roc[0])} is shaded."
    return f"The region {measure} < {said(roc[1])} is shaded." if high < math.inf else "The whole plane is shaded."
