"""probgen worksheet"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from probgen.cli.options import Givens, Level, Templates, split_givens
from probgen.cli.progress import Cluster, Jobs, showing_progress


def worksheet(
    what: Annotated[list[str], typer.Argument(metavar="WHAT...", help="Topics, template ids, or an assignment file.")],
    count: Annotated[int | None, typer.Option(min=1, help="How many problems.")] = None,
    level: Level = None,
    seed: Annotated[int | None, typer.Option(min=0, help="The same seed gives the same practice sheet.")] = None,
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="Make a sheet for each student on it.")] = None,
    versions: Annotated[int | None, typer.Option(min=1, metavar="N", help="Make exam versions A, B, C...")] = None,
    no_codes: Annotated[bool, typer.Option("--no-codes", help="Leave out the codes that open the solutions.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="The folder to make. [default: in output/]")] = None,
    engine: Annotated[
        str | None, typer.Option(metavar="typst|latex", help="latex needs pdflatex. [default: typst]")
    ] = None,
    paper: Annotated[str | None, typer.Option(metavar="a4|letter", help="[default: a4]")] = None,
    title: Annotated[str | None, typer.Option(help="Printed at the top.")] = None,
    given: Givens = None,
    templates: Templates = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a key that holds other problems.")] = False,
    jobs: Jobs = None,
    cluster: Cluster = None,
) -> None:
    """Make a worksheet, its solutions and its key."""
    from probgen.classroom.worksheet import build_worksheet

    with showing_progress() as progress:
        made = build_worksheet(
            what,
            out,
            count=count,
            level=level,
            seed=seed,
            roster=roster,
            versions=versions,
            codes=not no_codes,
            engine=engine,
            paper=paper,
            title=title,
            givens=split_givens(given),
            templates=templates,
            force=force,
            jobs=jobs,
            cluster=cluster,
            progress=progress,
        )
    for warning in made.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    problems = f"{made.problems} problem{'s' * (made.problems != 1)}"
    if roster or versions:
        kept = f" ({made.kept} as already issued, {made.sheets - made.kept} new)" if made.kept else ""
        print(f"{made.sheets} sheet{'s' * (made.sheets != 1)} of {problems}{kept}, seed {made.seed}, in {made.folder}")
        files = {"to hand out": "handout", "to print": "print.pdf", "solutions": "solutions"}
        files |= {"new ones only": "print-added.pdf"} if 0 < made.kept < made.sheets else {}
    else:
        print(f"{problems}{'' if given else f', seed {made.seed}'}, in {made.folder}")
        files = {
            "worksheet": "handout/worksheet.pdf",
            "answer sheet": "handout/answers.txt",
            "solutions": "solutions/solutions.pdf",
        }
    for purpose, name in (files | {"key (private)": "key.json"}).items():
        print(f"  {purpose:<14} {made.folder / name}")
