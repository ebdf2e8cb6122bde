"""Finds template files without running them. TOPIC/NAME.py has the id TOPIC.NAME, with hyphens for underscores."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from probgen.errors import ProbgenError

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package once installed, and beside it in a checkout.
BUILT_IN = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
LEVELS = (1, 2, 3)

_DOCSTRING = re.compile(r'^[ \t]*r?"""\s*(.+?)\.?(?:"""|$)', re.MULTILINE)
_LEVELS = re.compile(r"^    levels\b.*?=\s*[(\[]([1-3, ]+)[)\]]", re.MULTILINE)
_POSITION = re.compile(r"^POSITION = (\d+)", re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    id: str
    topic: str
    path: Path

    @property
    def title(self) -> str:
        """The first line of the file's first docstring."""
        found = _DOCSTRING.search(_source(self.path))
        return found[1] if found else self.id

    @property
    def levels(self) -> tuple[int, ...]:
        found = _LEVELS.search(_source(self.path))
        return tuple(sorted(set(map(int, re.findall(r"\d", found[1]))))) if found else LEVELS

    def to_json(self) -> dict[str, Any]:
        return {"id": self.id, "topic": self.topic, "title": self.title, "levels": list(self.levels)}


def find_templates(folder: Path) -> list[Entry]:
    """A file directly in the folder takes the folder's name as its topic."""
    if not folder.is_dir():
        raise ProbgenError(f"The template folder {folder} does not exist.")
    paths = sorted(p for p in (*folder.glob("*.py"), *folder.glob("*/*.py")) if p.name[0] not in "_.")
    paths = [p for p in paths if p.parent == folder or p.parent.name[0] not in "_."]
    return [Entry(f"{as_id(p.parent.name)}.{as_id(p.stem)}", as_id(p.parent.name), p) for p in paths]


def as_id(name: str) -> str:
    return name.strip().lower().replace("_", "-").replace(" ", "-")


def describe_topic(folder: Path) -> tuple[int, str]:
    """A topic's place in the course and its title: POSITION and the docstring of its __init__.py, if it has one."""
    source = _source(folder / "__init__.py")
    position, title = _POSITION.search(source), _DOCSTRING.search(source)
    return int(position[1]) if position else 1000, title[1] if title else folder.name


def _source(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        return ""
