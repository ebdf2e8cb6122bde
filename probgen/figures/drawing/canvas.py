"""A sheet to draw on, in points with y growing downwards. It remembers where the ink is, to keep labels clear of it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import pairwise
from typing import Literal, NamedTuple

from probgen.figures.drawing.glyphs import FONTS, width_of
from probgen.figures.drawing.labels import Label, Point, Run
from probgen.figures.figure import Figure

Dash = Literal["solid", "dashed", "dotted", "dash-dotted"]
Side = tuple[float, float]
ABOVE, BELOW, LEFT, RIGHT, CENTRE = (0, -1), (0, 1), (-1, 0), (1, 0), (0, 0)
AROUND: tuple[Side, ...] = (ABOVE, (1, -1), (-1, -1), BELOW, (1, 1), (-1, 1), RIGHT, LEFT)
THIN, NORMAL, THICK = 0.5, 0.75, 1.2
WIDEST = 440.0
_DASHES = {"dashed": "4.5 2.5", "dotted": "1 2", "dash-dotted": "6 2 1 2"}
_MARGIN = 3.0
_ROW = 2.0  # the ink is kept as rows this high, each an integer with a bit for every point across
_FIRST_COLUMN = -1000


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def distance(self, point: Point) -> float:
        x, y = point
        return math.hypot(max(self.left - x, 0, x - self.right), max(self.top - y, 0, y - self.bottom))

    def grown(self, across: float, down: float) -> "Box":
        return Box(self.left - across, self.top - down, self.right + across, self.bottom + down)


def beside(label: Label, point: Point, side: Side, gap: float = 3.0) -> Box:
    """Where the label lies when it is set on that side of the point."""
    tall = label.height + label.depth
    gap *= 0.75 if all(side) else 1
    left = point[0] + side[0] * gap + (side[0] - 1) * label.width / 2
    top = point[1] + side[1] * gap + (side[1] - 1) * tall / 2
    return Box(left, top, left + label.width, top + tall)


def _rows(box: Box) -> tuple[range, int]:
    first, last = (max(0, int(edge - _FIRST_COLUMN)) for edge in (box.left, box.right))
    return range(int(box.top // _ROW), int(box.bottom // _ROW) + 1), (2 << last - first) - 1 << first


def _path(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _signs_joined(runs: Sequence[Run]) -> list[Run]:
    """Each text element is slow to set, so a minus sign or an opening bracket shares one with what follows it."""
    joined = [runs[0]]
    for x, y, size, run in runs[1:]:
        left, level, tall, sign = joined[-1]
        if (
            sign in ("−", "(", "[")
            and (level, tall) == (y, size)
            and abs(left + size * width_of(sign, False) - x) < 0.01
        ):
            joined[-1] = left, y, size, sign + run
        else:
            joined.append((x, y, size, run))
    return joined


class Canvas:
    def __init__(self) -> None:
        self._shading: list[str] = []
        self._paths: dict[str, str] = {}  # by their paint; all ink is one colour, so like paths can be one element
        self._marks: list[str] = []
        self._ink: dict[int, int] = {}
        self._extents: list[Box] = []
        self._labels: list[Box] = []
        self._guides: list[tuple[Point, Point]] = []

    def line(self, *points: Point, width: float = NORMAL, dash: Dash = "solid") -> None:
        pattern = f' stroke-dasharray="{_DASHES[dash]}"' if dash != "solid" else ""
        self._trace(_path(points), f'stroke-width="{width}"{pattern}')
        self._cover(points)
        for (x0, y0), (x1, y1) in pairwise(points):
            steps = int(min(abs(x1 - x0), abs(y1 - y0)) / _ROW) + 1
            dx, dy = (x1 - x0) / steps, (y1 - y0) / steps
            x, y = x0 + min(dx, 0), y0 + min(dy, 0)
            for i in range(steps):
                self.reserve(Box(x + i * dx, y + i * dy, x + i * dx + abs(dx), y + i * dy + abs(dy)))

    def guide(self, start: Point, end: Point) -> None:
        """A faint level or upright line for the eye to follow. It breaks off where it would cross a label."""
        self._guides.append((min(start, end), max(start, end)))

    def arrow(self, *points: Point, width: float = NORMAL, head: float = 5.5, dash: Dash = "solid") -> None:
        (x0, y0), (x, y) = points[-2:]
        length = math.hypot(x - x0, y - y0) or 1.0
        dx, dy = head * (x - x0) / length, head * (y - y0) / length
        self.line(*points[:-1], (x - 0.8 * dx, y - 0.8 * dy), width=width, dash=dash)
        corners = [(x, y), (x - dx - 0.36 * dy, y - dy + 0.36 * dx), (x - dx + 0.36 * dy, y - dy - 0.36 * dx)]
        self._trace(_path(corners) + "Z", 'fill="currentColor" stroke="none"')
        self.reserve(self._cover(corners))

    def outline(self, *corners: Point) -> None:
        self.line(*corners, *corners[:2])

    def circle(self, centre: Point, radius: float, *, filled: bool = False, width: float = NORMAL) -> None:
        """A small circle, all of which counts as ink."""
        x, y = centre
        paint = 'fill="currentColor" stroke="none"' if filled else f'stroke-width="{width}"'
        self._marks.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" {paint}/>')
        self.reserve(self._cover([(x - radius, y - radius), (x + radius, y + radius)]))

    def shade(self, *outlines: Sequence[Point]) -> None:
        """Tints a polygon. A second outline cuts a hole in the first."""
        path = "".join(_path(outline) + "Z" for outline in outlines)
        self._shading.append(
            f'<path d="{path}" fill="currentColor" fill-opacity="0.14" fill-rule="evenodd" stroke="none"/>'
        )
        self._cover(outlines[0])

    def write(self, label: Label, point: Point, side: Side = CENTRE, gap: float = 3.0) -> Box:
        return self.write_in(label, beside(label, point, side, gap))

    def write_in(self, label: Label, box: Box) -> Box:
        if not label.runs:
            return box
        runs = [
            f'<text x="{x:.2f}" y="{y:.2f}" font-size="{size:.3g}">{escape(run)}</text>'
            for x, y, size, run in _signs_joined(label.runs)
        ]
        strokes = [
            f'<path d="{_path(s)}" fill="none" stroke="currentColor" stroke-width="0.45"/>' for s in label.strokes
        ]
        self._marks.append(
            f'<g transform="translate({box.left:.2f} {box.top + label.height:.2f})" fill="currentColor" stroke="none">'
            f"{''.join(runs + strokes)}</g>"
        )
        self.reserve(box)
        self._extents.append(box)
        self._labels.append(box.grown(1, 1))
        return box

    def write_if_free(self, label: Label, boxes: Iterable[Box], clearance: float = 1.0) -> Box | None:
        """Writes the label in the first of the boxes that holds no ink."""
        box = next((box for box in boxes if self.is_free(box.grown(clearance, 0.5))), None)
        return box and self.write_in(label, box)

    def write_near(
        self, label: Label, point: Point, sides: Sequence[Side] = AROUND, gap: float = 5.0, rivals: Sequence[Point] = ()
    ) -> Box:
        """Writes the label near the point and nearer to it than to any rival, or else with a line back to it."""
        boxes = (beside(label, point, side, gap + extra) for extra in (0, 2, 4) for side in sides)
        near = (box for box in boxes if all(box.distance(rival) > box.distance(point) + 1 for rival in rivals))
        box, distance = self.write_if_free(label, near), gap + 6
        while box is None:
            distance += 6
            slanting_first = sorted(sides, key=lambda side: not all(side))
            if box := self.write_if_free(label, (beside(label, point, side, distance) for side in slanting_first)):
                x = min(max(point[0], box.left - 1), box.right + 1)
                y = min(max(point[1], box.top - 1), box.bottom + 1)
                share = min(gap, 4.5) / math.dist(point, (x, y))
                self.line((point[0] + share * (x - point[0]), point[1] + share * (y - point[1])), (x, y), width=0.3)
        return box

    def is_free(self, box: Box) -> bool:
        rows, columns = _rows(box)
        return not any(self._ink.get(row, 0) & columns for row in rows)

    def reserve(self, box: Box) -> None:
        rows, columns = _rows(box)
        for row in rows:
            self._ink[row] = self._ink.get(row, 0) | columns

    def _trace(self, path: str, paint: str) -> None:
        self._paths[paint] = self._paths.get(paint, "") + path

    def _cover(self, points: Sequence[Point]) -> Box:
        xs, ys = zip(*points, strict=True)
        self._extents.append(Box(min(xs), min(ys), max(xs), max(ys)))
        return self._extents[-1]

    def bounds(self) -> Box:
        lefts, tops, rights, bottoms = zip(*self._extents, strict=True)
        return Box(min(lefts), min(tops), max(rights), max(bottoms))

    def finish(self, alt: str) -> Figure:
        """The figure, cropped to what was drawn."""
        path = "".join(_path(piece) for guide in self._guides for piece in _around(*guide, self._labels))
        guides = f'<path d="{path}" stroke-width="0.4" stroke-dasharray="1 2" opacity="0.6"/>' if path else ""
        lines = (f'<path d="{traced}" {paint}/>' for paint, traced in self._paths.items())
        content = "".join([*self._shading, guides, *lines, *self._marks])
        return framed(content, self.bounds().grown(_MARGIN, _MARGIN), alt)


def _around(start: Point, end: Point, boxes: Sequence[Box]) -> Iterator[tuple[Point, Point]]:
    """The pieces of a line, which runs rightwards or downwards, that lie outside the boxes."""
    upright = start[0] == end[0]
    for box in sorted(boxes, key=lambda box: box.top if upright else box.left):
        if box.left < end[0] and start[0] < box.right and box.top < end[1] and start[1] < box.bottom:
            if start < (stop := (start[0], box.top) if upright else (box.left, start[1])):
                yield start, stop
            start = (start[0], box.bottom) if upright else (box.right, start[1])
    if start < end:
        yield start, end


def framed(content: str, view: Box, alt: str) -> Figure:
    across, down = view.right - view.left, view.bottom - view.top
    scale = min(1.0, WIDEST / across)
    width, height = round(across * scale, 2), round(down * scale, 2)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="{view.left:.2f} {view.top:.2f} {across:.2f} {down:.2f}" role="img" aria-label="{escape(alt)}">'
        f'<g fill="none" stroke="currentColor" stroke-linejoin="round" font-family="{FONTS}">{content}</g></svg>'
    )
    return Figure(svg, alt, width, height)
