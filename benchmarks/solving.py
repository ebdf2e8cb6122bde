"""Solving from text, with worked steps and the numeric check, against Lcapy's bare answer, on numbers new to both."""

import gc
import random
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from benchmarks.rows import Row, target
from probgen.numeric import contour, recursion
from probgen.numeric.continuous import integrals, inversion
from probgen.problems.bank import Bank
from probgen.problems.solution import Solution
from probgen.problems.verification import verify
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.continuous.convolution import convolve
from probgen.signals.continuous.laplace_inverse import invert_laplace
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.transform import Transform
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discrete.initial_value_problem import InitialValueProblem, total_response
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.initial_values import InitialValues
from probgen.signals.worked import Worked
from probgen.signals.z_transform.inverse import invert_z

Pair = tuple[Callable[[], object], Callable[[], object]]
WARM_UP = 2  # problems that pay for imports
FRACTIONS = sorted({Fraction(top, bottom) for bottom in range(2, 10) for top in range(1, bottom)})


def rows(count: int = 30) -> Iterator[Row]:
    try:
        import lcapy
    except ImportError:
        yield "solving", "not measured: Lcapy is not installed", ""
    else:
        for name, make in PROBLEMS.items():
            chance, seconds = random.Random(name), [0.0, 0.0]
            for turn in range(WARM_UP + count):
                if turn == WARM_UP:
                    # A full collection through all that is imported takes some 140 ms, and would fall on either side.
                    gc.freeze()
                for side, solve in enumerate(make(chance, lcapy, turn)):
                    start = time.process_time()
                    solve()
                    seconds[side] += (time.process_time() - start) * (turn >= WARM_UP)
            ours, theirs = (1000 * total / count for total in seconds)
            figures = f"{ours:.1f} ms, Lcapy {theirs:.0f} ms: {theirs / ours:.1f} times less"
            yield f"solving: {name}", figures, target("at least 10", theirs >= 10 * ours)
        gc.unfreeze()
    reports = sorted((verify(Bank(), entry.id, 5) for entry in Bank().entries()), key=lambda report: report.mean_time)
    for name, report in ("median", reports[len(reports) // 2]), ("slowest", reports[-1]):
        yield f"a whole drawn problem: {name} template", f"{1000 * report.mean_time:.0f} ms, {report.template}", ""


def _asked(worked: Worked[Any], check: Any, domain: str | None = None) -> None:
    """Prints the answer, reads it back and holds it against the check, as a template does."""
    work = Solution()
    work.ask("x", "Find it.", work.include(worked), check=check, domain=domain)


def _poles(chance: random.Random, count: int) -> list[Fraction]:
    return [size * chance.choice([1, -1]) for size in chance.sample(FRACTIONS, count)]


def _plus(value: Fraction | int) -> str:
    return f"{'-' if value < 0 else '+'} {abs(value)}"


def _inverse_z(bottom: Callable[[random.Random], str]) -> Callable[[random.Random, Any, int], Pair]:
    def make(chance: random.Random, lcapy: Any, turn: int) -> Pair:
        text = f"z*(z + {turn + 1})/({bottom(chance)})"

        def ours() -> None:
            X = RationalFunction.read(text)
            _asked(invert_z(X), contour.inverse_z(X, 1))

        return ours, lambda: lcapy.expr(text)(lcapy.n)

    return make


def _complex_pair(chance: random.Random) -> str:
    real, imaginary = (Fraction(chance.randint(1, 6), 10) for _ in range(2))
    return f"z**2 {_plus(chance.choice([2, -2]) * real)}*z + {real**2 + imaginary**2}"


def _difference_equation(chance: random.Random, lcapy: Any, turn: int) -> Pair:
    p, q, r = _poles(chance, 3)
    past, x = [turn + 1, chance.randint(1, 5)], f"({r})**n*u(n)"

    def ours() -> None:
        equation = DifferenceEquation.read(f"y[n] {_plus(-p - q)}*y[n-1] {_plus(p * q)}*y[n-2] = x[n]")
        givens = equation, Sequence.read(x), InitialValues.read(f"y[-1]={past[0]}, y[-2]={past[1]}")
        _asked(total_response(InitialValueProblem.of(*givens)), recursion.responses(*givens).total, "n>=0")

    def theirs() -> object:
        system = lcapy.DLTIFilter(["1"], ["1", str(-p - q), str(p * q)])
        return (system.zdomain_initial_response(ic=past) + system.transfer_function() * lcapy.expr(x)(lcapy.z))(lcapy.n)

    return ours, theirs


def _inverse_laplace(chance: random.Random, lcapy: Any, turn: int) -> Pair:
    """The three shapes of the inverse z-transform in turn."""
    a, b, c = chance.sample(range(1, 10), 3)
    shapes = f"(s + {a})*(s + {b})*(s + {c})", f"(s + {a})**3", f"s**2 + {2 * a}*s + {a**2 + b**2}"
    text = f"(s + {turn + 10})/({shapes[turn % 3]})"

    def ours() -> None:
        X = Transform.read(text)
        _asked(invert_laplace(X), inversion.inverse_laplace(X).sampled())

    return ours, lambda: lcapy.expr(text)(lcapy.t, causal=True)


def _pulses(chance: random.Random, lcapy: Any, turn: int) -> Pair:
    start = chance.randint(1, 5)
    x = f"{turn + 2}*(u(t - {start}) - u(t - {start + chance.randint(1, 6)}))"
    h = f"u(t) - u(t - {chance.randint(1, 9)})"

    def ours() -> None:
        signals = Signal.read(x), Signal.read(h)
        _asked(convolve(*signals), integrals.convolution(*signals))

    return ours, lambda: lcapy.expr(x).convolve(lcapy.expr(h)).doit()


PROBLEMS = {
    "inverse z, three real poles": _inverse_z(lambda chance: "*".join(f"(z {_plus(p)})" for p in _poles(chance, 3))),
    "inverse z, a triple pole": _inverse_z(lambda chance: f"(z {_plus(_poles(chance, 1)[0])})**3"),
    "inverse z, a complex pair": _inverse_z(_complex_pair),
    "a difference equation": _difference_equation,
    "inverse Laplace": _inverse_laplace,
    "pulse convolution": _pulses,
}
