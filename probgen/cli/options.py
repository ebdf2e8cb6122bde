"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Json = Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")]
Level = Annotated[int | None, typer.Option(min=1, max=3, help="1 (easy) to 3 (hard).")]
Givens = Annotated[
    list[str] | None, typer.Option("--given", metavar="NAME=TEXT", help="Your own numbers instead of drawn ones.")
]
Templates = Annotated[
    list[Path] | None, typer.Option("--templates", metavar="DIR", help="A folder of your own templates and layouts.")
]
