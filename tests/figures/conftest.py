import math
import re
from dataclasses import dataclass, field
from xml.etree import ElementTree

import pytest

from probgen.figures.drawing.glyphs import ITALICS, height_and_depth, width_of

UPRIGHT = {italic: letter for letter, italic in ITALICS.items()} | {"−": "-"}


@dataclass
class Drawing:
    """What an SVG shows, read back from its text alone."""

    view: tuple = ()
    labels: list = field(default_factory=list)  # characters, (left, top, right, bottom)
    paths: list = field(default_factory=list)  # points, attributes
    circles: list = field(default_factory=list)  # x, y, radius, filled

    def centre_of(self, text):
        [box] = [box for characters, box in self.labels if characters == text]
        return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2

    def texts(self):
        return [characters for characters, _ in self.labels]

    def strokes(self, width):
        return [points for points, attributes in self.paths if attributes.get("stroke-width") == str(width)]

    def shaded(self, x, y):
        crossings = sum(
            (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
            for points, attributes in self.paths
            if "fill-opacity" in attributes
            for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True)
        )
        return crossings % 2 == 1


def _label(group, dx, dy):
    characters, box = "", (math.inf, math.inf, -math.inf, -math.inf)
    for run in (child for child in group if child.tag.endswith("text")):
        x, y, size = float(run.get("x")) + dx, float(run.get("y")) + dy, float(run.get("font-size"))
        letters = [UPRIGHT.get(character, character) for character in run.text]
        width = sum(width_of(c if c == "−" else UPRIGHT.get(c, c), c in ITALICS.values()) for c in run.text)
        height, depth = (max(extent) for extent in zip(*map(height_and_depth, letters), strict=True))
        box = (
            min(box[0], x),
            min(box[1], y - height * size),
            max(box[2], x + width * size),
            max(box[3], y + depth * size),
        )
        characters += "".join(letters)
    return characters, box


def _read(element, drawing, dx=0.0, dy=0.0):
    if shift := re.fullmatch(r"translate\((\S+) (\S+)\)", element.get("transform", "")):
        dx, dy = dx + float(shift[1]), dy + float(shift[2])
    if any(child.tag.endswith("text") for child in element):
        drawing.labels.append(_label(element, dx, dy))
        return
    if element.tag.endswith("path"):
        for piece in element.get("d").split("M")[1:]:
            points = [(float(x) + dx, float(y) + dy) for x, y in (pair.split(",") for pair in piece.strip("Z").split())]
            drawing.paths.append((points, element.attrib))
    if element.tag.endswith("circle"):
        x, y, radius = (float(element.get(name)) for name in ("cx", "cy", "r"))
        drawing.circles.append((x + dx, y + dy, radius, element.get("fill") == "currentColor"))
    for child in element:
        _read(child, drawing, dx, dy)


@pytest.fixture
def read_back():
    def read(figure):
        root = ElementTree.fromstring(figure.svg)
        drawing = Drawing(tuple(map(float, root.get("viewBox").split())))
        _read(root, drawing)
        return drawing

    return read
