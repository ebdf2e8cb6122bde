"""Typical and awkward figures of every kind, held to the rules that all figures share."""

import cmath
import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
import typst
from sympy import I, Rational, exp, pi, sqrt

from probgen.figures.arranging import side_by_side
from probgen.figures.blocks import Feedback, Parallel, Series, Signal, block_diagram
from probgen.figures.circuits import parallel_rc, series_rc, series_rlc
from probgen.figures.comparison import compare_curves, compare_sequences
from probgen.figures.curves import Band, Curve, replicas, spectrum, waveform
from probgen.figures.pole_zero import s_plane, z_plane
from probgen.figures.realizations import direct_form, integrator_diagram
from probgen.figures.responses import magnitude_and_phase, magnitude_phase
from probgen.figures.stems import Stems, stem_plot
from probgen.figures.trajectories import xy_plot

HALF, THIRD = Rational(1, 2), Rational(1, 3)
TRIANGLE = [(-2 * pi / 3, 0), (0, 3 * HALF), (2 * pi / 3, 0)]
TIMES = [i / 40 - 1 for i in range(201)]
SECTION = r"\frac{1 + 2z^{-1} + z^{-2}}{1 - \frac{\sqrt{2}}{2}z^{-1} + \frac{1}{4}z^{-2}}"

GALLERY = {
    "stems": lambda: stem_plot([1, 2, -HALF, 0, sqrt(3) / 2, -3], -2),
    "unending stems": lambda: stem_plot([(-HALF) ** n for n in range(9)], name="h[n]", continues="right"),
    "30 stems": lambda: stem_plot([0.93**n * math.cos(n / 2) for n in range(30)], -12, continues="both"),
    "two series": lambda: stem_plot(
        [0, 0.5, 0.75, 0.875], name="y[n]", overlay=Stems([0, 0.39, 0.63, 0.78], 0, "y(nT)")
    ),
    "zero stems": lambda: stem_plot([0, 0, 0]),
    "decay": lambda: waveform(
        lambda t: 2 * math.exp(-t) * (t > 0), (-1, 4), name="h(t)", impulses=[(0, -1), (2, HALF)]
    ),
    "corners": lambda: waveform(
        [(-1, 0), (0, 0), (0, 2), (HALF, 2), (2, -1), (3, -1), (3, 0), (4, 0)], (-1, 4), name="x(t)"
    ),
    "aliasing": lambda: waveform(
        [Curve(lambda t: math.cos(14 * math.pi * t), "x(t)"), Curve(lambda t: math.cos(2 * math.pi * t), "x_r(t)")],
        (0, 1),
        samples=[(Rational(n, 8), math.cos(math.pi * n / 4)) for n in range(9)],
    ),
    "pole": lambda: waveform(lambda t: 1 / (t - 1), (-2, 4), name=r"\frac{1}{t - 1}"),
    "sinc": lambda: spectrum(
        lambda w: math.sin(5.5 * w) / math.sin(w / 2), name=r"W(e^{j\omega})", breaks=[2 * pi / 11]
    ),
    "lines": lambda: spectrum(
        [], name=r"X(e^{j\omega})", impulses=[(-pi / 3, I * pi), (0, 4 * pi), (pi / 3, -I * pi), (2 * pi / 5, pi / 2)]
    ),
    "replicas": lambda: spectrum(
        replicas(TRIANGLE, 2 * pi, (-3 * pi, 3 * pi)),
        (-3 * pi, 3 * pi),
        name=r"X_s(j\omega)",
        bands=[Band(-pi, pi, r"\text{kept}")],
    ),
    "overlapping replicas": lambda: spectrum(
        replicas([(-600 * pi, 0), (0, 1000), (600 * pi, 0)], 1000 * pi, (-1700 * pi, 1700 * pi)),
        (-1700 * pi, 1700 * pi),
    ),
    "response": lambda: magnitude_phase(lambda w: 1 / (1 - 0.8 * cmath.exp(-1j * w)), marked=[pi / 3]),
    "decibels": lambda: magnitude_phase(lambda w: sum(cmath.exp(-1j * w * n) for n in range(6)) / 6, decibels=True),
    "piecewise response": lambda: magnitude_and_phase(
        [
            (-pi, 0),
            (-2 * pi / 3, 0),
            (-2 * pi / 3, 1),
            (-pi / 4, 1),
            (-pi / 4, 2),
            (pi / 4, 2),
            (pi / 4, 1),
            (2 * pi / 3, 1),
            (2 * pi / 3, 0),
            (pi, 0),
        ],
        [(-pi, pi / 2), (-pi / 2, pi / 2), (pi / 2, -pi / 2), (pi, -pi / 2)],
    ),
    "correlogram": lambda: xy_plot(math.cos, lambda t: 2 * math.cos(t - 1), (0, 2 * pi)),
    "compared sequences": lambda: compare_sequences(
        [0, 0, 1, 0.5, 0.25, math.nan, 0.06], [0, 0, 1, -0.5, 0.25, -0.125, 0.06], -2
    ),
    "compared curves": lambda: compare_curves(
        TIMES, [math.exp(2 * t) for t in TIMES], [math.exp(-t) * (t >= 0) for t in TIMES]
    ),
    "ring": lambda: z_plane([HALF, HALF, -2], [0, 0, 0, 1], roc=(HALF, 2)),
    "outside": lambda: z_plane(
        [HALF + I / 2, HALF - I / 2, -3 * HALF / 2], [0, -1, THIRD], roc=(3 * HALF / 2, None), coordinates=True
    ),
    "cluster": lambda: z_plane(
        [Rational(k, 10) for k in (7, 8, 9)] + [Rational(9, 10) * exp(k * I * pi / 4) for k in (1, -1)],
        [1, exp(I * pi / 4), exp(-I * pi / 4)],
        coordinates="polar",
    ),
    "vectors": lambda: z_plane([HALF], [-1], vectors_to=pi / 3, roc=(0, HALF)),
    "strip": lambda: s_plane([-1, 2, -2 + 2 * I, -2 - 2 * I], [HALF], roc=(-1, 2)),
    "mapping": lambda: side_by_side(s_plane([-3, -3, 0], roc=(0, None)), z_plane([exp(-1)], size=120)),
    "direct form I": lambda: direct_form([1, 0, -HALF], [1, -3 * HALF / 2, THIRD], form=1),
    "direct form II": lambda: direct_form(
        [2, 1, 0, -1, sqrt(2) / 2], [1, -HALF, 0, 1, Rational(-15, 16)], inner_name="w[n]"
    ),
    "FIR": lambda: direct_form([0, 1, 3]),
    "all-pole": lambda: direct_form([1], [1, -HALF], form=1),
    "integrators": lambda: integrator_diagram([2, 0, 1, -HALF], [1, 6, 11, 6], states=["v_3(t)", "v_2(t)", "v_1(t)"]),
    "one integrator": lambda: integrator_diagram([1], [1, 2]),
    "connection": lambda: block_diagram(
        Series("H_1(z)", Parallel("H_2(z)", Series("H_3(z)", "H_4(z)"), signs=[1, -1]))
    ),
    "nested feedback": lambda: block_diagram(
        Feedback(Series("K", Feedback("H_1(z)", sign=1)), Parallel("H_2(z)", Series("H_3(z)", "H_4(z)")))
    ),
    "parallel form": lambda: block_diagram(
        Parallel("2", SECTION, r"\frac{3}{1 - \frac{1}{2}z^{-1}}", Series(), signs=[1, -1, 1, 1])
    ),
    "long cascade": lambda: block_diagram(Series(*[SECTION] * 3, r"\frac{z}{\left(z - \frac{1}{2}\right)^{2}}")),
    "rate change": lambda: block_diagram(
        Series(r"\uparrow 3", Signal("v[n]"), r"H(e^{j\omega})", Signal(r"\hat{w}[n]"), r"\downarrow 2")
    ),
    "series RC": lambda: series_rc(2000, Rational(1, 10**6)),
    "parallel RC": lambda: parallel_rc(2, HALF),
    "series RLC": lambda: series_rlc(3, HALF, Rational(1, 25)),
}


@pytest.fixture(params=GALLERY, scope="module")
def figure(request):
    return GALLERY[request.param]()


def test_labels_do_not_overlap(figure, read_back):
    for (first, a), (second, b) in combinations(read_back(figure).labels, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (first, second)


def test_no_line_crosses_a_label(figure, read_back):
    drawing = read_back(figure)
    ink = [
        (x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps)
        for points, attributes in drawing.paths
        if "fill-opacity" not in attributes
        for (x0, y0), (x1, y1) in pairwise(points)
        for steps in [int(math.hypot(x1 - x0, y1 - y0)) + 1]
        for i in range(steps + 1)
    ]
    for text, (left, top, right, bottom) in drawing.labels:
        assert not any(left < x < right and top < y < bottom for x, y in ink), text


def test_everything_is_in_view_at_a_size_for_a_worksheet(figure, read_back):
    drawing = read_back(figure)
    left, top, width, height = drawing.view
    corners = [corner for _, box in drawing.labels for corner in (box[:2], box[2:])]
    for x, y in corners + [point for points, _ in drawing.paths for point in points]:
        assert left <= x <= left + width and top <= y <= top + height
    assert figure.width == pytest.approx(width, abs=0.02) and figure.width <= 440


def test_it_can_be_inlined_in_a_dark_page(figure):
    for element in ElementTree.fromstring(figure.svg).iter():
        assert element.tag.rpartition("}")[2] in ("svg", "g", "path", "circle", "text")
        assert not {"style", "id", "class"} & set(element.attrib)
        assert {element.get("fill"), element.get("stroke")} <= {None, "none", "currentColor"}


def test_the_description_is_plain_text(figure):
    assert figure.alt.endswith(".") and not re.search(r"[\\${}]|nan|10\^-1\d", figure.alt)


def test_typst_sets_every_figure_with_its_own_fonts(tmp_path):
    source = "#set document(date: datetime(year: 2000, month: 1, day: 1))\n"
    for i, make in enumerate(GALLERY.values()):
        (tmp_path / f"{i}.svg").write_text(make().svg, encoding="utf-8")
        source += f'#image("{i}.svg")\n'
    (tmp_path / "all.typ").write_text(source, encoding="utf-8")
    pdf = typst.compile(str(tmp_path / "all.typ"), ignore_system_fonts=True, pdf_standards="a-2b")
    assert b"NewCMMath" in pdf
