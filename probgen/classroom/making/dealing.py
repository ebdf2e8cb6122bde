"""Finds different numbers for every student, as far as each template's variety goes.

For each place on the sheet, seeds are derived from the secret until enough of them draw different givens.
They are then dealt out like cards. Nothing is solved here.
"""

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from probgen.classroom.key_file import KeySheet
from probgen.classroom.making.seeds import derive, shuffled
from probgen.classroom.selection import Slot, fingerprint, too_few_problems
from probgen.classroom.workers import Workers
from probgen.problems.bank import Bank
from probgen.problems.making import draw_givens

DRAWS_A_CHUNK = 25
DRAWS_A_ROUND = 100
SPARE_DRAWS = 600  # the most repeats that one pool may cost
REPEATS_IN_A_ROW = 60  # after this many, the template is taken to have nothing new


@dataclass
class _Pool:
    """`seeds` go by the fingerprint of the givens that they draw; `issued` are those that earlier sheets have."""

    slot: Slot
    wanted: int
    issued: set[int]
    seeds: dict[int, int] = field(default_factory=dict)
    deck: deque[int] = field(default_factory=deque)
    draws: int = 0
    new: int = 0
    repeats_in_a_row: int = 0
    shuffles: int = 0

    def draws_to_make(self) -> int:
        if self.repeats_in_a_row >= REPEATS_IN_A_ROW:
            return 0
        return max(0, min(self.wanted - self.new, DRAWS_A_ROUND, self.wanted + SPARE_DRAWS - self.draws))

    def add(self, givens: int, seed: int) -> None:
        is_new = givens not in self.seeds and givens not in self.issued
        self.seeds.setdefault(givens, seed)
        self.draws += 1
        self.new += is_new
        self.repeats_in_a_row = 0 if is_new else self.repeats_in_a_row + 1

    def deal(self, on_the_sheet: set[int], secret: str) -> int:
        for _ in range(2):
            for index, givens in enumerate(self.deck):
                if givens not in on_the_sheet:
                    del self.deck[index]
                    on_the_sheet.add(givens)
                    return self.seeds[givens]
            # A new order each time round keeps two students from sharing a whole sheet.
            self.shuffles += 1
            order = shuffled(self.seeds, secret, self.slot.seed, self.shuffles)
            self.deck.extend(sorted(order, key=self.issued.__contains__))
        raise too_few_problems(self.slot)


def deal(
    bank: Bank, slots: Sequence[Slot], secret: str, count: int, issued: Sequence[KeySheet], workers: Workers
) -> list[list[int]]:
    """For each of `count` more sheets, a seed for each slot. The number of workers makes no difference to them."""
    places = Counter(slot.template for slot in slots)
    pools = {
        index: _Pool(slot, count + places[slot.template] - 1, set(_fingerprints(issued, index)))
        for index, slot in enumerate(slots)
        if count and not slot.givens
    }
    _fill(bank, list(pools.values()), secret, len(issued), workers)

    def hand() -> list[int]:
        on_the_sheet: set[int] = set()
        return [pools[index].deal(on_the_sheet, secret) if index in pools else 0 for index in range(len(slots))]

    return [hand() for _ in range(count)]


def different_seeds(bank: Bank, slots: Sequence[Slot], secret: str, count: int, workers: Workers) -> list[list[int]]:
    """For each slot, up to `count` seeds that draw different givens."""
    pools = [_Pool(slot, 0 if slot.givens else count, set()) for slot in slots]
    _fill(bank, pools, secret, 0, workers)
    return [list(pool.seeds.values()) or [0] for pool in pools]


def _fill(bank: Bank, pools: Sequence[_Pool], secret: str, issued: int, workers: Workers) -> None:
    total = sum(pool.wanted for pool in pools)
    while turn := [(pool, pool.draws + i) for pool in pools for i in range(pool.draws_to_make())]:
        tasks = [(pool.slot, derive(secret, pool.slot.seed, issued, draw)) for pool, draw in turn]
        drawn = workers.map(partial(_drawn_fingerprint, bank), tasks, len(tasks), chunk=DRAWS_A_CHUNK)
        for (pool, _), (_, seed), givens in zip(turn, tasks, drawn, strict=True):
            pool.add(givens, seed)
        done = sum(pool.new if pool.draws_to_make() else pool.wanted for pool in pools)
        workers.report("Drawing numbers", done, total)


def _drawn_fingerprint(bank: Bank, task: tuple[Slot, int]) -> int:
    slot, seed = task
    return fingerprint(slot.template, draw_givens(bank.entry(slot.template), slot.level, seed, slot.seed).givens)


def shared_numbers(slots: Sequence[Slot], sheets: Sequence[KeySheet]) -> Iterator[str]:
    """A warning for each problem whose template ran out of variety."""
    for index, slot in enumerate(slots):
        variants = len(set(_fingerprints(sheets, index)))
        if variants < len(sheets) and not slot.givens:
            yield (
                f"Problem {index + 1} ({slot.template}, level {slot.level}) gave {variants} different set(s) of "
                f"numbers for {len(sheets)} sheets, so some sheets share it."
            )


def _fingerprints(sheets: Sequence[KeySheet], index: int) -> Iterator[int]:
    problems = (problem for sheet in sheets for problem in sheet.problems[index : index + 1])
    return (fingerprint(problem.get("template", ""), problem.get("givens", {})) for problem in problems)
