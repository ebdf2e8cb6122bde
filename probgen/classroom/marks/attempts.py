"""Sorts submissions by student, and picks the one that counts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from probgen.classroom.key_file import KeySheet
from probgen.classroom.marks.matching import Matcher
from probgen.classroom.marks.results import tidy
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.marks.scoring import Scored
from probgen.classroom.people.students import Student
from probgen.classroom.submissions.submission import Submission

Keep = Literal["last", "first", "best"]
Attempt = tuple[KeySheet, Submission]


@dataclass
class HandIn:
    """All that one student handed in. With no attempts, none of it could be marked."""

    student: Student
    attempts: list[Attempt] = field(default_factory=list)


def collect(submissions: Iterable[Submission], matcher: Matcher, review: list[ReviewItem]) -> dict[str, HandIn]:
    hand_ins: dict[str, HandIn] = {}
    said: set[ReviewItem] = set()
    for submission in submissions:
        match = matcher.match(submission)
        student = match.student
        review += about(submission, student, submission.review)
        if submission.one_of_many_rows:  # say it once for the student, not once a row
            found = about(replace(submission, place=submission.origin.name), student, match.review)
            review += [item for item in found if item not in said]
            said.update(found)
        else:
            review += about(submission, student, match.review)
        if student:
            attempts = hand_ins.setdefault(student.id, HandIn(student)).attempts
            if match.sheet and attempts and _belong_together(attempts[-1], (match.sheet, submission)):
                attempts[-1][1].answers += submission.answers
                attempts[-1][1].place = submission.origin.name
            elif match.sheet:
                attempts.append((match.sheet, submission))
    for hand_in in hand_ins.values():
        hand_in.attempts = _oldest_first(hand_in.attempts)
    return hand_ins


def choose(attempts: Sequence[Attempt], scores: Sequence[Scored], keep: Keep) -> tuple[int, list[ReviewItem]]:
    """Which attempt counts, and a note on each that does not."""
    order = range(len(attempts))
    counted = {"first": 0, "last": order[-1], "best": max(reversed(order), key=lambda i: scores[i].score)}[keep]
    notes = [
        ReviewItem(
            "second-submission",
            f"Handed in more than once. The {keep} counts ({attempts[counted][1].place}, score "
            f"{tidy(scores[counted].score)}), not this one (score {tidy(scores[index].score)}).",
            source=attempts[index][1].place,
        )
        for index in order
        if index != counted
    ]
    return counted, notes


def about(submission: Submission, student: Student | None, items: Iterable[ReviewItem]) -> list[ReviewItem]:
    """The items with their student and source filled in. An empty student marks an item about a whole table."""
    known = student.id if student else None
    return [
        replace(
            item,
            student=known if item.student is None else item.student or None,
            source=item.source or submission.place,
        )
        for item in items
    ]


def _belong_together(one: Attempt, other: Attempt) -> bool:
    rows = one[1].one_of_many_rows and other[1].one_of_many_rows
    return rows and one[0] is other[0] and one[1].origin == other[1].origin


def _oldest_first(attempts: list[Attempt]) -> list[Attempt]:
    """By the times where all have one and 1/2/2026 means the same order either way; otherwise as they were read."""
    times = [submission.times for _, submission in attempts if submission.times]
    if len(times) < len(attempts):
        return attempts
    one, other = (sorted(range(len(times)), key=[time[reading] for time in times].__getitem__) for reading in (0, 1))
    return [attempts[index] for index in one] if one == other else attempts
