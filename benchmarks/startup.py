"""Whole commands against `python -c "import sympy"`, by the median of interleaved runs."""

import compileall
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.rows import Row, target
from probgen.problems.bank import Bank
from probgen.problems.catalogue import BUILT_IN


def rows(runs: int = 15) -> Iterator[Row]:
    probgen = shutil.which("probgen", path=Path(sys.executable).parent) or "probgen"
    for folder in {BUILT_IN, BUILT_IN.parent / "probgen"}:
        compileall.compile_dir(folder, quiet=2)  # as pip does, and did for SymPy
    seconds: dict[str, list[float]] = {}
    for seed in range(runs):
        problem = Bank().draw("z.inverse", 2, seed)
        commands = {
            "import sympy": [sys.executable, "-c", "import sympy"],
            "probgen --help": [probgen, "--help"],
            "probgen list": [probgen, "list"],
            "probgen check": [probgen, "check", str(problem.code), *(part.answer for part in problem.parts)],
        }
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            seconds.setdefault(name, []).append(time.perf_counter() - start)
    sympy = statistics.median(seconds.pop("import sympy"))
    for name, times in seconds.items():
        ratio, most = statistics.median(times) / sympy, 1.5 if name.endswith("check") else 0.6
        figures = f"{1000 * ratio * sympy:.0f} ms, {ratio:.2f} of importing SymPy"
        yield name, figures, target(f"at most {most}", ratio <= most)
