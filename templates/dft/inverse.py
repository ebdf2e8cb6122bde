"""The inverse DFT."""

from typing import Self

import numpy as np

from probgen.authoring import PI, J, Mistake, Rng, Solution, Template, Unsolvable, ratio, tex
from probgen.figures.stems import stem_plot
from probgen.numeric.dft import entries
from probgen.signals.algebra.numbers import conjugate, polar
from probgen.signals.dft.block import Block, all_real
from probgen.signals.dft.transform import INVERSE_SUM, dft_of, inverse_dft

CASES = {1: ("N = 4",), 2: ("N = 3", "complex, N = 4"), 3: ("N = 6", "N = 8")}


class Inverse(Template):
    X: Block

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(*CASES[level])
        N = int(case[-1])
        if level == 3:
            # A constant and one sinusoid, so that each sum has three terms.
            k, size = rng.integer(1, N // 2 - 1), N * ratio(rng.nonzero(4), 2)
            line = size * (rng.choice([1, J, 1 + J, 1 - J]) if N == 8 else polar(2, rng.integer(0, 2) * PI / 3))
            X = {rng.choice([0, N // 2]): N * rng.nonzero(3), k: line, N - k: conjugate(line)}
            return cls(Block.of(X.get(place, 0) for place in range(N)))
        x = [rng.integer(-3, 5) for _ in range(N)]
        rng.require(x.count(0) <= 1 and x[1] != x[-1])
        turned = rng.integer(1, 3) if case == "complex, N = 4" else None
        rng.require(turned is None or x[turned])
        return cls(Block.of(dft_of(Block.of(v * J if n == turned else v for n, v in enumerate(x)).entries)))

    def solve(self, work: Solution) -> None:
        if not self.X.is_list:
            raise Unsolvable("X must be the list of all N entries of the DFT, such as [10, -2+2j, -2, -2-2j].")
        X, N = self.X.entries, len(self.X.entries)
        work.state(
            f"The inverse DFT is ${INVERSE_SUM}$. A sequence of $N = {N}$ samples has this DFT, listed from $k = 0$: "
            f"$$X[k] = {tex(self.X)}$$"
        )
        work.hint(rf"Work out the powers of $e^{{j 2\pi/{N}}}$ once. They repeat every {N} steps.")
        work.hint("To check your result, add it up: the samples must sum to $X[0]$.")

        x = work.include(inverse_dft(X))
        work.ask(
            "x",
            f"Find $x[n]$, as a list from $n = 0$ to ${N - 1}$.",
            x,
            label="x[n]",
            points=3 if N > 4 else 2,
            check=np.fft.ifft(entries(self.X, N)),
            mistakes=[
                Mistake(Block.of(value * N for value in x).entries, "The inverse DFT has a factor 1/N.", 0.5),
                Mistake((x[0], *x[:0:-1]), "Check the sign of the exponent: the inverse DFT has a plus.", 0.5),
                Mistake(dft_of(X), "That is the forward DFT of the list."),
            ],
        )
        if N <= 32 and all_real(x):
            work.step("The sequence is real because $X[N - k] = X^*[k]$.", stem_plot(x, height=50))
