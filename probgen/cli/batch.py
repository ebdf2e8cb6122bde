"""The JSON Lines loop of the --batch options: one line out for each line in, as it goes."""

import codecs
import io
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any, BinaryIO, cast

from probgen.errors import ProbgenError

LONGEST_LINE = 1_000_000

Record = dict[str, Any]


def run_batch(path_or_dash: str, handle: Callable[[Record], Record]) -> None:
    """A line that `handle` refuses with a ProbgenError gives {"error": ...}, and the rest go on."""
    with ExitStack() as stack:
        try:
            stream = sys.stdin.buffer if path_or_dash == "-" else stack.enter_context(Path(path_or_dash).open("rb"))
        except OSError as error:
            raise ProbgenError(f"Cannot read {path_or_dash}: {error.strerror}.") from None
        for line in _lines(stream):
            try:
                reply = handle(_record(line))
            except ProbgenError as error:
                reply = {"error": str(error)}
            print(json.dumps(reply), flush=True)


def _record(line: str | None) -> Record:
    if line is None:
        raise ProbgenError(f"The line is longer than the limit of {LONGEST_LINE:,} characters.")
    if not line.strip():
        raise ProbgenError("The line is empty.")
    try:
        record = json.loads(line.lstrip("\ufeff"))
    except json.JSONDecodeError as error:
        raise ProbgenError(f"The line is not JSON: {error.msg.lower()} at column {error.colno}.") from None
    except (ValueError, RecursionError):
        raise ProbgenError("The line has a number that is too long, or is nested too deeply.") from None
    if not isinstance(record, dict):
        raise ProbgenError("The line is not a JSON object.")
    return record


def _lines(stream: BinaryIO) -> Iterator[str | None]:
    """None stands for a line that is too long. Nothing waits for more input than the line in hand."""
    encoding = _encoding(cast(io.BufferedReader, stream).peek(4)[:4])
    text = io.TextIOWrapper(stream, encoding, errors="surrogateescape" if encoding == "utf-8" else "replace")
    while line := text.readline(LONGEST_LINE + 1):
        if len(line) > LONGEST_LINE and not line.endswith("\n"):
            while line and not line.endswith("\n"):
                line = text.readline(LONGEST_LINE)
            yield None
        elif line.isascii() or not any("\udc80" <= character <= "\udcff" for character in line):
            yield line
        else:
            from probgen.problems.text_files import decode

            yield decode(line.encode("utf-8", "surrogateescape"))
    text.detach()


def _encoding(start: bytes) -> str:
    """JSON starts with an ASCII character, so its zero bytes give a wide encoding away even without a mark."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return json.detect_encoding(start) if 0 in start else "utf-8"
