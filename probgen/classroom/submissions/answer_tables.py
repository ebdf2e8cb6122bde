"""Reads a table of answers: wide (a row a student, a column a label) or long (student, question, answer)."""

import re
import statistics
from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial

from probgen.classroom.files.tables import Row, Table, read_tables, title_key
from probgen.classroom.marks.labels import label_in
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.columns import IDENTIFYING, person_columns, role_of
from probgen.classroom.submissions.submission import Origin, Submission
from probgen.classroom.submissions.times import read_times

QUESTION_TITLES = ("label", "question", "part", "problem")
ANSWER_TITLES = ("answer", "response")
VERSION_TITLES = ("version", "examversion")
TIME_TITLES = (
    "completiontime",
    "timestamp",
    "submitted",
    "submittedat",
    "completed",
    "zeitstempel",
    "horodateur",
    "time",
    "date",
)
# What forms and quizzes add of their own.
_NOT_ANSWERS = re.compile(
    r"(start|lastmodified|gradeposted)time|startedon|timetaken|state|status|attempt|section\w*|n(in)?correct|group|"
    r"(total)?(score|points)|grade\d*|quizfeedback|(points|feedback|rightanswer)\w+|\w+(score|feedback)|"
    r"institution|department|unnamed\d+"
)


def read_answer_tables(origin: Origin, data: bytes, labels: Collection[str]) -> list[Submission] | None:
    """None if the file has no such table."""
    tables = read_tables(origin.name, data, partial(_header_score, labels))
    return [submission for table in tables for submission in _read(origin, table, labels)] if tables else None


def column_titled(header: Sequence[str], titles: Sequence[str]) -> int | None:
    keys = [title_key(title) for title in header]
    return next((keys.index(title) for title in titles if title in keys), None)


def _is_long(header: Sequence[str]) -> bool:
    return column_titled(header, QUESTION_TITLES) is not None and column_titled(header, ANSWER_TITLES) is not None


def _header_score(labels: Collection[str], cells: Sequence[str]) -> int:
    people = person_columns(cells)
    if _is_long(cells):
        return len(people) + 2
    return len(people) + answers if people and (answers := len(_label_columns(cells, labels))) else 0


def _label_columns(header: Sequence[str], labels: Collection[str]) -> dict[int, str]:
    keys = [title_key(title) for title in header]
    titles = dict(enumerate(header))
    if "ncorrect" in keys:  # a Canvas quiz: "<its own number>: <text>", then a column titled with the points
        titles = {column: found[1] for column, title in titles.items() if (found := re.match(r"\d+: (.*)", title))}
    elif any(re.fullmatch(r"response\d+", key) for key in keys):  # a Moodle quiz, where "Question 1" is the text
        titles = {column: title for column, title in titles.items() if not re.fullmatch(r"question\d+", keys[column])}
    marks = re.compile(r"\[(score|feedback)\]$", re.IGNORECASE)  # of a Google Forms quiz
    return {
        column: label
        for column, title in titles.items()
        if not marks.search(title) and (label := label_in(title, labels))
    }


def _identifying_columns(header: Sequence[str]) -> list[int]:
    """The email comes first: a form records it, while an id is typed and may be a classmate's."""
    titles = set(map(title_key, header))
    # In these files a column titled just "ID" counts the responses, or is the LMS's own number.
    not_a_students = bool(titles & {"starttime", "completiontime", "sisid", "sisuserid", "sisloginid", "ncorrect"})
    own_id = column_titled(header, ["id"]) if not_a_students else None
    found = [
        (("email", *IDENTIFYING).index(role[0]), role[1], column)
        for column, title in enumerate(header)
        if (role := role_of(title)) and role[0] in IDENTIFYING and column != own_id
    ]
    return [column for *_, column in sorted(found)]


def _read(origin: Origin, table: Table, labels: Collection[str]) -> list[Submission]:
    header = table.header
    identifying = _identifying_columns(header)
    names = [column for column, title in enumerate(header) if (role_of(title) or "?")[0] in ("name", "first", "last")]
    version, time = column_titled(header, VERSION_TITLES), column_titled(header, TIME_TITLES)
    submissions = [
        Submission(
            origin,
            table.place(row),
            [row[column] for column in identifying if row[column] and row[column].lower() != "anonymous"],
            " ".join(dict.fromkeys(row[column] for column in names if row[column])),
            row[version],
            times=times,
            in_table=True,
        )
        for row, times in zip(table.rows, read_times([row[time] for row in table.rows]), strict=True)
    ]
    if _is_long(header):
        _fill_long(table, submissions)
    elif submissions:
        _fill_wide(table, submissions, labels, {version, time})
    return submissions


def _fill_long(table: Table, submissions: list[Submission]) -> None:
    question, answer = column_titled(table.header, QUESTION_TITLES), column_titled(table.header, ANSWER_TITLES)
    number, letter = column_titled(table.header, ["question", "problem"]), column_titled(table.header, ["part"])
    for row, submission in zip(table.rows, submissions, strict=True):
        label = row[question]
        if row[number].isdigit() and row[letter].isalpha():
            label = row[number] + row[letter]
        text = row[answer]
        if table.delimiter and len(row.cells) > len(table.header) and answer == len(table.header) - 1:
            text = f"{table.delimiter} ".join(row.cells[answer:])  # the answer had commas and no quotes
            if re.search(r"\d, \d", text):
                message = (
                    "The answer has commas and no quotes around it; they were read as separators, not decimal commas."
                )
                submission.review.append(ReviewItem("unreadable-line", message, label=label, answer=text))
        elif table.overflows(row):
            _refuse_row(table, row, submission)
            continue
        submission.answers.append((label, text))
        submission.one_of_many_rows = True


def _fill_wide(table: Table, submissions: list[Submission], labels: Collection[str], others: set[int | None]) -> None:
    columns = _label_columns(table.header, labels)
    is_quiz = any(re.fullmatch(r"ncorrect|response\d+", title_key(title)) for title in table.header)
    width = table.width if table.delimiter else max(len(row.cells) for row in table.rows)
    titles = dict(enumerate(table.header))
    unknown = [
        column
        for column in range(width)
        if column not in columns and column not in others and not _is_not_an_answer(titles.get(column, ""), is_quiz)
    ]
    usual_width = max(table.width, statistics.mode(row.width for row in table.rows))
    for row, submission in zip(table.rows, submissions, strict=True):
        if table.overflows(row):
            _refuse_row(table, row, submission)
        else:
            if table.delimiter and row.width > usual_width:
                message = (
                    "The row is longer than the others. It was marked: check that no answer slid to the next column."
                )
                submission.review.append(ReviewItem("unreadable-line", message, answer=table.delimiter.join(row.cells)))
            # Moodle writes a lone dash for no answer.
            submission.answers = [
                (label, "" if row[column] == "-" else row[column]) for column, label in columns.items()
            ]

    about_the_table = submissions[0].review
    filled = Counter(column for row in table.rows for column in unknown if row[column])
    for column, count in filled.items():
        title = titles.get(column) or f"column {column + 1}"
        message = f'The column "{title}" is no label of this worksheet, so its {count} filled cell(s) were not marked.'
        about_the_table.append(ReviewItem("unknown-label", message, student="", label=title, source=table.name))
    if absent := [label for label in labels if label not in columns.values()]:
        message = f"The table has no column for {', '.join(absent)}, which count as blank."
        about_the_table.append(ReviewItem("missing-label", message, student="", source=table.name))


def _is_not_an_answer(title: str, is_quiz: bool) -> bool:
    key = title_key(title)
    in_a_quiz = is_quiz and re.fullmatch(r"\d+(\.\d+)?|question \d+", title, re.IGNORECASE)
    return bool(role_of(title) or key in TIME_TITLES or _NOT_ANSWERS.fullmatch(key) or in_a_quiz)


def _refuse_row(table: Table, row: Row, submission: Submission) -> None:
    message = (
        "The row has more cells than the header, so its answers cannot be told apart and were not marked: "
        f'put quotes around any answer with "{table.delimiter}" in it.'
    )
    submission.readable = False
    submission.review.append(ReviewItem("unreadable-line", message, answer=(table.delimiter or "").join(row.cells)))
