import os
import shutil
import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def program():
    """Finds a system program. A missing one skips the test on a user's machine and fails it in CI."""

    def find(*names):
        for name in names:
            if path := shutil.which(name):
                return path
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")

    return find


@pytest.fixture
def probgen(tmp_path):
    """Runs the command line in an empty folder, as a user would."""

    def run(*args, stdin="", env=None):
        command = [sys.executable, "-m", "probgen", *map(str, args)]
        environment = os.environ | (env or {})
        return subprocess.run(
            command, input=stdin, capture_output=True, encoding="utf-8", cwd=tmp_path, env=environment
        )

    return run
