"""Finds, without running an engine, the Markdown that one of them would refuse."""

import re
from functools import lru_cache

from probgen.errors import ProbgenError, did_you_mean
from probgen.render.markup import Display, Maths, Text, has_stray_dollar, parse, walk
from probgen.render.maths.commands import COMMANDS, ENVIRONMENTS
from probgen.render.maths.mathml import BadMaths, to_element
from probgen.render.pdf.latex_text import lacking, lacking_in_maths

_TOKEN = re.compile(r"\\(begin|end)\s*\{([^{}]*)\}|\\([A-Za-z]+|.)|([%#&{}])")
_WORDS = re.compile(r"\\(?:text[a-z]*|mbox)\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_MATHS_IN_WORDS = re.compile(r"(?<!\\)[_^]|\\(?!text[a-z]*\b|emph\b|q?quad\b|l?dots\b)[A-Za-z]+")
_CONTROL = re.compile(r"[\x00-\x09\x0b\x0c\x0e-\x1f\x7f]")
_MOST_COLUMNS = {"cases": 2, "gathered": 1}
_MATRIX_COLUMNS = 30  # MaxMatrixCols in macros.tex.j2


def check_markup(markdown: str) -> None:
    """Raises ProbgenError unless the text can be set by Typst, by pdflatex with amsmath and amssymb, and as HTML."""
    if control := _CONTROL.search(markdown):
        shown = markdown[control.start() : control.end() + 12]
        raise ProbgenError(f'The text holds a control character at {shown!r}: write LaTeX in a raw string, r"...".')
    if has_stray_dollar(markdown):
        raise ProbgenError(f"A $ is never closed in {markdown[:80]!r}: close it, or write \\$ for a dollar sign.")
    for piece in walk(parse(markdown)):
        if isinstance(piece, Maths | Display):
            _check_maths(piece.latex)
        elif isinstance(piece, Text):
            if missing := lacking(piece.text):
                raise ProbgenError(f"The text {piece.text.strip()[:60]!r} holds {_lacked(missing[0])}.")
            if not piece.code and (command := re.search(r"\\[A-Za-z]+", piece.text)):
                raise ProbgenError(
                    f"{command[0]} stands outside maths in {piece.text.strip()[:60]!r}: put it in $...$."
                )


def _lacked(character: str) -> str:
    return f"{character} (U+{ord(character):04X}), which pdflatex cannot set"


@lru_cache(maxsize=8192)
def _check_maths(latex: str) -> None:
    if missing := lacking_in_maths(latex):
        raise BadMaths(latex, f"it holds {_lacked(missing[0])}")
    _check_commands(latex)
    for words in _WORDS.findall(latex):
        if misplaced := _MATHS_IN_WORDS.search(re.sub(r"(?<!\\)\$.*?\$", "", words)):
            raise BadMaths(latex, f"{misplaced[0]} is maths, but stands inside \\text")
    to_element(latex)


def _check_commands(latex: str) -> None:
    environments: list[str] = []
    columns = [1]
    for edge, environment, command, special in _TOKEN.findall(latex):
        if edge and environment not in ENVIRONMENTS:
            raise BadMaths(latex, f"{environment} is not one of the environments {', '.join(ENVIRONMENTS)}")
        if command and command not in COMMANDS:
            nearest = did_you_mean("\\" + command, ["\\" + known for known in sorted(COMMANDS)]).strip(" ?")
            advice = f" (d{nearest[1:]}?)" if nearest else ""
            raise BadMaths(
                latex, f"\\{command} is not among the amsmath and amssymb commands that probgen takes{advice}"
            )
        if special in ("%", "#"):
            raise BadMaths(latex, f"{special} must be written \\{special}")
        if edge == "begin" or command == "substack":
            environments.append(environment)
            columns.append(1)
        elif edge == "end" and environments:
            environments.pop()
            columns.pop()
        elif command == "\\":
            if not environments:
                raise BadMaths(latex, "\\\\ breaks a line only inside an environment such as aligned")
            columns[-1] = 1
        elif special == "&" and environments:
            columns[-1] += 1
            name = environments[-1]
            if columns[-1] > (most := _MATRIX_COLUMNS if name.endswith("matrix") else _MOST_COLUMNS.get(name, 1000)):
                raise BadMaths(latex, f"{name} takes at most {most} columns")
