import json

import pytest
import typst

from probgen.figures.blocks import block_diagram
from probgen.figures.drawing.glyphs import ITALICS, width_of
from probgen.figures.drawing.labels import plain, typeset
from probgen.figures.stems import stem_plot
from probgen.notation.style import Style, using_style


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"-\tfrac{1}{2}", "-1/2"),
        (r"\frac12 z^{-1}", "(1/2)z^-1"),
        (r"\frac{1+z}{2z}", "(1 + z)/(2z)"),
        (r"\frac{\frac{1}{2}}{s-1}", "(1/2)/(s - 1)"),
        (r"\left(-\tfrac{1}{2}\right)^{n} u[n]", "(-1/2)^nu[n]"),
        (r"e^{-j\frac{2\pi}{3}}", "e^(-j2π/3)"),
        (r"\sqrt[3]{2}", "(2)^(1/3)"),
        (r"x_1^2", "x1^2"),
        (r"2\cos(\omega)", "2cos(ω)"),
        (r"\text{a b}, 90^\circ", "a b, 90°"),
    ],
)
def test_plain_text(latex, text):
    assert plain(latex) == text


def test_a_fraction_is_stacked_about_its_bar():
    label = typeset(r"\frac{1}{250}")
    (top_x, top_y, _, top), (bottom_x, bottom_y, _, bottom) = label.runs
    [[(_, bar), _]] = label.strokes
    assert (top, bottom) == ("1", "250")
    assert top_y < bar < bottom_y - 6
    assert top_x + 2.5 == pytest.approx(bottom_x + 7.5)


def test_letters_are_italic_and_the_minus_is_real():
    assert [run[3] for run in typeset("-2h").runs] == ["−", "2", "ℎ"]


@pytest.mark.parametrize("latex", [r"\frac{1", "}}", "^", r"\left(", "\\", r"\text", "<script>&\x00", r"\sqrt[", ""])
def test_broken_latex_still_gives_well_formed_svg(latex, read_back):
    assert "x[n]" in read_back(block_diagram(latex)).texts()


def test_the_course_notation_applies(read_back):
    with using_style(Style(brackets="round", frequency="Omega", imaginary="i")):
        figure = stem_plot([1], name=r"x[n]e^{j\omega}")
    assert "x(n)eiΩ" in read_back(figure).texts()
    assert "x(n)e^(iΩ)" in figure.alt


def test_no_glyph_is_wider_than_the_room_kept_for_it(tmp_path):
    letters = [c for c in ITALICS if c.isascii() or c in "πωτθδσβφ"]
    room = {ITALICS[c]: width_of(c, True) for c in letters} | {c: width_of(c, False) for c in "0123456789+−=()[]|ReIm"}
    (tmp_path / "widths.typ").write_text(
        '#set text(100pt, font: "New Computer Modern Math")\n'
        f'#context [#metadata("{"".join(room)}".clusters().map(c => measure(c).width.pt() / 100)) <widths>]',
        encoding="utf-8",
    )
    found = typst.query(str(tmp_path / "widths.typ"), "<widths>", field="value", one=True, ignore_system_fonts=True)
    assert [c for c, width in zip(room, json.loads(found), strict=True) if width > room[c] + 0.03] == []
