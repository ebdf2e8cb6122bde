"""probgen list"""

import json
from typing import Annotated

import typer

from probgen.cli.options import Json, Templates


def list_templates(
    topic: Annotated[str | None, typer.Argument(help="Only this topic.")] = None,
    as_json: Json = False,
    templates: Templates = None,
) -> None:
    """List the topics and their templates."""
    from probgen.problems.bank import Bank

    bank = Bank.open(templates)
    entries = bank.select([topic]) if topic else bank.entries()
    if as_json:
        print(json.dumps([entry.to_json() for entry in entries], indent=2))
        return
    width = max(len(entry.id) for entry in entries)
    blocks = [
        "\n".join([f"{name}: {title}", *rows])
        for name, title in bank.topics().items()
        if (rows := [f"  {entry.id:{width}}  {entry.title}" for entry in entries if entry.topic == name])
    ]
    print("\n\n".join(blocks))
