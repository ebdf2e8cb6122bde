import json
import subprocess
import sys

import pytest

RIGHT = {"kind": "sequence", "expected": "delta[n]/2", "answer": "½δ[n]"}


def replies(run):
    assert (run.returncode, run.stderr) == (0, "")
    return [json.loads(line) for line in run.stdout.splitlines()]


@pytest.mark.parametrize(
    ("args", "status", "says"),
    [
        (("number", "-1/4", "-0.25"), 0, "correct"),
        (("number", "1/4", "-0.25"), 1, "incorrect (sign)"),
        (("number", "1/4", "1/"), 1, "invalid"),
        (("number", "1/4", ""), 1, "blank"),
        (("number", "100/3", "33", "--tolerance", "0.05"), 0, "correct"),
        (("sequence", "u[n]", "1", "--domain", "n>=0"), 0, "correct"),
        (("spectrum", "2|cos(w/2)|", "2cos(w/2)", "--periodic"), 0, "correct"),
        (("sequence", "delta[n]", "sinc(n)", "--sinc", "normalized"), 0, "correct"),
        (("choice", "IIR", "fir", "--options", "FIR, IIR"), 1, "incorrect"),
        (("transform", "1+1/s", "(s+1)/s", "--form", "partial-fractions"), 1, "incorrect (form)"),
    ],
)
def test_one_answer(probgen, args, status, says):
    run = probgen("compare", *args)
    assert (run.returncode, run.stdout.splitlines()[0]) == (status, says)


def test_json(probgen):
    (verdict,) = replies(probgen("compare", "roc", "|z|>1/2", "|z|>0.5", "--json"))
    assert list(verdict) == ["verdict", "read_as", "latex", "mistake", "feedback"]


@pytest.mark.parametrize("args", [("numbr", "1", "1"), ("number", "1+", "1"), ("number", "1"), ("--batch", "none")])
def test_bad_input_is_one_message(probgen, args):
    run = probgen("compare", *args)
    assert (run.returncode, run.stdout) == (2, "")
    assert run.stderr and "Traceback" not in run.stderr


def test_a_batch_goes_on_past_bad_lines(probgen):
    changes = [{"kind": "x"}, {"expected": None}, {"answer": []}, {"periodic": "yes"}, {"options": [1]}]
    bad = ["", "{", "[]", "[" * 100_000, "x" * 1_000_001, "{}", *(json.dumps(RIGHT | change) for change in changes)]
    good = [json.dumps(RIGHT | change) for change in ({}, {"answer": None}, {"answer": 3}, {"answer": "\ud800"})]
    found = replies(probgen("compare", "--batch", "-", stdin="\n".join(bad + good)))
    assert [list(reply) for reply in found[: len(bad)]] == [["error"]] * len(bad)
    assert [reply["verdict"] for reply in found[len(bad) :]] == ["correct", "blank", "incorrect", "invalid"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_batch_in_any_encoding(probgen, tmp_path, encoding):
    line = json.dumps({"kind": "angle", "expected": "pi/4", "answer": "45°"}, ensure_ascii=False)
    (tmp_path / "in.jsonl").write_bytes(f"{line}\r\n{line}\r\n".encode(encoding))
    assert [reply["verdict"] for reply in replies(probgen("compare", "--batch", "in.jsonl"))] == ["correct"] * 2


def test_a_batch_answers_each_line_before_the_next_is_sent():
    command = [sys.executable, "-m", "probgen", "compare", "--batch", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        for _ in range(2):
            print(json.dumps(RIGHT), file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["verdict"] == "correct"
        process.stdin.close()
