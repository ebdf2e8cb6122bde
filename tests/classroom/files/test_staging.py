from pathlib import Path

import pytest

from probgen.classroom.files.file_names import safe_name
from probgen.classroom.files.staging import staging


@pytest.mark.parametrize("failing_move", [1, 2, 3])
def test_an_interruption_while_moving_in_puts_everything_back(write, monkeypatch, failing_move):
    names = ["key.json", "a/x", "b/x"]
    for name in names:
        write(f"out/{name}", "old")
    rename, moves = Path.rename, iter(range(1, 99))

    def interrupted(source, destination):
        if next(moves) == failing_move:
            raise KeyboardInterrupt
        return rename(source, destination)

    monkeypatch.setattr(Path, "rename", interrupted)
    with pytest.raises(KeyboardInterrupt), staging(Path("out")) as stage:
        for name in names:
            stage.path(name).write_text("new")
        stage.publish(["key.json", "a", "b"])
    files = {path.as_posix(): path.read_text() for path in Path("out").rglob("*") if path.is_file()}
    assert files == {f"out/{name}": "old" for name in names}


def test_any_id_makes_a_safe_name_of_its_own():
    assert [safe_name(text) for text in ("0012345", "al@b.edu")] == ["0012345", "al@b.edu"]
    awkward = ["..", "../x", "a/b", "a\\b", "a:b", "CON", "nul.txt", "-rf", ".hidden", "x.", "王" * 300]
    names = [safe_name(text) for text in awkward]
    assert len(set(names) - set(awkward)) == len(awkward)
    assert all(name.replace("_", "").isalnum() and len(name.encode()) < 250 for name in names)
