"""Students, and finding the one that an id, a login, an email address or a name means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any

from probgen.classroom.files.tables import title_key


@dataclass(frozen=True)
class Student:
    """`lms` holds the roster's cells that the LMS wants back in an upload."""

    id: str
    name: str = ""
    login: str = ""
    email: str = ""
    lms: dict[str, str] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value or name == "name"}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Student":
        texts = {name: str(data.get(name) or "") for name in ("name", "login", "email")}
        return cls(str(data["id"]), **texts, lms=dict(data.get("lms", {})))


def exact_key(identifier: str) -> str:
    return unicodedata.normalize("NFKC", identifier).strip().removeprefix("#").casefold()


def loose_key(identifier: str) -> str:
    """An id without what a spreadsheet does to a number: 0012345, 12345.0 and 12,345 are alike."""
    key = exact_key(identifier)
    if number := re.fullmatch(r"(\d+|\d{1,3}(?:[,.' ]\d{3})+)(?:[.,]00?)?", key):
        return re.sub(r"\D", "", number[1]).lstrip("0") or "0"
    return key


def _name_words(name: str) -> list[str]:
    words = re.findall(r"[\u3040-\u9fff\uac00-\ud7af]|[^\s,_\u3040-\u9fff\uac00-\ud7af]+", name)
    return list(filter(None, map(title_key, words)))


def _name_key(name: str) -> str:
    """The same for "Álvarez, José" and "jose alvarez", and for 王小明 and "小明 王"."""
    return " ".join(sorted(_name_words(name)))


class Directory:
    """Each look-up gives a student only when exactly one fits."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._index: dict[tuple[str, str], dict[str, Student]] = defaultdict(dict)
        for student in students:
            mailbox = exact_key(student.email or student.login).partition("@")[0]
            keys = [
                ("id", exact_key(student.id)),
                ("account", exact_key(student.login)),
                ("account", exact_key(student.email)),
                ("loose", loose_key(student.id)),
                ("mailbox", mailbox),
                ("login without email", "" if student.email else exact_key(student.login or student.id)),
                ("name", _name_key(student.name)),
                ("canvas", loose_key(student.lms.get("ID", ""))),
                ("moodle", re.sub(r"\D", "", student.lms.get("Identifier", ""))),
            ]
            # Canvas's zip writes José Álvarez as alvarezjose.
            words = _name_words(student.name)
            keys += [("joined name", "".join(words[i:] + words[:i])) for i in range(len(words))]
            for kind, key in keys:
                if key:
                    self._index[kind, key][student.id] = student

    def find(self, identifier: str) -> Student | None:
        """By id, login or email address."""
        key = exact_key(identifier)
        # Canvas and Blackboard list no addresses, so there the part before the @ stands for the login.
        by_mailbox = ("login without email", key.partition("@")[0]) if "@" in key else ("mailbox", key)
        return self._only(("id", key), ("account", key), ("loose", loose_key(key)), by_mailbox)

    def find_by_name(self, name: str) -> Student | None:
        return self._only(("name", _name_key(name)), ("joined name", title_key(name)))

    def find_by_lms_number(self, lms: str, number: str) -> Student | None:
        """By Canvas's own user number or Moodle's participant number, neither of which is the university's id."""
        return self._only((lms, number))

    def _only(self, *keys: tuple[str, str]) -> Student | None:
        for key in keys:
            if found := self._index.get(key):
                return next(iter(found.values())) if len(found) == 1 else None
        return None
