"""The whole job of making a Moodle question bank: a category for each template, a question for each variant."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from probgen.classroom import limits
from probgen.classroom.export.moodle_gaps import ask
from probgen.classroom.export.moodle_xml import FOOT, HEAD, category_xml, question_xml
from probgen.classroom.files.file_names import safe_name
from probgen.classroom.files.staging import staging
from probgen.classroom.making.assignment import Item
from probgen.classroom.making.assignment_file import assignment_path, read_assignment
from probgen.classroom.making.dealing import different_seeds
from probgen.classroom.making.seeds import derive
from probgen.classroom.selection import Slot, plan_slots, problem_for
from probgen.classroom.workers import Progress, Workers
from probgen.errors import ProbgenError
from probgen.notation.style import using_style
from probgen.problems.bank import Bank

QUESTIONS_A_CHUNK = 5


@dataclass(frozen=True)
class QuestionBank:
    path: Path
    seed: int
    questions: int
    warnings: tuple[str, ...]


def export_moodle(
    what: Sequence[str],
    out: Path | None = None,
    *,
    variants: int = 10,
    level: int | None = None,
    seed: int | None = None,
    templates: list[Path] | None = None,
    jobs: int | None = 1,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> QuestionBank:
    """The variants of a template share its level and case, so that a quiz can draw any of them fairly."""
    if not 1 <= variants <= limits.VARIANTS:
        raise ProbgenError(f"The number of variants must be from 1 to {limits.VARIANTS:,}.")
    bank, file = Bank.open(templates), assignment_path(what)
    title, items = "probgen", _one_for_each_template(bank, what, level) if file is None else ()
    if file:
        if level:
            raise ProbgenError(f"Levels go in {file}, not on the command line beside it.")
        assignment = read_assignment(file)
        title, items = assignment.heading.title or file.stem, assignment.items
        seed = assignment.seed if seed is None else seed
    seed = secrets.randbelow(10**12) if seed is None else seed
    slots = plan_slots(bank, items, seed)
    path = out or Path("output")
    if path.is_dir() or not path.suffix:
        path /= safe_name(f"{file.stem if file else '+'.join(what)}-moodle") + ".xml"
    if path.suffix.lower() != ".xml":
        raise ProbgenError(f"A Moodle question bank is XML, so {path} must end in .xml.")

    warnings: list[str] = []
    questions = 0
    with staging(path.parent) as stage, Workers(jobs, cluster, progress) as workers:
        workers.expect(len(slots) * variants, QUESTIONS_A_CHUNK)
        seeds = different_seeds(bank, slots, str(derive(seed, "moodle")), variants, workers)
        tasks = [(slot, n, each) for slot, some in zip(slots, seeds, strict=True) for n, each in enumerate(some, 1)]
        made = workers.map(partial(_question, bank, items), tasks, len(tasks), chunk=QUESTIONS_A_CHUNK, stage="Writing")
        with stage.path(path.name).open("w", encoding="utf-8", newline="\n") as xml:
            xml.write(HEAD)
            for number, (slot, some) in enumerate(zip(slots, seeds, strict=True), 1):
                xml.write(category_xml(title, f"{number:02}. {slot.template}" if file else slot.template))
                if len(some) < variants and not slot.givens:
                    warnings.append(
                        f"{slot.template} gave only {len(some)} different variant(s) at level {slot.level}."
                    )
                for question, notes in (next(made) for _ in some):
                    xml.write(question)
                    questions += bool(question)
                    warnings += notes
            xml.write(FOOT)
        stage.publish([path.name])
    return QuestionBank(path, seed, questions, tuple(dict.fromkeys(warnings)))


def _one_for_each_template(bank: Bank, what: Sequence[str], level: int | None) -> tuple[Item, ...]:
    entries = [entry for entry in bank.select(what) if level is None or level in entry.levels]
    if not entries:
        raise ProbgenError(f"There is no level {level} in {', '.join(what)}.")
    return tuple(Item((entry.id,), 1, level or entry.levels[len(entry.levels) // 2]) for entry in entries)


def _question(bank: Bank, items: Sequence[Item], task: tuple[Slot, int, int]) -> tuple[str, list[str]]:
    slot, number, seed = task
    problem = problem_for(bank, items[slot.item], slot, seed)
    with using_style(bank.style):
        tried = [(part, ask(part, derive(seed, part.name))) for part in problem.parts]
        asked = [(part, how) for part, how in tried if how]
        notes = [
            f"Moodle cannot mark part {part.name} of {slot.template}, so it is left out."
            for part, how in tried
            if not how
        ]
        return question_xml(f"{slot.template}, variant {number}", problem, asked) if asked else "", notes
