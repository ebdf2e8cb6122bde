"""Comparing and diagnosing numbers that stand alone or in order."""

from collections.abc import Callable, Sequence

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, Scalar
from probgen.answers.mistakes import Diagnosis, factor_mistake, named

Numbers = Sequence[Scalar]

NOT_EXACT = "Close, but an answer without decimals must be exact. Give the exact value, or a decimal."


def same_numbers(answer: Numbers, expected: Numbers, rounding: Rounding) -> bool:
    evidence = Evidence(rounding)
    return (
        len(answer) == len(expected) and evidence.numbers_equal(zip(answer, expected, strict=True)) and evidence.holds()
    )


def common_mistake(answer: Numbers, expected: Numbers, equals: Callable[[Numbers], bool]) -> Diagnosis | None:
    """A mistake made in every number alike. `equals` says whether the answer is the given list."""
    if len(answer) != len(expected) or not any(expected):
        return None
    if equals([-number for number in expected]):
        return named("sign")
    if equals([number.conjugate() for number in expected]):
        return named("conjugate")
    if all(expected) and equals([number.inverse() for number in expected]):
        return named("reciprocal")
    largest = max(range(len(expected)), key=lambda i: abs(expected[i].approx))
    factor = answer[largest] / expected[largest]
    if factor and equals([factor * number for number in expected]):
        if abs((factor - ONE).approx) < 0.02:
            return None if factor.noise else Diagnosis(None, NOT_EXACT)
        if factor_mistake(factor) == "two-pi":
            return named("two-pi")
        if sum(map(bool, expected)) > 1 or _is_plain(factor.approx):
            return named("scale")
    return None


def _is_plain(factor: complex) -> bool:
    """Any wrong number is off by some factor. Only one like 2, 1/1000, π or √2 says something."""
    if not factor or abs(factor.imag) > 1e-3 * abs(factor):
        return False
    size = max(abs(factor.real), 1 / abs(factor.real))
    plain = [*range(2, 17), 20, 32, 64, *(10**k for k in range(2, 13)), 2**0.5, 3.14159265]
    return any(abs(size / typical - 1) < 0.003 for typical in plain)
