"""Prints the benchmarks as a Markdown table: python -m benchmarks [NAME]..."""

import argparse
from importlib import import_module

NAMES = ("grading", "solving", "startup", "serving", "classroom")

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}; all if none")
names = parser.parse_args().names or NAMES
if unknown := set(names) - set(NAMES):
    parser.error(f"there is no benchmark {unknown.pop()}")
print("| Work | Measured | Target |\n| --- | --- | --- |")
for name in names:
    for row in import_module(f"benchmarks.{name}").rows():
        print(f"| {' | '.join(row)} |", flush=True)
