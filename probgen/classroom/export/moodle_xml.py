"""Writes problems as Moodle's embedded-answers (cloze) questions."""

import math
import re
from base64 import b64encode
from collections.abc import Sequence
from fractions import Fraction
from html import escape
from string import ascii_uppercase
from xml.etree.ElementTree import Element, SubElement, tostring

from probgen.classroom.export.moodle_gaps import Asked, ChoiceGap, NumberGap
from probgen.notation import restyle
from probgen.problems.problem import Part, Problem
from probgen.render.html import to_html

HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
FOOT = "</quiz>\n"
_HOW_TO_TYPE = "<p><em>Type numbers as decimals, to three or more significant digits.</em></p>"


def category_xml(*path: str) -> str:
    question = Element("question", type="category")
    _text(SubElement(question, "category"), "/".join(["$course$", "top", *(name.replace("/", "//") for name in path)]))
    return _serialized(question)


def question_xml(name: str, problem: Problem, asked: Sequence[tuple[Part, Asked]]) -> str:
    def html(markdown: str) -> str:
        written = to_html(markdown, problem.figures, lambda index: f"@@PLUGINFILE@@/{_figure_name(index)}", maths="tex")
        return _no_gaps(written)

    text, solution = [html(problem.statement)], []
    for letter, (part, how), weight in zip(_letters(len(asked)), asked, _weights(asked), strict=True):
        text.append(html(f"{letter}{part.prompt}") + html(restyle(how.instruction)))
        text += [_gap_html(gap, weight) for gap in how.gaps]
        solution += [f"{letter}{part.prompt}", *part.steps, f"$${part.display}$$"]
    if any(isinstance(gap, NumberGap) for _, how in asked for gap in how.gaps):
        text.append(_HOW_TO_TYPE)

    question = Element("question", type="cloze")
    _text(SubElement(question, "name"), name)
    _html_field(question, "questiontext", "\n".join(text), problem)
    _html_field(question, "generalfeedback", "\n".join(map(html, [*solution, *problem.remarks])), problem)
    SubElement(question, "penalty").text = "0.3333333"
    SubElement(question, "hidden").text = "0"
    return _serialized(question)


def _letters(count: int) -> list[str]:
    return [f"**({chr(ord('a') + index)})** " if count > 1 else "" for index in range(count)]


def _weights(asked: Sequence[tuple[Part, Asked]]) -> list[int]:
    """For each gap of each part. Moodle takes whole numbers only, so these keep the parts in proportion."""
    shares = [Fraction(part.points).limit_denominator(4) / len(how.gaps) for part, how in asked]
    scale = min(math.lcm(*(share.denominator for share in shares)), 600)
    return [max(round(share * scale), 1) for share in shares]


def _gap_html(gap: NumberGap | ChoiceGap, weight: int) -> str:
    if isinstance(gap, NumberGap):
        before = to_html(restyle(gap.before), maths="tex").removeprefix("<p>").removesuffix("</p>")
        box = f"{{{weight}:NUMERICAL:={gap.value:.10g}:{gap.tolerance:.3g}}}"
        return f"<p>{' '.join(filter(None, (before, box, escape(gap.after))))}</p>"
    options, listed = list(gap.options), ""
    # Formulas and punctuation would clash with the gap's own syntax, so they stand above it under letters.
    if gap.formulas or not all(re.fullmatch(r"\w[\w ,.+-]*", option) for option in options):
        shown = [rf"\(\displaystyle {option}\)" if gap.formulas else option for option in options]
        options = list(ascii_uppercase[: len(options)])
        listed = "".join(
            f"<p><strong>{letter}.</strong> {_no_gaps(escape(option, quote=False))}</p>"
            for letter, option in zip(options, shown, strict=True)
        )
    options[gap.right] = "=" + options[gap.right]
    return f"{listed}<p>{{{weight}:MULTICHOICE:{'~'.join(options)}}}</p>"


def _no_gaps(html: str) -> str:
    """Keeps Moodle from taking a brace in the text for the start of a gap."""
    return re.sub(r"\{(?=\d*:|#\d)", "&#123;", html)


def _html_field(question: Element, tag: str, html: str, problem: Problem) -> None:
    field = SubElement(question, tag, format="html")
    _text(field, html)
    for index, figure in enumerate(problem.figures):
        if f"/{_figure_name(index)}" in html:
            file = SubElement(field, "file", name=_figure_name(index), path="/", encoding="base64")
            file.text = b64encode(figure.svg.encode()).decode()


def _figure_name(index: int) -> str:
    return f"figure-{index + 1}.svg"


def _text(parent: Element, text: str) -> None:
    SubElement(parent, "text").text = re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def _serialized(question: Element) -> str:
    return tostring(question, encoding="unicode") + "\n"
