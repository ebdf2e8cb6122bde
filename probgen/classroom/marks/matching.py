"""Decides whose a submission is, and which sheet it answers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from probgen.classroom.files.file_names import safe_name
from probgen.classroom.key_file import KeyFile, KeySheet
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.students import Directory, Student, exact_key
from probgen.classroom.submissions.submission import Submission
from probgen.errors import did_you_mean


@dataclass(frozen=True)
class Match:
    student: Student | None
    sheet: KeySheet | None
    review: list[ReviewItem]


class Matcher:
    """`students` is the class. Where there is none, everybody is who they say they are."""

    def __init__(self, key: KeyFile, students: list[Student]) -> None:
        self._sheets = key.sheets
        self._by_student = {sheet.student.id: sheet for sheet in key.sheets if sheet.student}
        self._by_version = {sheet.version.casefold(): sheet for sheet in key.sheets if sheet.version}
        self._students = students
        self._directory = Directory(students)
        self._by_folder = {safe_name(student.id): student for student in students}
        self._met: dict[str, Student] = {}
        self._suggestions_left = 50  # each costs a pass over the class

    def match(self, submission: Submission) -> Match:
        review: list[ReviewItem] = []
        student = self._enrolled(submission, review) if self._students else self._anybody(submission)
        if student is None:
            if submission.readable or submission.identifiers:
                review.append(self._unknown(submission))
            return Match(None, None, review)
        sheet = self._sheet(submission, student, review) if submission.readable else None
        return Match(student, sheet, review)

    def _enrolled(self, submission: Submission, review: list[ReviewItem]) -> Student | None:
        """The most trusted clue wins: the LMS's record, what was typed, the file's name, the student's name."""
        find = self._directory.find
        typed = [(f'"{text}"', find(text) or self._directory.find_by_name(text)) for text in submission.identifiers]
        clues = [("the LMS's file name", self._uploader(submission)), *typed]
        if not submission.in_table and submission.place == submission.origin.name:
            clues.append(("the file's name", self._by_file_name(submission)))
        if submission.name and any(student for _, student in clues):  # a mistyped id may be a classmate's
            clues.append((f'the name "{submission.name}"', self._directory.find_by_name(submission.name)))
        known = [(clue, student) for clue, student in clues if student]
        if known:
            clue, student = known[0]
            doubts = [f"{other_clue} is {other.id}" for other_clue, other in known if other.id != student.id]
            if typed and not any(found for _, found in typed):
                doubts.append(f"{typed[0][0]} is nobody on the roster")
            if doubts:
                message = f"Marked as the work of {student.id}, going by {clue}, but {' and '.join(doubts)}."
                review.append(ReviewItem("doubtful-student", message))
            return student
        if submission.identifiers:
            return None
        if submission.name:
            if named := self._directory.find_by_name(submission.name):
                review.append(ReviewItem("doubtful-student", f'Matched by the name "{submission.name}" alone.'))
            return named
        return self._students[0] if len(self._students) == 1 and not submission.in_table else None

    def _uploader(self, submission: Submission) -> Student | None:
        uploader = submission.origin.uploader
        if uploader is None:
            return None
        by_number = self._directory.find_by_lms_number(uploader.lms, uploader.number)
        return by_number or self._directory.find_by_name(uploader.name)

    def _by_file_name(self, submission: Submission) -> Student | None:
        pieces = submission.origin.stem.split("/")[::-1]
        if submission.origin.uploader:
            # The LMS's own numbers could be taken for somebody's id.
            pieces = [
                re.sub(r"^.*?_\d+_(\d+_|assignsubmission_[a-z]+_?)", "", pieces[0]),
                submission.origin.uploader.name,
            ]
        else:
            pieces.append(re.split(r"[\\/]", "/" + submission.origin.name)[-2])
        for piece in pieces:
            if (
                student := self._by_folder.get(piece)
                or self._directory.find(piece)
                or self._directory.find_by_name(piece)
            ):
                return student
        # Short words are left out: the 1 of "homework 1" is not the student with the id 1.
        words = [word for piece in pieces for word in _words(piece) if len(word) > 3]
        found = {student.id: student for word in words if (student := self._directory.find(word))}
        return next(iter(found.values())) if len(found) == 1 else None

    def _anybody(self, submission: Submission) -> Student | None:
        origin = submission.origin
        ids_first = sorted(submission.identifiers, key=lambda text: "@" in text)
        from_file = "" if submission.in_table else re.sub(r"/answers$", "", origin.stem)
        identifier = next(filter(None, (*ids_first, submission.name, from_file)), None)
        if identifier is None or not (submission.readable or submission.identifiers):
            return None
        email = next((text for text in submission.identifiers if "@" in text), "")
        return self._met.setdefault(exact_key(identifier), Student(identifier, submission.name, email=email))

    def _sheet(self, submission: Submission, student: Student, review: list[ReviewItem]) -> KeySheet | None:
        if self._by_student:
            return self._by_student[student.id]
        if not self._by_version:
            return self._sheets[0]
        typed = re.sub(r"^(version|ver\.?|v(?=\W))\W*", "", submission.version.casefold()).strip(" .()\"'")
        if typed:
            fits = {typed} & self._by_version.keys()
        elif len(self._sheets) == 1:
            return self._sheets[0]
        else:
            near = re.split(r"[\\/]", submission.origin.name)[-2:]
            fits = {word.casefold() for piece in near for word in _words(piece)} & self._by_version.keys()
            if len(fits) == 1 and re.search(r"(?<!version) [a-z]\b|\b[a-z] ", near[-1].lower()):
                message = f"Marked as version {min(fits).upper()} by the file's name, where that may be an initial."
                review.append(ReviewItem("unknown-version", message))
        if len(fits) == 1:
            return self._by_version[fits.pop()]
        said = f'The version "{submission.version}" is unknown' if typed else "No version is given"
        versions = ", ".join(str(sheet.version) for sheet in self._sheets)
        review.append(ReviewItem("unknown-version", f"{said}, so nothing was marked. The versions are {versions}."))
        return None

    def _unknown(self, submission: Submission) -> ReviewItem:
        said = next(iter(submission.identifiers), submission.name)
        if not said:
            message = "Nothing says whose answers these are, so they were not marked: add the student's id."
            return ReviewItem("unknown-student", message)
        self._suggestions_left -= 1
        advice = did_you_mean(said[:100], self._by_folder) if self._suggestions_left >= 0 else ""
        message = f'"{said}" is not the id, login or email of exactly one student, so nothing was marked.{advice}'
        return ReviewItem("unknown-student", message, student=said)


def _words(name: str) -> Iterator[str]:
    return filter(None, re.split(r"[\W_]+", name))
