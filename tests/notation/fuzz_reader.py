"""Fuzzes the reader and both printers. It is run by hand, not by pytest:

    pip install atheris
    python tests/notation/fuzz_reader.py CORPUS_FOLDER -max_total_time=480 -timeout=5

An empty folder is first filled with the answers in tests/cases. An input's first byte picks the shape.
"""

import json
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["probgen"]):
    from probgen.notation import ReadError, expand_roots, other_readings, read, to_latex, to_text

SETTINGS = {
    "number": ("expression", ""),
    "transform": ("expression", "z s"),
    "signal": ("expression", "t"),
    "spectrum": ("expression", "w"),
    "sequence": ("sequence", "n"),
    "quantity": ("quantity", ""),
    "roc": ("region", "z s"),
    "interval": ("region", "*"),
    "roots": ("roots", ""),
    "vector": ("vector", ""),
    "matrix": ("matrix", "n t s z"),
    "equation": ("equation", "n t K H1"),
    "conditions": ("conditions", ""),
    "state-space": ("model", ""),
}
KINDS = list(SETTINGS)


def check(data):
    if not data:
        return
    shape, variables = SETTINGS[KINDS[data[0] % len(KINDS)]]
    text = data[1:].decode("utf-8", "ignore")
    try:
        tree = read(text, shape, variables=variables)
    except ReadError as error:
        assert 0 <= error.position <= len(text), (shape, text)
        assert str(error)
        return
    for other in other_readings(text, shape, variables=variables):
        assert to_text(other)
    assert to_latex(tree, long=True)
    if shape == "roots":
        assert len(expand_roots(tree)) <= 1000, text
    printed = to_text(tree)
    try:
        read(printed, shape, variables=variables)
    except ReadError as error:
        # Printing adds brackets and spaces, which may pass a limit. Nothing else may stop it reading back.
        if not any(word in error.message for word in ("limit", "levels", "deep", "astronomically")):
            raise AssertionError((shape, variables, text, printed, error.message)) from None


def fill(folder):
    folder.mkdir(exist_ok=True)
    cases = (Path(__file__).parent.parent / "cases" / "answers.jsonl").read_text(encoding="utf-8")
    for number, case in enumerate(map(json.loads, cases.splitlines())):
        if case["kind"] in KINDS:
            (folder / f"case-{number}").write_bytes(bytes([KINDS.index(case["kind"])]) + case["answer"].encode())


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    if not any(corpus.glob("*")):
        fill(corpus)
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
