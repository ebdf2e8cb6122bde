"""Walks files, folders and zips, and hands each file to its reader. One bad file does not stop the others."""

import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import IO

from probgen.classroom import limits
from probgen.classroom.files.archives import is_zip, open_zip
from probgen.classroom.files.tables import text_of
from probgen.classroom.submissions.answer_tables import read_answer_tables
from probgen.classroom.submissions.json_answers import read_json_answers
from probgen.classroom.submissions.sheets import html_to_text, read_sheets
from probgen.classroom.submissions.submission import Origin, Submission, Uploader, unreadable
from probgen.errors import ProbgenError

_CANVAS = re.compile(r"(?P<name>[^/\s]*?)_(?:LATE_)?(?P<number>[1-9]\d*)_(?:(?P<file>\d+)_.+|text\.html|link\.html)")
_MOODLE = re.compile(r"(?P<name>[^/]*?)_(?P<number>\d+)_assignsubmission_")
_LITTER = re.compile(r"(^|/)(\.|__MACOSX/|~\$|Thumbs\.db$|desktop\.ini$)", re.IGNORECASE)


def read_submissions(
    paths: Sequence[Path], labels: Collection[str], skip: Collection[Path] = ()
) -> Iterator[Submission]:
    """In the order given, and within a folder or a zip by name. `skip` is files and folders of our own."""
    for path in paths:
        if not path.exists():
            raise ProbgenError(f"There is no file or folder {path}.")
    paths = list({path.resolve(): path for path in paths}.values())
    stems = Counter(path.stem for path in paths)
    for path in paths:
        if path.is_dir():
            yield from _folder(path, labels, skip)
        else:
            stem = path.stem if stems[path.stem] == 1 else f"{path.absolute().parent.name}/{path.stem}"
            uploader = _uploader(f"{path.absolute().parent.name}/{path.name}")
            yield from _file(path, Origin(str(path), stem, uploader), labels)


def _folder(folder: Path, labels: Collection[str], skip: Collection[Path]) -> Iterator[Submission]:
    root = folder.resolve()
    ours = [path for path in map(Path.resolve, skip) if path != root and path.is_relative_to(root)]
    files = [path for path in root.rglob("*") if path.is_file() and not any(map(path.is_relative_to, ours))]
    for name in _in_order([path.relative_to(root).as_posix() for path in files]):
        yield from _file(folder / name, _origin(str(folder / name), name), labels)


def _file(path: Path, origin: Origin, labels: Collection[str]) -> Iterator[Submission]:
    try:
        if path.suffix.lower() == ".zip":
            with path.open("rb") as file:
                yield from _archive(origin, file, labels, nested=False)
        else:
            yield from _contents(origin, limits.read_bytes(path), labels)
    except OSError as error:
        yield unreadable(origin, f"{origin.name} cannot be read: {error.strerror}.")
    except ProbgenError as error:
        yield unreadable(origin, str(error))


def _archive(outer: Origin, file: IO[bytes], labels: Collection[str], *, nested: bool) -> Iterator[Submission]:
    with open_zip(outer.name, file) as archive:
        members = {_member_name(member): member for member in archive.infolist() if not member.is_dir()}
        for name in _in_order(list(members)):
            origin = _origin(f"{outer.name}/{name}", name)
            if outer.uploader or nested or len(members) == 1:  # one student's own zip
                origin = Origin(origin.name, f"{outer.stem}/{origin.stem}", outer.uploader or origin.uploader)
            try:
                limits.check_size(origin.name, members[name].file_size, limits.FILE_BYTES)
                data = archive.read(members[name])
                if name.lower().endswith(".zip") and not nested:
                    yield from _students_zip(origin, data, labels)
                else:
                    yield from _contents(origin, data, labels)
            except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError):
                yield unreadable(origin, f"{origin.name} is damaged or has a password.")
            except ProbgenError as error:
                yield unreadable(origin, str(error))


def _students_zip(origin: Origin, data: bytes, labels: Collection[str]) -> Iterator[Submission]:
    with open_zip(origin.name, io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    limits.check_size(f"{origin.name}, unpacked,", unpacked, limits.FILE_BYTES)
    return _archive(origin, io.BytesIO(data), labels, nested=True)


def _member_name(member: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 names without saying so, and Windows may write backslashes."""
    name = member.filename.replace("\\", "/")
    try:
        return name if member.flag_bits & 0x800 else name.encode("cp437").decode()
    except UnicodeError:
        return name


def _contents(origin: Origin, data: bytes, labels: Collection[str]) -> list[Submission]:
    suffix = PurePosixPath(origin.name).suffix.lower()
    if is_zip(data):
        if (submissions := read_answer_tables(origin, data, labels)) is None:
            raise ProbgenError(
                f"{origin.name} has no header row with a column student and either a column for each label "
                "or the columns question and answer."
            )
        return submissions
    text = text_of(origin.name, data)
    if suffix in (".html", ".htm"):
        return read_sheets(origin, html_to_text(text), labels)
    if text.strip() and (suffix in (".json", ".jsonl") or re.match(r'\s*(\[\s*)?\{\s*"', text)):
        return read_json_answers(origin, text)
    if not text.strip() and suffix not in (".txt", ".text", ".md", ""):
        raise ProbgenError(f"{origin.name} is empty.")
    submissions = read_answer_tables(origin, data, labels)
    return read_sheets(origin, text, labels) if submissions is None else submissions


def _origin(shown: str, name: str) -> Origin:
    shown, name = (text.encode(errors="replace").decode() for text in (shown, name))
    return Origin(
        shown, re.sub(r"(\.[A-Za-z]{1,5})+$", "", name) if "@" not in name else name.rpartition(".")[0], _uploader(name)
    )


def _uploader(name: str) -> Uploader | None:
    if found := _MOODLE.search(name):
        return Uploader("moodle", found["number"], found["name"])
    if found := _CANVAS.fullmatch(name.rpartition("/")[2]):
        return Uploader("canvas", found["number"], found["name"])
    return None


def _in_order(names: list[str]) -> list[str]:
    """As a person would sort them: "a" before "a (2)" before "a (10)". Canvas numbers its files as they come."""

    def order(name: str) -> tuple[int, list[str]]:
        canvas = _CANVAS.fullmatch(name.rpartition("/")[2])
        pieces = re.split(r"(\d+)", re.sub(r"\.\w+$", "", name).casefold())
        late = 10**30 if canvas and not canvas["file"] and "_LATE_" in name else 0
        return int(canvas["file"] or late) if canvas else 0, [
            piece.zfill(20) if piece.isdigit() else piece for piece in pieces
        ]

    present = set(names)
    kept = (name for name in names if not _LITTER.search(name) and not _is_handout(name, present))
    return sorted(sorted(kept), key=order)


def _is_handout(name: str, present: set[str]) -> bool:
    """The worksheet itself, where a student's whole folder came back."""
    found = re.fullmatch(r"(.*/)?worksheet(\.pdf|\.tex|-figures\.pdf)", name)
    return bool(found and f"{found[1] or ''}answers.txt" in present)
