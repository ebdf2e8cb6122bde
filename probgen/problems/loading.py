"""Runs a template's file, and reports a fault in it by file and line."""

import importlib.util
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from probgen.errors import BrokenTemplate, ProbgenError
from probgen.problems.catalogue import Entry
from probgen.problems.givens import givens_of
from probgen.problems.template import Template


def load_template(entry: Entry) -> type[Template]:
    with blaming(entry, "while loading"):
        return _load(entry.path, entry.path.stat().st_mtime_ns)


@cache
def _load(path: Path, modified: int) -> type[Template]:
    name = f"probgen_template_{abs(hash((path, modified)))}"
    specification = importlib.util.spec_from_file_location(name, path)
    if specification is None or specification.loader is None:
        raise ImportError("it is not a Python file")
    module = sys.modules[name] = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    found = [
        c for c in vars(module).values() if isinstance(c, type) and issubclass(c, Template) and c.__module__ == name
    ]
    if len(found) != 1:
        raise TypeError(f"a template file defines one subclass of Template, not {len(found)}")
    givens_of(found[0])
    return found[0]


@contextmanager
def blaming(entry: Entry, occasion: str, *, passing: type[Exception] | tuple[()] = ()) -> Iterator[None]:
    """Turns any error but those `passing` into a BrokenTemplate that names the template's file and line."""
    try:
        yield
    except passing:
        raise
    except (Exception, SystemExit) as error:
        lines = [
            frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(entry.path)
        ]
        line = error.lineno if isinstance(error, SyntaxError) else lines[-1] if lines else None
        cause = str(error) if isinstance(error, ProbgenError) else f"{type(error).__name__}: {error}"
        place = f"{entry.path}{f', line {line}' if line else ''}"
        raise BrokenTemplate(f"The template {entry.id} failed {occasion} ({place}): {cause.rstrip('.')}.") from error
