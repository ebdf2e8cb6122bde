"""Reads answers in JSON: {"student": "0012345", "answers": {"1a": "..."}}, a list of those, or one a line."""

import json
from collections.abc import Iterator
from typing import Any

from probgen.classroom.marks.labels import looks_like_label
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.columns import IDENTIFYING, role_of
from probgen.classroom.submissions.submission import Origin, Submission, unreadable
from probgen.classroom.submissions.times import read_times
from probgen.errors import ProbgenError

SHAPE = '{"student": "...", "answers": {"1a": "..."}}'


class _Object(dict[str, Any]):
    """Keeps a label that is given twice, which a dict would drop in silence."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__((key.lower(), value) for key, value in pairs)
        self.pairs = pairs


def read_json_answers(origin: Origin, text: str) -> list[Submission]:
    try:
        records = list(_records(_values(text)))
        return [
            _submission(origin, f"{origin.name}, entry {number}" if len(records) > 1 else origin.name, record)
            for number, record in enumerate(records, 1)
        ]
    except json.JSONDecodeError as error:
        raise ProbgenError(f"{origin.name} is not valid JSON: {error.msg} at line {error.lineno}.") from None
    except RecursionError:
        raise ProbgenError(f"{origin.name} nests its brackets too deeply to hold answers.") from None


def _values(text: str) -> list[Any]:
    # Numbers stay as typed: 0.500 says more than 0.5 does.
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_Object)
    try:
        return [decoder.decode(text)]
    except json.JSONDecodeError:
        lines = [line for line in text.split("\n") if line.strip()]
        values: list[Any] = []
        for line in lines:
            try:
                values.append(decoder.decode(line))
            except json.JSONDecodeError:
                values.append(line)
        if len(lines) < 2 or not isinstance(values[0], dict):
            raise
        return values


def _records(value: Any) -> Iterator[Any]:
    if isinstance(value, list):
        for each in value:
            yield from _records(each)
    elif isinstance(value, _Object) and (wrapped := {"students", "submissions"} & value.keys()):
        yield from _records(value[min(wrapped)])
    elif isinstance(value, _Object) and _is_by_student(value):
        for student, answers in value.pairs:
            yield _Object([("student", student), *answers.pairs])
    else:
        yield value


def _is_by_student(value: _Object) -> bool:
    return bool(value) and "answers" not in value and all(isinstance(each, dict) for each in value.values())


def _submission(origin: Origin, place: str, record: Any) -> Submission:
    if not isinstance(record, _Object) or "sheets" in record:
        return unreadable(origin, f"{place} is not of the form {SHAPE}.")
    submission = Submission(origin, place)
    for key, value in record.pairs:
        role = (role_of(key) or ("", 0))[0]
        if role in IDENTIFYING:
            identifier = _text(value.get("id") if isinstance(value, dict) else value)
            submission.identifiers += [identifier] if identifier else []
        elif role:
            submission.name = f"{submission.name} {_text(value)}".strip()
        elif key.lower() == "version":
            submission.version = _text(value)
        elif key.lower() in ("submitted", "timestamp"):
            submission.times = read_times([_text(value)])[0]
        elif key.lower() == "answers" and isinstance(value, _Object):
            submission.answers += [(label, _text(answer)) for label, answer in value.pairs]
        elif looks_like_label(key):
            submission.answers.append((key, _text(value)))
    if "answer" in record and (label := record.get("question", record.get("label"))):
        submission.answers.append((_text(label), _text(record["answer"])))
        submission.one_of_many_rows = True
    if not submission.answers and not isinstance(record.get("answers"), dict):
        submission.readable = False
        submission.review.append(ReviewItem("unreadable-file", f"{place} is not of the form {SHAPE}."))
    return submission


def _text(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, bool | dict):
        return json.dumps(value)
    # JSON can spell half a character, which no file can hold.
    return "" if value is None else str(value).encode(errors="replace").decode().strip()
