"""The terminal's progress file. docs/practice.md describes its format."""

import os
import sqlite3
from collections.abc import Callable
from contextlib import closing
from dataclasses import astuple
from itertools import count
from pathlib import Path

from platformdirs import user_data_path

from probgen.errors import ProbgenError
from probgen.practice.progress import Progress, Result

FORMAT = 1
FOLDER_VARIABLE = "PROBGEN_DATA_DIR"

_CREATE = """CREATE TABLE results (
    code TEXT PRIMARY KEY, template TEXT NOT NULL, level INTEGER NOT NULL, score REAL NOT NULL, at INTEGER NOT NULL
)"""
# SQLITE_ERROR is what a missing table or column gives. A locked or read-only file is not damaged.
_SIGNS_OF_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


class _Damaged(Exception):
    pass


def progress_path() -> Path:
    folder = os.environ.get(FOLDER_VARIABLE) or user_data_path("probgen", appauthor=False)
    return Path(folder).expanduser() / "progress.sqlite"


class ProgressFile:
    """Each result is committed as it comes. Trouble with the file is told to `warn`, and practice goes on."""

    def __init__(self, path: Path, warn: Callable[[str], None]) -> None:
        self.path = path
        self._warn = warn
        self._has_warned = False

    def load(self) -> Progress:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            try:
                return self._read()
            except _Damaged:
                self._warn(f"The progress file was damaged: it is now {self._set_aside()}, and a new one is begun.")
                return self._read()
        except (OSError, sqlite3.Error, _Damaged) as error:
            self._cannot_save(error)
            return Progress()

    def save(self, result: Result) -> None:
        try:
            with closing(sqlite3.connect(self.path)) as database, database:
                database.execute("INSERT OR REPLACE INTO results VALUES (?, ?, ?, ?, ?)", astuple(result))
        except sqlite3.Error as error:
            self._cannot_save(error)

    def _read(self) -> Progress:
        try:
            with closing(sqlite3.connect(self.path)) as database, database:
                database.row_factory = sqlite3.Row
                database.text_factory = bytes.decode
                self._prepare(database)
                rows = database.execute("SELECT code, template, level, score, at FROM results ORDER BY rowid")
                results = [Result.read(dict(row)) for row in rows]
        except UnicodeDecodeError:
            raise _Damaged from None
        except sqlite3.Error as error:
            if getattr(error, "sqlite_errorcode", 0) & 0xFF in _SIGNS_OF_DAMAGE:
                raise _Damaged from None
            raise
        if None in results:
            raise _Damaged
        return Progress(filter(None, results))

    def _prepare(self, database: sqlite3.Connection) -> None:
        database.execute("BEGIN IMMEDIATE")  # two terminals may start at once
        version = database.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT:
            raise ProbgenError(
                f"{self.path} has format {version}, from a newer probgen: upgrade, or set {FOLDER_VARIABLE} to "
                "another folder."
            )
        if database.execute("PRAGMA quick_check").fetchone()[0] != "ok":
            raise _Damaged
        if version == 0 and not database.execute("SELECT 1 FROM sqlite_master").fetchall():
            database.execute(_CREATE)
            database.execute(f"PRAGMA user_version = {FORMAT}")

    def _set_aside(self) -> Path:
        names = (self.path.with_name(f"progress-damaged-{number}.sqlite") for number in count(1))
        return self.path.rename(next(name for name in names if not name.exists()))

    def _cannot_save(self, error: Exception) -> None:
        if not self._has_warned:
            self._warn(f"Progress cannot be kept in {self.path}: {getattr(error, 'strerror', None) or error}.")
        self._has_warned = True
