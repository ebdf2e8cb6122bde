"""probgen export gradescope, probgen export moodle"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from probgen.cli.options import Level, Templates
from probgen.cli.progress import Cluster, Jobs, showing_progress

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Take problems to Gradescope or Moodle.")


@app.command()
def gradescope(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The worksheet folder, with its key.json.")],
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="[default: DIR/autograder.zip]")] = None,
    visibility: Annotated[
        str, typer.Option(help="When students see their marks: visible, after_due_date, after_published or hidden.")
    ] = "visible",
) -> None:
    """Make an autograder zip that marks answer sheets."""
    from probgen.classroom.export.gradescope import export_gradescope

    print(export_gradescope(folder, out, visibility=visibility))


@app.command()
def moodle(
    what: Annotated[list[str], typer.Argument(metavar="WHAT...", help="Topics, template ids, or an assignment file.")],
    variants: Annotated[int, typer.Option("--variants", "--count", min=1, metavar="N", help="For each template.")] = 10,
    level: Level = None,
    seed: Annotated[int | None, typer.Option(min=0, help="The same seed gives the same questions.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="[default: in output/]")] = None,
    templates: Templates = None,
    jobs: Jobs = None,
    cluster: Cluster = None,
) -> None:
    """Make a Moodle XML question bank."""
    from probgen.classroom.export.moodle import export_moodle

    with showing_progress() as progress:
        made = export_moodle(
            what,
            out,
            variants=variants,
            level=level,
            seed=seed,
            templates=templates,
            jobs=jobs,
            cluster=cluster,
            progress=progress,
        )
    for warning in made.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    print(f"{made.questions} question{'s' * (made.questions != 1)}, seed {made.seed}, in {made.path}")
