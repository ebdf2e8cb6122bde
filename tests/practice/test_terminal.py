import os
import sys
import time

import pytest

from probgen.practice.store import ProgressFile
from probgen.problems.bank import Bank

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal and a shell")
LEFT, HOME, UP, DELETE = "\x1b[D", "\x01", "\x1b[A", "\x04"


@pytest.fixture
def env(tmp_path):
    return {"PROBGEN_DATA_DIR": str(tmp_path / "data"), "TERM": "xterm", "NO_COLOR": "1"}


def saved(tmp_path):
    return [(r.level, r.score) for r in ProgressFile(tmp_path / "data" / "progress.sqlite", pytest.fail).load().results]


@needs_posix
def test_a_session_in_a_pseudo_terminal(env, tmp_path):
    import pexpect

    problem = Bank().draw("z.inverse", 2, 5)
    arguments = ["-m", "probgen", "practice", problem.code, "--no-viewer"]
    terminal = pexpect.spawn(
        sys.executable, arguments, env=os.environ | env, cwd=tmp_path, encoding="utf-8", timeout=120
    )

    def reply(keys, *expected, prompt="x>"):
        terminal.expect_exact(prompt)
        terminal.send(keys + "\r")
        for words in expected:
            terminal.expect_exact(words)

    terminal.expect_exact("X(z) = ")
    reply("(1/2", "costs no try")
    reply(f"-(){LEFT}{problem.parts[0].answer}", "Read as: -", "✗ Not right", "sign")
    reply("plot", "[Figure: ")
    reply(UP + UP + HOME + DELETE, "✓ Correct", "Press Enter")  # the wrong answer again, less its minus sign
    reply("new", "level 2", prompt=">")
    reply("hint", "Hint 1 of")
    reply("solution", "Typed as:", "Press Enter")
    reply("", "level 1", prompt=">")
    reply("17", "✗ Not right")
    terminal.expect_exact("x>")
    terminal.sendintr()
    terminal.expect_exact("To work on next: probgen practice z.inverse")
    terminal.expect(pexpect.EOF)
    terminal.close()
    assert terminal.exitstatus == 0
    assert saved(tmp_path) == [(2, 0.75), (2, 0), (1, 0)]


@needs_posix
def test_a_figure_is_described_and_opened(probgen, env, tmp_path):
    for name in ("xdg-open", "open"):
        (tmp_path / name).write_text('#!/bin/sh\necho "$1" > seen.part && mv seen.part seen\n')
        (tmp_path / name).chmod(0o755)
    run = probgen("practice", "z.pole-zero", env=env | {"PATH": f"{tmp_path}:{os.environ['PATH']}"})
    assert "[Figure: " in run.stdout
    for _ in range(600):
        if not (tmp_path / "seen").exists():
            time.sleep(0.05)
    assert (tmp_path / "seen").read_text().strip().endswith("figure-1.png")


def test_piped_answers_and_the_report(probgen, env, tmp_path):
    problem = Bank().draw("z.forward", 1, 2)
    run = probgen("practice", problem.code, stdin="".join(f"{part.answer}\n" for part in problem.parts), env=env)
    assert (run.returncode, run.stdout.count("✓ Correct")) == (0, len(problem.parts))
    assert saved(tmp_path) == [(1, 1)]
    assert "next at level 2" in probgen("practice", "z", "--progress", env=env).stdout


def test_an_unknown_topic_is_one_sentence(probgen, env):
    run = probgen("practice", "laplas", env=env)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1)
    assert "laplace" in run.stderr
