"""Brings the sheets already issued in line with a new roster."""

from collections.abc import Sequence
from dataclasses import replace

from probgen.classroom.key_file import KeySheet
from probgen.classroom.people.students import Directory, Student, exact_key


def enrol(students: Sequence[Student], issued: Sequence[KeySheet]) -> list[KeySheet]:
    """A sheet for each student, with no problems yet if the student is new; then those of students who left."""
    directory = Directory(sheet.student for sheet in issued if sheet.student)
    unclaimed = {exact_key(sheet.student.id): sheet for sheet in issued if sheet.student}
    claimed = [unclaimed.pop(exact_key(student.id), None) for student in students]
    sheets = []
    for student, sheet in zip(students, claimed, strict=True):
        # The id may have lost its zeros, or the new roster may know the student by login or email alone.
        for identifier in (student.id, student.email, student.login):
            if sheet is None and identifier and (known := directory.find(identifier)):
                sheet = unclaimed.pop(exact_key(known.id), None)
        if sheet and sheet.student:
            login, email = student.login or sheet.student.login, student.email or sheet.student.email
            updated = replace(sheet.student, login=login, email=email, lms=student.lms or sheet.student.lms)
            sheets.append(KeySheet(sheet.problems, updated))
        else:
            sheets.append(KeySheet([], student))
    return sheets + [replace(sheet, listed=False) for sheet in unclaimed.values()]
