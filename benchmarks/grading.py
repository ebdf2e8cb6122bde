"""Times the grader against SymPy and Math-Verify, and counts how often each agrees with the labelled cases."""

import json
import logging
import random
import re
import signal
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from benchmarks.rows import Row, target
from probgen.answers import Key, judge

Case = dict[str, Any]
Grader = Callable[[Case], bool]

CASES = Path(__file__).parent.parent / "tests" / "cases"
PEER_KINDS = ("number", "transform", "spectrum", "sequence", "signal")
PEER_SECONDS = 5
LEAST_SPEED_UP = 30


def rows(count: int = 100) -> list[Row]:
    """`count` is the number of fresh answers. No two are alike, so that no cache helps."""
    graders: dict[str, Grader] = {"probgen": _by_probgen, "SymPy": _by_sympy}
    if find_spec("math_verify"):
        graders["Math-Verify"] = _by_math_verify
    return _speed(graders, count) + _agreement(graders) + _slowest()


def _speed(graders: dict[str, Grader], count: int) -> list[Row]:
    warm_up, fresh = list(_fresh_cases(8, seed=0)), list(_fresh_cases(count, seed=1))
    seconds: dict[str, float] = {}
    found = []
    for name, grader in graders.items():
        for case in warm_up:
            grader(case)
        timed = [_timed(grader, case) for case in fresh]
        seconds[name] = sum(taken for _, taken in timed) / count
        right = sum(passed == (case["verdict"] == "correct") for (passed, _), case in zip(timed, fresh, strict=True))
        found.append((f"{name}: CPU for a fresh answer", f"{seconds[name] * 1e3:.2f} ms, {right} of {count} right", ""))
    for name in list(graders)[1:]:
        times = seconds[name] / seconds["probgen"]
        aim = target(f"at least {LEAST_SPEED_UP}", times >= LEAST_SPEED_UP) if name == "SymPy" else ""
        found.append((f"{name} against probgen", f"{times:.0f} times the CPU", aim))
    return found


def _agreement(graders: dict[str, Grader]) -> list[Row]:
    """On equal and unequal functions and numbers. The peers get them already read, in their own notation."""
    cases = [
        case
        for case in _read_cases("answers.jsonl")
        if case["kind"] in PEER_KINDS and case["verdict"] in ("correct", "incorrect") and "form" not in case
    ]
    found = []
    for name, grader in graders.items():
        pairs = [(grader(case), case["verdict"] == "correct") for case in cases]
        agree, passed = sum(got == want for got, want in pairs), sum(got and not want for got, want in pairs)
        figure = f"{agree} of {len(cases)} ({agree / len(cases):.0%}), {passed} wrong marked right"
        found.append((f"{name}: agreement with the labels", figure, ""))
    return found


def _slowest() -> list[Row]:
    groups = {
        "labelled cases": _read_cases("answers.jsonl") + _read_cases("more-answers.jsonl"),
        "answers at the limits": [{"kind": k, "expected": e, "answer": a} for k, e, a in answers_at_the_limits()],
    }
    found = []
    for name, cases in groups.items():
        slowest = max(_timed(_by_probgen, case)[1] for case in cases)
        found.append((f"Slowest of {len(cases):,} {name}", f"{slowest * 1e3:.0f} ms", target("under 1 s", slowest < 1)))
    return found


def answers_at_the_limits() -> Iterator[tuple[str, str, str]]:
    """A kind, a key and an answer that is as long, deep or costly as the limits allow."""

    def many(pattern: str, joint: str = "+") -> str:
        parts = [pattern.format(i=i) for i in range(1, 1000)]
        return joint.join(parts)[:1990].rpartition(joint + pattern[: pattern.index("{")])[0]

    def nested(pattern: str, core: str) -> str:
        for _ in range(45):
            core = pattern.format(core)
        return core

    step, pole, magnitude = "(1/3)^n u[n]", "z/(z-1/3)", "1/sqrt(5/4-cos(w))"
    for answer in (
        *(many(term) for term in ("d[n-{i}]", "u[n-{i}]", "0.{i}^n", "0.9^n u[n-{i}]", "cos(0.{i}n)", "1/(n-{i})")),
        *(many(factor, "*") for factor in ("(1+0.{i}^n)", "cos({i}n)", "(n-0.{i})", "(u[n]+u[n-{i}])")),
        *(nested(call, "n") for call in ("sin({})", "tri({})", "sinc({})", "abs({}-1)", "u[{}-1]", "1/(1+{})")),
        *("{" + "1," * 990 + "1}", "(n+0.333)^1000", "cos(n)^1000", "9^9^9^n", "0.333^(n^1000)", "(0.7^n+pi^-n)^999"),
    ):
        yield "sequence", step, answer
    for answer in (
        *(many(term) for term in ("1/(z-0.{i})", "z^-{i}", "1/(z-{i})^9", "e^(0.{i}z)/(z-{i})", "log(z+{i})")),
        *(
            "(z+1)^1000/(z+0.333)^1000",
            "((z+1)^1000)^1000",
            "(z^1000)^1000+1",
            "1/(z^1000-0.333)",
            many("(z-0.{i})", "*"),
        ),
        *(nested("1/(z+{})", "0.333"), nested("tanh({})", "z"), nested("({})^9", "z+pi")),
    ):
        yield "transform", pole, answer
    for answer in (many("d(t-0.{i})"), many("u(t-0.{i})"), many("|t-{i}|"), many("sqrt(t+{i})"), many("|t^24-t-{i}|")):
        yield "signal", "e^(-t)u(t)", answer
    for term in ("1/(z-0.{i})", "0.{i}z^-{i}", "1/(z^2+0.{i}z+pi)"):
        yield "transform", many(term), many(term).replace("0.1", "0.10001", 1)
    for term in ("0.9^n u[n-{i}]", "cos(0.{i}n)", "d[n-{i}]"):
        yield "sequence", many(term), many(term)
    yield "spectrum", magnitude, f"{magnitude}+0({many('sin({i}w)')[:1900].rpartition('+')[0]})"
    yield "spectrum", many("|cos({i}w)|"), many("|cos({i}w)|")
    yield "phase", many("atan(0.{i}w)"), many("atan(0.{i}w)")
    yield "number", "pi", "pi+" + nested("sin({})", "10^-1000")
    yield "number", "pi", "pi" + "+e^-999-e^-999" * 140
    yield "roots", "0.1 (x1000)", many("0.{i}", ",")
    yield "roots", many("0.{i}", ","), many("0.{i}", ",").replace("0.1,", "0.1001,", 1)
    yield "vector", many("1/{i}", ","), many("1/{i}", ",") + "1"
    yield "interval", "K>1", many("K>0.{i}", " or ")
    yield "equation", "y[n]=x[n]", "y[n]=" + many("y[n-{i}]")
    size = 27
    matrix = ";".join(" ".join(str((3 * i + k * k) % 7) for k in range(size)) for i in range(size))
    model = f"A=[{matrix}], B=[{';'.join('1' * size)}], C=[{' '.join('1' * size)}], D=0"
    yield "state-space", model, model


def _fresh_cases(count: int, seed: int) -> Iterator[Case]:
    """Sequences and transforms by turns, in notation that SymPy reads too. Half are rewritten, and half are wrong."""
    chance = random.Random(seed)
    for i in range(count):
        a, b = (Fraction(chance.randint(1, 40), chance.randint(1, 9)) for _ in range(2))
        p, q = Fraction(chance.randint(1, 9), 10), Fraction(-chance.randint(1, 8), 9)
        right = i % 4 < 2
        c = b if right else b + 1
        if i % 2:
            kind, expected = "sequence", f"({a})*({p})^n*u(n) + ({b})*({q})^n*u(n)"
            answer = f"(({a * p})*({p})^(n-1) + ({c})*({1 / q})^(-n))*u(n)"
        else:
            kind, expected = "transform", f"({a})*z/(z-({p})) + ({b})*z/(z-({q}))"
            answer = f"({a + c} - ({a * q + c * p})*z^(-1))/((1-({p})*z^(-1))*(1-({q})*z^(-1)))"
        verdict = "correct" if right else "incorrect"
        yield {"kind": kind, "expected": expected, "answer": answer, "verdict": verdict, "plain": True}


def _read_cases(name: str) -> list[Case]:
    return [json.loads(line) for line in (CASES / name).read_text(encoding="utf-8").splitlines()]


def _key(case: Case) -> Key:
    settings = {name: case[name] for name in ("domain", "periodic", "form", "sinc", "tolerance") if name in case}
    return Key(case["kind"], case["expected"], options=tuple(case.get("options", ())), **settings)


def _by_probgen(case: Case) -> bool:
    return judge(_key(case), case["answer"]).verdict == "correct"


def _by_sympy(case: Case) -> bool:
    import sympy

    try:
        expected, answer = _in_sympy(case, "expected"), _in_sympy(case, "answer")
        return bool(_within_time(lambda: expected == answer or sympy.simplify(expected - answer) == 0))
    except Exception:  # a peer that fails on an answer has not accepted it
        return False


def _by_math_verify(case: Case) -> bool:
    from math_verify import verify  # type: ignore[import-untyped, import-not-found, unused-ignore]

    logging.getLogger("math_verify").setLevel(logging.CRITICAL)
    try:
        return bool(verify(_in_sympy(case, "expected"), _in_sympy(case, "answer"), timeout_seconds=PEER_SECONDS))
    except Exception:
        return False


def _in_sympy(case: Case, field: str) -> Any:
    """Only this file's own texts, and probgen's printing of the labelled cases, reach parse_expr."""
    import sympy
    from sympy.parsing import sympy_parser as parser

    text, steps = case[field], (*parser.standard_transformations, parser.convert_xor)
    if "plain" not in case:
        text = re.sub(r"\b(u|delta)\[([^][]*)\]", r"\1(\2)", judge(_key(case), text).read_as or "")
        text = re.sub(r"(?<=\d)j", " j", re.sub(r"\|([^|]*)\|", r" abs(\1)", text)).replace("°", "*pi/180")
        steps = (*steps, parser.implicit_multiplication)
    discrete = case["kind"] == "sequence"
    names = {
        "n": sympy.Symbol("n", integer=True),
        **{name: sympy.Symbol(name, real=True) for name in "tw"},
        "j": sympy.I,
        "e": sympy.E,
        "u": sympy.Lambda(x := sympy.Dummy(), sympy.Heaviside(x, 1)),
        "delta": sympy.Lambda(x, sympy.KroneckerDelta(x, 0)) if discrete else sympy.DiracDelta,
    }
    return parser.parse_expr(text, names, steps)


def _within_time(calculation: Callable[[], bool]) -> bool:
    if not hasattr(signal, "SIGALRM"):
        return calculation()

    def stop(*_: object) -> None:
        raise TimeoutError

    before = signal.signal(signal.SIGALRM, stop)
    signal.alarm(PEER_SECONDS)
    try:
        return calculation()
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, before)


def _timed(grader: Grader, case: Case) -> tuple[bool, float]:
    start = time.process_time()
    return grader(case), time.process_time() - start
