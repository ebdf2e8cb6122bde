"""Circular convolution."""

from typing import Annotated, Self

from probgen.authoring import Mistake, Rng, Solution, Template, aligned, tex, whole_number
from probgen.numeric.dft import entries, folded_convolution
from probgen.signals.convolution.circular import CIRCULAR_SUM, convolve_circularly, linear_of
from probgen.signals.dft.block import MOST_POINTS, Block, fitting_steps, points_of, wrapped

# The lengths of x and h, and N.
CASES = {
    1: {"three points": (3, 3, 3), "four points": (4, 4, 4)},
    2: {"one padded": (5, 3, 5), "both padded": (4, 3, 5)},
    3: {"six points": (5, 4, 6), "longer than N": (6, 3, 4)},
}


class Circular(Template):
    x: Block
    h: Block
    N: Annotated[int, whole_number(1, MOST_POINTS)] | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        *lengths, N = CASES[level][rng.case(*CASES[level])]
        x = Block.of(rng.choice([-2, -1, 1, 2, 3, 4]) for _ in range(lengths[0]))
        h = Block.of([rng.nonzero(2), *(rng.integer(-1, 2) for _ in range(lengths[1] - 2)), rng.nonzero(3)])
        y = wrapped(linear_of(x.entries, h.entries), N)
        rng.require(len(set(y)) > 2 and y not in (x.entries, h.entries))
        return cls(x, h, N)

    def solve(self, work: Solution) -> None:
        N = points_of(self.N, self.x, self.h)
        x, h = self.x.samples(N), self.h.samples(N)
        fitting = " A sequence shorter than $N$ is padded with zeros." * (min(len(x), len(h)) < N)
        if max(len(x), len(h)) > N:
            fitting += r" One longer than $N$ is first wrapped round: its sample at $n$ is added to place $n \bmod N$."
        work.state(
            f"The circular convolution of $N$ points is ${CIRCULAR_SUM}$.{fitting} Take $N = {N}$ and "
            f"these sequences, which start at $n = 0$: {aligned([self.x.stated('x', N), self.h.stated('h', N)])}"
        )
        work.hint("Shift one sequence round a circle: what leaves at one end comes back at the other.")
        work.hint(f"Or take the linear convolution, and add what lies past $n = {N - 1}$ back in from the start.")

        work.step(*fitting_steps(self.x, N, "x"), *fitting_steps(self.h, N, "h"))
        y, linear = work.include(convolve_circularly(wrapped(x, N), wrapped(h, N))), linear_of(x, h)
        flipped = tuple(wrapped(h, N)[-n] for n in range(N))
        work.ask(
            "y",
            f"Find $y[n]$, as a list from $n = 0$ to ${N - 1}$.",
            y,
            label="y[n]",
            points=2 if N <= 4 else 3,
            check=folded_convolution(entries(self.x, len(x)), entries(self.h, len(h)), N),
            mistakes=[
                Mistake(wrapped(linear_of(x, flipped), N), "The copies of h move right and are not reversed."),
                Mistake(linear, "That is the linear convolution. A circular one has N samples."),
                Mistake(linear[:N], "The end of the linear convolution is not dropped: it wraps round to the start."),
            ],
        )
        if N < len(linear) <= 16:
            work.step(
                f"As a check, the linear convolution is ${tex(linear)}$. Adding what lies past $n = {N - 1}$ back in "
                "from the start gives the same list."
            )
