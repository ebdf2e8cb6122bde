"""The work that is done in worker processes. Each task takes the bank first, and gives back plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from probgen import answers
from probgen.answers.key import Key
from probgen.answers.requests import compare_request
from probgen.classroom.selection import choose_problems
from probgen.errors import BrokenTemplate, ProbgenError
from probgen.notation import restyle
from probgen.notation.style import using_style
from probgen.practice.attempt import mark_part
from probgen.practice.coach import draw_variant
from probgen.practice.plots import plot_answer
from probgen.practice.steps import solution_steps
from probgen.problems.bank import Bank
from probgen.problems.marking import Mark
from probgen.problems.problem import Part, Problem
from probgen.problems.requests import check_request
from probgen.render.html import fitted_formula, to_screen_html
from probgen.render.sheet import Paper, Sheet
from probgen.web.refusal import Refusal


@dataclass(frozen=True)
class Shown:
    """A problem with the HTML of all that its page shows from the start."""

    problem: Problem
    statement: str
    prompts: list[str]
    notes: list[str]
    typing_help: list[str]


@dataclass(frozen=True)
class Field:
    """A given on the form for a student's own numbers."""

    name: str
    required: bool
    description: str


def open_code(bank: Bank, code: str) -> Shown:
    return _shown(_opened(bank, code))


def solve(bank: Bank, template: str, givens: Mapping[str, str]) -> Shown:
    return _shown(bank.solve(template, givens))


def variant(bank: Bank, template: str, level: int, unlike: Problem | None) -> Shown:
    return _shown(draw_variant(bank, template, level, unlike))


def fields(bank: Bank, template: str) -> list[Field]:
    return [Field(given.name, given.required, given.description) for given in bank.givens_of(template)]


def preview(bank: Bank, key: Key, text: str) -> dict[str, str]:
    verdict = answers.preview(key, text)
    if verdict is None:
        return {"maths": "", "message": ""}
    maths = ""
    if verdict.latex:
        with using_style(bank.style):
            maths = fitted_formula(restyle(f"${verdict.latex}$")[1:-1])
    return {"maths": maths, "message": verdict.feedback if verdict.verdict == "invalid" else ""}


def check(bank: Bank, parts: Sequence[Part], name: str, typed: Mapping[str, str]) -> Mark:
    return mark_part(parts, name, typed)


def plot(bank: Bank, key: Key, text: str, with_right: bool) -> str:
    figure = plot_answer(key, text, with_right=with_right)
    return figure.svg if figure else ""


def hint(bank: Bank, problem: Problem, number: int) -> str:
    return to_screen_html(problem.hints[number], problem.figures)


def steps(bank: Bank, problem: Problem, part: Part, start: int, stop: int | None) -> tuple[list[str], int]:
    """Some steps, and how many there are in all."""
    pieces = solution_steps(problem, part)
    return [to_screen_html(piece, problem.figures) for piece in pieces[start:stop]], len(pieces)


def worksheet(bank: Bank, what: Sequence[str], count: int, level: int | None, seed: int, paper: Paper) -> bytes:
    from probgen.render.documents import Documents

    problems = choose_problems(bank, what, count, level, seed)
    topics = {bank.topics()[entry.topic] for entry in bank.select(what)}
    sheet = Sheet(topics.pop() if len(topics) == 1 else "Practice", problems, paper=paper)
    with using_style(bank.style):
        return Documents(bank.layout_folders).worksheet(sheet).pdf


def problem_json(
    bank: Bank, name: str, level: int | None, seed: int | None, givens: Mapping[str, str], solution: bool
) -> dict[str, Any]:
    return _for_api(bank).problem(name, level=level, seed=seed, givens=givens).to_json(solution=solution)


def check_json(bank: Bank, request: Mapping[str, Any]) -> dict[str, Any]:
    return check_request(_for_api(bank), request)


def compare_json(bank: Bank, request: Mapping[str, Any]) -> dict[str, Any]:
    return compare_request(request).to_json()


def _shown(problem: Problem) -> Shown:
    return Shown(
        problem,
        to_screen_html(problem.statement, problem.figures),
        [to_screen_html(part.prompt, problem.figures) for part in problem.parts],
        [to_screen_html(note) for note in problem.notes],
        [answers.how_to_type(part.kind) for part in problem.parts],
    )


@lru_cache(maxsize=512)
def _opened(bank: Bank, code: str) -> Problem:
    try:
        return Bank.open_code(bank, code)
    except BrokenTemplate:
        raise
    except ProbgenError as error:
        raise Refusal(404, str(error)) from None


class _ApiBank(Bank):
    """Scripts check one problem many times, so it is not solved again."""

    def open_code(self, text: str) -> Problem:
        return _opened(self, text)


@cache
def _for_api(bank: Bank) -> Bank:
    return _ApiBank(bank.folders, bank.style)
