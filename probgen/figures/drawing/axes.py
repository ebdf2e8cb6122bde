"""A pair of axes with arrows. Tick labels go in last, so that they can keep clear of what was plotted."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from probgen.figures.drawing.canvas import ABOVE, BELOW, LEFT, RIGHT, THIN, Box, Canvas, beside
from probgen.figures.drawing.labels import Label, Point, typeset
from probgen.figures.drawing.ticks import Tick

TICK_SIZE = 9.0
OVERHANG = 12.0


@dataclass
class Axes:
    """The plotted ranges fill the rectangle from (0, 0) to (width, height) of the canvas."""

    x_range: tuple[float, float]
    y_range: tuple[float, float]
    width: float
    height: float
    canvas: Canvas = field(default_factory=Canvas)

    def x(self, value: float) -> float:
        return (value - self.x_range[0]) / (self.x_range[1] - self.x_range[0]) * self.width

    def y(self, value: float) -> float:
        return (self.y_range[1] - value) / (self.y_range[1] - self.y_range[0]) * self.height

    def point(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    @property
    def origin(self) -> Point:
        """Where the axes cross: at zero, or at the left or bottom edge when zero is out of range."""
        x, y = self.point(0, 0)
        return (x if 0 <= x <= self.width else 0.0), (y if 0 <= y <= self.height else self.height)

    def draw_x_axis(self, name: str, overhang: float = OVERHANG) -> None:
        x, y = self.origin
        self.canvas.arrow((-4.0 if x > 0 else 0.0, y), (self.width + overhang, y), width=THIN, head=4.5)
        self.canvas.write(typeset(name), (self.width + overhang, y), RIGHT)

    def draw_y_axis(self, name: str, overhang: float = OVERHANG) -> None:
        x, y = self.origin
        self.canvas.arrow((x, self.height + (4.0 if y < self.height else 0.0)), (x, -overhang), width=THIN, head=4.5)
        self.canvas.write(typeset(name), (x, -overhang), ABOVE)

    def mark_x(self, ticks: Sequence[Tick]) -> list[Tick]:
        """Labels the ticks under the axis, or under the whole plot if a curve is in the way. Returns those labelled."""
        axis_x, level = self.origin
        crossed = [t for t in ticks if level < self.height and abs(self.x(t.at) - axis_x) < 0.01]
        labels = {tick: typeset(tick.latex, TICK_SIZE) for tick in ticks}
        rise = max((label.height for label in labels.values()), default=0.0)

        def box(tick: Tick, top: float) -> Box:
            label = labels[tick]
            sign = 0.39 * TICK_SIZE * tick.latex.startswith("-")  # the number is centred, not its sign
            return beside(label, (self.x(tick.at) - sign, top + rise - label.height), BELOW, 5.0)

        on_axis = all(self.canvas.is_free(box(tick, level)) for tick in ticks if tick not in crossed)
        top = level if on_axis else max(self.height + 4, self.canvas.bounds().bottom - 2)
        shown = []
        for tick in sorted(ticks, key=lambda tick: not tick.needed):
            boxes = [box(tick, top + row * (rise + 9)) for row in range(3 if tick.needed else 1)]
            if on_axis and tick in crossed:
                boxes = [beside(labels[tick], (axis_x, boxes[0].top), (side, 1), 0) for side in (-1, 1)]
                boxes = [Box(b.left + s, b.top, b.right + s, b.bottom) for b, s in zip(boxes, (-3.5, 3.5), strict=True)]
            x = self.x(tick.at)
            if written := self.canvas.write_if_free(
                labels[tick], boxes, 2.0 if tick.needed or tick in crossed else 6.0
            ):
                shown.append(tick)
                if not on_axis or written.top > boxes[0].top:
                    self.canvas.guide((x, level if on_axis else 0.0), (x, written.top - 2))
            if written or tick.needed:
                self.canvas.line((x, level - 2), (x, level + 2), width=THIN)
        return sorted(shown)

    def mark_y(self, ticks: Sequence[Tick], guides: bool = False) -> list[Tick]:
        """Labels the ticks beside the axis, or left of the whole plot if a curve is in the way."""
        axis, level = self.origin
        labels = {tick: _in_one_line(tick.latex) for tick in ticks}
        off_level = [tick for tick in ticks if abs(self.y(tick.at) - level) > 0.01]
        on_axis = all(
            self.canvas.is_free(beside(labels[t], (axis, self.y(t.at)), LEFT, 5).grown(1, 1)) for t in off_level
        )
        on_axis = on_axis and not guides
        edge = axis if on_axis or axis == 0 else -4.0
        column = max((label.width for label in labels.values()), default=0.0) + 5
        shown = []
        for tick in sorted(ticks if edge <= 0 else off_level, key=lambda tick: not tick.needed):
            y = self.y(tick.at)
            boxes = [beside(labels[tick], (edge - i * column, y), LEFT, 5) for i in range(2 if tick.needed else 1)]
            if written := self.canvas.write_if_free(labels[tick], boxes):
                shown.append(tick)
                self.canvas.line((axis - 2, y), (axis + 2, y), width=THIN)
                if not on_axis and tick in off_level:
                    self.canvas.guide((written.right + 2, y), (self.width, y))
        return sorted(shown)


def _in_one_line(latex: str) -> Label:
    """π/2 rather than a stacked fraction, since height is short on a vertical axis."""
    return typeset(re.sub(r"^(-?)\\t?frac\{([^{}+-]+)\}\{(\d+)\}$", r"\1\2/\3", latex), TICK_SIZE)
