"""What the cells of two columns say for or against their being the ends of edges."""

from math import gcd

from gsviz.formats.cells import has_no_gaps, pieces
from gsviz.formats.name_kinds import is_short, kinds, style
from gsviz.formats.weighing import oddity


def shares(one: list[str], other: list[str]) -> bool:
    return bool(set(one) & set(other) - {""})


def faults(sources: list[str], targets: list[str]) -> int:
    """How unlike a connected simple graph two columns are: their loops and extra pieces."""
    return pieces(sources, targets) - 1 + loops(sources, targets) + (not shares(sources, targets))


def pair_oddity(sources: list[str], targets: list[str]) -> float:
    return oddity(list(zip(sources, targets, strict=True)))


def loops(sources: list[str], targets: list[str]) -> int:
    return sum(u == v for u, v in zip(sources, targets, strict=True))


def are_linked(sources: list[str], targets: list[str]) -> bool:
    shared = shares(sources, targets) and _are_round(sources) == _are_round(targets)
    return shared or is_star(sources, targets)


def is_star(sources: list[str], targets: list[str]) -> bool:
    """One name all down a column, beside others like it. A constant beside values is none."""
    hub, leaves = sorted(({*sources}, {*targets}), key=len)
    if len(hub) != 1 or len(leaves - hub) != len(sources) or len(sources) < 3:
        return False
    names = hub | leaves
    if kinds(names) == {"whole"}:
        return has_no_gaps(names) or len({*map(len, names)}) == 1 < len(min(names)) - 1
    return len({*map(style, names)}) == 1 and not kinds(names) & {"fraction", "time"}


def are_names(sources: list[str], targets: list[str]) -> bool:
    """Whether two columns look like the vertices of a graph, in one piece or in several.

    Classes are few, or often paired with themselves. Amounts are round, or of several magnitudes.
    """
    found, used = kinds(sources), {*sources, *targets}
    if not used or found != kinds(targets) or found & {"fraction", "time"}:
        return False
    distinct = {frozenset(pair) for pair in zip(sources, targets, strict=True) if len({*pair}) > 1}
    repeating = len(distinct) * 5 < len(sources) * 3 and loops(sources, targets)
    if repeating or len(used) < min(4, len(sources) + 1):
        return False
    linked = are_linked(sources, targets)
    if not all(name.isdecimal() and len(name) < 20 for name in used):
        return found != {"whole"} and (linked or len({*map(style, filter(is_short, used))}) == 1)
    numbers = [*map(int, used)]
    if max(numbers) - min(numbers) < len(numbers) * 1.5:
        return not are_years(sources)
    alike = len({*map(len, used)}) == 1 or len({*sources} & {*targets}) * 3 > len(used)
    return linked and alike and gcd(*numbers) == 1 and not are_years(sources)


def could_lead(sources: list[str], targets: list[str]) -> bool:
    """Whether the first column is what stands before the ends: a class, a year or a clock."""
    if kinds(sources) != kinds(targets) or _are_round(sources) or are_years(sources):
        return True
    if kinds(sources) != {"whole"}:
        return {name[0].isupper() for name in sources} != {name[0].isupper() for name in targets}
    return sorted(sources, key=lambda number: (len(number), number)) == sources


def _are_round(cells: list[str]) -> bool:
    """Like the times of a clock that ticks every 20 seconds."""
    distinct = {int(cell) if cell.isdecimal() and len(cell) < 20 else 1 for cell in cells}
    return len(distinct) > 3 and gcd(*distinct) > 4


def are_years(cells: list[str]) -> bool:
    return all(len(year) == 4 and "15" < year < "21" for year in cells)
