import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest

from probgen.problems.bank import Bank


@pytest.fixture(scope="session")
def serving(tmp_path_factory):
    """Starts `probgen serve` on a free port, and gives a client for it."""

    @contextmanager
    def start(*options, env=None):
        command = [sys.executable, "-m", "probgen", "serve", "--port", "0", *map(str, options)]
        folder = tmp_path_factory.mktemp("site")
        with subprocess.Popen(
            command, stderr=subprocess.PIPE, text=True, cwd=folder, env=os.environ | (env or {})
        ) as server:
            try:
                line = server.stderr.readline()
                address = re.search(r"http://127\.0\.0\.1:\d+", line)
                assert address, line
                with httpx.Client(base_url=address[0], timeout=120, trust_env=False) as client:
                    client.server = server
                    yield client
            finally:
                server.terminate()

    return start


@pytest.fixture(scope="session")
def site(serving):
    with serving() as client:
        yield client


@pytest.fixture(scope="session")
def toys():
    return Path(__file__).with_name("toy")


@pytest.fixture(scope="session")
def problem():
    """One part, x[n], with two hints."""
    return Bank().draw("z.inverse", 2, 5)
