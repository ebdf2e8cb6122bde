"""The parts of block diagrams: blocks, adders, gains and the dots where wires branch."""

from probgen.figures.drawing.canvas import ABOVE, RIGHT, Canvas
from probgen.figures.drawing.labels import Label, Point, typeset

ADDER = 6.5  # its radius


def moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def block_size(label: Label) -> Point:
    return max(28.0, label.width + 14), max(21.0, label.height + label.depth + 11)


def draw_block(canvas: Canvas, centre: Point, label: Label) -> None:
    (x, y), (width, height) = centre, block_size(label)
    canvas.outline(*((x + i * width / 2, y + k * height / 2) for i, k in ((-1, -1), (1, -1), (1, 1), (-1, 1))))
    canvas.write(label, centre)


def draw_adder(canvas: Canvas, centre: Point) -> None:
    canvas.circle(centre, ADDER)
    for direction in ((1, 0), (0, 1)):
        canvas.line(moved(centre, direction, -3.5), moved(centre, direction, 3.5))


def draw_branch_point(canvas: Canvas, point: Point) -> None:
    canvas.circle(point, 1.7, filled=True)


def draw_gain(canvas: Canvas, start: Point, direction: Point, distance: float, gain: str) -> Point:
    """A wire to a triangle at that distance, or nothing for a gain of 1. Returns where the wire goes on."""
    if gain == "1":
        return start
    base, tip = moved(start, direction, distance - 5.5), moved(start, direction, distance + 5.5)
    canvas.line(start, base)
    canvas.outline(tip, moved(base, direction[::-1], 5.5), moved(base, direction[::-1], -5.5))
    canvas.write(typeset(gain), moved(start, direction, distance), ABOVE if direction[0] else RIGHT, 8)
    return tip
