"""Issues a sheet to each student of a roster, or each exam version, leaving alone those already issued."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from probgen.classroom.files.staging import Stage
from probgen.classroom.key_file import KeySheet, stored_problem
from probgen.classroom.making.assignment import Heading
from probgen.classroom.making.dealing import deal, shared_numbers
from probgen.classroom.making.recipe import Recipe
from probgen.classroom.making.typesetting import Press, folders_of, sheet_of
from probgen.classroom.people.students import loose_key
from probgen.classroom.selection import problem_for
from probgen.classroom.workers import Workers
from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.render.sheet import labels

SHEETS_A_CHUNK = 2


@dataclass
class Issue:
    """One run's work. `written` collects the folders that it staged."""

    bank: Bank
    recipe: Recipe
    heading: Heading
    secret: str
    stage: Stage
    workers: Workers
    written: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def fill(self, sheets: Sequence[KeySheet], *, typeset_all: bool, force: bool) -> list[KeySheet]:
        """Makes the sheets that have no problems yet, and makes again any whose files are gone."""
        issued = [sheet for sheet in sheets if sheet.problems]
        again = [sheet for sheet in issued if typeset_all or (sheet.listed and not self._has_files(sheet))]
        # Dealing in the order of the ids makes the order of the roster not matter.
        new = sorted((sheet for sheet in sheets if not sheet.problems), key=lambda sheet: loose_key(sheet.owner or ""))
        self.workers.expect(len(again) + len(new), SHEETS_A_CHUNK)
        hands = [[problem.get("seed", 0) for problem in sheet.problems] for sheet in again]
        hands += deal(self.bank, self.recipe.slots, self.secret, len(new), issued, self.workers)

        tasks = list(zip([*again, *new], hands, strict=True))
        press = Press(self.bank.layout_folders, self.bank.style, self.recipe.engine)
        work = partial(_make, self.bank, self.recipe, self.heading, press)
        results = self.workers.map(work, tasks, len(tasks), chunk=SHEETS_A_CHUNK, stage="Making sheets")
        made = {}
        for (before, _), (sheet, files, warnings) in zip(tasks, results, strict=True):
            if before.problems and not force and not before.has_problems_of(sheet):
                raise ProbgenError(
                    f"The sheet of {before.owner} cannot be made again, because a template has changed since it "
                    "was issued: restore the template, or use --force to issue other problems."
                )
            for name, data in files.items():
                self.stage.path(name).write_bytes(data)
            self.warnings += warnings
            self.written += folders_of(sheet.owner)
            made[sheet.owner] = sheet

        filled = [made.get(sheet.owner, sheet) for sheet in sheets]
        if new:
            self.warnings += shared_numbers(self.recipe.slots, filled)
        if any(sheet.points != filled[0].points for sheet in filled):
            self.warnings.append("Not all sheets have the same parts and points; each is marked out of its own total.")
        return filled

    def _has_files(self, sheet: KeySheet) -> bool:
        handout, solutions = (self.stage.target / folder for folder in folders_of(sheet.owner))
        return (handout / "worksheet.pdf").is_file() and (solutions / "solutions.pdf").is_file()


def _make(
    bank: Bank, recipe: Recipe, heading: Heading, press: Press, task: tuple[KeySheet, list[int]]
) -> tuple[KeySheet, dict[Path, bytes], list[str]]:
    owner, seeds = task
    problems = [
        problem_for(bank, recipe.items[slot.item], slot, seed) for slot, seed in zip(recipe.slots, seeds, strict=False)
    ]
    name, number = (owner.student.name or None, owner.student.id) if owner.student else (None, None)
    sheet = sheet_of(heading, problems, student_name=name, student_id=number, version=owner.version, codes=False)
    files, warnings = press.files(sheet)
    return replace(owner, problems=list(map(stored_problem, problems, labels(problems), seeds))), files, warnings
