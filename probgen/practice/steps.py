"""A part's solution in the pieces that are revealed one at a time."""

from probgen.problems.problem import Part, Problem


def solution_steps(problem: Problem, part: Part) -> list[str]:
    """Markdown. The last piece ends in the boxed answer; the problem's remarks follow the last part's."""
    pieces: list[str] = []
    for block in (*part.steps, rf"$$\boxed{{{part.display}}}$$" if part.display else f"`{part.answer}`"):
        if pieces and (block.startswith(("![", "|")) or _leads_in(pieces[-1])):
            pieces[-1] += f"\n\n{block}"
        else:
            pieces.append(block)
    if part is problem.parts[-1]:
        pieces[-1] = "\n\n".join([pieces[-1], *problem.remarks])
    return pieces


def _leads_in(text: str) -> bool:
    """Whether the next block finishes its sentence, as after "Therefore"."""
    return text[-1:].isalpha() or text.endswith((",", ":"))
