"""A request to check answers, as scripts send it: `code`, or `template` and `givens`; and `answers`."""

from collections.abc import Mapping
from typing import Any

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.problems.codes import looks_like_code
from probgen.problems.marking import mark
from probgen.problems.problem import Problem


def problem_to_check(bank: Bank, name: str, givens: Mapping[str, str], level: int | None, seed: int | None) -> Problem:
    if not looks_like_code(name) and not givens and seed is None:
        template = bank.entry(name)
        raise ProbgenError(
            f"{template.id} has many problems: name yours by its code, its seed and level, or its givens."
        )
    return bank.problem(name, level=level, seed=seed, givens=givens)


def check_request(bank: Bank, request: Mapping[str, Any]) -> dict[str, Any]:
    code, template = request.get("code"), request.get("template")
    if not isinstance(code or template, str):
        raise ProbgenError('A check needs "code", or "template" and "givens".')
    if "answers" not in request:
        raise ProbgenError('A check needs "answers", from part name to text.')
    if code:
        problem = bank.open_code(code)
    else:
        level, seed = (_whole_number(request, name) for name in ("level", "seed"))
        problem = problem_to_check(bank, str(template), _texts(request, "givens"), level, seed)
    answers = _texts(request, "answers")
    asked = {part.name: answers[part.name] for part in problem.parts if part.name in answers}
    # With no answer that fits, `mark` names the stray one. Otherwise the rest are still worth marking.
    marks = mark(problem.parts, asked or answers).to_json()
    return marks | ({"not_asked": stray} if (stray := [name for name in answers if name not in asked]) else {})


def _whole_number(request: Mapping[str, Any], name: str) -> int | None:
    value = request.get(name)
    if value is not None and type(value) is not int:
        raise ProbgenError(f'"{name}" must be a whole number.')
    return value


def _texts(request: Mapping[str, Any], name: str) -> dict[str, str]:
    """Numbers are taken as their text, and null as nothing."""
    table = request.get(name) or {}
    if not isinstance(table, dict) or any(isinstance(value, list | dict) for value in table.values()):
        raise ProbgenError(f'"{name}" must be an object from name to text.')
    return {key: str(value) for key, value in table.items() if value is not None}
