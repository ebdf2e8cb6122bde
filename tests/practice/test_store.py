import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from probgen.errors import ProbgenError
from probgen.practice.progress import Result
from probgen.practice.store import ProgressFile

FORMAT_1 = Path(__file__).parent.parent / "fixtures" / "format-1" / "progress.sqlite"
RESULT = Result("CODE", "z.forward", 1, 0.75, 2_000_000_000)


@pytest.fixture
def warnings():
    return []


@pytest.fixture
def file(tmp_path, warnings):
    return ProgressFile(Path(shutil.copy(FORMAT_1, tmp_path)), warnings.append)


def execute(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


def test_a_file_of_format_1_opens_and_takes_more(file, warnings):
    assert [(r.template, r.level, r.score) for r in file.load().results] == [
        ("z.inverse", 2, 0.75),
        ("z.inverse", 2, 0),
    ]
    file.save(RESULT)
    assert file.load().results[2:] == [RESULT]
    assert warnings == []


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_text("not a database"),
        lambda path: path.write_bytes(path.read_bytes()[:5000]),
        lambda path: execute(path, "DROP TABLE results"),
        lambda path: execute(path, "UPDATE results SET level = 'high'"),
        lambda path: execute(path, "UPDATE results SET template = CAST(x'ff' AS TEXT)"),
    ],
)
def test_a_damaged_file_is_set_aside(file, warnings, damage):
    damage(file.path)
    damaged, earlier = file.path.read_bytes(), file.path.with_name("progress-damaged-1.sqlite")
    earlier.write_text("kept")
    assert file.load().results == []
    file.save(RESULT)
    assert file.load().results == [RESULT]
    assert file.path.with_name("progress-damaged-2.sqlite").read_bytes() == damaged
    assert earlier.read_text() == "kept"
    assert len(warnings) == 1
    assert "progress-damaged-2.sqlite" in warnings[0]


def test_a_newer_file_is_left_alone(file):
    execute(file.path, "PRAGMA user_version = 2")
    before = file.path.read_bytes()
    with pytest.raises(ProbgenError, match="newer probgen"):
        file.load()
    assert file.path.read_bytes() == before


def test_practice_goes_on_where_nothing_can_be_saved(file, warnings):
    nowhere = ProgressFile(file.path / "progress.sqlite", warnings.append)
    assert nowhere.load().results == []
    nowhere.save(RESULT)
    assert len(warnings) == 1
    assert "cannot be kept" in warnings[0]
