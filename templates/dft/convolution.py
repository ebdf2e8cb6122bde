"""Convolution and correlation by the DFT."""

from typing import Annotated, Literal, Self

import numpy as np

from probgen.authoring import Mistake, Rng, Solution, Template, Unsolvable, aligned, by_hand, follows, whole_number
from probgen.numeric.dft import circular_correlation, entries, folded_convolution
from probgen.signals.convolution.circular import CIRCULAR_SUM, linear_of
from probgen.signals.dft.block import MOST_POINTS, Block, all_real, fitting_steps, points_of, wrapped
from probgen.signals.dft.transform import conjugated, dft, dft_of, inverse_dft, product_of

CASES = {1: ("two taps",), 2: ("four taps", "padded", "three points"), 3: ("correlation", "padded correlation")}


class Convolution(Template):
    x: Block
    h: Block
    N: Annotated[int, whole_number(1, MOST_POINTS)] | None = None
    operation: Literal["convolution", "correlation"] = "convolution"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(*CASES[level])
        N = 3 if case == "three points" else 4
        x, h = ([rng.choice([-2, -1, 1, 1, 2, 3]) for _ in range(3 if "padded" in case else N)] for _ in "xh")
        if case == "two taps":
            h = [h[0], *rng.choice([(h[1], 0, 0), (0, 0, h[1])])]
        X, H = (dft_of(wrapped(Block.of(block).entries, N)) for block in (x, h))
        rng.require(x != h and not all_real(X) and not all_real(H) and (X + H).count(0) <= 1)
        rng.require(by_hand(product_of(X, H).value))
        return cls(Block.of(x), Block.of(h), N if len(x) < N else None, "correlation" if level == 3 else "convolution")

    def solve(self, work: Solution) -> None:
        N, is_correlation = points_of(self.N, self.x, self.h), self.operation == "correlation"
        typed = [entries(block, len(block.samples(N))) for block in (self.x, self.h)]
        if max(map(len, typed)) > N:
            raise Unsolvable(f"x and h may have N = {N} samples at most.")
        x, h = wrapped(self.x.samples(N), N), wrapped(self.h.samples(N), N)
        star = "" if all_real(x) else "^*"
        definition = rf"y[n] = \sum_{{m=0}}^{{N-1}} x{star}[m]\,h[(m + n) \bmod N]" if is_correlation else CIRCULAR_SUM
        work.state(
            f"Use DFTs of $N = {N}$ points, with the $1/N$ on the inverse, to find the circular {self.operation} "
            f"$${definition}$$ of these sequences, which start at $n = 0$: "
            + aligned([self.x.stated("x", N), self.h.stated("h", N)])
        )
        work.hint(f"Transform each sequence. What does circular {self.operation} do to the two DFTs?")
        work.hint("Once you have $y[n]$, check one sample against the sum that defines it.")

        work.step(*fitting_steps(self.x, N, "x"), *fitting_steps(self.h, N, "h"))
        X, H = work.include(dft(x)), work.include(dft(h, ("h", "H"), table=False))
        Y = work.include(product_of(X, H, correlation=is_correlation))
        if is_correlation:
            direct = circular_correlation(typed[0], typed[1], N)
            slips = [
                Mistake(product_of(X, H).value, "That gives the convolution: one DFT must be conjugated."),
                Mistake(conjugated(Y), "The wrong DFT is conjugated, which reverses the lags.", 0.5),
            ]
        else:
            direct = folded_convolution(typed[0], typed[1], N)
            slips = [Mistake(conjugated(Y), "Check the sign of the exponent: the forward DFT has a minus.", 0.5)]
        prompt = f"Find $Y[k]$, the DFT of $y[n]$, as a list from $k = 0$ to ${N - 1}$."
        work.ask("Y", prompt, Y, label="Y[k]", points=3, check=np.fft.fft(direct), mistakes=slips)

        y = work.include(inverse_dft(Y, ("y", "Y")))
        slips = [Mistake(Block.of(value * N for value in y).entries, "The inverse DFT has a factor 1/N.", 0.5)]
        if not is_correlation:
            slips.append(Mistake(linear_of(x, h)[:N], "The end of the linear convolution wraps round to the start."))
        work.ask(
            "y",
            f"Find $y[n]$, as a list from $n = 0$ to ${N - 1}$.",
            y,
            label="y[n]",
            points=2,
            check=direct,
            mistakes=slips,
            follows=follows("Y", "dft.inverse", N=N),
        )
