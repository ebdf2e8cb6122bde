"""Packs a Gradescope autograder: this very package, the key, and the scripts that Gradescope runs."""

import io
import json
import re
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from importlib import metadata
from pathlib import Path

from probgen.classroom.files.staging import write_whole
from probgen.classroom.key_file import KEY_NAME, home_of, read_key_file
from probgen.errors import ProbgenError

VISIBILITIES = ("visible", "after_due_date", "after_published", "hidden")
SETTINGS_NAME = "settings.json"
_HERE = Path(__file__).parent
_PACKAGE = _HERE.parents[1]


def export_gradescope(folder: Path, out: Path | None = None, *, visibility: str = "visible") -> Path:
    if visibility not in VISIBILITIES:
        raise ProbgenError(f'The visibility is one of {", ".join(VISIBILITIES)}, not "{visibility}".')
    key = read_key_file(folder)
    out = out or home_of(folder)
    if out.is_dir() or not out.suffix:
        out /= "autograder.zip"
    if out.suffix.lower() != ".zip":
        raise ProbgenError(f"The autograder is a zip, so {out} must end in .zip.")
    setup = (
        _script("setup.sh").replace("@MAJOR@", str(sys.version_info[0])).replace("@MINOR@", str(sys.version_info[1]))
    )

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive, tempfile.TemporaryDirectory() as scratch:

        def add(name: str, content: str | bytes, mode: int = 0o644) -> None:
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, (0o100000 | mode) << 16  # Unix modes, also from Windows
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)

        add("setup.sh", setup, 0o755)
        add("run_autograder", _script("run_autograder.sh"), 0o755)
        add("requirements.txt", "".join(f"{line}\n" for line in _requirements()))
        add(SETTINGS_NAME, json.dumps({"visibility": visibility}))
        replace(key, secret=None, recipe={}).write(Path(scratch, KEY_NAME))
        add(KEY_NAME, Path(scratch, KEY_NAME).read_bytes())
        for path in sorted(_PACKAGE.rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                add(path.relative_to(_PACKAGE.parent).as_posix(), path.read_bytes())
    write_whole(out, packed.getvalue())
    return out


def _script(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")  # also undoes Windows line endings, which bash refuses


def _requirements() -> Iterator[str]:
    """Pinned to what is installed here, so that the autograder marks exactly as `probgen grade` does."""
    try:
        requirements = metadata.requires("probgen") or []
    except metadata.PackageNotFoundError:
        raise ProbgenError("An autograder can be made only by an installed probgen: run pip install first.") from None
    for requirement in requirements:
        if ";" not in requirement:
            name = re.split(r"[^\w.-]", requirement)[0]
            yield f"{name}=={metadata.version(name).partition('+')[0]}"
