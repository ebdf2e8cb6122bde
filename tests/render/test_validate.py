import re
from dataclasses import replace

import pytest

from probgen.errors import ProbgenError
from probgen.render.html import to_html
from probgen.render.maths import commands
from probgen.render.sheet import Sheet
from probgen.render.terminal import to_terminal
from probgen.render.validate import check_markup

STRUCTURES = [
    r"\left. \frac{a}{b} \middle| c \right|_{z=1} \bigl( \Bigl[ \biggl\{ \Biggl| x \Biggr| \biggr\} \Bigr] \bigr)",
    r"a \big| b \Big| c \bigg| d \Bigg| e \bigm| f \not= g \hspace{1em} \left\langle x \right\rangle",
    r"\sum\limits_{\substack{a \\ b}} \int\nolimits_0^1 \underbrace{a + b}_{c} \xrightarrow[a]{b} {}_a^b X",
    r"a \, b \; c \: d \! e \ f ~ \{ \} \| \% \& \# \_ \$ y''' x_1'^2 1.5 \ldots 2. @ ? \text{a \% b ``c'' $x_1$}",
    r"\begin{array}{|l|cr|} \hline 1 & 2 & 3 \\ \hline 4 \\ \hline \end{array}",
    r"\begin{align*} a &= b & c &= d \\[2pt] &= e \end{align*}",
    r"\begin{bmatrix}"
    + " & ".join("1" * 16)
    + r"\end{bmatrix} \begin{bmatrix} \end{bmatrix} \frac{}{} x^{} \sqrt[3]{}",
    r"ω ≤ π, \text{café at 3° or 5 µs}",
    *(rf"\begin{{{name}}} a \\ b \end{{{name}}}" for name in commands.ENVIRONMENTS if name != "array"),
]


@pytest.mark.parametrize(
    ("markdown", "cause"),
    [
        (r"$\farc{1}{2}$", r"\frac"),
        (r"$a \coloneqq b$", r"\coloneqq"),
        (r"$\input{secret}$", r"\input"),
        (r"$$\begin{dcases} a \end{dcases}$$", "dcases"),
        (r"$\frac{1}$", "argument"),
        (r"$\left( x$", r"\right"),
        (r"$x^2^3$", "superscript"),
        (r"$50% x$", r"\%"),
        (r"$$a \\ b$$", "aligned"),
        (r"$\text{x_1}$", r"inside \text"),
        (r"$\begin{cases} 1 & 2 & 3 \end{cases}$", "2 columns"),
        ("$x = 中$", "U+4E2D"),
        ("| a |\n|--|\n| Жук |", "U+0416"),
        ("- Find $x.", "never closed"),
        ("$\frac{1}{2}$", "raw string"),
        (r"Find \omega.", "outside maths"),
    ],
)
def test_what_an_engine_would_refuse_is_named(markdown, cause):
    with pytest.raises(ProbgenError, match=re.escape(cause)):
        check_markup(markdown)


def test_all_that_is_accepted_can_be_set_in_every_output(documents, problem):
    formulas = [
        *(rf"a \{name} b" for name in commands.SYMBOLS + commands.FUNCTIONS),
        *(rf"a \{name}{{X}} b" for name in commands.ONE_ARGUMENT),
        *(rf"\{name}{{a}}{{b}}" for name in commands.TWO_ARGUMENTS),
        *(rf"\text{{{symbol}}}" for symbol in commands.symbol_commands()),
        *STRUCTURES,
    ]
    steps = [" ".join(f"${formula}$" for formula in formulas), *(f"$${formula}$$" for formula in STRUCTURES)]
    for step in steps:
        check_markup(step)
        assert "<math" in to_html(step)
        assert not re.search(r"\\[a-z]{2}", to_terminal(step))
    solved = replace(problem, parts=(replace(problem.parts[0], steps=tuple(steps)),))
    document = documents.solutions(Sheet("All", [solved]))
    assert document.warnings == []
    assert b"/Type3" not in document.pdf
