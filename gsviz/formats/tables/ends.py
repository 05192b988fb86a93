"""Which two columns hold the ends of the edges."""

from collections.abc import Iterator
from itertools import chain, combinations
from typing import NamedTuple

from gsviz.formats.cells import counts_up, has_no_gaps, pieces
from gsviz.formats.column_names import (
    ID_NAMES,
    INDEX_NAMES,
    NEIGHBOURS,
    VALUE_NAMES,
    VERTEX_NAMES,
    Ends,
    key,
)
from gsviz.formats.draft import names
from gsviz.formats.name_kinds import kinds
from gsviz.formats.source import Columns
from gsviz.formats.tables.column_pairs import (
    are_linked,
    are_names,
    are_years,
    could_lead,
    faults,
    is_star,
    loops,
    pair_oddity,
    shares,
)
from gsviz.formats.tables.ends_by_name import by_choice, by_name, with_child
from gsviz.formats.tables.ends_by_place import by_place, fits_with_and_without_index
from gsviz.formats.tables.header import SAMPLE, Table
from gsviz.formats.weighing import CERTAIN, CLEAR, GRAVE, PROVEN, SLIGHT, STRONG, Doubt

_SEARCHED_COLUMNS = 12
# So many rows of values do not go without a loop by chance.
_NO_CHANCE = 40
_MEASURES = VALUE_NAMES - {"x", "y", "c", "w"}


class Pair(NamedTuple):
    ends: Ends
    support: float = 0
    doubt: Doubt | None = None


def end_pairs(table: Table, wanted: Columns) -> list[Pair]:
    """The likeliest pair first, then any others that its faults leave room for."""
    if wanted.source or wanted.target:
        return [Pair(by_choice(table, wanted), PROVEN)]
    named = by_name(table)
    if named:
        first = Pair(
            named[0],
            PROVEN if table.is_ours else CERTAIN if named[0].sure else CLEAR,
            _like_a_matrix(table, named[0]),
        )
    else:
        ends = by_place(table)
        first = Pair(with_child(table, ends), 0, _unclear(table, ends))
        if not first.doubt and fits_with_and_without_index(table):
            return [Pair(Ends(0, 1, False)), Pair(Ends(1, 2, False))]
    likely = are_names(*table.pair(first.ends)) and not _has_worded_rival(table, first.ends)
    if not first.doubt and (likely or not _holds_values(table, first.ends, named=bool(named))):
        if better := _better_named(table, named):
            # A graph may be in pieces, so "source" and "target" do not lose for that alone.
            allowed = pair_oddity(*table.pair(first.ends)) if first.ends.sure else 0
            return [first._replace(support=allowed), Pair(better)]
        if earlier := _before_provenance(table, first.ends):
            return [first._replace(support=0), Pair(earlier)]
        settled = first.ends.sure or first.ends.child is not None
        return [first] if settled else _contest(table, first, likely)
    rivals = _in_place_of(table, first.ends, named)
    if first.doubt and not rivals:
        return [first, *_stars(table, first)]
    return [first._replace(support=-STRONG) if rivals else first, *rivals[:3]]


def _in_place_of(table: Table, first: Ends, named: list[Ends]) -> list[Pair]:
    """The pairs that may hold the ends, where the first seems to hold values."""
    rivals = [
        Pair(ends, SLIGHT) for ends in named[1:] if not _holds_values(table, ends, named=True)
    ] or sorted(_linked_pairs(table), key=lambda pair: pair.doubt or ())
    rivals = [pair for pair in rivals if {*pair.ends[:2]} != {*first[:2]}]
    if named and _is_indexed(table):
        rivals = [pair for pair in rivals if pair.ends.source]
    if named and kinds(chain(*table.pair(first))) == {"word"}:
        # Two sides of words have no name in common, and numbers beside them are their values.
        rivals = [pair for pair in rivals if "whole" not in kinds(table.pair(pair.ends)[0])]
    return [pair for pair in rivals if are_names(*table.pair(pair.ends))] or rivals


def _is_indexed(table: Table) -> bool:
    named = bool(table.header) and key(table.header[0]) in INDEX_NAMES
    return named and counts_up(table.column(0, SAMPLE))


def _contest(table: Table, first: Pair, likely: bool) -> list[Pair]:
    """A pair with nothing but its place or a hint for it, and any that make a sounder graph."""
    sources, targets = table.pair(first.ends)
    # After another index, a column that counts the rows makes a tree with the next by chance.
    counting = first.ends.source > 0 and counts_up(sources)
    if len(sources) < 3 or len(table.columns) < 3 or (likely and not counting):
        return [first]
    odd, own = pair_oddity(sources, targets), {*sources, *targets}
    linked = are_linked(sources, targets)
    explained = could_lead(sources, targets)
    rivals = []
    for ends, one, other in _sound_pairs(table):
        if ends[:2] == first.ends[:2] or len(one) < len(sources):
            continue
        # Two columns of values make a small graph by chance, but seldom with better names.
        worded = "whole" not in kinds(one) and "whole" in kinds(own)
        numbered = has_no_gaps({*one, *other}) and not has_no_gaps(own)
        apart = {*ends[:2]}.isdisjoint(first.ends[:2])
        # The support that makes the two pairs score alike.
        even = pair_oddity(one, other) - odd
        if (odd or not linked) and (worded or ((numbered or not linked) and explained)):
            lead = CERTAIN if len(one) > _NO_CHANCE else CLEAR * (len({*one, *other}) > 4 - apart)
            rivals.append(Pair(ends, even + lead))
        elif counting or worded or not linked or (odd and apart):
            rivals.append(Pair(ends, even))
    return [first._replace(support=0), *rivals[:3]] if rivals else [first]


def _sound_pairs(table: Table) -> Iterator[tuple[Ends, list[str], list[str]]]:
    """Neighbouring columns of names that make a graph. Contacts repeat their edges."""
    for i in range(_is_indexed(table), min(len(table.columns), _SEARCHED_COLUMNS) - 1):
        if _MEASURES & {key(table.columns[i]), key(table.columns[i + 1])}:
            continue
        sources, targets = table.pair(ends := Ends(i, i + 1, False))
        joined = are_linked(sources, targets) and not loops(sources, targets)
        if not (joined and are_names(sources, targets)):
            continue
        if len(sources) > _NO_CHANCE or pieces(sources, targets) == 1:
            yield ends, sources, targets


def _better_named(table: Table, named: list[Ends]) -> Ends | None:
    """Where the first pair shares no name, as labels would not, a later one that makes a graph."""
    if table.is_ours or not named[1:] or shares(*table.pair(named[0])):
        return None
    first = table.pair(named[0])
    # Labels repeat or make no graph. A hub's edges, and edges between words, do neither.
    simple = len({*zip(*first, strict=True)}) == len(first[0])
    plausible = simple and (not pair_oddity(*first) or "word" in kinds(chain(*first)))
    plausible &= named[0].sure or is_star(*first)
    for ends in named[1:]:
        sources, targets = table.pair(ends)
        if plausible and not ends.sure and kinds(sources + targets) == {"whole"}:
            continue
        sound = not pair_oddity(sources, targets)
        if sound and shares(sources, targets) and not _holds_values(table, ends, named=True):
            return ends
    return None


def _before_provenance(table: Table, ends: Ends) -> Ends | None:
    """In Drug,Target,Source the source is where a row comes from."""
    if 0 < ends.target < ends.source and ends.child is None and not shares(*table.pair(ends)):
        earlier = Ends(ends.target - 1, ends.target, False)
        counts = [len({*table.column(each.source, SAMPLE)}) for each in (ends, earlier)]
        if counts[0] < counts[1] and key(table.columns[earlier.source]) not in INDEX_NAMES:
            return earlier
    return None


def _like_a_matrix(table: Table, ends: Ends) -> Doubt | None:
    sources, targets = table.pair(ends)
    if ends.sure or len(sources) < 3 or not {*sources, *targets} <= {"0", "1"}:
        return None
    columns = names([table.columns[i] for i in ends[:2]])
    return Doubt(CERTAIN, f"{columns} hold only 0 and 1, like part of a matrix.")


def _holds_values(table: Table, ends: Ends, *, named: bool) -> bool:
    """Whether the columns look like times, coefficients or labels, so that others may be better."""
    sources, targets = table.pair(ends)
    if len(table.columns) < 3 or table.is_ours or (named and not sources):
        return False
    one, other = kinds(sources), kinds(targets)
    if "time" in one | other or ({*sources} == {"0"} and "0" in targets):
        return True
    if not ends.sure and len({*sources, *targets}) < 3 <= len(sources):
        return True
    apart = not are_linked(sources, targets)
    if not named and table.header and one | other == {"whole"}:
        return faults(sources, targets) > 0 and _has_worded_rival(table, ends)
    if not named:
        return one | other == {"fraction"} or (apart and one | other != {"whole"})
    if (len(table.columns) < 4 and ends.sure) or ends.child is not None:
        return False
    spans = one | other <= {"whole", "fraction"} and all(
        len(u) < len(v) or (len(u) == len(v) and u <= v)
        for u, v in zip(sources, targets, strict=True)
    )
    years = spans and are_years(sources)
    odd = "fraction" in one | other or years or (not ends.sure and (apart or spans))
    if odd and ("fraction" in one & other or pair_oddity(sources, targets)):
        return True
    return not ends.sure and one | other == {"whole"} and _has_worded_rival(table, ends)


def _has_worded_rival(table: Table, ends: Ends) -> bool:
    """Two columns of names that make a graph, and are not just the numbers' labels."""
    if ends.sure or not table.header or key(table.columns[ends.source])[:-1] in ("", *ID_NAMES):
        return False
    numbers = [*table.column(ends.source, SAMPLE), *table.column(ends.target, SAMPLE)]
    if kinds(numbers) != {"whole"}:
        return False
    named = [each[:2] for each in by_name(table)]
    for pair in _linked_pairs(table):
        if len(table.rows) < 3 and pair.ends.source and pair.ends[:2] not in named:
            # Two rows of later labels make a graph by chance.
            continue
        words = [cell for i in pair.ends[:2] for cell in table.column(i, SAMPLE)]
        labels = len({*zip(numbers, words, strict=True)}) == len({*numbers}) == len({*words})
        if (
            "whole" not in kinds(words)
            and not labels
            and len({*words}) > min(3, len({*numbers}) - 1)
            and not pair_oddity(*table.pair(pair.ends))
        ):
            return True
    return False


def _linked_pairs(table: Table) -> Iterator[Pair]:
    """Columns that share their names, and make one graph."""
    keys = [key(name) for name in table.columns[:_SEARCHED_COLUMNS]]
    cells = {i: table.column(i, SAMPLE) for i, name in enumerate(keys) if name not in _MEASURES}
    found = {i: kinds(column) for i, column in cells.items()}
    usable = [i for i in cells if not found[i] & {"fraction", "time"}]
    for i, j in combinations(usable, 2):
        ends = with_child(table, Ends(i, j, False))
        sources, targets = table.pair(ends)
        varied = min(len({*cells[i]}), len({*cells[j]})) > 1
        linked = (varied and shares(sources, targets)) or (
            j == i + 1 and all(cells[i]) and is_star(sources, targets)
        )
        if not linked or ("whole" in found[i]) != ("whole" in found[j]):
            continue
        odd = pair_oddity(sources, targets)
        numbered = (i == 0 or len(cells[i]) > 3) and counts_up(cells[i]) and ends.child is None
        described = (
            keys[0] in (ID_NAMES if i == 0 else VERTEX_NAMES)
            and ends.child is None
            and found[i] == {"whole"}
        )
        weight = SLIGHT + (j > i + 1) / 2 + 1.5 * numbered
        if odd <= GRAVE and not (described and odd):
            pair = names([table.columns[i], table.columns[j]])
            text = f"Nothing but their contents says that {pair} hold the ends."
            unsure = described or (odd and found[i] == {"whole"})
            yield Pair(
                ends, 0, Doubt(GRAVE, _which_columns(table)) if unsure else Doubt(weight, text)
            )


def _stars(table: Table, first: Pair) -> Iterator[Pair]:
    """A constant beside any column of its kind. That is looser than `is_star`, so only offered."""
    for i in range(min(len(table.columns), _SEARCHED_COLUMNS) - 1):
        sources, targets = table.pair(ends := Ends(i, i + 1, False))
        alike = kinds(sources) == kinds(targets) != {"fraction"}
        if ends[:2] != first.ends[:2] and alike and len({*sources}) == 1 < len({*targets}):
            yield Pair(ends, 0, first.doubt)


def _unclear(table: Table, ends: Ends) -> Doubt | None:
    """Why columns that were taken by their place alone may be the wrong ones."""
    keys = [key(name) for name in table.header]
    sources, targets = table.pair(ends)
    one, other = kinds(sources), kinds(targets)
    shared = shares(sources, targets) or is_star(sources, targets)
    apart = not shared and pieces(sources, targets) > 1
    doubtful = not sources or (not shared and bool((one | other) & {"fraction", "time"}))
    doubtful |= (
        apart and (one == {"whole"}) != (other == {"whole"}) and len({*sources}) == len(sources)
    )
    if keys:
        used = {key(table.columns[i]) for i in ends[:2]}
        named = bool(used & {*VALUE_NAMES, *ID_NAMES, "label"})
        worded = [
            i
            for i in range(min(len(keys), 50))
            if kinds(table.column(i, 200)) - {"whole", "fraction", "time"}
        ]
        doubtful |= bool(used & _MEASURES)
        doubtful |= not shared and (named or (len(keys) > 2 and (apart or worded != [*ends[:2]])))
        if keys[0] in VERTEX_NAMES and not _has_a_row_for_each_neighbour(table, ends):
            doubtful |= len(set(targets) - set(sources)) > len(sources) / 9 or len(keys) > 3
        doubtful |= keys[0] in ID_NAMES and used <= VALUE_NAMES
    return Doubt(GRAVE, _which_columns(table)) if doubtful and table.rows else None


def _has_a_row_for_each_neighbour(table: Table, ends: Ends) -> bool:
    """A vertex table would name each vertex once."""
    heads = table.column(ends.source, SAMPLE)
    repeating = len({*heads} - {""}) < len(heads)
    return repeating and bool(NEIGHBOURS.fullmatch(key(table.columns[ends.target])))


def _which_columns(table: Table) -> str:
    return (
        f"It is not clear which of the columns {names(table.columns, 12)} hold the two ends of an "
        "edge. If this is a vertex table, open it together with its edges."
    )
