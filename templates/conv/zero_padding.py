"""Zero padding for linear convolution."""

from typing import Self

import numpy as np

from probgen.authoring import Mistake, Rng, Solution, Template, Unsolvable, aligned, follows, tex, text
from probgen.numeric.dft import entries
from probgen.signals.convolution.circular import convolve_circularly
from probgen.signals.dft.block import Block, fitting_steps, wrapped
from probgen.signals.discrete.sequence import Sequence

# The lengths of x and h.
CASES = {
    1: {"three and two": (3, 2), "four and two": (4, 2)},
    2: {"list and impulses": (4, 3), "pulse and impulses": (3, 4)},
    3: {"five and three": (5, 3), "four and four": (4, 4)},
}


class ZeroPadding(Template):
    x: Block
    h: Block

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        x_length, h_length = CASES[level][case := rng.case(*CASES[level])]
        x = Block.of(rng.choice([-2, -1, 1, 2, 3, 4]) for _ in range(x_length))
        h = Block.of([rng.nonzero(2), *(rng.integer(-1, 2) for _ in range(h_length - 2)), rng.nonzero(3)])
        if level == 2:
            h = Block.read(text(Sequence.from_samples(h.entries)))
        if case == "pulse and impulses":
            x = Block.read(text(Sequence.exponential(1, rng.integer(1, 3), end=x_length - 1)))
        return cls(x, h) if level == 3 else cls(x, h).asking("length", "y")

    def solve(self, work: Solution) -> None:
        x, h = self.x.entries, self.h.entries
        if not (x and h):
            raise Unsolvable("x and h must be finite, such as [1, 2, 3]: no padding is enough for an endless sequence.")
        N, longer = len(x) + len(h) - 1, max(len(x), len(h))
        zeros = " Count the zeros that end a list among its samples." * (0 in (x[-1], h[-1]))
        work.state(
            "These sequences start at $n = 0$. They are padded with zeros to $N$ samples each, so that their $N$-point "
            f"circular convolution equals their linear convolution.{zeros} "
            + aligned([self.x.stated("x", N), self.h.stated("h", N)])
        )
        work.hint("A circular convolution is the linear one with everything past $n = N - 1$ wrapped round.")

        direct = np.convolve(entries(self.x, len(x)), entries(self.h, len(h)))
        work.step(
            "The circular convolution wraps whatever the linear one has past $n = N - 1$ round to the start. Nothing "
            f"wraps if $N$ is at least the length of the linear convolution: $$N \\ge {len(x)} + {len(h)} - 1$$"
        )
        slips = [
            Mistake(N + 1, "That is long enough, but it is not the shortest."),
            Mistake(longer, "That holds each sequence, but not their convolution, which is longer."),
        ]
        work.ask("length", "Find the smallest such $N$.", N, label="N", check=len(direct), mistakes=slips)

        work.step(*fitting_steps(self.x, N, "x"), *fitting_steps(self.h, N, "h"))
        y = work.include(convolve_circularly(wrapped(x, N), wrapped(h, N)))
        work.step("Only padding zeros come back on the left, so this is also the linear convolution.")
        work.ask(
            "y",
            "Find the circular convolution $y[n]$ for that $N$, as a list from $n = 0$.",
            y,
            label="y[n]",
            points=2,
            check=direct,
            mistakes=[Mistake(wrapped(y, longer), "That is the circular convolution with too few zeros added.")],
            follows=follows("length", "dft.circular_convolution", x=x, h=h),
        )
        if longer < N and work.wants("aliased"):
            work.step(f"Add each $y[n]$ with $n \\ge {longer}$ to the sample {longer} places before it:")
            sums = [f"y[{n - longer}] + y[{n}] &= {tex(wrapped(y, longer)[n - longer])}" for n in range(longer, N)]
            work.step(aligned(sums[:12]), "The other samples stay as they are.")
            work.ask(
                "aliased",
                f"Find the circular convolution of only {longer} points, as a list from $n = 0$.",
                wrapped(y, longer),
                check=np.fft.ifft(np.prod([np.fft.fft(entries(b, longer), longer) for b in (self.x, self.h)], axis=0)),
                mistakes=[Mistake(y[:longer], "The end is not dropped: it wraps round to the start.")],
                follows=follows("y", "dft.wrapped_round", N=longer),
            )
