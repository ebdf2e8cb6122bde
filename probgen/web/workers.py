"""Worker processes with a time limit, so that no request computes in the server's own process.

A task that runs past PATIENCE gives up its place to the next, which gets another process; one that runs past the time
limit is killed. The standard library's pools can do neither.
"""

import asyncio
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from probgen.errors import BrokenTemplate, ProbgenError
from probgen.problems.bank import Bank
from probgen.web.refusal import Refusal

P = ParamSpec("P")
R = TypeVar("R")

PATIENCE = 0.3
SECONDS_TO_START = 120
MOST_WAITING, MOST_WAITING_IN_BACKGROUND = 400, 64
_PRELOAD = "probgen.web.preload"
_log = logging.getLogger("probgen")


class Workers:
    """`at_once` tasks start together, in up to `most` processes. `background` ones yield the processor to others."""

    def __init__(self, bank: Bank, *, at_once: int, most: int, seconds: float, background: bool = False) -> None:
        self._bank, self._seconds, self._background = bank, seconds, background
        self._at_once = at_once
        self._places, self._processes = asyncio.Semaphore(at_once), asyncio.Semaphore(most)
        self._threads = ThreadPoolExecutor(most)
        self._idle: list[_Worker] = []
        self._all: set[_Worker] = set()
        self._waiting = 0
        self._is_closed = False

    async def run(self, task: Callable[Concatenate[Bank, P], R], *args: P.args, **kwargs: P.kwargs) -> R:
        if self._waiting >= (MOST_WAITING_IN_BACKGROUND if self._background else MOST_WAITING):
            raise Refusal(429, "The server is busy; try again in a moment.")
        self._waiting += 1
        try:
            async with self._processes:
                async with self._places:
                    if self._is_closed:
                        raise Refusal(503, "The server is stopping.")
                    call = asyncio.wrap_future(self._threads.submit(self._call, (task, args, kwargs)))
                    await asyncio.wait([call], timeout=PATIENCE)
                return cast(R, await call)
        finally:
            self._waiting -= 1

    def warm_up(self) -> None:
        for _ in range(self._at_once):
            self._threads.submit(lambda: self._idle.append(self._start()))

    def close(self) -> None:
        self._is_closed = True
        self._threads.shutdown(wait=False)
        for worker in list(self._all):
            worker.process.kill()

    def _start(self) -> "_Worker":
        worker = _Worker(self._bank, self._background)
        self._all.add(worker)
        if self._is_closed:
            worker.process.kill()
        return worker

    def _call(self, message: tuple[Any, ...]) -> Any:
        try:
            worker = self._idle.pop()  # the one used last has the warmest caches
        except IndexError:
            worker = self._start()
        try:
            succeeded, outcome = worker.call(message, self._seconds)
        except (OSError, EOFError) as error:
            self._all.discard(worker)
            worker.stop()
            if isinstance(error, TimeoutError):
                raise Refusal(422, f"This took over {self._seconds:g} seconds; try simpler numbers.") from None
            raise Refusal(503, "The server could not finish this; try again.") from None
        self._idle.append(worker)
        if not succeeded:
            raise outcome
        return outcome


class _Worker:
    def __init__(self, bank: Bank, background: bool) -> None:
        # A fork server imports SymPy once, and then starts a worker in milliseconds. It is safe only on Linux.
        context: Any = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
        if sys.platform == "linux":
            context.set_forkserver_preload([_PRELOAD])
        self._pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, bank, background), daemon=True)
        self.process.start()
        far_end.close()
        self._is_ready = False

    def call(self, message: tuple[Any, ...], seconds: float) -> Any:
        self._is_ready = self._is_ready or self._receive(SECONDS_TO_START)
        self._pipe.send(message)
        return self._receive(seconds)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self._pipe.close()

    def _receive(self, seconds: float) -> Any:
        if not self._pipe.poll(seconds):
            raise TimeoutError
        return self._pipe.recv()


def _serve(pipe: Any, bank: Bank, background: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
    threading.Thread(target=_leave_with_server, daemon=True).start()
    import_module(_PRELOAD)
    if background and sys.platform != "win32":
        os.nice(10)
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            task, args, kwargs = pipe.recv()
            pipe.send(_outcome(task, (bank, *args), kwargs))


def _outcome(task: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> tuple[bool, Any]:
    try:
        return True, task(*args, **kwargs)
    except Refusal as refusal:
        return False, refusal
    except BrokenTemplate as error:  # its message names the server's files
        _log.error("%s", error)
        return False, Refusal(422, "The template could not make this problem; try other numbers.")
    except ProbgenError as error:
        return False, Refusal(400, str(error))
    except Exception:
        _log.exception("A request failed.")
        return False, Refusal(500, "Something went wrong on the server.")


def _leave_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
