"""probgen verify"""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Annotated

import typer

from probgen.cli.options import Json, Templates
from probgen.cli.progress import Jobs, showing_progress

if TYPE_CHECKING:
    from probgen.problems.bank import Bank
    from probgen.problems.verification import Report

_FAULTS_SHOWN = 4


def verify(
    what: Annotated[list[str] | None, typer.Argument(help="Topics or template ids; all if none.")] = None,
    seeds: Annotated[int, typer.Option(min=1, help="Draws at each level.")] = 50,
    jobs: Jobs = None,
    as_json: Json = False,
    templates: Templates = None,
) -> None:
    """Sweep templates over many seeds, and report faults, variety and time."""
    from functools import partial

    from probgen.classroom.workers import Workers
    from probgen.problems.bank import Bank

    bank = Bank.open(templates)
    ids = [entry.id for entry in (bank.select(what) if what else bank.entries())]
    with showing_progress() as progress, Workers(jobs, progress=progress) as workers:
        reports = list(workers.map(partial(_sweep, bank, seeds), ids, len(ids), chunk=1, stage="Verifying"))
    print(json.dumps([report.to_json() for report in reports], indent=2) if as_json else _table(reports))
    raise typer.Exit(int(any(report.faults for report in reports)))


def _sweep(bank: Bank, seeds: int, template_id: str) -> Report:
    from probgen.problems.verification import verify
    from probgen.render.validate import check_markup

    return verify(bank, template_id, seeds, check_markup)


def _table(reports: list[Report]) -> str:
    width = max(len("template"), *(len(report.template) for report in reports))
    lines = [f"{'template':{width}}  draws  different  mean ms  longest ms  faults"]
    for r in reports:
        times = f"{1000 * r.mean_time:7.1f}  {1000 * r.longest_time:10.1f}"
        lines.append(f"{r.template:{width}}  {r.draws:5}  {r.different:9}  {times}  {len(r.faults):6}")
        for fault in r.faults[:_FAULTS_SHOWN]:
            place = f"level {fault.level}, seed {fault.seed}, " if fault.level else ""
            lines.append(f"    {place}{fault.kind}: {fault.message}")
        if len(r.faults) > _FAULTS_SHOWN:
            lines.append(f"    and {len(r.faults) - _FAULTS_SHOWN} more, which --json lists")
    failed = sum(bool(report.faults) for report in reports)
    return "\n".join([*lines, f"{len(reports) - failed} of {len(reports)} templates are clean."])
