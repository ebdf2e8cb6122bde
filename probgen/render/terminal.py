"""Problems as plain Unicode text. Paragraphs are left for the terminal to wrap."""

from collections.abc import Sequence

from probgen.problems.problem import Problem
from probgen.render.markup import Block, Display, Figures, Items, Line, Maths, Paragraph, Table, Text, parse
from probgen.render.maths.unicode import columns, pad, to_unicode
from probgen.render.sheet import points_text

_INDENT = "    "


def maths_text(latex: str) -> str:
    return to_unicode(latex)


def to_terminal(markdown: str) -> str:
    return _blocks(parse(markdown))


def problem_text(problem: Problem, solution: bool = False) -> str:
    facts = [
        problem.template,
        f"level {problem.level}" if problem.level else "",
        f"code {problem.code}" if problem.code else "",
    ]
    blocks = [f"{problem.title}\n{' · '.join(filter(None, facts))}", to_terminal(problem.statement)]
    for part in problem.parts:
        options = f"\nChoose one: {', '.join(part.key.options)}." if part.key.options else ""
        prompt = to_terminal(part.prompt)
        points = ("\n" if "\n" in prompt else " ") + f"({points_text(part.points)})"
        blocks.append(_hang(f"[{part.name}] ", prompt + points + options))
        if solution:
            blocks += [_hang(_INDENT, to_terminal(step)) for step in part.steps]
            answer = maths_text(part.display) if part.display else part.answer
            answer = "\n" + _hang(_INDENT, answer) if "\n" in answer else " " + answer
            blocks.append(_hang(_INDENT, "Answer:" + answer))
    blocks += [_hang("Note: ", to_terminal(note)) for note in problem.notes]
    if solution:
        blocks += map(to_terminal, problem.remarks)
    return "\n\n".join(filter(None, blocks))


def _hang(marker: str, text: str) -> str:
    first, *rest = text.split("\n")
    return "\n".join(line.rstrip() for line in [marker + first, *(" " * columns(marker) + line for line in rest)])


def _blocks(blocks: Sequence[Block]) -> str:
    return "\n\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Paragraph(content):
            return _line(content)
        case Display(latex):
            return _hang(_INDENT, maths_text(latex))
        case Figures(refs):
            return "\n".join(f"[Figure: {ref.alt}]" for ref in refs)
        case Items(items, start):
            markers = ["• " if start is None else f"{start + i}. " for i in range(len(items))]
            return "\n".join(_hang(marker, _blocks(item)) for marker, item in zip(markers, items, strict=True))
        case Table():
            return _hang(_INDENT, _table(block))


def _line(content: Line) -> str:
    text = ""
    for piece in content:
        if isinstance(piece, Text):
            text += piece.text.lstrip() if text.endswith("\n") else piece.text
        elif not isinstance(piece, Maths):
            text += "\n"
        elif "\n" in (maths := maths_text(piece.latex)):
            text = f"{text.rstrip()}\n{_hang(_INDENT, maths)}\n"
        else:
            text += maths
    return "\n".join(line for line in text.split("\n") if line.strip(".,; "))


def _table(table: Table) -> str:
    rows = [[_line(cell).split("\n") for cell in row] for row in table.rows]
    widths = [max(columns(line) for cell in column for line in cell) for column in zip(*rows, strict=True)]
    lines = []
    for number, row in enumerate(rows):
        for depth in range(max(map(len, row))):
            cells = [cell[depth] if depth < len(cell) else "" for cell in row]
            lines.append(" │ ".join(map(pad, cells, widths, table.aligns)))
        if number == 0:
            lines.append("─┼─".join("─" * width for width in widths))
    return "\n".join(lines)
