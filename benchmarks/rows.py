"""A line of the benchmarks' table: what was measured, the figure, and the target with whether it was met."""

Row = tuple[str, str, str]


def target(text: str, met: bool) -> str:
    return f"{text}: {'met' if met else 'MISSED'}"
