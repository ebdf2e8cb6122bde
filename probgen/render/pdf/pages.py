"""The variables that a layout gets. Every string in them is finished source in the writer's language."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from probgen import answers
from probgen.errors import ProbgenError
from probgen.figures.figure import Figure
from probgen.problems.problem import Part, Problem
from probgen.render.feedback import Feedback, FeedbackRow
from probgen.render.markup import Paragraph, parse
from probgen.render.pdf import fitting
from probgen.render.pdf.typst_engine import unprintable
from probgen.render.pdf.writer import Writer, tidy
from probgen.render.sheet import Sheet, labels, number_text, points_text
from probgen.render.validate import check_markup

Variables = dict[str, Any]

_PAGE = {"a4": 63.0, "letter": 58.5}  # em of text, less a margin for error
_TITLE = 7.0
_ANSWER_LINE = 2.2
_LEAST_ROOM, _MOST_ROOM = 4.0, 20.0
_LONGEST_TYPED = 2000
_POINTER = re.compile(r"\n(.*\n *\^+)\s*$")  # a line of the answer, with a caret under the fault


def worksheet(sheet: Sheet, writer: Writer) -> Variables:
    kinds = dict.fromkeys(part.kind for problem in sheet.problems for part in problem.parts)
    tips = [(kind, answers.how_to_type(kind)) for kind in kinds]
    variables = _sheet(sheet, writer)
    variables["typing"] = [{"kind": writer.text(kind.replace("-", " ")), "how": writer.text(how)} for kind, how in tips]
    above = _TITLE + fitting.text_height(sheet.instructions) + 3 + sum(1 + len(how) // 100 for _, how in tips)
    for problem, shown in zip(sheet.problems, variables["problems"], strict=True):
        spare = _PAGE[sheet.paper] - _statement_height(problem) - _ANSWER_LINE * len(problem.parts)
        # The first problem shares its page with the title, unless that leaves it too little room.
        spare -= above if spare - above >= _LEAST_ROOM else 0
        shown["room"] = round(max(_LEAST_ROOM, min(_room_to_work(problem), spare)), 1)
        above = 0
    return variables


def solutions(sheet: Sheet, writer: Writer) -> Variables:
    variables = _sheet(sheet, writer)
    for problem, shown in zip(sheet.problems, variables["problems"], strict=True):
        shown["remarks"] = [writer.markup(remark, problem.figures) for remark in problem.remarks]
        for part, shown_part in zip(problem.parts, shown["parts"], strict=True):
            shown_part["steps"] = [writer.markup(step, problem.figures) for step in part.steps]
            if part.steps and [type(block) for block in parse(part.steps[-1])] == [Paragraph]:
                shown_part["steps"][-1] = writer.lead_in(shown_part["steps"][-1])  # it stays with the boxed answer
            shown_part["answer"] = writer.answer(part.display) if part.display else writer.text(part.answer, code=True)
    return variables


def feedback(marked: Feedback, writer: Writer) -> Variables:
    return {
        "title": writer.text(marked.title),
        "paper": marked.paper,
        **_student(marked.student_name, marked.student_id, writer),
        "score": number_text(marked.score),
        "max_score": number_text(marked.max_score),
        "rows": [_marked_row(row, writer) for row in marked.rows],
    }


def _sheet(sheet: Sheet, writer: Writer) -> Variables:
    return {
        "title": writer.text(sheet.title),
        "course": writer.text(sheet.course),
        "due": writer.text(sheet.due),
        "instructions": writer.text(sheet.instructions),
        "version": writer.text(sheet.version or ""),
        "paper": sheet.paper,
        **_student(sheet.student_name, sheet.student_id, writer),
        "points": points_text(sum(problem.points for problem in sheet.problems)),
        "codes": sheet.codes and any(problem.code for problem in sheet.problems),
        "problems": [
            _problem(number, problem, names, sheet.codes, writer)
            for number, (problem, names) in enumerate(zip(sheet.problems, labels(sheet.problems), strict=True), 1)
        ],
    }


def _student(name: str | None, student_id: str | None, writer: Writer) -> Variables:
    name = " ".join(tidy(name or "").split())
    if missing := unprintable(name):
        instead = f"the id {student_id}" if student_id else "an empty name line"
        writer.warnings.append(
            f"No installed font has the character U+{ord(missing[0]):04X} in the name {name}, "
            f"so the page shows {instead}; install a font for that script, such as one of the Noto family."
        )
        name = ""
    return {"student_name": writer.text(name), "student_id": writer.text(student_id or "")}


def _problem(number: int, problem: Problem, names: Sequence[str], codes: bool, writer: Writer) -> Variables:
    return {
        "number": number,
        "title": writer.text(problem.title.rstrip(".")),
        "points": points_text(problem.points),
        "code": writer.text(problem.code, code=True) if codes and problem.code else "",
        "statement": writer.markup(problem.statement, problem.figures),
        "notes": [writer.markup(note, problem.figures) for note in problem.notes],
        "fits_page": _statement_height(problem) < min(_PAGE.values()),
        "parts": [_part(label, part, problem, writer) for label, part in zip(names, problem.parts, strict=True)],
    }


def _part(label: str, part: Part, problem: Problem, writer: Writer) -> Variables:
    return {
        "label": label,
        "name": writer.text(part.name),
        "prompt": writer.markup(part.prompt, problem.figures),
        "points": points_text(part.points),
        "options": [writer.text(option) for option in part.key.options],
    }


def _statement_height(problem: Problem) -> float:
    texts = [problem.statement, *problem.notes, *(part.prompt for part in problem.parts)]
    return 3.5 + sum(_height(text, problem.figures if "(figure:" in text else ()) for text in texts)


@lru_cache(maxsize=256)
def _height(markdown: str, figures: tuple[Figure, ...]) -> float:
    return fitting.height(parse(markdown), figures)


def _room_to_work(problem: Problem) -> float:
    """Handwriting takes more room than print, but leaves out the solution's sentences."""
    written = sum(len(step) for part in problem.parts for step in part.steps)
    return min(4 + len(problem.parts) + written / 170, _MOST_ROOM)


def _marked_row(row: FeedbackRow, writer: Writer) -> Variables:
    verdict = row.verdict
    typed = row.typed[:_LONGEST_TYPED] + "…" * (len(row.typed) > _LONGEST_TYPED)
    pointer = _POINTER.search(verdict.feedback)
    return {
        "label": writer.text(row.label),
        "prompt": _markup_or_text(row.prompt, row.prompt, writer),
        "typed": writer.text(" ".join(typed.split()), code=True),
        "read_as": _markup_or_text(
            rf"$\displaystyle {verdict.latex}$" if verdict.latex else "", verdict.read_as or "", writer
        ),
        "verdict": verdict.verdict,
        "feedback": writer.text(verdict.feedback[: pointer.start()] if pointer else verdict.feedback),
        "pointer": writer.verbatim(pointer[1]) if pointer else "",
        "note": writer.text(row.note),
        "score": number_text(row.score),
        "points": number_text(row.points),
    }


def _markup_or_text(markdown: str, plain: str, writer: Writer) -> str:
    """One row that cannot be typeset must not cost a student the whole page."""
    try:
        check_markup(markdown)
        return writer.markup(markdown) or writer.text(plain)
    except ProbgenError:
        return writer.text(plain)
