import cmath
import math
import subprocess
import sys
from fractions import Fraction

import pytest
from sympy import I, Rational, oo, pi

from probgen.errors import ProbgenError
from probgen.figures.comparison import compare_curves, compare_sequences
from probgen.figures.curves import replicas, spectrum, waveform
from probgen.figures.pole_zero import s_plane, z_plane
from probgen.figures.responses import magnitude_phase
from probgen.figures.stems import stem_plot
from probgen.figures.trajectories import xy_plot
from probgen.signals.region import Region

HALF = Rational(1, 2)


def test_stems_stand_at_their_indices_in_proportion(read_back):
    figure = stem_plot([10, -5, Fraction(5, 2)], 7)
    drawing = read_back(figure)
    stems = drawing.strokes(0.9)
    heights = [foot[1] - tip[1] for foot, tip in stems]
    assert [height / heights[0] for height in heights] == pytest.approx([1, -0.5, 0.25], abs=1e-3)
    assert [foot[0] for foot, _ in stems] == pytest.approx([drawing.centre_of(n)[0] for n in "789"], abs=0.05)
    assert figure.alt == "Stem plot of x[n] for n = 7 to 9: 10, -5, 5/2."


def test_corners_lie_over_their_exact_ticks(read_back):
    figure = spectrum([(-pi, 0), (pi / 3, 0), (pi / 3, 7), (pi, 0)])
    drawing = read_back(figure)
    peak = min(drawing.strokes(1.2)[0], key=lambda point: point[1])
    assert peak == pytest.approx((drawing.centre_of("π3")[0], drawing.centre_of("7")[1]), abs=0.1)
    assert "is 0 from -π to π/3; jumps at π/3 from 0 to 7; runs straight from (π/3, 7) to (π, 0)" in figure.alt


def test_a_jump_that_was_not_declared_is_found(read_back):
    figure = waveform(lambda t: 3.0 * (t > 0.7), (0, 2))
    [stroke] = read_back(figure).strokes(1.2)
    assert [(round(x, 1), y) for x, y in stroke] == [(0, 80), (87.5, 80), (87.5, 0), (250, 0)]
    assert "jumps at 0.7 from 0 to 3" in figure.alt


def test_a_pole_neither_flattens_the_curve_nor_is_bridged(read_back):
    left, right = read_back(waveform(lambda t: 1 / (t - 1), (-1, 3))).strokes(1.2)
    assert left[-1][0] < 124 and right[0][0] > 126


def test_a_sharp_resonance_keeps_its_peak():
    assert "(0, 100)" in magnitude_phase(lambda w: 1 / (1 - 0.99 * cmath.exp(-1j * w))).alt


def test_phase_wraps_are_jumps():
    alt = magnitude_phase(lambda w: cmath.exp(-2j * w)).alt
    assert "It is 1 from -π to π" in alt
    assert "jumps at -π/2 from -π to π" in alt and "jumps at π/2 from -π to π" in alt


@pytest.mark.parametrize(
    "function", [lambda t: math.nan, lambda t: 0, math.log, lambda t: math.exp(900 * t), lambda t: math.sin(1e5 * t)]
)
def test_awkward_functions_stay_on_the_page(function, read_back):
    figure = waveform(function, (-1, 1))
    assert figure.height < 160
    assert all(-1 < y < 81 for stroke in read_back(figure).strokes(1.2) for _, y in stroke)


def test_replicas_fill_the_span():
    copies = replicas([(-1, 0), (0, 1), (1, 0)], 3, (-5, 6))
    assert sorted((c.shape[1][0], c.dash) for c in copies) == [
        (-3, "dashed"),
        (0, "solid"),
        (3, "dashed"),
        (6, "dashed"),
    ]


def test_roots_and_ring_are_placed_against_the_unit_circle(read_back):
    figure = z_plane([HALF, HALF, 2], [-1 + I], roc=(HALF, 2))
    drawing = read_back(figure)
    xs, ys = zip(*drawing.strokes(0.6)[0], strict=True)
    x, y, unit = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2, (max(xs) - min(xs)) / 2
    assert drawing.circles[0][:2] == pytest.approx((x - unit, y - unit), abs=0.05)
    assert {round(((a[0] + b[0]) / 2 - x) / unit, 2) for a, b in drawing.strokes(1.2)} == {0.5, 2}
    assert [drawing.shaded(x + 1, y + r * unit) for r in (0.4, 0.6, 1.9, 2.1)] == [False, True, True, False]
    assert "Poles (crosses): 1/2 (double) and 2. Zeros (circles): -1 + j. The region 1/2 < |z| < 2" in figure.alt


@pytest.mark.parametrize(
    ("plane", "roc", "words"),
    [
        (z_plane, Region(-oo, HALF), "|z| < 1/2"),
        (z_plane, Region(HALF, oo), "|z| > 1/2"),
        (z_plane, Region(), "whole plane"),
        (z_plane, (2, 1), "No region"),
        (s_plane, (None, 0), "Re(s) < 0"),
        (s_plane, Region(-1, HALF, "s"), "-1 < Re(s) < 1/2"),
    ],
)
def test_regions_are_described(plane, roc, words):
    assert words in plane([HALF], roc=roc).alt


def test_a_correlogram_tells_a_stroke_from_a_loop():
    assert "stroke from (-1, 2) to (1, -2)" in xy_plot(math.cos, lambda t: -2 * math.cos(t), (0, 2 * pi)).alt
    assert "loop that is furthest right at (1, 0), highest at (0, 1)" in xy_plot(math.cos, math.sin, (0, 2 * pi)).alt


def test_complex_answers_are_compared_in_two_parts():
    alt = compare_sequences([1 + 2j], [1 - 2j]).alt
    assert "your answer, imaginary part for n = 0: 2." in alt and "right answer, imaginary part for n = 0: -2." in alt


def test_a_runaway_answer_does_not_flatten_the_right_one(read_back):
    times = [i / 10 for i in range(101)]
    figure = compare_curves(times, [math.exp(5 * t) for t in times], [math.exp(-t) for t in times])
    whole_curves = [points for points in read_back(figure).strokes(1.2) if points[-1][0] - points[0][0] > 100]
    assert min(abs(points[-1][1] - points[0][1]) for points in whole_curves) > 20


def test_comparing_does_not_load_sympy():
    code = (
        "import sys, probgen.figures.comparison as c; c.compare_sequences([1], [.5]); sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    "draw",
    [
        lambda: stem_plot([1j]),
        lambda: stem_plot([1] * 1001),
        lambda: waveform(math.sin, (1, 1)),
        lambda: z_plane([oo]),
        lambda: replicas([(0, 0), (1, 1)], 0, (0, 1)),
        lambda: compare_curves([0, 1], [1], [1, 2]),
    ],
)
def test_what_cannot_be_drawn_is_refused(draw):
    with pytest.raises(ProbgenError):
        draw()
