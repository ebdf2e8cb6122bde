"""The terminal's input and output: line editing and colour for a person, plain lines for a pipe."""

import os
import shutil
import sys
import textwrap
from collections.abc import Callable

from rich.console import Console as RichConsole

WIDEST = 100


class Console:
    def __init__(self) -> None:
        self._rich = RichConsole(markup=False, highlight=False, emoji=False, soft_wrap=True)
        self._is_interactive = sys.stdin.isatty() and sys.stdout.isatty()
        self._read = _line_editor() if self._is_interactive else _read_piped

    def say(self, text: str = "", style: str | None = None) -> None:
        self._rich.print("\n".join(map(_wrapped, text.split("\n"))), style=style)

    def ask(self, prompt: str) -> str:
        """Raises EOFError at the end of the input, and KeyboardInterrupt on Ctrl-C."""
        return self._read(prompt).strip()


def _wrapped(line: str) -> str:
    """Indented lines are displayed maths or tables, which wrapping would scramble."""
    if line.startswith("    "):
        return line
    width = min(WIDEST, max(20, shutil.get_terminal_size().columns - 1))
    indent = " " * (len(line) - len(line.lstrip()))
    return textwrap.fill(line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


def _line_editor() -> Callable[[str], str]:
    from prompt_toolkit import PromptSession

    # One line needs no cursor position, and asking for it stalls on terminals that do not answer.
    os.environ.setdefault("PROMPT_TOOLKIT_NO_CPR", "1")
    return PromptSession[str]().prompt


def _read_piped(prompt: str) -> str:
    print(prompt, end="", flush=True)
    line = sys.stdin.buffer.readline().decode("utf-8-sig", "replace")
    if not line:
        raise EOFError
    print("".join(filter(str.isprintable, line)))
    return line
