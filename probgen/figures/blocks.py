r"""Interconnections of systems, drawn from their nested structure. A string is a block that holds that LaTeX.

block_diagram(Series("H_1(z)", Parallel("H_2(z)", Series("H_3(z)", "H_4(z)"), signs=[1, -1])))
block_diagram(Feedback("H_1(z)", "H_2(z)", sign=1))            # leave out the second for unity feedback
block_diagram(Series(r"\uparrow 3", Signal("v[n]"), tex(H), r"\downarrow 2"))       # a name on a wire
block_diagram(Parallel(Series(), "z^{-1}"))                    # an empty Series is a bare wire
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import TypeAlias

from probgen.errors import ProbgenError
from probgen.figures.drawing.canvas import ABOVE, LEFT, RIGHT, WIDEST, Canvas
from probgen.figures.drawing.labels import Point, plain, typeset
from probgen.figures.drawing.symbols import ADDER, block_size, draw_adder, draw_block, draw_branch_point
from probgen.figures.drawing.values import listed
from probgen.figures.figure import Figure

System: TypeAlias = "str | Signal | Series | Parallel | Feedback"
_WIRE = 18.0
_GAP = 12.0


@dataclass(frozen=True)
class Signal:
    """A name written on the wire at this place of a Series."""

    name: str


class Series:
    def __init__(self, *parts: System) -> None:
        self.parts: list[System] = [p for part in parts for p in (part.parts if isinstance(part, Series) else [part])]


class Parallel:
    """Branches that share an input. Their outputs are added, each with its sign, 1 or -1."""

    def __init__(self, *branches: System, signs: Sequence[int] = ()) -> None:
        self.branches, self.signs = branches, list(signs) or [1] * len(branches)
        if len(branches) < 2 or len(self.signs) != len(branches):
            raise ProbgenError("A parallel connection needs two or more branches, and one sign for each.")


@dataclass(frozen=True)
class Feedback:
    """The output returns through `back`, and is added to the input with the sign."""

    forward: System
    back: "System | None" = None
    sign: int = -1


def block_diagram(system: System, *, input_name: str = "x[n]", output_name: str = "y[n]") -> Figure:
    """A series too long for the page goes on in a second row."""
    canvas = Canvas()
    first, last = typeset(input_name), typeset(output_name)
    rows = _rows(Series(system).parts, WIDEST - first.width - last.width - _WIRE - 14)
    canvas.write(first, (0, 0), LEFT)
    x, y = _draw(canvas, rows[0], (0, 0), 1), 0.0
    for previous, row in pairwise(rows):
        between = y + _measure(previous).below + _GAP
        below = between + _GAP + _measure(row).above
        canvas.line((x, y), (x + _GAP, y), (x + _GAP, between), (0, between), (0, below))
        x, y = _draw(canvas, row, (0, below), 1), below
    canvas.arrow((x, y), (x + _WIRE + 2, y))
    canvas.write(last, (x + _WIRE + 2, y), RIGHT)
    return canvas.finish(f"Block diagram from {plain(input_name)} to {plain(output_name)}: {_describe(system)}.")


@dataclass(frozen=True)
class _Size:
    """The length along the wire, with the lead into it, and the room needed on either side."""

    length: float
    above: float
    below: float


def _rows(parts: Sequence[System], room: float) -> list[Series]:
    rows = [Series()]
    for part in parts:
        if rows[-1].parts and _measure(Series(rows[-1], part)).length > room:
            rows.append(Series())
        rows[-1].parts.append(part)
    return rows


def _measure(system: System) -> _Size:
    if isinstance(system, str):
        width, height = block_size(typeset(system))
        return _Size(_WIRE + width, height / 2, height / 2)
    if isinstance(system, Signal):
        label = typeset(system.name)
        return _Size(max(label.width - 4, 4.0), label.height + label.depth + 4, 0)
    if isinstance(system, Series):
        sizes = [_Size(0 if system.parts else _WIRE, 4, 4), *map(_measure, system.parts)]
        return _Size(sum(s.length for s in sizes), max(s.above for s in sizes), max(s.below for s in sizes))
    if isinstance(system, Parallel):
        sizes, levels = [_measure(branch) for branch in system.branches], _levels(system)
        length = _WIRE + max(size.length for size in sizes) + _WIRE + 2 * ADDER
        return _Size(length, sizes[0].above - levels[0], sizes[-1].below + levels[-1])
    forward, back = _measure(system.forward), _measure(system.back or Series())
    length = _WIRE + 2 * ADDER + max(forward.length, back.length) + _WIRE
    return _Size(length, max(forward.above, 14), _drop(system) + back.below)


def _levels(system: Parallel) -> list[float]:
    """How far below the main wire each branch runs. The middle one is on it, or the middle two straddle it."""
    sizes = [_measure(branch) for branch in system.branches]
    least = 52.0 if len(sizes) % 2 == 0 else 32.0
    steps = [
        max(a.below + _GAP + b.above, least if 2 * i + 2 == len(sizes) else 32)
        for i, (a, b) in enumerate(pairwise(sizes))
    ]
    levels = [0.0, *accumulate(steps)]
    middle = (levels[(len(sizes) - 1) // 2] + levels[len(sizes) // 2]) / 2
    return [level - middle for level in levels]


def _drop(system: Feedback) -> float:
    return max(30.0, _measure(system.forward).below + _GAP + _measure(system.back or Series()).above)


def _draw(canvas: Canvas, system: System, start: Point, way: int) -> float:
    """Draws from the start, rightwards or (way = -1) leftwards, and returns the x at which the output leaves."""
    x, y = start
    end = x + way * _measure(system).length
    if isinstance(system, str):
        canvas.arrow(start, (x + way * _WIRE, y))
        draw_block(canvas, ((x + way * _WIRE + end) / 2, y), typeset(system))
    elif isinstance(system, Signal):
        canvas.line(start, (end, y))
        canvas.write(typeset(system.name), ((x + end + way * _WIRE) / 2, y), ABOVE, 4)
    elif isinstance(system, Series):
        for part in system.parts:
            x = _draw(canvas, part, (x, y), way)
        if not system.parts:
            canvas.line(start, (end, y))
    elif isinstance(system, Parallel):
        _draw_parallel(canvas, system, start, end, way)
    else:
        _draw_feedback(canvas, system, start, end, way)
    return end


def _draw_centred(canvas: Canvas, system: System, start: Point, room: float, way: int) -> Point:
    lead = (start[0] + way * (room - _measure(system).length) / 2, start[1])
    if lead != start:
        canvas.line(start, lead)
    return _draw(canvas, system, lead, way), start[1]


def _draw_sign(canvas: Canvas, adder: Point, side: Point, sign: int, way: int) -> None:
    """The sign of the input that comes from that side."""
    x, y = (adder[0] + way * 7, adder[1] + side[1] * 13) if side[1] else (adder[0] - way * 13, adder[1] - 7.5)
    canvas.line((x - 2.7, y), (x + 2.7, y), width=0.6)
    if sign > 0:
        canvas.line((x, y - 2.7), (x, y + 2.7), width=0.6)


def _draw_parallel(canvas: Canvas, system: Parallel, start: Point, end: float, way: int) -> None:
    y, fork, join = start[1], start[0] + way * _WIRE, end - way * ADDER
    levels = [y + level for level in _levels(system)]
    adders = sorted({y, *levels[1:-1]})
    canvas.line(start, (fork, y))
    canvas.line((fork, levels[0]), (fork, levels[-1]))
    for level in adders:
        draw_branch_point(canvas, (fork, level))
        draw_adder(canvas, (join, level))
    for upper, lower in pairwise(adders):
        ends = [(join, upper + ADDER), (join, lower - ADDER)]
        canvas.arrow(*(ends if lower <= y else ends[::-1]))
    room = max(_measure(branch).length for branch in system.branches)
    for branch, level, sign in zip(system.branches, levels, system.signs, strict=True):
        out = _draw_centred(canvas, branch, (fork, level), room, way)
        adder = (join, min(max(level, adders[0]), adders[-1]))
        side = (-way, 0) if level in adders else (0, 1 if level > y else -1)
        corner = [(join, level)] if side[1] else []
        canvas.arrow(out, *corner, (join + side[0] * ADDER, adder[1] + side[1] * ADDER))
        if min(system.signs) < 0:
            _draw_sign(canvas, adder, side, sign, way)


def _draw_feedback(canvas: Canvas, system: Feedback, start: Point, end: float, way: int) -> None:
    x, y = start
    adder, low = (x + way * (_WIRE + ADDER), y), y + _drop(system)
    room = abs(end - x) - 2 * _WIRE - 2 * ADDER
    canvas.arrow(start, (x + way * _WIRE, y))
    draw_adder(canvas, adder)
    canvas.line(_draw_centred(canvas, system.forward, (adder[0] + way * ADDER, y), room, way), (end, y))
    draw_branch_point(canvas, (end, y))
    canvas.line((end, y), (end, low))
    out = _draw_centred(canvas, system.back or Series(), (end, low), room, -way)
    canvas.arrow(out, (adder[0], low), (adder[0], y + ADDER))
    _draw_sign(canvas, adder, (-way, 0), 1, way)
    _draw_sign(canvas, adder, (0, 1), system.sign, -way)


def _describe(system: System) -> str:
    if isinstance(system, str):
        return f"the block {plain(system)}"
    if isinstance(system, Signal):
        return f"a wire marked {plain(system.name)}"
    if isinstance(system, Series):
        return ", then ".join(map(_describe, system.parts)) or "a plain wire"
    if isinstance(system, Parallel):
        branches = [
            f"[{_describe(branch)}]"
            + (f" with a {'plus' if sign > 0 else 'minus'} sign" if min(system.signs) < 0 else "")
            for branch, sign in zip(system.branches, system.signs, strict=True)
        ]
        return f"{len(branches)} parallel branches whose outputs are added, {listed(branches)}"
    joined = "added to" if system.sign > 0 else "subtracted from"
    return (
        f"a loop with the forward path [{_describe(system.forward)}], whose output returns through "
        f"[{_describe(system.back or Series())}] and is {joined} the loop's input"
    )
