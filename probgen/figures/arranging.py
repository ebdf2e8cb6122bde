"""Several figures as one.

stacked(spectrum(X), spectrum(Y))       # plots of one width line up
side_by_side(s_plane(poles), z_plane(mapped))
"""

import re

from probgen.figures.drawing.canvas import Box, framed
from probgen.figures.figure import Figure

_PARTS = re.compile(r'<svg [^>]*?viewBox="([^"]*)"[^>]*><g [^>]*>(.*)</g></svg>', re.DOTALL)
_GAP = 8.0


def stacked(*figures: Figure) -> Figure:
    content, views, y = "", [], 0.0
    for view, drawing in map(_opened, figures):
        content += f'<g transform="translate(0 {y - view.top:.2f})">{drawing}</g>'
        y += view.bottom - view.top + _GAP
        views.append(view)
    whole = Box(min(view.left for view in views), 0, max(view.right for view in views), y - _GAP)
    return framed(content, whole, " ".join(figure.alt for figure in figures))


def side_by_side(*figures: Figure) -> Figure:
    content, x, tallest = "", 0.0, 0.0
    for view, drawing in map(_opened, figures):
        content += f'<g transform="translate({x - view.left:.2f} {-(view.top + view.bottom) / 2:.2f})">{drawing}</g>'
        x += view.right - view.left + 2 * _GAP
        tallest = max(tallest, view.bottom - view.top)
    return framed(content, Box(0, -tallest / 2, x - 2 * _GAP, tallest / 2), " ".join(figure.alt for figure in figures))


def _opened(figure: Figure) -> tuple[Box, str]:
    parts = _PARTS.fullmatch(figure.svg)
    if parts is None:
        raise ValueError("only figures drawn by probgen.figures can be arranged")
    left, top, width, height = map(float, parts[1].split())
    return Box(left, top, left + width, top + height), parts[2]
