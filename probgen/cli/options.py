"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from probgen.errors import ProbgenError

Json = Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")]
Level = Annotated[int | None, typer.Option(min=1, max=3, help="1 (easy) to 3 (hard).")]
Givens = Annotated[
    list[str] | None, typer.Option("--given", metavar="NAME=TEXT", help="Your own numbers instead of drawn ones.")
]
Templates = Annotated[
    list[Path] | None, typer.Option("--templates", metavar="DIR", help="A folder of your own templates and layouts.")
]
Seed = Annotated[int | None, typer.Option(min=0, help="The same seed gives the same numbers.")]
ProblemName = Annotated[str, typer.Argument(metavar="PROBLEM", help="A template id, or a code from a sheet.")]


def split_givens(pairs: list[str] | None) -> dict[str, str]:
    """NAME=TEXT arguments by name."""
    givens: dict[str, str] = {}
    for pair in pairs or []:
        name, equals, text = (piece.strip() for piece in pair.partition("="))
        if not equals or not name.isidentifier():
            raise ProbgenError(f'--given takes NAME=TEXT, such as --given "x=(1/2)^n u[n]", not {pair[:70]!r}.')
        if name in givens:
            raise ProbgenError(f"The given {name} appears twice.")
        givens[name] = text
    return givens
