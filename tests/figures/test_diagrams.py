import math
from itertools import pairwise, product

import pytest
from sympy import Rational

from probgen.errors import ProbgenError
from probgen.figures.blocks import Feedback, Parallel, Series, block_diagram
from probgen.figures.circuits import parallel_rc, series_rc, series_rlc
from probgen.figures.realizations import direct_form, integrator_diagram


def loose_ends(drawing):
    """The ends of wires that touch no other wire, symbol or arrowhead."""

    def touches(point, path):
        return any(math.dist(a, point) + math.dist(point, b) - math.dist(a, b) < 0.03 for a, b in pairwise(path))

    paths = [points for points, _ in drawing.paths]
    heads = [points[0] for points, attributes in drawing.paths if attributes.get("fill") == "currentColor"]
    return [
        end
        for wire in drawing.strokes(0.75)
        if wire[0] not in wire[1:]
        for end in (wire[0], wire[-1])
        if not any(touches(end, path) for path in paths if path is not wire)
        and not any(math.dist(end, (x, y)) < radius + 0.05 for x, y, radius, _ in drawing.circles)
        and not any(math.dist(end, head) < 5.5 for head in heads)
    ]


def adders(drawing):
    return sum(radius == 6.5 for _, _, radius, _ in drawing.circles)


@pytest.mark.parametrize("draw", ["form 1", "form 2", "integrators"])
def test_every_pattern_of_taps_is_wired_through(draw, read_back):
    for b, a in product(product((0, 1, 3), repeat=3), product((0, -1, 5), repeat=2)):
        if any(b):
            figure = (
                integrator_diagram(b, (1, *a)) if draw == "integrators" else direct_form(b, (1, *a), form=int(draw[-1]))
            )
            drawing = read_back(figure)
            unused_state = draw == "integrators" and b[-1] == a[-1] == 0
            assert len(loose_ends(drawing)) == 1 + unused_state, (b, a)  # the input is always loose
            assert adders(drawing) == sum(map(bool, b + a)) - 1, (b, a)
            assert (drawing.texts().count("3"), drawing.texts().count("-5")) == (b.count(3), a.count(5))


def test_direct_form_two_shares_its_delays(read_back):
    delays = [read_back(direct_form([1, 2, 3], [1, 4, 5, 6], form=form)).texts().count("z-1") for form in (1, 2)]
    assert delays == [5, 3]


def test_gains_are_normalized_and_sit_at_their_delays(read_back):
    figure = direct_form([4, 0, 6], [2, -14])
    drawing = read_back(figure)
    first, second, third = (drawing.centre_of(gain) for gain in "273")
    assert second[0] < first[0] == third[0]
    assert second[1] - first[1] == pytest.approx(third[1] - second[1])
    assert "the sum of x[n] and 7 times w after 1 delay" in figure.alt
    assert "y[n] is the sum of 2 times w and 3 times w after 2 delays" in figure.alt


def test_integrator_taps_follow_falling_powers():
    alt = integrator_diagram([2, 7], [1, 3, 5], states=["v_2", "v_1"]).alt
    assert "the sum of x(t), -3 times v2 and -5 times v1" in alt
    assert "y(t) is the sum of 2 times v2 and 7 times v1" in alt


@pytest.mark.parametrize(
    "system",
    [
        Series(),
        Feedback(Parallel("A", Series()), Feedback("B", "C")),
        *(Parallel(*"ABCDE"[:count]) for count in range(2, 6)),
        Series(*["H_1(z)"] * 12),
    ],
)
def test_interconnections_are_wired_through(system, read_back):
    figure = block_diagram(system)
    assert len(loose_ends(read_back(figure))) == 1
    assert read_back(figure).view[2] <= 440


def test_a_feedback_path_runs_backwards_and_shows_its_sign(read_back):
    negative, positive = (block_diagram(Feedback("A", Series("B", "C"), sign)) for sign in (-1, 1))
    drawing = read_back(negative)
    assert drawing.centre_of("C")[0] < drawing.centre_of("B")[0]
    assert (len(drawing.strokes(0.6)), len(read_back(positive).strokes(0.6))) == (3, 4)
    assert "subtracted from" in negative.alt and "added to" in positive.alt


def test_circuits_are_closed_and_carry_their_values(read_back):
    figures = series_rc(4700, Rational(1, 10**7)), parallel_rc(None, Rational(1, 3000)), series_rlc(2, 0.005, 1)
    assert [loose_ends(read_back(figure)) for figure in figures] == [[], [], []]
    assert "R = 4.7 kΩ" in figures[0].alt and "C = 100 nF" in figures[0].alt
    assert "C = (1/3000) F" in figures[1].alt
    assert "L = 5 mH" in figures[2].alt


@pytest.mark.parametrize(
    "draw",
    [lambda: direct_form([0]), lambda: integrator_diagram([1, 0, 0], [1, 1]), lambda: Parallel("A", "B", signs=[1])],
)
def test_what_cannot_be_drawn_is_refused(draw):
    with pytest.raises(ProbgenError):
        draw()
