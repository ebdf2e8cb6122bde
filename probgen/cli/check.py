"""probgen check"""

from __future__ import annotations

import gc
import json
import sys
from typing import TYPE_CHECKING, Annotated

import typer

from probgen.cli.options import Givens, Json, Level, Seed, Templates, split_givens
from probgen.errors import ProbgenError, did_you_mean

if TYPE_CHECKING:
    from probgen.problems.marking import Marks
    from probgen.problems.problem import Problem


def check(
    name: Annotated[str | None, typer.Argument(metavar="PROBLEM", help="A code, or a template id.")] = None,
    answers: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ANSWER | PART=ANSWER]...", help="In order, or by the part's name or letter."),
    ] = None,
    given: Givens = None,
    seed: Seed = None,
    level: Level = None,
    as_json: Json = False,
    batch: Annotated[str | None, typer.Option(metavar="FILE", help="Check JSON Lines; - is standard input.")] = None,
    templates: Templates = None,
) -> None:
    """Check your answers to a problem. Asks for those that are missing."""
    if batch is None:
        gc.disable()  # one check makes little garbage, and looking for it among SymPy's objects is slow
    from probgen.problems.bank import Bank
    from probgen.problems.marking import mark
    from probgen.problems.requests import check_request, problem_to_check

    bank = Bank.open(templates)
    if batch is not None:
        from probgen.cli.batch import run_batch

        if name is not None:
            raise ProbgenError("With --batch, the problems and answers come from the file.")
        run_batch(batch, lambda request: check_request(bank, request))
        return
    if name is None:
        raise ProbgenError("Name a problem: probgen check CODE ANSWER.")
    problem = problem_to_check(bank, name, split_givens(given), level, seed)
    typed = _by_part(problem, answers or [])
    if not as_json or not typed:
        typed |= _ask_for_missing(problem, typed)
    marks = mark(problem.parts, typed)
    print(json.dumps(marks.to_json(), indent=2) if as_json else _report(marks))
    raise typer.Exit(0 if marks.all_correct else 1)


def _by_part(problem: Problem, arguments: list[str]) -> dict[str, str]:
    """Named answers go to their parts, and the others fill the remaining parts in order."""
    names = [part.name for part in problem.parts]
    known = {chr(ord("a") + i): name for i, name in enumerate(names)} | {name: name for name in names}
    # In these kinds, y = ... or A = ... is the answer itself.
    has_equations = any(part.kind in ("equation", "state-space") for part in problem.parts)
    named: dict[str, str] = {}
    loose = []
    for argument in arguments:
        if argument.startswith("--") and argument[2:].split("=")[0].replace("-", "").isalpha() and len(argument) > 4:
            raise ProbgenError(f"probgen check has no option {argument.split('=')[0]}.")
        label, equals, text = (piece.strip() for piece in argument.partition("="))
        alike = [name for name in names if name.lower() == label.lower() and len(label) > 1]
        if equals and (part := known.get(label) or (alike[0] if len(alike) == 1 else None)):
            if part in named:
                raise ProbgenError(f"The part {part} has two answers.")
            named[part] = text
        elif equals and label.isidentifier() and len(label) > 2 and len(names) > 1 and not has_equations:
            raise ProbgenError(
                f"There is no part {label!r}; the parts are {', '.join(names)}.{did_you_mean(label, names)}"
            )
        else:
            loose.append(argument)
    left = [name for name in names if name not in named]
    if len(loose) > len(left):
        raise ProbgenError(f"There are more answers than parts ({', '.join(names)}); put each answer in quotes.")
    return named | dict(zip(left, loose, strict=False))


def _ask_for_missing(problem: Problem, typed: dict[str, str]) -> dict[str, str]:
    missing = [part for part in problem.parts if part.name not in typed]
    if not missing:
        return {}
    from probgen.render.terminal import problem_text, to_terminal

    if not typed:
        print(problem_text(problem), end="\n\n", file=sys.stderr)
    answers = {}
    for part in missing:
        print(f"{to_terminal(part.prompt)}\n{part.name}> ", end="", file=sys.stderr, flush=True)
        if not (line := sys.stdin.readline()):
            print(file=sys.stderr)
            break
        answers[part.name] = line.strip()
    return answers


def _report(marks: Marks) -> str:
    lines = []
    for name, mark in marks.parts.items():
        verdict = mark.verdict
        lines.append(f"{name}: {verdict.verdict}")
        if verdict.read_as:
            lines.append(f"  read as {verdict.read_as}")
        if verdict.verdict in ("incorrect", "invalid"):
            lines += [f"  {line}" for line in verdict.feedback.splitlines()]
    return "\n".join([*lines, f"Score: {marks.score:g} of {marks.max_score:g}"])
