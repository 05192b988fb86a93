"""The ends of a table whose header is no help: the first two columns after any index."""

from itertools import pairwise
from string import ascii_letters

from gsviz.formats.cells import counts_up, has_no_gaps
from gsviz.formats.column_names import ID_NAMES, INDEX_NAMES, Ends, key
from gsviz.formats.name_kinds import style
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.column_pairs import faults, loops, pair_oddity, shares
from gsviz.formats.tables.header import SAMPLE, Table


def by_place(table: Table) -> Ends:
    """The first two columns after any index."""
    cells = [table.column(i, SAMPLE) for i in range(min(3, len(table.columns)))]
    if len(cells) < 3 or not table.rows:
        return Ends(0, 1, False)
    last = table.column(len(table.columns) - 1, SAMPLE)
    if (
        len(table.columns) > 3
        and {*last} - {*cells[0]} == {"-1"} != {*cells[1]} - {*cells[0]}
        and len({*last}) > 1
        and len({*cells[0]}) == len(last)
    ):
        # Each row ends with its parent, as in SWC files of neurons.
        return Ends(0, len(table.columns) - 1, False, 0)
    indexed = bool(table.header) and key(table.header[0]) in INDEX_NAMES
    once = len(set(cells[0])) == len(cells[0])
    # The first column may name the edges: p1, p2…
    own_names = once and not shares(*cells[:2])
    full = all(cells[2]) and not (_are_triples(table) and is_number(cells[1][0]))
    styles = [{style(cell) for cell in column} for column in cells]
    counted = counts_up([cell.lstrip(ascii_letters) for cell in cells[0]])
    indexed |= counted and styles[1] == styles[2] and styles[0].isdisjoint(styles[1])
    # Numbers of edges that start anywhere give themselves away by loops.
    indexed |= loops(*cells[:2]) > 1 and once and full and not pair_oddity(*cells[1:])
    if indexed or (
        full
        and (counts_up(cells[0]) or (own_names and shares(*cells[1:])))
        and (faults(*cells[1:]) < faults(*cells[:2]) or _only_later_pair_is_sound(cells))
    ):
        return Ends(1, 2, False)
    related = shares(cells[0], cells[2]) and not shares(*cells[:2])
    if related and not is_number(cells[2][0]) and (table.header or sum(map(bool, cells[2])) > 1):
        # "a likes b": the relation stands between the two ends.
        return Ends(0, 2, False)
    return Ends(0, 1, False)


def fits_with_and_without_index(table: Table) -> bool:
    """A first column that counts the rows, where the next two make as sound a graph as it does."""
    cells = [table.column(i, SAMPLE) for i in range(3)]
    named = table.header and key(table.header[0]) in {*INDEX_NAMES, *ID_NAMES}
    if named or _are_triples(table) or not counts_up(cells[0]):
        return False
    if len(cells[0]) < 3 or not all(map(str.isdecimal, cells[1] + cells[2])):
        return False
    rising = {float(u) < float(v) for u, v in zip(*cells[1:], strict=True)}
    if cells[0][1:] == cells[1][:-1] and (len(rising) > 1 or len({*cells[2]}) == 1):
        # A path in order, whose values are not all above or all below the vertex beside them.
        return False
    gapless = [has_no_gaps({*one, *other}) for one, other in pairwise(cells)]
    return not any(pair_oddity(*pair) for pair in pairwise(cells)) and gapless[1] >= gapless[0]


def _only_later_pair_is_sound(cells: list[list[str]]) -> bool:
    earlier, later = pair_oddity(*cells[:2]), pair_oddity(*cells[1:])
    return earlier > 0 == later and has_no_gaps({*cells[1], *cells[2]})


def _are_triples(table: Table) -> bool:
    """Nobody numbers (u, v, w) in a program, as they do the rows of a wider matrix."""
    return table.grid.kind == "bracketed" and len(table.columns) < 5
