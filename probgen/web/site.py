"""What all requests share: the bank, the workers and the problems lately shown. It holds nothing about a student."""

import asyncio
import os
from collections.abc import Awaitable, Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank, Entry
from probgen.problems.problem import Problem
from probgen.web import tasks
from probgen.web.refusal import Refusal
from probgen.web.workers import Workers

SECONDS_FOR_A_TASK = 20
PROBLEMS_KEPT = 1000


@dataclass(frozen=True)
class _Listed(Entry):
    """An entry whose file is read once, not on every request."""

    title: str = ""
    levels: tuple[int, ...] = ()


class Site:
    def __init__(self, bank: Bank, own_numbers: bool) -> None:
        self.bank, self.own_numbers = bank, own_numbers
        self.topics = bank.topics()
        self.entries: dict[str, Entry] = {
            e.id: _Listed(e.id, e.topic, e.path, e.title, e.levels) for e in bank.entries()
        }
        cores = min(os.cpu_count() or 1, 8)
        self.quick = Workers(bank, at_once=cores, most=cores + 6, seconds=SECONDS_FOR_A_TASK)
        # Typed givens and PDFs have no bound on their work, so they never share a queue with checks.
        self.slow = Workers(bank, at_once=2, most=8, seconds=SECONDS_FOR_A_TASK, background=True)
        self._kept: dict[Hashable, asyncio.Future[tasks.Shown]] = {}

    def close(self) -> None:
        self.quick.close()
        self.slow.close()

    def entry(self, template: str) -> Entry:
        try:
            return self.entries.get(template) or self.entries[self.bank.entry(template).id]
        except ProbgenError as error:
            raise Refusal(404, str(error)) from None

    def select(self, what: Sequence[str]) -> list[Entry]:
        """The templates of these topics and ids, or all if none is named."""
        known = {name for name in what if name in self.topics or name in self.entries}
        try:
            names = known | {entry.id for entry in self.bank.select(set(what) - known)}
        except ProbgenError as error:
            raise Refusal(404, str(error)) from None
        return [entry for entry in self.entries.values() if not what or entry.id in names or entry.topic in names]

    def require_own_numbers(self) -> None:
        if not self.own_numbers:
            raise Refusal(403, "Solving with your own numbers is switched off on this server.")

    async def open_code(self, code: str) -> tasks.Shown:
        return await self._keeping(code, lambda: self.quick.run(tasks.open_code, code))

    async def solve(self, template: str, givens: Mapping[str, str]) -> tasks.Shown:
        self.require_own_numbers()
        entry = self.entry(template)
        return await self._keeping((entry.id, *givens.items()), lambda: self.slow.run(tasks.solve, entry.id, givens))

    async def draw(self, entry: Entry, level: int, unlike: Problem | None = None) -> str:
        """The code of a new problem, which is kept for the page that is about to be asked for."""
        drawing = asyncio.ensure_future(self.quick.run(tasks.variant, entry.id, level, unlike))
        code = str((await drawing).problem.code)
        await self._keeping(code, lambda: drawing)
        return code

    async def _keeping(self, name: Hashable, make: Callable[[], Awaitable[tasks.Shown]]) -> tasks.Shown:
        """A class that opens one code together waits for one solving."""
        self._kept[name] = making = self._kept.pop(name, None) or asyncio.ensure_future(make())
        if len(self._kept) > PROBLEMS_KEPT:
            del self._kept[next(iter(self._kept))]
        try:
            return await asyncio.shield(making)
        except Exception:
            self._kept.pop(name, None)
            raise


async def _site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


TheSite = Annotated[Site, Depends(_site_of)]
