"""Symmetry and energy in the DFT."""

from typing import Annotated, Self

import numpy as np

from probgen.authoring import J, Mistake, Rng, Solution, Template, Unsolvable, Vector, follows, tex, whole_number
from probgen.numeric.dft import entries
from probgen.numeric.evaluate import Array
from probgen.signals.dft.block import MOST_POINTS, Block, Entries
from probgen.signals.dft.symmetry import completed, energy_in, first_sample, with_mirrors

CASES = {1: ("N = 4", "N = 5"), 2: ("N = 6", "N = 7", "N = 8"), 3: ("N = 8", "N = 9", "N = 10")}


class Symmetry(Template):
    N: Annotated[int, whole_number(1, MOST_POINTS)]
    known: Block
    band: Vector | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        N = int(rng.case(*CASES[level]).removeprefix("N = "))
        known = [rng.integer(-4, 4) + J * rng.nonzero(4) for _ in range(N // 2 + 1)]
        known[0] = rng.integer(1, 12)
        if N % 2 == 0:
            known[-1] = rng.nonzero(6)
        X = completed(Block.of(known).entries, N).value
        rng.require(energy_in(X, range(N)).value.q <= 2 and sum(X) != 0)
        if level < 3:
            return cls(N, Block.of(known)).asking("X", "energy", *["x0"] * (level == 2))
        low = {"from DC": 0, "middle": 1, "to the top": N // 2 - 1}[rng.case("from DC", "middle", "to the top")]
        return cls(N, Block.of(known), (low, low + 1)).asking("X", "energy", "band_energy")

    def solve(self, work: Solution) -> None:
        N, known = self.N, self.known.entries
        if not self.known.is_list:
            raise Unsolvable("known must be a list such as [6, 1-3j, 4].")
        work.state(
            rf"A real sequence $x[n]$ of $N = {N}$ samples has the DFT $X[k] = \sum_n x[n]\,e^{{-j 2\pi k n/N}}$. "
            f"Its entries from $k = 0$ to ${len(known) - 1}$ are $${tex(self.known)}.$$"
        )
        work.hint("For a real sequence, how is $X[N - k]$ related to $X[k]$?")
        work.hint("Parseval's relation gives energies with no inverse DFT. Mind where its $1/N$ goes.")

        X, half = work.include(completed(known, N)), N // 2 + 1
        x = np.fft.irfft(entries(self.known, N)[:half], N)
        copied = X[:half] + tuple(X[N - k] for k in range(half, N))
        slips = [Mistake(copied, "The mirrored entries must be conjugated too.")]
        prompt = f"List the whole DFT, from $k = 0$ to ${N - 1}$."
        work.ask("X", prompt, X, label="X[k]", check=np.fft.fft(x), mistakes=slips)

        work.step(r"By Parseval's relation, $E = \frac{1}{N}\sum_k |X[k]|^2$, where $|a + jb|^2 = a^2 + b^2$:")
        prompt = r"Find the energy $E = \sum_n |x[n]|^2$."
        self._ask_energy(work, "energy", "E", prompt, X, list(range(N)), x)

        if self.band is not None:
            low, high = self._edges(self.band)
            bins = with_mirrors(low, high, N)
            work.step(f"Counted once each, the bins are $k = {', '.join(map(str, bins))}$. Add only their terms:")
            prompt = f"Find the part $E_b$ of that energy in bins ${low}$ to ${high}$ and their mirror images."
            passed = np.fft.irfft(np.fft.rfft(x) * [low <= k <= high for k in range(half)], N)
            self._ask_energy(work, "band_energy", "E_b", prompt, X, bins, passed)
        if work.wants("x0"):
            value, carried = work.include(first_sample(X)), follows("X", "dft.first_sample", N=N)
            slips = [Mistake(value * N, "The inverse DFT has a factor 1/N.", 0.5)]
            work.ask("x0", "Find $x[0]$.", value, label="x[0]", check=x[0], mistakes=slips, follows=carried)

    def _ask_energy(
        self, work: Solution, name: str, label: str, prompt: str, X: Entries, bins: list[int], x: Array
    ) -> None:
        energy = work.include(energy_in(X, bins, label))
        one_sided = energy_in(X, [k for k in bins if 2 * k <= self.N]).value
        work.ask(
            name,
            prompt,
            energy,
            label=label,
            points=2,
            check=x @ x,
            follows=follows("X", "dft.energy", N=self.N, among=" ".join(map(str, bins))),
            mistakes=[
                Mistake(energy * self.N, "Parseval's relation for the DFT has a factor 1/N.", 0.5),
                Mistake(one_sided, "The mirrored bins hold energy too."),
            ],
        )

    def _edges(self, band: Entries) -> tuple[int, int]:
        if len(band) != 2 or not all(k.is_Integer for k in band) or not 0 <= band[0] <= band[1] <= self.N // 2:
            raise Unsolvable(f"band must be a first and a last bin from 0 to {self.N // 2}, such as [0, 1].")
        return int(band[0]), int(band[1])
