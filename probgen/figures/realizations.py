r"""Direct forms and integrator diagrams, from the coefficients of a system's equation.

    direct_form([1, 2], [1, -half, quarter], form=2)       # (1 + 2z⁻¹) / (1 - ½z⁻¹ + ¼z⁻²)
    integrator_diagram([2, 1], [1, 3, 2], states=["v_2", "v_1"])       # (2s + 1) / (s² + 3s + 2)

Both divide by a[0]. Every adder adds, so the feedback gains are -a[k]. A zero tap is left out and a gain of 1 is a bare
wire. The description tells the wiring, not the equation.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from probgen.errors import ProbgenError
from probgen.figures.drawing.canvas import ABOVE, LEFT, RIGHT, Canvas
from probgen.figures.drawing.labels import Point, plain, typeset
from probgen.figures.drawing.symbols import (
    ADDER,
    block_size,
    draw_adder,
    draw_block,
    draw_branch_point,
    draw_gain,
    moved,
)
from probgen.figures.drawing.values import Value, latex_of, listed
from probgen.figures.figure import Figure

Taps = dict[int, str]  # how many delays or integrators come before a tap, and its gain as LaTeX
_UP, _DOWN = (0, -1), (0, 1)
_ROW = 48.0
_LEAD = 26.0


def direct_form(
    b: Sequence[Value],
    a: Sequence[Value] = (1,),
    *,
    form: Literal[1, 2] = 2,
    input_name: str = "x[n]",
    output_name: str = "y[n]",
    inner_name: str = "",
) -> Figure:
    """`b` and `a` go with z⁰, z⁻¹, and so on. `inner_name` labels the signal between the two halves."""
    forward, back = _taps(b, a)
    reach = max(62.0, *(typeset(gain).width + 44 for gain in (*forward.values(), *back.values())))
    canvas = Canvas()
    canvas.write(typeset(input_name), (-_LEAD, 0), LEFT)
    x, y, w = plain(input_name), plain(output_name), plain(inner_name)
    if form == 1 or not back:
        canvas.line((-_LEAD, 0), (0, 0))
        _delay_line(canvas, 0, forward, [])
        end = _feed_forward(canvas, 0, reach, forward) if forward != {0: "1"} else (0.0, 0.0)
        line = end[0] + 38 + reach
        if back:
            canvas.write(typeset(inner_name), (end[0] + 14, 0), ABOVE, 6)
            _feed_back(canvas, end, line, reach, back)
            _delay_line(canvas, line, back, [0])
            end = (line, 0)
        lines = [
            f"{name} runs down a chain of {_count(max(t), 'delay')}"
            for name, t in ((x, forward), (y, back))
            if max(t, default=0)
        ]
        wiring = f"{listed(lines)}. " * bool(lines)
        wiring += f"The output {y} is {_sum(_terms(forward, x) + _terms(back, y))}."
    else:
        line = reach + ADDER
        _feed_back(canvas, (-_LEAD, 0), line, reach, back)
        _delay_line(canvas, line, forward, list(back))
        canvas.write(typeset(inner_name), (line, 0), ABOVE, 5)
        end = _feed_forward(canvas, line, reach, forward) if forward != {0: "1"} else (line, 0.0)
        w = w or "w"
        wiring = (
            f"the middle signal, {w}, runs down one chain of {_count(max(*forward, *back), 'delay')}. "
            f"It is the sum of {listed([x, *_terms(back, w)])}. "
            f"The output {y} is {_sum(_terms(forward, w))}."
        )
    _lead_out(canvas, end, output_name)
    return canvas.finish(f"Block diagram with input {x}: {wiring}")


def integrator_diagram(
    b: Sequence[Value],
    a: Sequence[Value],
    *,
    states: Sequence[str] = (),
    input_name: str = "x(t)",
    output_name: str = "y(t)",
    block: str = r"\int",
) -> Figure:
    """The controller form. `b` and `a` are in falling powers of s, and `b` is no longer than `a`.

    `states` names the outputs of the integrators from left to right. With block="z^{-1}" they are delays.
    """
    order = len(a) - 1
    if order < 1 or len(b) > len(a) or len(states) not in (0, order):
        raise ProbgenError(
            "An integrator diagram needs a proper system of order 1 or more, and a name for every state or none."
        )
    forward, back = _taps([0] * (len(a) - len(b)) + list(b), a)
    label = typeset(block, 13 if block == r"\int" else 10)
    half = block_size(label)[0] / 2
    gap = max(19.0, *(typeset(state).width + 8 for state in ("", *states)))
    pitch = max(2 * half + gap + 20, *(typeset(gain).width + 26 for gain in (*forward.values(), *back.values())))
    nodes = [(26.0 + k * pitch, 0.0) for k in range(order + 1)]
    canvas = Canvas()
    canvas.write(typeset(input_name), (-_LEAD - ADDER, 0), LEFT)
    if back:
        canvas.arrow((-_LEAD - ADDER, 0), (-ADDER, 0))
        draw_adder(canvas, (0, 0))
        rail = _collect(canvas, [(nodes[k], back[k]) for k in sorted(back, reverse=True)], _DOWN, 50, LEFT)
        canvas.arrow(rail, (0, 50), (0, ADDER))
    canvas.line((ADDER if back else -_LEAD - ADDER, 0), nodes[0])
    straight_out = forward == {order: "1"}
    for k, node in enumerate(nodes):
        if k:
            centre = (node[0] - gap - half, 0.0)
            canvas.arrow(nodes[k - 1], (centre[0] - half, 0))
            draw_block(canvas, centre, label)
            canvas.line((centre[0] + half, 0), node)
            canvas.write(typeset(states[k - 1] if states else ""), (node[0] - gap / 2, 0), ABOVE, 4)
        if (k in forward) + (k in back) + (k < order) > 1:
            draw_branch_point(canvas, node)
    taps = [(nodes[k], forward[k]) for k in sorted(forward)]
    end = nodes[-1] if straight_out else _collect(canvas, taps, _UP, 50, RIGHT)
    _lead_out(canvas, end, output_name)

    kind = "integrator" if block == r"\int" else f"{plain(block)} block"
    names = [
        "the chain's input",
        *(map(plain, states) if states else (f"the output of {kind} {k + 1}" for k in range(order))),
    ]
    named = (
        f", whose outputs from left to right are {listed(names[1:])}"
        if states
        else ", counted from the left" * (order > 1)
    )
    fed, out = ([_times(gain, names[k]) for k, gain in sorted(t.items())] for t in (back, forward))
    return canvas.finish(
        f"Block diagram with a chain of {_count(order, kind)}{named}. The chain's input is "
        f"{_sum([plain(input_name), *fed])}. The output {plain(output_name)} is {_sum(out)}."
    )


def _taps(b: Sequence[Value], a: Sequence[Value]) -> tuple[Taps, Taps]:
    if len(a) == 0 or a[0] == 0 or all(value == 0 for value in b):
        raise ProbgenError("A diagram needs a first denominator coefficient and a numerator that are not zero.")
    lead = Fraction(a[0]) if isinstance(a[0], int) else a[0]
    forward, back = (
        {k: latex_of(sign * (value if lead == 1 else value / lead)) for k, value in enumerate(values) if value != 0}
        for sign, values in ((1, b), (-1, a))
    )
    del back[0]
    return forward, back


def _collect(canvas: Canvas, taps: Sequence[tuple[Point, str]], across: Point, reach: float, along: Point) -> Point:
    """Runs each tap through its gain to a rail of adders, and returns where their sum leaves the rail."""
    total: Point | None = None
    for start, gain in taps:
        joint = moved(start, across, reach)
        wire = draw_gain(canvas, start, across, (reach - (0 if across[0] else ADDER)) / 2, gain)
        if total is None:
            canvas.line(wire, joint)
            total = joint
        else:
            canvas.arrow(wire, moved(joint, across, -ADDER))
            canvas.arrow(total, moved(joint, along, -ADDER))
            draw_adder(canvas, joint)
            total = moved(joint, along, ADDER)
    assert total is not None
    return total


def _delay_line(canvas: Canvas, x: float, taps: Taps, other_taps: Sequence[int]) -> None:
    label = typeset("z^{-1}")
    half, length = block_size(label)[1] / 2, max([*taps, *other_taps])
    for k in range(length + 1):
        if k:
            middle = (k - 0.5) * _ROW + 2
            canvas.arrow((x, (k - 1) * _ROW), (x, middle - half))
            draw_block(canvas, (x, middle), label)
            canvas.line((x, middle + half), (x, k * _ROW))
        if (k in taps) + (k in other_taps) + (k < length) > 1:
            draw_branch_point(canvas, (x, k * _ROW))


def _feed_forward(canvas: Canvas, x: float, reach: float, taps: Taps) -> Point:
    """Returns where the sum goes on along the top row."""
    total = _collect(canvas, [((x, k * _ROW), taps[k]) for k in sorted(taps, reverse=True)], RIGHT, reach, _UP)
    if 0 in taps:
        return x + reach + (ADDER if len(taps) > 1 else 0), 0.0
    canvas.line(total, (x + reach, 0))
    return x + reach, 0.0


def _feed_back(canvas: Canvas, source: Point, x: float, reach: float, taps: Taps) -> None:
    total = _collect(canvas, [((x, k * _ROW), taps[k]) for k in sorted(taps, reverse=True)], LEFT, reach, _UP)
    canvas.arrow(total, (x - reach, ADDER))
    canvas.arrow(source, (x - reach - ADDER, 0))
    draw_adder(canvas, (x - reach, 0))
    canvas.line((x - reach + ADDER, 0), (x, 0))


def _lead_out(canvas: Canvas, start: Point, name: str) -> None:
    canvas.arrow(start, moved(start, RIGHT, _LEAD))
    canvas.write(typeset(name), moved(start, RIGHT, _LEAD), RIGHT)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _times(gain: str, signal: str) -> str:
    factor = f"({plain(gain)})" if " " in plain(gain) else plain(gain)
    return signal if gain == "1" else f"{factor} times {signal}"


def _terms(taps: Taps, signal: str) -> list[str]:
    return [_times(gain, f"{signal} after {_count(k, 'delay')}" if k else signal) for k, gain in sorted(taps.items())]


def _sum(terms: list[str]) -> str:
    return terms[0] if len(terms) == 1 else f"the sum of {listed(terms)}"
