"""The DFT of a short sequence."""

from typing import Annotated, Self

import numpy as np

from probgen.authoring import J, Mistake, Rng, Solution, Template, aligned, whole_number
from probgen.figures.stems import stem_plot
from probgen.numeric.dft import entries
from probgen.signals.algebra.numbers import magnitude
from probgen.signals.dft.block import MOST_POINTS, Block, all_real, fitting_steps, points_of, wrapped
from probgen.signals.dft.transform import FORWARD_SUM, dft, inverse_of

CASES = {1: ("N = 4",), 2: ("N = 3", "complex, N = 4", "padded to N = 4"), 3: ("N = 6", "N = 8")}


class Forward(Template):
    x: Block
    N: Annotated[int, whole_number(1, MOST_POINTS)] | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(*CASES[level])
        N = int(case[-1])
        if level == 3:
            # Three samples, one at an odd n: enough to need the roots, and few enough to add by hand.
            places = rng.sample(range(N - 2), 3)
            rng.require(any(n % 2 for n in places) and any(n % 2 == 0 for n in places))
            return cls(Block.of(rng.choice([1, 2, 2, 4, -1, -2]) if n in places else 0 for n in range(N)))
        if case == "padded to N = 4":
            return cls(Block.of(rng.nonzero(5) for _ in range(3)), N)
        x = [rng.integer(-3, 5) for _ in range(N)]
        rng.require(x.count(0) <= 1 and x[1] != x[-1])
        if case == "complex, N = 4":
            return cls(Block.of([x[0], x[1] * J, x[2] + rng.sign() * J, x[3]]))
        return cls(Block.of(x))

    def solve(self, work: Solution) -> None:
        N = points_of(self.N, self.x)
        given = self.x.samples(N)
        x = wrapped(given[:N], N)
        work.state(
            f"The $N$-point DFT of a sequence is ${FORWARD_SUM}$. Take $N = {N}$ and this sequence, which starts "
            f"at $n = 0$: {aligned([self.x.stated('x', N)])}"
        )
        work.hint(rf"Work out the powers of $W = e^{{-j 2\pi/{N}}}$ once. They repeat every {N} steps.")
        if all_real(x):
            work.hint("The sequence is real, so the second half of its DFT follows from the first.")

        if len(given) > N:
            work.step(f"The sum stops at $n = {N - 1}$, so the later samples play no part.")
        work.step(*fitting_steps(self.x if len(given) <= N else Block.of(x), N, "x"))
        X = work.include(dft(x))
        work.ask(
            "X",
            f"Find $X[k]$, as a list from $k = 0$ to ${N - 1}$.",
            X,
            label="X[k]",
            points=3 if N > 4 else 2,
            check=np.fft.fft(entries(self.x, N), N),
            mistakes=[
                Mistake((X[0], *X[:0:-1]), "Check the sign of the exponent: the forward DFT has a minus.", 0.5),
                Mistake(tuple(value / N for value in X), "The 1/N belongs to the inverse DFT.", 0.5),
                Mistake(inverse_of(x), "That is the inverse DFT of the list."),
            ],
        )
        if N <= 32 and all_real(x):
            sizes = [magnitude(value) if N <= 4 else abs(complex(value)) for value in X]
            caption = "The magnitudes are symmetric about $k = N/2$, as for every real sequence."
            work.step(caption, stem_plot(sizes, name="|X[k]|", index="k", height=50))
