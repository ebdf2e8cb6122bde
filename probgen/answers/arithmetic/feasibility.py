"""Whether linear inequalities can all hold at once: the simplex method on sparse rows."""

from collections import Counter

from probgen.answers.arithmetic.work import current_work

TOLERANCE = 1e-9

Constraint = tuple[dict[int, float], float, float]  # low <= sum of weight * unknown <= high, for unknowns in [-1, 1]


def feasible(constraints: list[Constraint]) -> bool:
    """Each constraint is scaled to about 1, and is known to be possible on its own."""
    uses = Counter(unknown for weights, _, _ in constraints for unknown in weights)
    coupled = [row for row in constraints if any(uses[unknown] > 1 for unknown in row[0])]
    # Unknowns are numbered from 0 up, and the constrained sums from -1 down.
    rows = {-1 - i: weights.copy() for i, (weights, _, _) in enumerate(coupled)}
    bounds = dict.fromkeys(uses, (-1.0, 1.0)) | {-1 - i: (low, high) for i, (_, low, high) in enumerate(coupled)}
    values = dict.fromkeys(bounds, 0.0)
    work, steps = current_work(), 0
    while True:
        work.spend(len(rows) // 3 + 1)
        misses = {name: miss for name in rows if abs(miss := _miss(values[name], bounds[name])) > TOLERANCE}
        if not misses:
            return True
        steps += 1
        careful = steps > 20 + 2 * len(uses)  # Bland's rule cannot cycle
        leaving = min(misses) if careful else max(misses, key=lambda name: abs(misses[name]))
        row, miss = rows[leaving], misses[leaving]
        room = {
            name: (bounds[name][weight * miss > 0] - values[name]) * weight * (1 if miss > 0 else -1)
            for name, weight in row.items()
        }
        movable = [name for name in row if room[name] > 0 and abs(row[name]) > 1e-12]
        if sum(room[name] for name in movable) < abs(miss) - TOLERANCE:
            return False
        entering = min(movable) if careful else max(movable, key=room.__getitem__)
        _pivot(rows, values, leaving, entering, miss)


def _miss(value: float, bounds: tuple[float, float]) -> float:
    return min(max(value, bounds[0]), bounds[1]) - value


def _pivot(rows: dict[int, dict[int, float]], values: dict[int, float], leaving: int, entering: int, by: float) -> None:
    row = rows.pop(leaving)
    weight = row.pop(entering)
    solved = {name: -other / weight for name, other in row.items()} | {leaving: 1 / weight}
    values[leaving] += by
    values[entering] += by / weight
    for name, weights in rows.items():
        if share := weights.pop(entering, 0.0):
            current_work().spend(1 + len(solved) // 8)
            values[name] += share * by / weight
            for unknown, other in solved.items():
                weights[unknown] = weights.get(unknown, 0.0) + share * other
    rows[entering] = solved
