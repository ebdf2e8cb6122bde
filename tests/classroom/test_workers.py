import json
import sys
from pathlib import Path

import pytest

from probgen.classroom import workers
from probgen.classroom.grading import grade
from probgen.classroom.worksheet import build_worksheet
from probgen.errors import ProbgenError


@pytest.fixture
def run_class(write, toy, samples):
    """Makes and grades a class, and gives what came of it."""
    write("a.toml", 'secret = "fixed"\n[[problems]]\ntemplate = "toy.sum"')
    write("answers.csv", "student,1a,1b\n0012345,1,yes\n0012346,2,no\n")

    def run(folder, **how):
        build_worksheet("a.toml", folder, roster=samples / "roster-plain.csv", templates=toy, **how)
        marks = grade(folder, "answers.csv", out=f"{folder}/grades", **how).to_json()
        files = sorted(path.relative_to(folder) for path in Path(folder).rglob("*"))
        return json.loads(Path(folder, "key.json").read_text()), marks, files

    return run


def test_processes_give_what_one_does(run_class, monkeypatch):
    monkeypatch.setattr(workers, "CHUNKS_WORTH_A_POOL", 1)
    assert run_class("many", jobs=2) == run_class("one", jobs=1)


def test_a_dask_cluster_gives_what_one_process_does(run_class):
    distributed = pytest.importorskip("distributed")
    on_loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **on_loopback) as cluster:
        assert run_class("cluster", cluster=cluster.scheduler_address) == run_class("one")
        assert cluster.scheduler.n_tasks > 0


def test_results_come_in_order_and_tasks_are_taken_only_as_needed():
    taken = []
    with workers.Workers(jobs=2) as pool:
        results = pool.map(abs, (taken.append(n) or -n for n in range(200)), 200, chunk=2)
        assert next(results) == 0
        assert len(taken) < 20
        assert list(results) == list(range(1, 200))


def test_a_cluster_without_dask_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ProbgenError, match=r"\[dask\]"), workers.Workers(cluster="tcp://127.0.0.1:1"):
        pass
