"""Writes the file that an instructor's own template starts from."""

import re
from pathlib import Path

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.problems.catalogue import BUILT_IN, as_id

_DEFAULT_FOLDER, _DEFAULT_TOPIC = Path("my-templates"), "mine"


def write_starter(name: str, folder: Path | None, bank: Bank) -> tuple[Path, Path, str]:
    """Returns the template folder, the new file and its id. With no folder, the course's first one is used."""
    found = re.fullmatch(r"(?:([a-z][a-z-]{0,40})[./])?([a-z][a-z0-9-]{0,60})", as_id(name))
    if not found:
        raise ProbgenError(
            f"A template's name is TOPIC.NAME in letters and hyphens, such as mine.echo, not {name[:70]!r}."
        )
    topic, stem = found[1] or _DEFAULT_TOPIC, found[2]
    folder = folder or (bank.folders[0] if bank.folders else _DEFAULT_FOLDER)
    path = folder / topic / f"{stem.replace('-', '_')}.py"
    if (BUILT_IN / topic / path.name).exists():
        raise ProbgenError(f"{topic}.{stem} is a built-in template; choose another name.")
    source = (BUILT_IN / "_starter.py").read_text(encoding="utf-8")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(source.replace("class Starter(", f"class {stem.title().replace('-', '')}Problem("))
    except OSError as error:
        raise ProbgenError(f"Cannot write {path}: {error.strerror}.") from None
    return folder, path, f"{topic}.{stem}"
