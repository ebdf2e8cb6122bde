"""Fifty students at once on `probgen serve`, over loopback and under its usual limits."""

import json
import re
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from random import Random
from typing import Any

from benchmarks.rows import Row, target
from probgen.problems.bank import Bank
from probgen.problems.problem import Problem

STUDENTS = 50
PROBLEMS_EACH = 2
CHECKS_IN_A_RUSH = 10


class Student:
    """A failed request, or a wrong verdict on the key, counts as an error."""

    def __init__(self, port: int, problems: list[Problem]) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self.problems = problems
        self.rng = Random(problems[0].code)
        self.requests = self.errors = 0
        self.check_seconds: list[float] = []

    def ask(self, path: str, request: dict[str, Any] | None = None) -> Any:
        self.requests += 1
        start = time.perf_counter()
        try:
            self.connection.request("POST" if request else "GET", path, request and json.dumps(request))
            response = self.connection.getresponse()
            body = response.read()
        except (OSError, HTTPException):
            self.connection.close()
            self.errors += 1
            return {}
        if path.endswith("/check"):
            self.check_seconds.append(time.perf_counter() - start)
        self.errors += response.status != 200
        return json.loads(body) if request else {}

    def practise(self) -> None:
        """As the page would: previews while typing, a wrong answer with its plot, then the right one."""
        for problem in self.problems:
            self.ask(f"/p/{problem.code}")
            part = problem.parts[0]
            wrong = next((option for option in part.key.options if option != part.answer), f"2({part.answer})")
            for text in (wrong, part.answer):
                time.sleep(self.rng.uniform(1, 4))
                for tenths in range(1, 11):
                    typed = {part.name: text[: len(text) * tenths // 10]}
                    request = {"code": problem.code, "part": part.name, "answers": typed}
                    self.ask("/site/preview", request)
                    time.sleep(self.rng.uniform(0.2, 0.5))
                reply = self.ask("/site/check", request)
                if reply.get("has_plot"):
                    self.ask("/site/plot", request)
            self.errors += reply.get("verdict", "correct") != "correct"

    def rush(self) -> None:
        for turn in range(CHECKS_IN_A_RUSH):
            problem = self.problems[turn % len(self.problems)]
            answers = {part.name: part.answer for part in problem.parts}
            reply = self.ask("/api/check", {"code": problem.code, "answers": answers})
            self.errors += reply.get("score") != reply.get("max_score")


def rows() -> list[Row]:
    bank = Bank()
    entries = bank.entries()
    problems = [bank.draw(entries[i % len(entries)].id, 1 + i % 3, i) for i in range(STUDENTS * PROBLEMS_EACH)]
    command = [sys.executable, "-m", "probgen", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            found = re.search(r":(\d+)/", server.stderr.readline() if server.stderr else "")
            if not found:
                raise RuntimeError("The server did not start.")
            port = int(found[1])
            Student(port, problems).ask(f"/p/{problems[0].code}")  # waits for the workers to start
            return [
                _row("50 students typing, with previews and plots", Student.practise, port, problems),
                _row("50 scripts sending /api/check with no pause", Student.rush, port, problems),
            ]
        finally:
            server.terminate()


def _row(name: str, behaviour: Callable[[Student], None], port: int, problems: list[Problem]) -> Row:
    students = [Student(port, problems[i::STUDENTS]) for i in range(STUDENTS)]
    together = threading.Barrier(STUDENTS)

    def run(student: Student) -> None:
        together.wait()
        behaviour(student)

    with ThreadPoolExecutor(STUDENTS) as threads:
        list(threads.map(run, students))
    times = [1000 * seconds for student in students for seconds in student.check_seconds]
    errors, requests = sum(s.errors for s in students), sum(s.requests for s in students)
    figures = (
        f"{errors} errors in {requests:,} requests; a check: median {statistics.median(times):.0f} ms, "
        f"95th percentile {statistics.quantiles(times, n=20)[-1]:.0f} ms"
    )
    return name, figures, target("no error", errors == 0)
