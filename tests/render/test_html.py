import re

from probgen.render.html import CSS, mathml, to_html, to_screen_html


def test_raw_html_and_links_stay_text():
    html = to_html("<script>x</script> [a](https://example.org) ![b](https://example.org/b.png) $\\text{<b>}$")
    assert set(re.findall(r"<(\w+)", html)) == {"p", "math", "mtext"}
    assert "&lt;script&gt;" in html


def test_mathml_needs_only_classes_that_the_style_sheet_has():
    html = mathml(
        r"\begin{aligned} a &= \underline{2} \! \overline{x} \\ &= \boxed{\left(1\right)^n u} \end{aligned}"
        r"\begin{cases} 1 & 2 \end{cases} \begin{array}{c|c} 1 & 2 \\ \hline 3 & 4 \end{array}"
    )
    classes = {name for names in re.findall(r'class="([^"]*)"', html) for name in names.split()}
    assert "style=" not in html.replace("displaystyle=", "")
    assert {"m-underline", "m-overline", "m-boxed", "m-right", "m-rule-top"} <= classes
    assert all(f".{name} " in CSS for name in classes)


def test_figures_are_embedded_or_linked_and_described(problem):
    assert 'src="data:image/svg+xml;base64,' in to_html(problem.statement, problem.figures)
    linked = to_html(problem.statement, problem.figures, lambda index: f"/figure?a&n={index}")
    assert '<img src="/figure?a&amp;n=0" alt="A drawing of Given" width="240" height="107">' in linked


def test_tex_can_be_kept_for_mathjax():
    html = to_html("If $a<b$: $$c$$", maths="tex")
    assert html == '<p>If \\(a&lt;b\\):</p>\n<div class="formula">\\[c\\]</div>'


def test_on_screen_figures_are_inline_and_long_formulas_have_a_narrow_version(problem):
    assert problem.figures[0].svg in to_screen_html(problem.statement, problem.figures)
    html = to_screen_html(r"$$\boxed{y = " + " + ".join(f"{n}z^{{-{n}}}" for n in range(2, 9)) + "}$$")
    assert re.findall(r'<div class="([^"]*)"', html) == ["boxed", "formula wide", "formula narrow"]
    assert html.count("m-boxed") == 0
    assert to_screen_html(r"$$\boxed{a} + \boxed{b}$$").count("m-boxed") == 2
