"""Runs a long job's tasks on every core, or on a Dask cluster, through a concurrent.futures executor."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack
from itertools import islice
from typing import Any, Self, TypeVar

from probgen.errors import ProbgenError

T = TypeVar("T")
R = TypeVar("R")

# Told the name of a stage, how many of its steps are done, and how many it has.
Progress = Callable[[str, int, int], None]

CHUNKS_WORTH_A_POOL = 8  # below this, starting processes takes longer than the work
CONNECT_SECONDS = 10


class Workers:
    """`jobs=None` uses every core. Results come in order, and few are held at once, so memory stays flat."""

    def __init__(self, jobs: int | None = 1, cluster: str | None = None, progress: Progress | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise ProbgenError("The number of jobs must be 1 or more.")
        self._size = jobs or _cores()
        self._cluster = cluster
        self._executor: Executor | None = None
        self._cleanup = ExitStack()
        self.report: Progress = progress or (lambda stage, done, total: None)

    def __enter__(self) -> Self:
        if self._cluster:
            self._connect(self._cluster)
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def expect(self, tasks: int, chunk: int) -> None:
        """Starts the processes if this much work is worth them."""
        if self._executor is None and self._size > 1 and tasks >= chunk * CHUNKS_WORTH_A_POOL:
            import multiprocessing
            from concurrent.futures import ProcessPoolExecutor

            # Forking is unsafe once the progress bar or the typesetter has started a thread.
            context = multiprocessing.get_context("spawn")
            self._size = min(self._size, tasks // chunk, 61)  # Windows allows no more than 61
            self._executor = ProcessPoolExecutor(self._size, context, initializer=_serve_parent)
            self._cleanup.callback(self._executor.shutdown, cancel_futures=True)

    def map(
        self, work: Callable[[T], R], tasks: Iterable[T], total: int, *, chunk: int, stage: str = ""
    ) -> Iterator[R]:
        """`chunk` tasks travel together: about a tenth of a second of work."""
        self.expect(total, chunk)
        results = self._spread(self._executor, work, iter(tasks), chunk) if self._executor else map(work, tasks)
        for done, result in enumerate(results, 1):
            if stage:
                self.report(stage, done, total)
            yield result

    def _spread(self, executor: Executor, work: Callable[[T], R], tasks: Iterator[T], chunk: int) -> Iterator[R]:
        waiting: deque[Future[list[R]]] = deque()
        try:
            while batch := list(islice(tasks, chunk)):
                waiting.append(executor.submit(_run_all, work, batch))
                if len(waiting) >= 4 * self._size:
                    yield from waiting.popleft().result()
            while waiting:
                yield from waiting.popleft().result()
        except BrokenExecutor:
            raise ProbgenError("A worker process stopped, perhaps for want of memory: try --jobs 1.") from None
        except ProbgenError:
            raise
        except Exception as error:
            if self._cluster:
                raise ProbgenError(f"The cluster at {self._cluster} could not do the work: {error!r}.") from error
            raise

    def _connect(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise ProbgenError('--cluster needs Dask: install probgen with its extra, pip install ".[dask]".') from None
        try:
            client: Any = self._cleanup.enter_context(Client(address, timeout=CONNECT_SECONDS, set_as_default=False))  # type: ignore[no-untyped-call]
        except (OSError, ValueError, RuntimeError) as error:
            raise ProbgenError(f"No Dask scheduler answers at {address}: {error}.") from None
        try:
            client.wait_for_workers(1, timeout=6 * CONNECT_SECONDS)
        except TimeoutError:
            raise ProbgenError(f"The Dask cluster at {address} has no workers.") from None
        self._size = max(self._size, sum(client.nthreads().values()))
        self._executor = client.get_executor(pure=False)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _run_all(work: Callable[[T], R], batch: list[T]) -> list[R]:
    return [work(task) for task in batch]


def _serve_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""
    import multiprocessing

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()
