import asyncio
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from probgen.problems.bank import Bank
from probgen.web import tasks
from probgen.web.guard import LARGEST_BODY, LIGHT_COST, RateLimit
from probgen.web.refusal import Refusal
from probgen.web.workers import Workers

COMPARISON = {"kind": "number", "expected": "1", "answer": "1"}


def test_a_large_request_is_refused_whether_or_not_it_states_its_size(site):
    assert site.post("/api/check", content=b" " * (LARGEST_BODY + 1)).status_code == 413
    assert site.post("/api/check", content=iter([b" " * 10_000] * 13)).status_code == 413
    assert site.post("/api/compare", json=COMPARISON).status_code == 200


def test_the_usual_rate_lets_a_class_type_behind_one_address():
    now = 0
    limit = RateLimit(100, lambda: now)
    for now in range(600):  # noqa: B007 (the clock reads it)
        assert all(limit.allows("class", cost) for _ in range(50) for cost in [LIGHT_COST] * 6 + [0.2])
    assert not all(limit.allows("class", 1) for _ in range(2000))
    assert limit.allows("someone else", 1)


def test_an_instructors_switches(serving, problem):
    givens = {"template": "z.inverse", "givens": problem.givens}
    with serving("--no-own-numbers", "--rate", 1) as site:
        assert "own numbers" not in site.get(f"/p/{problem.code}").text
        assert site.get("/own/z.inverse/solve", params=problem.givens).status_code == 403
        for path in ("/api/problems", "/api/check", "/site/steps"):
            assert site.post(path, json=givens | {"answers": {}, "part": "x"}).status_code == 403
        replies = [site.get("/api/problems?topic=z") for _ in range(60)]
        assert any(reply.status_code == 429 and reply.headers["retry-after"] for reply in replies)


def test_slow_requests_hold_nobody_up(serving, toys, tmp_path):
    with serving("--templates", toys, env={"TOY_SIGNALS": str(tmp_path)}) as site, ThreadPoolExecutor() as threads:
        try:
            slow = [threads.submit(site.get, f"/own/toy.waiting/solve?a={a}") for a in (101, 102, 103)]
            while len(list(tmp_path.glob("begun-*"))) < 3 and not any(request.done() for request in slow):
                time.sleep(0.05)
            assert site.post("/api/compare", json=COMPARISON).json()["verdict"] == "correct"
            assert site.get("/own/z.inverse/solve", params={"X": "z/(z-1)", "roc": "|z|>1"}).status_code == 200
            assert not any(request.done() for request in slow)
        finally:
            (tmp_path / "go").touch()
        assert [request.result().status_code for request in slow] == [200] * 3
        broken = site.get("/api/problems/toy.broken")
        assert broken.status_code == 422
        assert "broken.py" not in broken.text


def test_a_task_past_its_time_is_stopped_and_the_next_goes_on(toys, tmp_path, monkeypatch):
    async def work():
        workers = Workers(Bank((toys,)), at_once=1, most=1, seconds=2)
        try:
            with pytest.raises(Refusal, match="over 2 seconds"):
                await workers.run(tasks.solve, "toy.waiting", {"a": "1"})
            return await workers.run(tasks.compare_json, COMPARISON)
        finally:
            workers.close()

    monkeypatch.setenv("TOY_SIGNALS", str(tmp_path))
    assert asyncio.run(work())["verdict"] == "correct"


def test_a_port_in_use_takes_one_sentence(site, probgen):
    run = probgen("serve", "--port", site.base_url.port)
    assert (run.returncode, run.stderr) == (
        2,
        f"Port {site.base_url.port} is already in use: choose another with --port.\n",
    )


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_stops_a_busy_server_quietly(serving, toys, tmp_path):
    with ThreadPoolExecutor() as threads, serving("--templates", toys, env={"TOY_SIGNALS": str(tmp_path)}) as site:
        slow = threads.submit(site.get, "/own/toy.waiting/solve?a=1")
        while not (tmp_path / "begun-1").exists() and not slow.done():
            time.sleep(0.05)
        site.server.send_signal(signal.SIGINT)
        assert site.server.communicate(timeout=60)[1] == ""
        assert (site.server.returncode, slow.result().status_code) == (0, 503)
