"""A request to compare two answers, as scripts send it: `kind`, `expected`, `answer` and the key's settings."""

from collections.abc import Mapping
from typing import Any

from probgen.answers.grader import judge
from probgen.answers.key import Key
from probgen.answers.verdict import Verdict
from probgen.errors import ProbgenError

TEXT, NUMBER = (str,), (int, float)
FIELDS: dict[str, tuple[tuple[type, ...], str]] = {
    "kind": (TEXT, "text"),
    "expected": (TEXT + NUMBER, "text"),
    "answer": (TEXT + NUMBER, "text"),
    "domain": (TEXT, "text"),
    "form": (TEXT, "text"),
    "sinc": (TEXT, "text"),
    "periodic": ((bool,), "true or false"),
    "options": ((list,), "a list of texts"),
    "tolerance": (NUMBER, "a number"),
}


def compare_request(case: Mapping[str, Any]) -> Verdict:
    fields = {name: case[name] for name in FIELDS if case.get(name) is not None}
    for name, value in fields.items():
        types, description = FIELDS[name]
        if type(value) not in types or (isinstance(value, list) and not all(isinstance(item, str) for item in value)):
            raise ProbgenError(f"'{name}' must be {description}.")
    if missing := [
        name for name in ("kind", "expected", "answer") if name not in case or name not in {*fields, "answer"}
    ]:
        raise ProbgenError(f"A comparison needs '{missing[0]}'.")
    answer = str(fields.pop("answer", ""))
    fields |= {"expected": str(fields["expected"]), "options": tuple(fields.get("options", ()))}
    return judge(Key(**fields), answer)
