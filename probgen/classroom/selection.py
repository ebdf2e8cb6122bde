"""Chooses a sheet's templates and levels: spread over what was asked for, from easy to hard."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from probgen.classroom import limits
from probgen.classroom.making.assignment import Item
from probgen.classroom.making.seeds import derive, shuffled
from probgen.errors import ProbgenError, did_you_mean
from probgen.problems.bank import Bank, Entry
from probgen.problems.codes import SHORT_SEEDS
from probgen.problems.problem import Problem

USUAL_COUNT = 6
TRIES_FOR_NEW_GIVENS = 40


@dataclass(frozen=True)
class Slot:
    """One numbered place on a sheet. `item` counts the assignment's items from 0; `seed` fixes the case."""

    item: int
    template: str
    level: int
    seed: int
    givens: dict[str, str] = field(default_factory=dict)


def choose_problems(
    bank: Bank, what: Sequence[str], count: int | None = None, level: int | None = None, seed: int = 0
) -> list[Problem]:
    """The problems of one practice sheet. The same arguments give the same problems."""
    items = [Item(tuple(what), count, level)]
    return draw_sheet(bank, items, plan_slots(bank, items, seed))


def plan_slots(bank: Bank, items: Sequence[Item], seed: int) -> list[Slot]:
    slots: list[Slot] = []
    used: Counter[str] = Counter()
    for index, item in enumerate(items):
        with blaming(item):
            for entry, level in _spread(bank, item, used, derive(seed, index)):
                slots.append(Slot(index, entry.id, level, derive(seed, "slot", len(slots)), item.givens))
        if len(slots) > limits.PROBLEMS:
            raise ProbgenError(f"A sheet has at most {limits.PROBLEMS} problems.")
    return slots


def draw_sheet(bank: Bank, items: Sequence[Item], slots: Sequence[Slot]) -> list[Problem]:
    """A problem with a short code for each slot, no two with the same givens."""
    problems: list[Problem] = []
    seen: set[int] = set()
    for slot in slots:
        with blaming(items[slot.item]):
            problem = bank.solve(slot.template, slot.givens) if slot.givens else _draw_new(bank, slot, seen)
            problems.append(as_set(problem, items[slot.item]))
        seen.add(fingerprint(problem.template, problem.givens))
    return problems


def problem_for(bank: Bank, item: Item, slot: Slot, seed: int) -> Problem:
    """One of the slot's variants: the same case and parts for every seed, and no code."""
    with blaming(item):
        if slot.givens:
            return as_set(bank.solve(slot.template, slot.givens), item)
        return as_set(bank.draw(slot.template, slot.level, seed, case_seed=slot.seed), item)


def fingerprint(template: str, givens: dict[str, str]) -> int:
    return derive(template, *(text for pair in sorted(givens.items()) for text in pair))


def too_few_problems(slot: Slot) -> ProbgenError:
    return ProbgenError(
        f"{slot.template} has too few different problems at level {slot.level}: ask for fewer, or for more templates."
    )


def as_set(problem: Problem, item: Item) -> Problem:
    """The problem with the points and the tolerance that the assignment gives it."""
    points = _points_by_part(problem, item.points)
    parts = tuple(
        replace(
            part,
            points=int(share) if share == int(share) else share,
            key=part.key if item.tolerance is None else replace(part.key, tolerance=item.tolerance),
        )
        for part, share in zip(problem.parts, points, strict=True)
    )
    return replace(problem, parts=parts)


@contextmanager
def blaming(item: Item) -> Iterator[None]:
    """Puts the item's line of the assignment file in front of any complaint."""
    try:
        yield
    except ProbgenError as error:
        if not item.place:
            raise
        raise ProbgenError(f"{item.place}: {error}") from error


def _spread(bank: Bank, item: Item, used: Counter[str], seed: int) -> list[tuple[Entry, int]]:
    # Taking the names in turn keeps a large topic from crowding out a small one or a template named alone.
    groups = [shuffled(bank.select([name]), seed, name) for name in item.what]
    entries = list({entry.id: entry for turn in zip_longest(*groups) for entry in turn if entry}.values())
    if not entries:
        raise ProbgenError("Name at least one topic or template; `probgen list` shows them.")
    count = _count(item, entries)
    if item.level is not None:
        entries = [entry for entry in entries if item.level in entry.levels]
        if not entries:
            raise ProbgenError(f"There is no level {item.level} in {', '.join(item.what)}.")
    chosen = []
    for position in range(count):
        entry = min(entries, key=lambda each: used[each.id])
        used[entry.id] += 1
        wanted = item.level or 1 + 3 * position // count
        chosen.append((entry, min(entry.levels, key=lambda level: abs(level - wanted))))
    course_order = {entry.id: rank for rank, entry in enumerate(bank.entries())}
    return sorted(chosen, key=lambda pair: (pair[1], course_order.get(pair[0].id, 0)))


def _count(item: Item, entries: Sequence[Entry]) -> int:
    if item.givens:
        if len(entries) > 1 or item.count not in (None, 1):
            raise ProbgenError("Fixed givens make one problem: name one template, and leave out the count.")
        return 1
    if item.count is None:
        several_templates = len(entries) == len(item.what) > 1
        return len(entries) if several_templates else max(USUAL_COUNT, len(item.what))
    if not 1 <= item.count <= limits.PROBLEMS:
        raise ProbgenError(f"The count must be from 1 to {limits.PROBLEMS}.")
    return item.count


def _draw_new(bank: Bank, slot: Slot, seen: set[int]) -> Problem:
    for attempt in range(TRIES_FOR_NEW_GIVENS):
        problem = bank.draw(slot.template, slot.level, derive(slot.seed, attempt) % SHORT_SEEDS)
        if fingerprint(problem.template, problem.givens) not in seen:
            return problem
    raise too_few_problems(slot)


def _points_by_part(problem: Problem, points: float | dict[str, float] | None) -> list[float]:
    usual = [part.points for part in problem.parts]
    if points is None:
        return usual
    if isinstance(points, dict):
        names = [part.name for part in problem.parts]
        for name in points:
            if name not in names:
                advice = did_you_mean(name, names) or f" Its parts are {', '.join(names)}."
                raise ProbgenError(f'{problem.template} has no part "{name}" here to give points to.{advice}')
        return [points.get(part.name, part.points) for part in problem.parts]
    # Rounding the running total makes the shares add up to the points asked for.
    weights = usual if any(usual) else [1.0] * len(usual)
    totals = [round(points * sum(weights[:end]) / sum(weights), 2) for end in range(len(weights) + 1)]
    return [round(totals[i + 1] - totals[i], 2) for i in range(len(weights))]
