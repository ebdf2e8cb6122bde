import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from probgen.classroom.export import autograder
from probgen.classroom.export.gradescope import export_gradescope

ANSWERS = "1a: 1/2\n1b: <b>\n2: z/(z-1)\n"


@pytest.fixture
def unpacked(issued, samples, tmp_path):
    """As Gradescope lays it out, with the sample's metadata: a submission by 0012345."""
    with zipfile.ZipFile(export_gradescope(issued("roster-canvas.csv"))) as archive:
        archive.extractall("root/source")
        assert all(archive.getinfo(name).external_attr >> 16 & 0o111 for name in ("setup.sh", "run_autograder"))
    shutil.copy(samples / "gradescope-submission_metadata.json", "root/submission_metadata.json")
    Path("root/submission").mkdir()
    return tmp_path / "root"


def results():
    return json.loads(Path("root/results/results.json").read_text())


@pytest.mark.skipif(os.name == "nt", reason="the autograder's scripts are for Linux")
def test_the_script_marks_with_the_package_that_the_zip_carries(unpacked, write, program):
    write("root/submission/answers.txt", ANSWERS)
    with Path("root/source/probgen/__init__.py").open("a") as file:
        file.write("\nprint('the carried package')\n")
    environment = os.environ | {"AUTOGRADER_ROOT": str(unpacked), "PYTHON": sys.executable}
    done = subprocess.run(
        [program("bash"), "root/source/run_autograder"], env=environment, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("the carried package\n", "")
    assert (results()["score"], results()["test_output_format"]) == (9, "text")
    assert [(test["name"], test["score"], test["max_score"], test["status"]) for test in results()["tests"]] == [
        ("1a", 2, 2, "passed"),
        ("1b", 0, 1, "failed"),
        ("2", 7, 7, "passed"),
    ]
    subprocess.run([program("bash"), "-n", "root/source/setup.sh"], check=True)
    assert "the secret" not in Path("root/source/key.json").read_text()


def test_who_is_logged_in_decides_the_sheet(unpacked, write):
    write("root/submission/0012346.txt", "student: 0012346\n1a: 1\n1b: yes\n2: z/(z-2)")
    autograder.run(unpacked)
    assert results()["score"] == 1
    assert "the sheet of 0012345" in results()["output"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("submission/scan.pdf", "%PDF", "not plain text"),
        ("submission/.hidden", "", "No file"),
        ("submission_metadata.json", '{"users": [{"email": "x@y.edu", "name": "X"}]}', "not on the roster"),
    ],
)
def test_what_cannot_be_marked_says_so(unpacked, write, name, content, cause):
    write(f"root/{name}", content)
    autograder.run(unpacked)
    assert "NOT marked" in results()["output"]
    assert cause in results()["output"]
