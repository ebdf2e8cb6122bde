"""probgen show"""

import json
from typing import Annotated

import typer

from probgen.cli.options import Givens, Json, Level, ProblemName, Seed, Templates, split_givens


def show(
    name: ProblemName,
    seed: Seed = None,
    level: Level = None,
    given: Givens = None,
    solution: Annotated[bool, typer.Option("--solution", help="Add the worked solution.")] = False,
    as_json: Json = False,
    templates: Templates = None,
) -> None:
    """Show one problem, or solve your own numbers."""
    from probgen.problems.bank import Bank

    problem = Bank.open(templates).problem(name, level=level, seed=seed, givens=split_givens(given))
    if as_json:
        print(json.dumps(problem.to_json(solution=solution), indent=2))
        return
    from probgen.render.terminal import problem_text

    print(problem_text(problem, solution=solution))
