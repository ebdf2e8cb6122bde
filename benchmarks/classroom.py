"""Times making and grading a class through the command line, and Typst against pdflatex on the same sheets."""

import csv
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.rows import Row, target
from probgen.answers import perturb
from probgen.classroom.key_file import read_key_file
from probgen.classroom.making.recipe import Recipe
from probgen.classroom.making.typesetting import Press, sheet_of
from probgen.classroom.selection import problem_for
from probgen.problems.bank import Bank
from probgen.problems.problem import Part

GB = 1e9


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int


def rows(students: int = 300, large: int = 3000, problems: int = 8, sample: int = 20) -> list[Row]:
    """`large=0` leaves out the large class. pdflatex sets only the first `sample` students' sheets."""
    with tempfile.TemporaryDirectory() as scratch:
        small = _run_class(Path(scratch, "small"), students, problems)
        found = [_row(job, students, problems, run) for job, run in small.items()]
        found += _engines(Path(scratch, "small", "class"), min(sample, students))
        for job, run in (_run_class(Path(scratch, "large"), large, problems) if large else {}).items():
            ratio, most = run.seconds / small[job].seconds, 1.1 * large / students
            found.append(_row(job, large, problems, run))
            found.append(
                (
                    f"{job}: {large:,} against {students:,}",
                    f"{ratio:.1f} times",
                    target(f"at most {most:g}", ratio <= most),
                )
            )
    return found


def _row(job: str, students: int, problems: int, run: Run) -> Row:
    figures = f"{run.seconds:.1f} s, peak {run.peak_bytes / 1e6:.0f} MB"
    return (
        f"{job}: {students:,} students × {problems} problems, all PDFs",
        figures,
        target("under 1 GB", run.peak_bytes < GB),
    )


def _run_class(folder: Path, students: int, problems: int) -> dict[str, Run]:
    folder.mkdir()
    lines = (f"{number:07},Student {number},s{number}@example.edu\n" for number in range(students))
    (folder / "roster.csv").write_text("id,name,email\n" + "".join(lines))
    (folder / "class.toml").write_text(
        f'secret = "benchmark"\n[[problems]]\ntopic = ["z", "system"]\ncount = {problems}\n'
    )
    making = _probgen(folder, "worksheet", "class.toml", "--roster", "roster.csv", "--out", "class")
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(_answers(folder / "class"))
    return {"making": making, "grading": _probgen(folder, "grade", "class", "answers.csv")}


def _answers(folder: Path) -> Iterator[list[str]]:
    """About 70 % right, 25 % nearby and wrong, and 5 % blank."""
    key, chance = read_key_file(folder), random.Random(1)
    yield ["student", *key.labels]
    for sheet in key.sheets:
        typed = {}
        for stored in (part for problem in sheet.problems for part in problem["parts"]):
            part, luck = Part.from_stored(stored), chance.random()
            typed[stored["label"]] = (
                part.answer if luck < 0.7 else chance.choice(perturb(part.key) or [""]) if luck < 0.95 else ""
            )
        yield [str(sheet.owner), *(typed.get(label, "") for label in key.labels)]


def _probgen(folder: Path, *arguments: str) -> Run:
    """Memory is the sum over the command and its workers, read ten times a second."""
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        command = psutil.Popen([sys.executable, "-m", "probgen", *arguments], cwd=folder, stdout=log, stderr=log)
        while command.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (command, *command.children(recursive=True))))
            time.sleep(0.1)
        if command.returncode:
            log.seek(0)
            raise subprocess.SubprocessError(log.read())
    return Run(time.perf_counter() - start, peak)


def _engines(folder: Path, sample: int) -> list[Row]:
    """From solved problems to worksheet and solutions, as PDF and .tex, in one process."""
    bank, key = Bank.open(), read_key_file(folder)
    what = f"rendering a student: Typst on all {len(key.sheets):,}, pdflatex on the first {sample}"
    if not shutil.which("pdflatex"):
        return [(what, "not measured: pdflatex is not installed", "")]
    recipe = Recipe.from_json(key.recipe)
    assert recipe
    sheets = []
    for issued in key.sheets:
        places = zip(recipe.slots, issued.problems, strict=True)
        problems = [problem_for(bank, recipe.items[slot.item], slot, stored["seed"]) for slot, stored in places]
        sheets.append(sheet_of(key.heading, problems, student_id=issued.owner, codes=False))
    seconds = []
    # Typst goes first and pays for loading the fonts, so that what the two share in caches can only help pdflatex.
    for engine, some in (("typst", sheets), ("latex", sheets[:sample])):
        press, start = Press(bank.layout_folders, bank.style, engine), time.perf_counter()
        for sheet in some:
            press.files(sheet)
        seconds.append((time.perf_counter() - start) / len(some))
    typst, latex = seconds
    figures = f"Typst {1000 * typst:.0f} ms, pdflatex {1000 * latex:.0f} ms: {latex / typst:.1f} times"
    return [(what, figures, target("at least 5", latex >= 5 * typst))]
