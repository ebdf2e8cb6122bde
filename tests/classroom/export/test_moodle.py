import base64
import math
import re
from xml.etree import ElementTree

import pytest

from probgen.answers import judge
from probgen.answers.key import Key
from probgen.classroom.export.moodle import export_moodle
from probgen.classroom.export.moodle_gaps import ChoiceGap, ask
from probgen.classroom.export.moodle_xml import question_xml
from probgen.figures.figure import Figure
from probgen.problems.problem import Part, Problem

GAP = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE):([^{}]*)\}")


def asked(key):
    return ask(Part("p", "Find it.", key), salt=1)


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        (Key("number", "1/2-2j"), {"Real part:": 0.5, "Imaginary part:": -2}),
        (Key("angle", "3pi/2"), {"": -math.pi / 2}),
        (Key("angle", "270°"), {"": -90}),
        (Key("quantity", "8 kHz"), {"": 8}),
        (Key("roots", "1/2 (x2), -1"), {"Value 1:": -1, "Value 2:": 0.5, "Value 3:": 0.5}),
        (Key("vector", "[1, 0]"), {"Entry 1 of 2:": 1, "Entry 2 of 2:": 0}),
        (Key("matrix", "[2^n, n]"), {"Row 1, column 1:": 8, "Row 1, column 2:": 3}),
        (Key("transform", "z/(z-2)"), {"At $z = -3$:": 0.6, "At $z = 4$:": 2, "At $z = 5$:": 5 / 3}),
        (Key("sequence", "2^n", domain="n>=0"), {f"At $n = {n}$:": 2**n for n in (0, 1, 2, 4)}),
        (Key("sequence", "delta[n-7]"), {f"At $n = {n}$:": int(n == 7) for n in (-1, 0, 1, 2, 7)}),
        (Key("signal", "t u(t-1/2)"), {f"At $t = {t}$:": t for t in (1.5, 2.5, 3.5)}),
    ],
)
def test_values_are_asked_as_numbers(key, expected):
    assert {gap.before: gap.value for gap in asked(key).gaps} == pytest.approx(expected)


@pytest.mark.parametrize(
    "key",
    [
        Key("roc", "1/2<|z|<2"),
        Key("interval", "-1<K<3"),
        Key("equation", "y[n] = y[n-1]/2 + x[n]"),
        Key("number", "does not exist"),
        Key("roc", "empty"),
        Key("interval", "0<K<1/5"),
        Key("state-space", "A=[0 1;-2 -3], B=[0;1], C=[4 5], D=0"),
        Key("roots", "none"),
        Key("signal", "delta(t) + e^(-t)u(t)"),
        Key("transform", "1/(s+1) + 1/(s+2)", form="partial-fractions"),
    ],
)
def test_what_values_cannot_show_is_a_choice_with_one_right_option(key):
    (gap,) = asked(key).gaps
    assert isinstance(gap, ChoiceGap)
    assert len(gap.options) >= (2 if key.kind in ("number", "roots") else 4)
    assert [judge(key, option).verdict == "correct" for option in gap.options] == [
        i == gap.right for i in range(len(gap.options))
    ]


def test_text_makes_no_gap_and_figures_travel_along():
    parts = (Part("a", "Which {1:NUMERICAL:=1}?", Key("choice", "a~b}", options=("a~b}", "<c>")), display="x"),)
    figure = Figure("<svg/>", "A plot", 10, 10)
    problem = Problem("t.t", "T", "$e^{-2t}$ ]]> & <i>\n\n![A plot](figure:0)", {}, parts, figures=(figure,))
    question = ElementTree.fromstring(question_xml("T", problem, [(parts[0], ask(parts[0], 1))]))
    html = question.findtext("questiontext/text")
    assert GAP.findall(html) == [("1", "MULTICHOICE", "=A~B")]
    assert all(text in html for text in (r"\(e^{-2t}\)", "&lt;i&gt;", "&lt;c&gt;", "@@PLUGINFILE@@/figure-1.svg"))
    assert base64.b64decode(question.findtext("questiontext/file[@name='figure-1.svg']")) == b"<svg/>"


def test_a_bank_has_a_category_a_template_and_right_keys(toy):
    made = export_moodle(["toy"], variants=5, seed=1, templates=toy)
    questions = list(ElementTree.parse(made.path).getroot())
    assert [question.get("type") for question in questions] == ["category", *["cloze"] * 4, "category", *["cloze"] * 5]
    assert made.warnings == ("toy.double gave only 4 different variant(s) at level 2.",)
    for question in questions[6:]:
        html = question.findtext("questiontext/text")
        total = sum(map(int, re.findall(r"[ab] = (-?\d+)", html)))
        choice = "=yes~no" if total > 0 else "yes~=no"
        assert GAP.findall(html) == [("2", "NUMERICAL", f"={total}:0.1"), ("1", "MULTICHOICE", choice)]
        assert str(total) in question.findtext("generalfeedback/text")
