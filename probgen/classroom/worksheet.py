"""The whole job of making a worksheet folder: one sheet, exam versions, or a sheet for each student."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count as counting
from os import PathLike
from pathlib import Path
from string import ascii_uppercase

from probgen.classroom import limits
from probgen.classroom.files.file_names import safe_name
from probgen.classroom.files.staging import Stage, staging
from probgen.classroom.key_file import KEY_NAME, KeyFile, KeySheet, read_key_file, stored_problem
from probgen.classroom.making.assignment import Assignment, Heading, Item
from probgen.classroom.making.assignment_file import PAPERS, assignment_path, read_assignment
from probgen.classroom.making.issuing import Issue
from probgen.classroom.making.recipe import Audience, Recipe
from probgen.classroom.making.seeds import derive
from probgen.classroom.making.typesetting import HANDOUT, SOLUTIONS, Press, folders_of, sheet_of
from probgen.classroom.marks.overrides import OVERRIDES_NAME
from probgen.classroom.people.enrolment import enrol
from probgen.classroom.people.roster import Dialect, Roster, read_roster
from probgen.classroom.selection import draw_sheet, plan_slots
from probgen.classroom.workers import Progress, Workers
from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.render.sheet import labels

PRINT_ALL, PRINT_ADDED = "print.pdf", "print-added.pdf"
EVERYTHING = (HANDOUT, SOLUTIONS, PRINT_ALL, PRINT_ADDED, KEY_NAME)
ENGINES = ("typst", "latex")

AnyPath = str | PathLike[str]


@dataclass(frozen=True)
class Worksheet:
    """Of the folder's `sheets`, `kept` had been issued before and still have their numbers."""

    folder: Path
    seed: int
    warnings: tuple[str, ...]
    problems: int
    sheets: int = 1
    kept: int = 0


def build_worksheet(
    what: AnyPath | Sequence[AnyPath],
    out: AnyPath | None = None,
    *,
    count: int | None = None,
    level: int | None = None,
    seed: int | None = None,
    roster: AnyPath | None = None,
    versions: int | None = None,
    codes: bool = True,
    engine: str | None = None,
    paper: str | None = None,
    title: str | None = None,
    givens: Mapping[str, str] | None = None,
    templates: Sequence[AnyPath] | None = None,
    force: bool = False,
    jobs: int | None = 1,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> Worksheet:
    """`what` is topics and template ids, or one assignment file. `jobs=None` uses every core."""
    names = [str(what)] if isinstance(what, str | PathLike) else [str(name) for name in what]
    engine, paper = engine and engine.lower(), paper and paper.lower()
    _check_options(engine, paper, roster, versions, seed)
    bank = Bank.open([Path(folder) for folder in templates] if templates else None)
    file = assignment_path(names)
    if file and (count or level or givens):
        raise ProbgenError(f"Counts, levels and givens go in {file}, not on the command line beside it.")
    item = Item(tuple(names), count, level, dict(givens or {}))
    assignment = read_assignment(file) if file else Assignment(Heading(), (item,))
    students = read_roster(Path(roster)) if roster else None
    audience: Audience = "roster" if students else "versions" if versions else "anyone"

    seed = assignment.seed if seed is None else seed
    if seed is None and assignment.secret:
        seed = derive(assignment.secret, "seed") % 10**12
    new_seed = secrets.randbelow(10**6 if codes and audience == "anyone" else 10**12) if seed is None else seed
    folder = Path(out) if out else _usual_folder(file, names, audience, new_seed)
    before = _earlier_key(folder, force)
    earlier = Recipe.from_json(before.recipe) if before else None
    # Without a seed, a practice sheet is a new one each time; a class's or a file's is the one made before.
    resumable = bool(file or audience != "anyone") and before and assignment.secret in (None, before.secret)
    if earlier and resumable and earlier.asks_the_same(audience, assignment.items, seed):
        recipe = replace(earlier, items=assignment.items, engine=engine or earlier.engine)
    else:
        earlier = None
        recipe = Recipe(
            audience,
            assignment.items,
            new_seed,
            tuple(plan_slots(bank, assignment.items, new_seed)),
            engine or ENGINES[0],
        )

    # An option left out of a later run keeps its value, so that adding a student changes no other sheet.
    heading = before.heading if before and earlier and not file else assignment.heading
    title = title or heading.title or _usual_title(bank, recipe)
    heading = replace(heading, title=title, paper=paper or heading.paper)
    with staging(folder) as stage:
        if audience == "anyone":
            return _one_sheet(bank, recipe, heading, stage, before, codes=codes, force=force)
        if before and not earlier and not force:
            raise _holds_other_problems(folder)
        secret = (before.secret if before and earlier else assignment.secret) or secrets.token_hex(16)
        with Workers(jobs, cluster, progress) as workers:
            issue = Issue(bank, recipe, heading, secret, stage, workers)
            return _many_sheets(issue, students, versions or 0, before if earlier else None, force)


def _one_sheet(
    bank: Bank, recipe: Recipe, heading: Heading, stage: Stage, before: KeyFile | None, *, codes: bool, force: bool
) -> Worksheet:
    problems = draw_sheet(bank, recipe.items, recipe.slots)
    if not codes:
        problems = [replace(problem, code=None) for problem in problems]
    sheet = KeySheet(list(map(stored_problem, problems, labels(problems))))
    same = before and [each.owner for each in before.sheets] == [None] and sheet.has_problems_of(before.sheets[0])
    if before and not same and not force:
        raise _holds_other_problems(stage.target)
    press = Press(bank.layout_folders, bank.style, recipe.engine)
    files, warnings = press.files(sheet_of(heading, problems, codes=codes))
    for name, data in files.items():
        stage.path(name).write_bytes(data)
    KeyFile(heading, [sheet], recipe=recipe.to_json()).write(stage.path(KEY_NAME))
    stage.publish([*files, KEY_NAME] if same else EVERYTHING)
    warnings += [f"Problem {number}: {note}" for number, problem in enumerate(problems, 1) for note in problem.notes]
    warnings += [] if same else _set_old_marks_aside(stage.target)
    return Worksheet(stage.target, recipe.seed, tuple(dict.fromkeys(warnings)), len(problems))


def _many_sheets(issue: Issue, roster: Roster | None, versions: int, before: KeyFile | None, force: bool) -> Worksheet:
    stage, issued = issue.stage, before.sheets if before else []
    if roster:
        sheets = enrol(roster.students, issued)
        issue.warnings += roster.warnings
    else:
        sheets = issued + [KeySheet([], version=letter) for letter in ascii_uppercase[len(issued) : versions]]
    if left := [str(sheet.owner) for sheet in sheets if not sheet.listed]:
        issue.warnings.append(f"No longer on the roster, but their sheets are kept: {', '.join(left)}.")
    added = {sheet.owner for sheet in sheets if not sheet.problems}
    looks_different = before and (before.heading, Recipe.from_json(before.recipe)) != (issue.heading, issue.recipe)
    sheets = issue.fill(sheets, typeset_all=force or bool(looks_different), force=force)

    dialect = roster.dialect if roster else Dialect()
    if before and dialect.lms == "plain":
        dialect = before.dialect  # a short list of late joiners does not take the upload file away
    KeyFile(issue.heading, sheets, dialect, issue.secret, issue.recipe.to_json()).write(stage.path(KEY_NAME))
    _join(issue, PRINT_ALL, [sheet for sheet in sheets if sheet.listed])
    if before and added:
        _join(issue, PRINT_ADDED, [sheet for sheet in sheets if sheet.owner in added])
    if before:
        # The key goes first: a sheet without its files is made again, but files without a key cannot be graded.
        stage.publish([KEY_NAME, *issue.written, PRINT_ALL, *([PRINT_ADDED] if issue.written else [])])
    else:
        stage.publish(EVERYTHING)
        issue.warnings += _set_old_marks_aside(stage.target)
    warnings = tuple(dict.fromkeys(issue.warnings))
    return Worksheet(stage.target, issue.recipe.seed, warnings, len(issue.recipe.slots), len(sheets), len(issued))


def _join(issue: Issue, name: str, sheets: Sequence[KeySheet]) -> None:
    from pypdf.errors import PyPdfError

    from probgen.classroom.making.printing import join_for_printing  # a single sheet need not load pypdf

    def handout(done: int, sheet: KeySheet) -> bytes:
        issue.workers.report("Joining for printing", done, len(sheets))
        path = folders_of(sheet.owner)[0] / "worksheet.pdf"
        staged = issue.stage.root / path
        return (staged if staged.exists() else issue.stage.target / path).read_bytes()

    try:
        join_for_printing(map(handout, counting(1), sheets), issue.stage.path(name))
    except PyPdfError:
        raise ProbgenError(f"A PDF in {issue.stage.target / HANDOUT} is damaged: --force makes all again.") from None


def _check_options(
    engine: str | None, paper: str | None, roster: AnyPath | None, versions: int | None, seed: int | None
) -> None:
    if engine and engine not in ENGINES:
        raise ProbgenError(f'The engine is typst or latex, not "{engine}".')
    if paper and paper not in PAPERS:
        raise ProbgenError(f'The paper is a4 or letter, not "{paper}".')
    if roster and versions:
        raise ProbgenError("Use --roster or --versions, not both: with a roster everybody has a version of their own.")
    if versions is not None and not 1 <= versions <= limits.VERSIONS:
        raise ProbgenError(f"The number of versions must be from 1 to {limits.VERSIONS}.")
    if seed is not None and seed < 0:
        raise ProbgenError("A seed is a whole number from 0 up.")


def _usual_folder(file: Path | None, names: Sequence[str], audience: Audience, seed: int) -> Path:
    suffix = {"anyone": "" if file else f"-{seed}", "roster": "" if file else "-class", "versions": "-versions"}
    return Path("output", safe_name((file.stem if file else "+".join(names)) + suffix[audience]))


def _usual_title(bank: Bank, recipe: Recipe) -> str:
    entries = bank.select(list(dict.fromkeys(slot.template for slot in recipe.slots)))
    topics = {entry.topic for entry in entries}
    return bank.topics().get(topics.pop(), "Worksheet") if len(topics) == 1 else "Worksheet"


def _earlier_key(folder: Path, force: bool) -> KeyFile | None:
    try:
        if (folder / KEY_NAME).exists():
            return read_key_file(folder / KEY_NAME)
        taken = [name for name in EVERYTHING if (folder / name).exists()]
    except OSError as error:
        raise ProbgenError(f"Cannot write to {folder}: {error.strerror}.") from None
    except ProbgenError as error:
        if force:
            return None
        raise ProbgenError(f"{error} Only --force replaces it.") from None
    if taken and not force:
        raise ProbgenError(f"{folder / taken[0]} exists and would be replaced: choose another --out, or use --force.")
    return None


def _holds_other_problems(folder: Path) -> ProbgenError:
    return ProbgenError(
        f"{folder / KEY_NAME} holds other problems, and answers to them could no longer be graded: "
        "choose another --out, or use --force to replace it."
    )


def _set_old_marks_aside(folder: Path) -> list[str]:
    """Marks given for other problems must not be applied to these."""
    old = [folder / name for name in ("grades", OVERRIDES_NAME) if (folder / name).exists()]
    if not old:
        return []
    aside = next(path for number in counting(1) if not (path := folder / f"earlier-marks-{number}").exists())
    aside.mkdir()
    for path in old:
        path.rename(aside / path.name)
    return [f"The marks for the problems that were replaced are now in {aside}."]
