"""The key under a plot that holds more than one thing."""

from collections.abc import Callable, Sequence

from probgen.figures.drawing.canvas import RIGHT, Canvas
from probgen.figures.drawing.labels import Point, typeset

SWATCH = 20.0


def draw_legend(canvas: Canvas, entries: Sequence[tuple[str, Callable[[Point], None]]], width: float) -> None:
    """Each entry is a name and a function that draws its swatch about a point. Rows are centred on the width."""
    labels = [typeset(name, 9) for name, _ in entries]
    widths = [SWATCH + 4 + label.width + 14 for label in labels]
    rows: list[list[int]] = []
    for i in range(len(entries)):
        if not rows or sum(widths[k] for k in rows[-1]) + widths[i] > width + 40:
            rows.append([])
        rows[-1].append(i)
    for row in rows:
        x = (width + 14 - sum(widths[i] for i in row)) / 2
        y = canvas.bounds().bottom + 7 + max(labels[i].height + labels[i].depth for i in row) / 2
        for i in row:
            entries[i][1]((x + SWATCH / 2, y))
            canvas.write(labels[i], (x + SWATCH, y), RIGHT, 4)
            x += widths[i]
