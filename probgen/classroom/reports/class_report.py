"""One self-contained web page on how the class did."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import jinja2

from probgen.classroom.key_file import KeyFile
from probgen.classroom.marks.results import Grading, PartResult, tidy
from probgen.render.terminal import to_terminal

BINS = 10
MISTAKES_SHOWN = 12
REVIEW_SHOWN = 300
OUTCOMES = ("correct", "partial", "incorrect", "invalid", "blank")
MISTAKE_NAMES = {
    "sign": "Wrong sign",
    "scale": "Off by a constant factor",
    "shift": "Off by a delay",
    "missing-step": "Unit step left out",
    "wrong-side": "Left-sided for right-sided, or the reverse",
    "few-samples": "Right except at a few samples",
    "missing-impulse": "Impulse left out",
    "reciprocal": "The reciprocal",
    "conjugate": "The complex conjugate",
    "feedback-sign": "Feedback coefficients with the wrong sign",
    "degrees": "Degrees for radians, or the reverse",
    "two-pi": "Off by a factor of 2π",
    "roc-inverted": "Region of convergence inside out",
    "roc-boundary": "Boundary included in the region",
    "multiplicity": "Wrong multiplicity",
    "missing-root": "A root left out",
    "origin": "Right samples, wrong origin",
    "rounding": "Rounded too roughly",
    "form": "Not in the form asked for",
}


@dataclass(frozen=True)
class PartSummary:
    """`earned` is the share of the points that the class got; `outcomes` counts students."""

    label: str
    template: str
    prompt: str
    earned: float
    outcomes: dict[str, int]


@dataclass(frozen=True)
class Mistake:
    label: str
    name: str
    students: int
    example: str


def class_report(grading: Grading, key: KeyFile) -> str:
    graded = [result for result in grading.students if result.score is not None]
    scores = [result.score or 0 for result in graded]
    shares = [(result.score or 0) / result.max_score for result in graded if result.max_score]
    bins = Counter(min(int(round(share * BINS, 9)), BINS - 1) for share in shares)
    by_label: dict[str, list[PartResult]] = defaultdict(list)
    for result in graded:
        for part in result.parts if result.source else ():  # a mark for work on paper says nothing of the parts
            by_label[part.label].append(part)
    layouts = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    layouts.filters["number"] = lambda value: tidy(round(value, 2))
    return layouts.get_template("class_report.html.j2").render(
        heading=key.heading,
        statuses=Counter(result.status for result in grading.students),
        out_of=max((result.max_score for result in grading.students), default=0),
        scores=scores and {"Mean": statistics.fmean(scores), "Median": statistics.median(scores)},
        spread=scores and (min(scores), max(scores)),
        bins=[bins[index] for index in range(BINS)],
        parts=_part_summaries(key, by_label),
        outcomes=OUTCOMES,
        mistakes=_mistakes(by_label),
        review=grading.review[:REVIEW_SHOWN],
        review_count=len(grading.review),
    )


def _part_summaries(key: KeyFile, by_label: dict[str, list[PartResult]]) -> list[PartSummary]:
    described = {
        part["label"]: (str(problem.get("template", "")), part["prompt"])
        for sheet in reversed(key.sheets)
        for problem in sheet.problems
        for part in problem["parts"]
    }
    summaries = []
    for label in filter(by_label.get, key.labels):
        parts, (template, prompt) = by_label[label], described[label]
        points = sum(part.points for part in parts)
        earned = sum(part.score for part in parts) / points if points else 0
        summaries.append(PartSummary(label, template, to_terminal(prompt), earned, Counter(map(_outcome, parts))))
    return summaries


def _outcome(part: PartResult) -> str:
    if part.score > 0:
        return "correct" if part.score >= part.points else "partial"
    return "incorrect" if part.verdict.verdict == "correct" and part.points else part.verdict.verdict


def _mistakes(by_label: dict[str, list[PartResult]]) -> Sequence[Mistake]:
    groups: dict[tuple[str, str], list[PartResult]] = defaultdict(list)
    for label, parts in by_label.items():
        for part in parts:
            if part.verdict.verdict == "incorrect" and part.verdict.mistake and not part.followed:
                # A mistake that a template foresaw has no short name, only its message.
                groups[label, MISTAKE_NAMES.get(part.verdict.mistake, part.verdict.feedback)].append(part)
    commonest = sorted(groups.items(), key=lambda group: -len(group[1]))[:MISTAKES_SHOWN]
    return [Mistake(label, name, len(parts), parts[0].answer) for (label, name), parts in commonest]
