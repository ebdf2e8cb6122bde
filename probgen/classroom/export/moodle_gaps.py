"""Asks a part in a way that Moodle can mark: as numbers, as a function's values at stated points, or as a choice."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from probgen.answers import judge, read_key, sample_values
from probgen.answers.key import Key
from probgen.classroom.export.distractors import constant, wrong_answers
from probgen.classroom.making.seeds import shuffled
from probgen.errors import ProbgenError
from probgen.notation import expand_roots, names, to_latex, to_text, tree, walk
from probgen.problems.problem import Part

MOST_ENTRIES = 16
POINTS = {
    "transform": (2, 4, -3, 5, 3, 7, 10, 100, 1000),
    "spectrum": (0.5, 2, -1, 1.5, 0.25, 3, 0.1, 2.5, 5, 7, 12, 25),
    "phase": (0.5, 2, -1, 1.5, 0.25, 3, 0.1, 2.5),
    "signal": (
        0.5,
        1.5,
        -0.5,
        2.5,
        3.5,
        0.25,
        4.5,
        -1.5,
        0.1,
        6.5,
        *(k / 10**power for power in range(2, 8) for k in (5, 2, 1)),
    ),
}


@dataclass(frozen=True)
class NumberGap:
    """`before` and `after` are Markdown."""

    before: str
    value: float
    tolerance: float
    after: str = ""


@dataclass(frozen=True)
class ChoiceGap:
    """With `formulas`, the options are LaTeX."""

    options: tuple[str, ...]
    right: int
    formulas: bool = False


@dataclass(frozen=True)
class Asked:
    instruction: str
    gaps: Sequence[NumberGap | ChoiceGap]


def ask(part: Part, salt: int) -> Asked | None:
    """None for a part that cannot be asked in any of these ways."""
    key = part.key
    if key.kind == "choice":
        right = next(i for i, option in enumerate(key.options) if judge(key, option).verdict == "correct")
        return Asked("", [ChoiceGap(key.options, right)])
    node = read_key(key)
    try:
        asked = None if isinstance(node, tree.Word) else _as_numbers(part, node)
    except (ProbgenError, ArithmeticError):
        asked = None
    if asked and all(isinstance(gap, NumberGap) and math.isfinite(gap.value) for gap in asked.gaps):
        return asked
    return _as_choice(part, salt)


def _as_numbers(part: Part, node: tree.Node) -> Asked | None:
    key = part.key
    match key.kind, node:
        case "number", _:
            return Asked("", _gaps(key, {"": constant(node)}))
        case "angle", _:
            angle = constant(node.value if isinstance(node, tree.Quantity) else node).real
            in_degrees = any(isinstance(each, tree.Degrees) for each in walk(node))
            value = math.degrees(_principal(angle)) if in_degrees else _principal(angle)
            limits = (
                r"degrees, above $-180$ and up to $180$" if in_degrees else r"radians, above $-\pi$ and up to $\pi$"
            )
            return Asked(f"Give it in {limits}.", _gaps(key, {"": value}))
        case "quantity", tree.Quantity(amount, unit):
            return Asked("", [replace(gap, after=unit) for gap in _gaps(key, {"": constant(amount)})])
        case "roots", tree.Listing():
            roots = sorted(map(constant, expand_roots(node)), key=lambda root: (round(root.real, 9), root.imag))
            order = "List them from the lowest real part up, then from the lowest imaginary part up, with repeats."
            return _entries(key, order if len(roots) > 1 else "", {f"Value {i}": x for i, x in enumerate(roots, 1)})
        case "vector", tree.Listing(items):
            return _entries(key, "", {f"Entry {i} of {len(items)}": constant(x) for i, x in enumerate(items, 1)})
        case "matrix", tree.Matrix(rows):
            cells = {f"Row {i}, column {k}": x for i, row in enumerate(rows, 1) for k, x in enumerate(row, 1)}
            if "n" in names(node):
                return _entries(key, "Give it at $n = 3$.", {at: _at_three(x) for at, x in cells.items()})
            return (
                None
                if names(node) & {"t", "s", "z"}
                else _entries(key, "", {at: constant(x) for at, x in cells.items()})
            )
        case "sequence", _:
            return _at_points(part, node, _sequence_points(key))
        case "transform" | "spectrum" | "phase" | "signal", _:
            # Values at points would show neither an impulse nor whether a function has been expanded or factored.
            has_impulse = any(isinstance(each, tree.Call) and each.name == "delta" for each in walk(node))
            return (
                None if has_impulse or key.form not in (None, "real") else _at_points(part, node, _smooth_points(key))
            )
    return None


def _entries(key: Key, instruction: str, values: dict[str, complex]) -> Asked | None:
    return Asked(instruction, _gaps(key, values)) if 0 < len(values) <= MOST_ENTRIES else None


def _at_points(part: Part, node: tree.Node, points: list[float]) -> Asked | None:
    key = part.key
    if len(points) < 2:
        return None
    variable = _variable(part, node)
    values = sample_values(key, key.expected, points)
    instruction = "Then give its value at these points."
    if key.kind == "phase":
        values = [_principal(value.real) for value in values]
        instruction = r"Then give its value at these points, in radians between $-\pi$ and $\pi$."
    named = {f"At ${variable} = {Decimal(str(point)):f}$": value for point, value in zip(points, values, strict=True)}
    return Asked(instruction, _gaps(key, named))


def _variable(part: Part, node: tree.Node) -> str:
    if part.kind == "sequence":
        return next((letter for letter in ("k", "l", r"\ell") if f"[{letter}]" in part.display.partition("=")[0]), "n")
    if part.kind == "transform":
        return "s" if "s" in names(node) or "(s)" in part.display.partition("=")[0] else "z"
    return "t" if part.kind == "signal" else r"\omega"


def _sequence_points(key: Key) -> list[float]:
    """Around the origin, where most mistakes show, and enough places where the sequence is not zero."""
    near_first = sorted((n for n in range(-30, 31) if _in_domain(key, n)), key=lambda n: (abs(n), -n))
    values = dict(zip(near_first, sample_values(key, key.expected, near_first), strict=True))
    not_zero = [n for n in near_first if abs(values[n]) > 1e-9]
    points = {n for n in (-1, 0, 1, 2) if n in values} | set(not_zero[:3]) | ({-3, 4} & set(not_zero))
    return sorted(points) if not_zero else []


def _smooth_points(key: Key) -> list[float]:
    """Up to three points away from poles and jumps, where the value is of a size that can be typed."""
    points: list[float] = []
    for point in POINTS[key.kind]:
        if len(points) == 3 or not _in_domain(key, point) or (key.periodic and abs(point) > math.pi):
            continue
        try:
            left, value, right = sample_values(key, key.expected, [point * (1 - 1e-7), point, point * (1 + 1e-7)])
        except (ProbgenError, ArithmeticError):
            continue
        on_the_cut = key.kind == "phase" and cmath.isfinite(value) and abs(_principal(value.real)) > 3.1
        if 1e-4 < abs(value) < 1e6 and abs(left - value) + abs(right - value) < 1e-4 * abs(value) and not on_the_cut:
            points.append(point)
    return sorted(points)


def _in_domain(key: Key, point: float) -> bool:
    if not key.domain:
        return True
    inside = f"1 for {key.domain}; 0 otherwise"
    return sample_values(Key(key.kind, inside), inside, [point])[0] == 1


def _gaps(key: Key, values: dict[str, complex]) -> list[NumberGap]:
    """If one value is complex, all are asked in two parts, so that the boxes do not say which."""
    is_complex = any(abs(value.imag) > 1e-9 * max(abs(value), 1e-3) for value in values.values())
    gaps = []
    for name, value in values.items():
        pieces = {"real part": value.real, "imaginary part": value.imag} if is_complex else {"": value.real}
        for piece, number in pieces.items():
            number = 0.0 if abs(number) < 1e-12 * max(abs(value), 1e-2) else number
            before = ", ".join(filter(None, (name, piece)))
            gaps.append(NumberGap(before and f"{before[0].upper()}{before[1:]}:", number, _tolerance(key, number)))
    return gaps


def _tolerance(key: Key, value: float) -> float:
    """Three significant digits are enough, and a count must be the very number."""
    if not value:
        return 1e-9
    tolerance = abs(value) * (key.tolerance or 0.005)
    is_count = key.kind == "number" and not key.tolerance and abs(value - round(value, 0)) < 1e-9
    return min(tolerance, 0.1) if is_count else tolerance


def _as_choice(part: Part, salt: int) -> Asked | None:
    key = part.key
    right = judge(key, key.expected).latex or to_latex(read_key(key))
    wrong = wrong_answers(key, salt, s_plane="(s)" in " ".join([part.prompt, *part.steps]))
    if not wrong:
        return None
    options = shuffled([right, *wrong], salt)
    return Asked("Choose the right one.", [ChoiceGap(tuple(options), options.index(right), formulas=True)])


def _at_three(node: tree.Node) -> complex:
    text = to_text(node)
    return sample_values(Key("sequence", text), text, [3])[0]


def _principal(angle: float) -> float:
    turned = math.remainder(angle, math.tau)
    return math.pi if math.isclose(turned, -math.pi) else turned
