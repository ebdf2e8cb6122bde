"""The README and docs/ stay true: their `sh` and `python` blocks run in order, and their links lead somewhere."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)

# A block whose first line is "# file: NAME" is saved under that name instead of being run.
BLOCK = re.compile(r"^```(sh|python|toml)\n(?:# file: (\S+)\n)?(.*?)^```", re.MULTILINE | re.DOTALL)


def steps_of(page):
    return [block for block in BLOCK.findall(page.read_text(encoding="utf-8")) if block[0] != "toml" or block[1]]


@pytest.mark.parametrize("page", [page for page in PAGES if steps_of(page)], ids=lambda page: page.name)
def test_the_examples_run(page, probgen, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for language, name, text in steps_of(page):
        if name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        elif language == "python":
            run = subprocess.run([sys.executable, "-X", "utf8", "-c", text], cwd=tmp_path, capture_output=True)
            assert run.returncode == 0, run.stderr.decode()
        else:
            for line in text.replace("\\\n", " ").splitlines():
                if words := shlex.split(line, comments=True):
                    assert words[0] == "probgen", line
                    run = probgen(*words[1:])
                    assert run.returncode == (1 if "# exits 1" in line else 0), f"{line}\n{run.stdout}{run.stderr}"


@every_page
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_generated_pages_are_current():
    for name, page in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]().items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == page, "run python docs/generate.py"
