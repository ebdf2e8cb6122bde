r"""RC and RLC circuits, with the output taken across the capacitor.

series_rc(2000, Rational(1, 10**6))            # values are in ohms, farads and henries: 2 kΩ and 1 µF
parallel_rc(2, half)                           # driven by a current source
series_rlc(3, 1, half, output_name="v_C(t)")   # None leaves an element with its letter alone
"""

import math
from fractions import Fraction

from probgen.figures.drawing.canvas import ABOVE, LEFT, RIGHT, Canvas
from probgen.figures.drawing.labels import Point, plain, typeset
from probgen.figures.drawing.symbols import draw_branch_point
from probgen.figures.drawing.values import Value, decimal, latex_of, listed, position
from probgen.figures.figure import Figure

_HEIGHT = 76.0
_HALF = 16.0  # of the length of a resistor or a coil
_SOURCE = 12.0
_UNITS = {"R": "Ω", "L": "H", "C": "F"}
_PREFIXES = {-4: "p", -3: "n", -2: "μ", -1: "m", 1: "k", 2: "M", 3: "G"}
_ZIGZAG = [(-_HALF, 0.0), *((_HALF * (i / 3 - 5 / 6), 4.5 * (-1) ** (i + 1)) for i in range(6)), (_HALF, 0.0)]
_COIL = [
    (_HALF / 4 * (2 * turn - 3 - math.cos(i * math.pi / 10)), -5.5 * math.sin(i * math.pi / 10))
    for turn in range(4)
    for i in range(11)
]


def series_rc(
    R: Value | None, C: Value | None, *, input_name: str = "x(t)", output_name: str = "y(t)", current_name: str = ""
) -> Figure:
    return _series({"R": R}, C, input_name, output_name, current_name)


def series_rlc(
    R: Value | None,
    L: Value | None,
    C: Value | None,
    *,
    input_name: str = "x(t)",
    output_name: str = "y(t)",
    current_name: str = "i(t)",
) -> Figure:
    return _series({"R": R, "L": L}, C, input_name, output_name, current_name)


def parallel_rc(R: Value | None, C: Value | None, *, input_name: str = "x(t)", output_name: str = "y(t)") -> Figure:
    canvas = Canvas()
    resistor, capacitor = _element("R", R), _element("C", C)
    middle = typeset(resistor).width + 38
    right = middle + typeset(capacitor).width + 36
    _draw_source(canvas, input_name)
    canvas.arrow((0, _HEIGHT / 2 + 7.5), (0, _HEIGHT / 2 - 7.5))
    canvas.line((0, _HEIGHT / 2 - _SOURCE), (0, 0), (right, 0))
    canvas.line((middle, 0), *((middle + y, _HEIGHT / 2 + x) for x, y in _ZIGZAG), (middle, _HEIGHT))
    canvas.write(typeset(resistor), (middle, _HEIGHT / 2), LEFT, 9)
    for y in (0, _HEIGHT):
        draw_branch_point(canvas, (middle, y))
    _draw_output(canvas, right, capacitor, output_name)
    return canvas.finish(
        f"Circuit: a current source {plain(input_name)} drives current into the top node. A resistor {plain(resistor)} "
        f"and a capacitor {plain(capacitor)} are in parallel between the top and the bottom node. "
        f"The voltage across them, + at the top, is {plain(output_name)}."
    )


def _series(elements: dict[str, Value | None], C: Value | None, source: str, output: str, current: str) -> Figure:
    canvas = Canvas()
    _draw_source(canvas, source)
    for sign, y in (("+", -5.5), ("-", 5.5)):
        _draw_polarity(canvas, (0, _HEIGHT / 2 + y), sign)
    wire: list[Point] = [(0, _HEIGHT / 2 - _SOURCE), (0, 0)]
    x, names = 10.0, []
    for letter, value in elements.items():
        label = typeset(_element(letter, value))
        room = max(label.width + 16, 62.0)
        wire += [(x + room / 2 + dx, dy) for dx, dy in (_ZIGZAG if letter == "R" else _COIL)]
        canvas.write(label, (x + room / 2, -15.5 + (label.depth - label.height) / 2))
        names.append(f"{'a resistor' if letter == 'R' else 'an inductor'} {label.text}")
        x += room
    capacitor = _element("C", C)
    right = max(x + (34 if current else 14), typeset(capacitor).width + 50, 120)
    canvas.line(*wire, (right, 0))
    if current:
        canvas.arrow((right - 28, 0), (right - 15, 0), head=6.5)
        canvas.write(typeset(current), (right - 18, 0), ABOVE, 5)
    _draw_output(canvas, right, capacitor, output)
    flow = f" The current {plain(current)} flows clockwise, into the top of the capacitor." if current else ""
    return canvas.finish(
        f"Circuit: a voltage source {plain(source)}, + at the top, is in one loop with "
        f"{listed([*names, f'a capacitor {plain(capacitor)}'])}. "
        f"The voltage across the capacitor, + at the top, is {plain(output)}.{flow}"
    )


def _element(letter: str, value: Value | None) -> str:
    """R = 2 kΩ. A value that no prefix makes a short decimal stays exact."""
    if value is None or isinstance(value, str):
        return value or letter
    size, number, prefix = position(value), latex_of(value), ""
    if size > 0 and not 0.1 <= size < 1000 and (power := math.floor(math.log10(size) / 3 + 1e-12)) in _PREFIXES:
        scaled = size / float(Fraction(1000) ** power)
        if math.isclose(scaled, round(scaled, 2), rel_tol=1e-12) and (size > 1 or size < 0.01 or "frac" not in number):
            number, prefix = decimal(scaled, 5), _PREFIXES[power]
    return rf"{letter} = {number}\;\text{{{prefix}{_UNITS[letter]}}}"


def _draw_source(canvas: Canvas, name: str) -> None:
    canvas.circle((0, _HEIGHT / 2), _SOURCE)
    canvas.write(typeset(name), (-_SOURCE, _HEIGHT / 2), LEFT, 4)


def _draw_polarity(canvas: Canvas, centre: Point, sign: str) -> None:
    x, y = centre
    canvas.line((x - 2.8, y), (x + 2.8, y), width=0.6)
    if sign == "+":
        canvas.line((x, y - 2.8), (x, y + 2.8), width=0.6)


def _draw_output(canvas: Canvas, x: float, capacitor: str, name: str) -> None:
    """The capacitor, the return wire and the terminals."""
    middle, terminal = _HEIGHT / 2, x + 36
    canvas.line((0, middle + _SOURCE), (0, _HEIGHT), (x, _HEIGHT))
    for end, side, sign in ((0.0, -1, "+"), (_HEIGHT, 1, "-")):
        plate = middle + side * 2.8
        canvas.line((x, plate), (x, end), (terminal - 2.2, end))
        canvas.line((x - 10, plate), (x + 10, plate), width=1.2)
        draw_branch_point(canvas, (x, end))
        canvas.circle((terminal, end), 2.2)
        _draw_polarity(canvas, (terminal, end - side * 12), sign)
    canvas.write(typeset(capacitor), (x - 10, middle), LEFT, 4)
    canvas.write(typeset(name), (terminal - min(typeset(name).width / 2, 18), middle), RIGHT, 0)
