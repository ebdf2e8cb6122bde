"""probgen new"""

from typing import Annotated

import typer

from probgen.cli.options import Templates


def new(
    name: Annotated[str, typer.Argument(help="TOPIC.NAME, such as mine.echo.")],
    templates: Templates = None,
) -> None:
    """Write a working template of your own, to edit."""
    from probgen.problems.bank import Bank
    from probgen.problems.starter import write_starter

    folder, path, template_id = write_starter(name, templates[0] if templates else None, Bank.open())
    option = "" if folder.resolve() in Bank.open().folders else f' --templates "{folder}"'
    print(f"Wrote {path}. Try it:")
    print(f"  probgen show {template_id} --solution{option}")
    print(f"  probgen verify {template_id}{option}")
