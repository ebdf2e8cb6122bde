"""What to practise next, and at which level."""

from collections.abc import Sequence
from random import Random

from probgen.practice.progress import STRONG, WEAK, Progress, Skill
from probgen.problems.bank import Bank, Entry
from probgen.problems.codes import SHORT_SEEDS
from probgen.problems.problem import Problem

SHARE_OF_REVIEW = 0.7  # while both due and new templates are left
RUN_TO_SKIP_A_LEVEL = 3
TRIES_FOR_NEW_NUMBERS = 8


def level_for(entry: Entry, progress: Progress) -> int:
    """A step up after a strong result and down after a weak one. A strong run in its topic opens a template at 2."""
    levels = entry.levels
    if results := progress.skill(entry).results:
        last = results[-1]
        place = min(range(len(levels)), key=lambda place: abs(levels[place] - last.level))
        place += (last.score >= STRONG) - (last.score < WEAK)
    else:
        in_topic = [result for result in progress.results if result.template.startswith(f"{entry.topic}.")]
        place = int(sum(result.score >= STRONG for result in in_topic[-RUN_TO_SKIP_A_LEVEL:]) == RUN_TO_SKIP_A_LEVEL)
    return levels[min(max(place, 0), len(levels) - 1)]


def due(entries: Sequence[Entry], progress: Progress, now: float) -> list[Skill]:
    """The weak and the long unseen, most urgent first."""
    skills = [skill for skill in map(progress.skill, entries) if skill.urgency(now) >= 1]
    return sorted(skills, key=lambda skill: -skill.urgency(now))


def next_template(entries: Sequence[Entry], progress: Progress, now: float, rng: Random, after: str = "") -> Entry:
    """Never the template `after` again, unless it is the only one. New ones come topic by topic, in the given order."""
    entries = [entry for entry in entries if entry.id != after] or entries
    waiting = due(entries, progress, now)
    new = [entry for entry in entries if not progress.skill(entry).results]
    if waiting and (not new or rng.random() < SHARE_OF_REVIEW):
        return waiting[0].entry
    if new:
        return rng.choice([entry for entry in new if entry.topic == new[0].topic])
    skills = [progress.skill(entry) for entry in entries]
    weights = [len(skill.entry.levels) - skill.levels_passed + skill.urgency(now) + 0.1 for skill in skills]
    return rng.choices(entries, weights)[0]


def draw_variant(bank: Bank, template: str, level: int, unlike: Problem | None = None) -> Problem:
    """A new problem, with other numbers than `unlike` where the template has them."""
    rng = Random()
    for _ in range(TRIES_FOR_NEW_NUMBERS):
        problem = bank.draw(template, level, rng.randrange(SHORT_SEEDS))
        if unlike is None or problem.givens != unlike.givens:
            break
    return problem
