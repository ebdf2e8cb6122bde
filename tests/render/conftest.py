import io
import unicodedata
from pathlib import Path

import pytest
from pypdf import PdfReader

from probgen.answers.key import Key
from probgen.figures.figure import Figure
from probgen.problems.problem import Part, Problem
from probgen.render.documents import Documents


@pytest.fixture(scope="session")
def layouts():
    return Path(__file__).parents[2] / "templates" / "layouts"


@pytest.fixture(scope="session")
def by_typst(layouts):
    return Documents([layouts])


@pytest.fixture(scope="session", params=["typst", "latex"])
def documents(request, layouts, program):
    if request.param == "latex":
        program("pdflatex")
    return Documents([layouts], request.param)


@pytest.fixture(scope="session")
def pages_of():
    """The text of each page, with no white space."""

    def read(pdf):
        texts = (page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
        return ["".join(unicodedata.normalize("NFKC", text).split()) for text in texts]

    return read


@pytest.fixture(scope="session")
def drawing():
    def draw(words, width=180, height=80):
        text = f'<text x="5" y="20" font-family="New Computer Modern">{words}</text>'
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{text}</svg>'
        return Figure(svg, f"A drawing of {words}", width, height)

    return draw


@pytest.fixture
def problem(drawing):
    steps = ("Divide by $z$: $$\\frac{H(z)}{z} = \\frac{7919}{z - 1}.$$", "![A drawing of Worked](figure:1)")
    return Problem(
        "system.example",
        "Impulse response",
        "A *causal* system obeys $$y[n] = \\tfrac12 y[n-1] + x[n].$$\n\n![A drawing of Given](figure:0)",
        {},
        (
            Part("h", "Find $h[n]$.", Key("sequence", "7919 u[n]"), 2, steps=steps, display="h[n] = 7919 u[n]"),
            Part("type", "Which type?", Key("choice", "IIR", options=("FIR", "IIR")), display=r"\text{IIR}"),
        ),
        level=2,
        code="K7QX-29MD",
        remarks=("A closing remark.",),
        notes=("One part is left out.",),
        figures=(drawing("Given"), drawing("Worked")),
    )
