"""Sweeps a template over many seeds and reports what would trouble a class."""

import re
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from probgen.answers import judge, perturb
from probgen.errors import CheckFailed, ProbgenError
from probgen.problems.bank import Bank
from probgen.problems.marking import carried_answer
from probgen.problems.problem import Part, Problem

# Signs of a value that was pasted into maths without going through the printer.
_CLUMSY = re.compile(r"\*\*|(?<![\\a-z])sqrt\(|\+ *-|- +-|\d\.\d{12}|\d\*[\dA-Za-z]|object at 0x|[A-Z][a-z]+\([a-z]+=")
_MATHS = re.compile(r"(?<!\\)\$+(.+?)(?<!\\)\$+", re.DOTALL)


@dataclass(frozen=True)
class Fault:
    kind: str
    level: int
    seed: int
    message: str


@dataclass
class Report:
    """`different` counts the different problems among the `draws`; times are CPU seconds to draw, solve and check."""

    template: str
    draws: int = 0
    different: int = 0
    mean_time: float = 0.0
    longest_time: float = 0.0
    cases: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"faults": [vars(fault) for fault in self.faults]}


def verify(bank: Bank, template_id: str, seeds: int, check_markup: Callable[[str], object] | None = None) -> Report:
    """Draws `seeds` problems at every level. `check_markup` raises ProbgenError on text that cannot be typeset."""
    report, seen, times = Report(template_id), set[tuple[Any, ...]](), list[float]()
    try:
        bank.givens_of(template_id)
    except ProbgenError as error:
        return replace(report, faults=[Fault("load", 0, 0, str(error))])
    for level in bank.entry(template_id).levels:
        for seed in range(seeds):
            report.draws += 1
            start = time.process_time()
            try:
                problem = bank.draw(template_id, level, seed)
            except ProbgenError as error:
                report.faults.append(
                    Fault("check" if isinstance(error, CheckFailed) else "draw", level, seed, str(error))
                )
                continue
            times.append(time.process_time() - start)
            report.cases[f"{level}: {problem.case}" if problem.case else str(level)] += 1
            if (identity := (*problem.givens.items(), *(part.name for part in problem.parts))) not in seen:
                seen.add(identity)
                faults = [*_grading_faults(problem), *_text_faults(problem, check_markup)]
                if seed < 5:
                    faults += _class_faults(bank, problem, level, seed)
                report.faults += [Fault(kind, level, seed, message) for kind, message in faults]
    report.different = len(seen)
    # The first draw also pays for imports and empty caches.
    times = times[1:] or times or [0.0]
    report.mean_time, report.longest_time = sum(times) / len(times), max(times)
    return report


def _grading_faults(problem: Problem) -> Iterator[tuple[str, str]]:
    for part in problem.parts:
        try:
            yield from _part_faults(part, {other.name: other for other in problem.parts})
        except ProbgenError as error:
            yield "key", f"part {part.name}: {error}"


def _part_faults(part: Part, parts: dict[str, Part]) -> Iterator[tuple[str, str]]:
    if (verdict := judge(part.key, part.answer)).verdict != "correct":
        yield "key", f"part {part.name}: its own answer {part.answer} is {verdict.verdict}: {verdict.feedback}"
    for wrong in perturb(part.key)[:2]:
        if judge(part.key, wrong).verdict == "correct":
            yield "key", f"part {part.name}: the changed answer {wrong} is marked correct"
    for mistake in part.key.mistakes:
        if (outcome := judge(part.key, mistake.answer).verdict) != "incorrect":
            yield "mistake", f"part {part.name}: the known mistake {mistake.answer} is {outcome}"
    if part.follows:
        earlier = parts[part.follows.part]
        carried = carried_answer(part, part.follows, earlier, earlier.answer)
        if carried is not None and judge(part.key, carried).verdict != "correct":
            yield "follow-through", f"part {part.name}: {part.follows.operation} leads to {carried}, not {part.answer}"


def _text_faults(problem: Problem, check_markup: Callable[[str], object] | None) -> Iterator[tuple[str, str]]:
    text = "\n\n".join([problem.statement, problem.solution, *problem.hints, *problem.notes])
    for maths in _MATHS.findall(re.sub(r"!\[.*\]\(figure:\d+\)", "", text)):
        if _CLUMSY.search(maths):
            yield "text", f"print values with tex(), and signs with summed(): {maths}"
    if check_markup:
        try:
            check_markup(text)
        except ProbgenError as error:
            yield "text", str(error)


def _class_faults(bank: Bank, problem: Problem, level: int, seed: int) -> Iterator[tuple[str, str]]:
    """Typed givens must give the same answers, and classmates the same parts."""
    try:
        typed = {part.name: part.answer for part in bank.solve(problem.template, problem.givens).parts}
        classmate = bank.draw(problem.template, level, seed + 10**6, case_seed=seed)
    except ProbgenError as error:
        yield "givens", str(error)
        return
    if any(typed.get(part.name) != part.answer for part in problem.parts):
        yield "givens", f"typed back, the givens {problem.givens} give other answers"
    if [(p.name, p.points) for p in classmate.parts] != [(p.name, p.points) for p in problem.parts]:
        yield "class", "two students with the same case get different parts: choose what is asked with rng.case"
