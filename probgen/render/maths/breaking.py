"""Breaks a formula that is too wide for the line as an author would: between clauses, at relations, then at + and -.

The result is LaTeX again, so both engines break in the same places.
"""

import re
from functools import lru_cache

from probgen.render.maths.mathml import BadMaths
from probgen.render.maths.size import width

_TOKEN = re.compile(r"\\(?:left|right)\b\s*(?:\\[A-Za-z]+|\\?.)|\\[A-Za-z]+|\\\\(?:\[[^\]]*\d[a-z]{2}\])?|\\.|.")
_OPENS = re.compile(r"\\left\b|\\begin$|\\?\{$|[(\[]$")
_CLOSES = re.compile(r"\\right\b|\\end$|\\?\}$|[)\]]$")
_BRACKET = re.compile(r"(\\left\s*)?([(\[]|\\\{)$")
_CLAUSES = re.compile(r"\\q?quad$")
_RELATIONS = re.compile(r"(=|\\(approx|equiv|implies|iff|[Ll]ong(left)?rightarrow|Rightarrow|leftrightarrow))$")
_TERMS = re.compile(r"([-+]|\\pm)$")
_COMMAS = re.compile(r",$")
_ROWS = re.compile(r"\\\\")
_CELLS = re.compile(r"&$")
_BLOCK = re.compile(r"\\begin\{(aligned|gathered)\}(.*)\\end\{\1\}\s*([.,;]?)")
_LONGEST_LEFT_SIDE = 0.35  # of the line; beyond it, aligning on the relation leaves too little room


@lru_cache(maxsize=2048)
def break_lines(latex: str, room: float) -> str:
    """The formula in lines of about `room` em at most, where that can be done."""
    if width(latex) <= room:
        return latex
    try:
        broken = _break(latex, room)
        return broken if width(broken) < width(latex) else latex
    except BadMaths:  # a piece made no sense alone; the engine will scale the whole down
        return latex


def _break(latex: str, room: float) -> str:
    if width(latex) <= room:
        return latex
    block = _BLOCK.fullmatch(latex.strip())
    if block and f"\\end{{{block[1]}}}" not in block[2]:
        rows = [re.sub(r"^\\\\(\[[^\]]*\d[a-z]{2}\])?", "", row) for row in _split(block[2].strip() + block[3], _ROWS)]
        if block[1] == "gathered":
            return _environment("gathered", [_break(row, room) for row in rows])
        cells = [_split(" " + row, _CELLS) for row in rows]
        if any(len(row) > 2 for row in cells):
            return latex
        return _aligned([(row[0], row[1][1:] if len(row) > 1 else "") for row in cells], room)
    clauses = _split(latex, _CLAUSES)
    if len(clauses) > 1:
        lines = [re.sub(r"^\\q?quad\s*", "", line) for line in _pack(clauses, room)]
        return _environment("gathered", [_break(line, room) for line in lines if line.strip()])
    left, *rest = _split(latex, _RELATIONS)
    return _aligned([(left, "".join(rest))], room)


def _aligned(rows: list[tuple[str, str]], room: float) -> str:
    left_width = max(width(left) for left, _ in rows)
    lines = []
    if left_width <= _LONGEST_LEFT_SIDE * room:
        for left, right in rows:
            first, *rest = _wrap(right, room - left_width - 1.5)
            lines.append(f"{left.strip()} &{first}")
            lines += [f"&{line}" if _starts_step(line) else rf"&\quad {line}" for line in rest]
    else:
        for left, right in rows:
            first, *rest = _wrap(left + right, room - 1.5)
            lines.append(f"&{first}" if left.strip() else rf"&\quad {first}")
            lines += [rf"&\quad {line}" for line in rest]
    return _environment("aligned", lines)


def _starts_step(line: str) -> bool:
    token = _TOKEN.match(line)
    return bool(token and _RELATIONS.match(token[0]))


def _wrap(latex: str, room: float) -> list[str]:
    """Each step that needs several lines starts on one of its own."""
    lines = _pack(_split(latex, _RELATIONS), room)
    lines = [line for step in lines for line in _pack(_split(step, _TERMS), room)]
    lines = [line for terms in lines for line in _pack(_split(terms, _COMMAS, after=True), room)]
    return [line for term in lines for line in (_pack(_split_bracket(term), room) if width(term) > room else [term])]


def _split_bracket(latex: str) -> list[str]:
    """Cuts inside the longest pair of brackets, which get a fixed size because \\left cannot span lines."""
    tokens = _TOKEN.findall(latex)
    depth, start, longest = 0, 0, (0, 0)
    for position, token in enumerate(tokens):
        start = start if depth else position
        depth += bool(_OPENS.match(token)) - bool(_CLOSES.match(token))
        if not depth and _BRACKET.match(tokens[start]) and position - start > longest[1] - longest[0]:
            longest = start, position
    start, end = longest
    inside = "".join(tokens[start + 1 : end])
    if not inside or "\\middle" in inside:
        return [latex]
    size = r"\bigg" if re.search(r"\\d?frac", inside) else r"\big"
    pieces = _split(inside, _COMMAS, after=True)
    pieces = pieces if len(pieces) > 1 else _split(inside, _TERMS)
    pieces[0] = "".join(tokens[:start]) + tokens[start].replace(r"\left", size + "l") + pieces[0]
    pieces[-1] += tokens[end].replace(r"\right", size + "r") + "".join(tokens[end + 1 :])
    return pieces


def _pack(pieces: list[str], room: float) -> list[str]:
    lines, used = [pieces[0]], width(pieces[0])
    for piece in pieces[1:]:
        needed = width(piece) + 0.5
        if used + needed > room:
            lines.append(piece)
            used = needed
        else:
            lines[-1] += piece
            used += needed
    return lines


def _split(latex: str, separator: re.Pattern[str], after: bool = False) -> list[str]:
    """Cuts before (or after) each separator that is outside all brackets and follows an operand."""
    pieces = [""]
    depth, last = 0, ""
    for token in _TOKEN.findall(latex):
        depth += bool(_OPENS.match(token)) - bool(_CLOSES.match(token))
        is_sign = separator is _TERMS and (last in ("", ",", "<", ">", r"\cdot", r"\times") or _RELATIONS.match(last))
        if depth or not separator.match(token) or is_sign or last in ("^", "_", r"\not") or not pieces[-1]:
            pieces[-1] += token
        elif after:
            pieces[-1:] = [pieces[-1] + token, ""]
        else:
            pieces.append(token)
        last = token.strip() or last
    return pieces


def _environment(name: str, lines: list[str]) -> str:
    # The braces keep a line that starts with [ from being read as an option.
    body = " \\\\ ".join("{}" + line.strip() if line.lstrip().startswith("[") else line.lstrip() for line in lines)
    return f"\\begin{{{name}}} {body} \\end{{{name}}}"
