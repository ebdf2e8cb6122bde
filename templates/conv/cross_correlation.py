"""Cross-correlation and the lag of its peak."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, aligned, by_hand, follows, tex
from probgen.figures.sequence_plot import sequence_plots
from probgen.numeric.convolution import correlation_sum, lag_of_peak
from probgen.signals.convolution.correlation import (
    convolved_instead,
    cross_correlation,
    peak_lag,
    peak_lags,
    peaks_by_magnitude,
)
from probgen.signals.convolution.tabular import origin_note
from probgen.signals.discrete.sequence import Sequence

CASES = {1: ("echo",), 2: ("noisy echo", "any origin"), 3: ("code in a record", "two exponentials")}


class CrossCorrelation(Template):
    x: Sequence
    y: Sequence

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, delay = rng.case(*CASES[level]), rng.integer(1, 3)
        x = Sequence.from_samples([rng.integer(1, 3), rng.nonzero(3), rng.nonzero(3)])
        if case == "echo":
            y = x.delayed(delay) * rng.integer(1, 2)
        elif case == "noisy echo":
            y = x.delayed(delay) + Sequence.from_samples([rng.sign(), *(rng.integer(-1, 1) for _ in range(4))])
        elif case == "any origin":
            x, y = x.delayed(1 - delay), Sequence.from_samples([rng.nonzero(3) for _ in range(4)], -rng.integer(1, 3))
        elif case == "code in a record":
            x = Sequence.from_samples([1, *rng.sample([1, -1, rng.sign()], 3)])
            y = x.delayed(delay - 3) * 2 + Sequence.from_samples([rng.integer(-1, 1) for _ in range(6)], -2)
        else:
            a, b = map(abs, rng.inside(2))
            x, y = Sequence.exponential(a, rng.integer(1, 3)), Sequence.exponential(b).delayed(delay)
            rng.require(a != b)
        r = cross_correlation(x, y).value
        # One peak, away from lag 0, that no trough outdoes.
        rng.require(r and (lag := peak_lag(r)) and by_hand(r[lag]) and r[lag] > -min(r.samples(-8, 8)))
        return cls(x.as_list(), y.as_list()) if x.is_finite_length else cls(x, y)

    def solve(self, work: Solution) -> None:
        x, y, star = self.x, self.y, "" if self.x.is_real else "^*"
        work.state(
            rf"The cross-correlation at the lag $n$ is $r_{{xy}}[n] = \sum_k x{star}[k]\,y[k + n]$. Let "
            + aligned([f"x[n] &= {tex(x)},", f"y[n] &= {tex(y)}."])
        )
        work.state(*origin_note(x, y))
        work.hint("Nothing is flipped: $y[k + n]$ is $y[k]$ moved left by $n$. Do not forget the negative lags.")

        r, slips = work.include(cross_correlation(x, y)), []
        if r is not None:
            slips.append(Mistake(r.reversed(), "The lag has the wrong sign: it is y that is taken at k + n.", 0.5))
            message = "That is the convolution. In a correlation nothing is flipped."
            slips += [Mistake(flipped, message) for flipped in convolved_instead(x, y)]
        ending = ". In a list, mark the lag 0." if x.is_finite_length and y.is_finite_length else "."
        may_diverge = (x.left_tail and y.left_tail) or (x.right_tail and y.right_tail)
        work.ask(
            "r",
            "Find $r_{xy}[n]$ for all $n$" + (', or answer "does not exist".' if may_diverge else ending),
            DOES_NOT_EXIST if r is None else r,
            kind="sequence",
            label="" if r is None else "r_{xy}[n]",
            points=3,
            check=correlation_sum(x, y),
            mistakes=slips,
        )
        work.step(*sequence_plots({"r_{xy}[n]": r}))
        if r is None or not (lags := peak_lags(r)):
            work.note("The lag of the peak is not asked, since the correlation was not found to have a peak.")
            return
        lag, is_tie, by_magnitude = lags[0], len(lags) > 1, peaks_by_magnitude(r)
        move = f"once it is moved {'left' if lag > 0 else 'right'} by {abs(lag)}" if lag else "as it stands"
        work.step(f"The peak is $r_{{xy}}[{lag}] = {tex(r[lag])}$, so $y[n]$ matches $x[n]$ best {move}.")
        tie = " In a tie, give the lowest." * is_tie
        work.ask(
            "lag",
            f"At which lag is ${'|r_{xy}[n]|' if by_magnitude else 'r_{xy}[n]'}$ largest?{tie}",
            lag,
            label="n",
            check=lag_of_peak(x, y, by_magnitude=by_magnitude),
            mistakes=[Mistake(-lag, "Check the sign: a y that comes later than x peaks at a positive lag.")],
            follows=None if is_tie else follows("r", "correlation.peak"),
        )
