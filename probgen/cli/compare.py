"""probgen compare: the grader alone, for anybody's questions."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from probgen.cli.batch import run_batch
from probgen.cli.options import Json
from probgen.errors import ProbgenError

if TYPE_CHECKING:
    from probgen.answers import Verdict


def compare(
    kind: Annotated[
        str | None, typer.Argument(metavar="KIND", help="Such as number, sequence, transform or roc.")
    ] = None,
    expected: Annotated[str | None, typer.Argument(metavar="EXPECTED", help="The right answer.")] = None,
    answer: Annotated[str | None, typer.Argument(metavar="ANSWER", help="The answer to judge.")] = None,
    domain: Annotated[str | None, typer.Option(help="Compare only there, as in 'n>=0'.")] = None,
    form: Annotated[str | None, typer.Option(help="real, partial-fractions or sections.")] = None,
    options: Annotated[str | None, typer.Option(help="The options of a choice, with commas between.")] = None,
    periodic: Annotated[bool, typer.Option("--periodic", help="Compare a spectrum on -pi < w <= pi.")] = False,
    sinc: Annotated[str | None, typer.Option(help="unnormalized (the default) or normalized.")] = None,
    tolerance: Annotated[float | None, typer.Option(help="Relative: 0.05 is 5 %, and 0 is exact.")] = None,
    batch: Annotated[str | None, typer.Option(metavar="FILE", help="JSON Lines; - is standard input.")] = None,
    as_json: Json = False,
) -> None:
    """Compare an answer with an expected one."""
    from probgen.answers.requests import FIELDS, compare_request

    listed = options and [option.strip() for option in options.split(",")]
    given = (kind, expected, answer, domain, form, sinc, periodic or None, listed, tolerance)
    case = {name: value for name, value in zip(FIELDS, given, strict=True) if value is not None}
    if batch is not None:
        if kind is not None:
            raise ProbgenError("With --batch, the kind and the answers come from the file.")
        run_batch(batch, lambda line: compare_request(case | line).to_json())
        return
    if answer is None:
        raise ProbgenError("Give KIND, EXPECTED and ANSWER, as in: probgen compare number 2/3 0.667")
    verdict = compare_request(case)
    print(json.dumps(verdict.to_json()) if as_json else _in_words(verdict))
    raise typer.Exit(0 if verdict.verdict == "correct" else 1)


def _in_words(verdict: "Verdict") -> str:
    lines = [verdict.verdict + (f" ({verdict.mistake})" if verdict.mistake else "")]
    if verdict.read_as:
        lines.append(f"Read as: {verdict.read_as}")
    return "\n".join([*lines, verdict.feedback]).rstrip()
