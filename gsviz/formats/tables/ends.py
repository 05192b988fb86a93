"""Which two columns hold the ends of the edges."""

from collections.abc import Iterator
from itertools import chain, combinations, pairwise
from string import ascii_letters
from typing import NamedTuple

from gsviz.formats.cells import counts_up, has_no_gaps, pieces, whole_ids
from gsviz.formats.column_names import (
    ID_NAMES,
    INDEX_NAMES,
    PARENT_WORD,
    PARENTS,
    VALUE_NAMES,
    VERTEX_NAMES,
    Ends,
    find_column,
    key,
    named_pairs,
)
from gsviz.formats.draft import names
from gsviz.formats.name_kinds import MISSING, kinds, means_no_parent, style
from gsviz.formats.numerals import is_number
from gsviz.formats.source import ColumnError, Columns
from gsviz.formats.tables.column_pairs import (
    are_linked,
    are_names,
    are_years,
    could_lead,
    faults,
    has_loops,
    is_star,
    oddities,
    shares,
)
from gsviz.formats.tables.header import Table
from gsviz.formats.weighing import CERTAIN, CLEAR, GRAVE, PROVEN, SLIGHT, STRONG, Doubt, oddity
from gsviz.model.words import quoted

SAMPLE = 5000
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
        return [Pair(_chosen(table, wanted), PROVEN)]
    named = [_with_child(table, ends) for ends in named_pairs(table.header)]
    # A column called "parent" that names no row is about something else, if other ends are named.
    if named[1:] and named[0].child is not None and not are_linked(*_sample(table, named[0])):
        named = [ends for ends in named if are_linked(*_sample(table, ends))] or named
    named = named or list(_parent_by_name(table))
    if named:
        first = Pair(
            named[0],
            PROVEN if table.is_ours else CERTAIN if named[0].sure else CLEAR,
            _like_a_matrix(table, named[0]),
        )
    else:
        ends = _by_place(table)
        first = Pair(_with_child(table, ends), 0, _unclear(table, ends))
        if not first.doubt and _fits_with_and_without_index(table):
            return [Pair(Ends(0, 1, False)), Pair(Ends(1, 2, False))]
    likely = are_names(*_sample(table, first.ends)) and not _has_worded_rival(table, first.ends)
    if not first.doubt and (likely or not _holds_values(table, first.ends, named=bool(named))):
        if better := _better_named(table, named) or _before_provenance(table, first.ends):
            return [first._replace(support=0), Pair(better)]
        settled = first.ends.sure or first.ends.child is not None
        return [first] if settled else _contest(table, first, likely)
    rivals = [
        Pair(ends, SLIGHT) for ends in named[1:] if not _holds_values(table, ends, named=True)
    ] or sorted(_linked_pairs(table), key=lambda pair: pair.doubt or ())
    rivals = [pair for pair in rivals if {*pair.ends[:2]} != {*first.ends[:2]}]
    if first.doubt and not rivals:
        return [first, *_stars(table, first)]
    rivals = [pair for pair in rivals if are_names(*_sample(table, pair.ends))] or rivals
    if named and kinds(chain(*_sample(table, first.ends))) == {"word"}:
        # Two sides of words have no name in common, and numbers beside them are their values.
        rivals = [pair for pair in rivals if "whole" not in kinds(_sample(table, pair.ends)[0])]
    return [first._replace(support=-STRONG) if rivals else first, *rivals[:3]]


def _contest(table: Table, first: Pair, likely: bool) -> list[Pair]:
    """A pair with nothing but its place or a hint for it, and any that make a sounder graph."""
    sources, targets = _sample(table, first.ends)
    # After another index, a column that counts the rows makes a tree with the next by chance.
    counting = first.ends.source > 0 and counts_up(sources)
    if len(sources) < 3 or len(table.columns) < 3 or (likely and not counting):
        return [first]
    odd, own = oddity(list(zip(sources, targets, strict=True))), {*sources, *targets}
    linked = are_linked(sources, targets)
    explained = could_lead(sources, targets)
    rivals = []
    for ends in _sound_pairs(table):
        one, other = _sample(table, ends)
        if ends[:2] == first.ends[:2] or len(one) < len(sources) or not are_names(one, other):
            continue
        # Two columns of values make a small graph by chance, but seldom with better names.
        worded = "whole" not in kinds(one) and "whole" in kinds(own)
        numbered = has_no_gaps({*one, *other}) and not has_no_gaps(own)
        apart = {*ends[:2]}.isdisjoint(first.ends[:2])
        # The support that makes the two pairs score alike.
        even = oddities([one, other])[0] - odd
        if (odd or not linked) and (worded or ((numbered or not linked) and explained)):
            lead = CERTAIN if len(one) > _NO_CHANCE else CLEAR * (len({*one, *other}) > 4 - apart)
            rivals.append(Pair(ends, even + lead))
        elif counting or worded or not linked or (odd and apart):
            rivals.append(Pair(ends, even))
    return [first._replace(support=0), *rivals[:3]] if rivals else [first]


def _sound_pairs(table: Table) -> Iterator[Ends]:
    """Neighbouring columns whose names are alike, and make a graph. Contacts repeat their edges."""
    for i in range(min(len(table.columns), _SEARCHED_COLUMNS) - 1):
        sources, targets = _sample(table, ends := Ends(i, i + 1, False))
        measured = _MEASURES & {key(table.columns[i]), key(table.columns[i + 1])}
        alike = kinds(sources) == kinds(targets) and not kinds(sources) & {"fraction", "time"}
        if measured or not alike or not are_linked(sources, targets) or has_loops(sources, targets):
            continue
        if len(sources) > _NO_CHANCE or pieces(sources, targets) == 1:
            yield ends


def _better_named(table: Table, named: list[Ends]) -> Ends | None:
    """Where the first pair shares no name, as labels would not, a later one that makes a graph."""
    if table.is_ours or not named[1:] or shares(*_sample(table, named[0])):
        return None
    for ends in named[1:]:
        sources, targets = _sample(table, ends)
        sound = not oddity(list(zip(sources, targets, strict=True)))
        if sound and shares(sources, targets) and not _holds_values(table, ends, named=True):
            return ends
    return None


def _before_provenance(table: Table, ends: Ends) -> Ends | None:
    """In Drug,Target,Source the source is where a row comes from."""
    if 0 < ends.target < ends.source and ends.child is None and not shares(*_sample(table, ends)):
        earlier = Ends(ends.target - 1, ends.target, False)
        counts = [len({*table.column(each.source, SAMPLE)}) for each in (ends, earlier)]
        if counts[0] < counts[1] and key(table.columns[earlier.source]) not in INDEX_NAMES:
            return earlier
    return None


def _like_a_matrix(table: Table, ends: Ends) -> Doubt | None:
    sources, targets = _sample(table, ends)
    if ends.sure or len(sources) < 3 or not {*sources, *targets} <= {"0", "1"}:
        return None
    columns = names([table.columns[i] for i in ends[:2]])
    return Doubt(CERTAIN, f"{columns} hold only 0 and 1, like part of a matrix.")


def _chosen(table: Table, wanted: Columns) -> Ends:
    columns = table.columns
    named = [*named_pairs(table.header), *_parent_by_name(table)]
    chosen = [
        columns.index(find_column(name, columns, "edge", part)) if name else None
        for name, part in ((wanted.source, "source"), (wanted.target, "target"))
    ]
    source, target = chosen
    spare = [i for i in (named[0][:2] if named else range(len(columns))) if i not in chosen]
    source = spare[0] if source is None else source
    target = spare[-1 if named else 0] if target is None else target
    if source == target:
        raise ColumnError(f"The source and the target are both {quoted(columns[source])}.")
    found = next((ends for ends in named if ends[:2] == (source, target)), None)
    return _with_child(table, found or Ends(source, target, False))


def _parent_by_name(table: Table) -> Iterator[Ends]:
    """A column such as "Reports To", and the one whose names it uses."""
    keys = [key(name) for name in table.header[:50]]
    # Beside PPID, PID is a process; beside a mother, a father is one parent of two.
    unmeant = {"pid"} if "ppid" in keys else {"father"} if "mother" in keys else set()
    for above, name in enumerate(keys):
        if name not in unmeant and len(keys) > 1 and (name in PARENTS or PARENT_WORD.search(name)):
            parents = set(whole_ids(table.column(above, SAMPLE)))
            others = [i for i in range(min(len(table.header), 50)) if i != above]
            child = max(
                others,
                key=lambda i: len(parents & {*table.column(i, SAMPLE)}) * bool(table.header[i]),
            )
            # "parent_tsn" is a parent and "parent_age" is none, as their cells show.
            if name in PARENTS or len(parents - {*table.column(child, SAMPLE), ""}) < 2 < len(
                parents
            ):
                yield Ends(child, above, True, child)


def _with_child(table: Table, ends: Ends) -> Ends:
    """A column that names each vertex once, beside one that has nothing for the root."""
    if ends.child is not None or ends.sure:
        return ends
    for child, above in (ends[:2], ends[1::-1])[: 1 + bool(table.header)]:
        below = whole_ids(table.column(child))
        outside = {*whole_ids(table.column(above))} - {*below}
        once = len({*below} - {"", *MISSING}) == len(below)
        # With other columns in between, a row is about its first name, and is no edge.
        described = bool(table.header and below[3:]) and above > child + 1 and len(outside) == 1
        described &= key(table.columns[above]) not in VALUE_NAMES
        described &= outside == {"0"} or kinds(outside).isdisjoint(kinds(below))
        if once and outside and (described or all(map(means_no_parent, outside))):
            return ends._replace(child=child)
    return ends


def _sample(table: Table, ends: Ends) -> tuple[list[str], list[str]]:
    """The two columns, in the rows that have both."""
    sources, targets = (whole_ids(table.column(i, SAMPLE)) for i in ends[:2])
    pairs = [
        pair
        for pair in zip(sources, targets, strict=True)
        if all(pair) and MISSING.isdisjoint(pair)
    ]
    return [u for u, _ in pairs], [v for _, v in pairs]


def _holds_values(table: Table, ends: Ends, *, named: bool) -> bool:
    """Whether the columns look like times, coefficients or labels, so that others may be better."""
    sources, targets = _sample(table, ends)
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
    if odd and ("fraction" in one & other or oddity(list(zip(sources, targets, strict=True)))):
        return True
    return not ends.sure and one | other == {"whole"} and _has_worded_rival(table, ends)


def _has_worded_rival(table: Table, ends: Ends) -> bool:
    """Two columns of names that make a graph, and are not just the numbers' labels."""
    if ends.sure or not table.header or key(table.columns[ends.source])[:-1] in ("", *ID_NAMES):
        return False
    numbers = [*table.column(ends.source, SAMPLE), *table.column(ends.target, SAMPLE)]
    if kinds(numbers) != {"whole"}:
        return False
    for pair in _linked_pairs(table):
        words = [cell for i in pair.ends[:2] for cell in table.column(i, SAMPLE)]
        labels = len({*zip(numbers, words, strict=True)}) == len({*numbers}) == len({*words})
        if (
            "whole" not in kinds(words)
            and not labels
            and len({*words}) > min(3, len({*numbers}) - 1)
            and not oddity(list(zip(*_sample(table, pair.ends), strict=True)))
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
        ends = _with_child(table, Ends(i, j, False))
        sources, targets = _sample(table, ends)
        varied = min(len({*cells[i]}), len({*cells[j]})) > 1
        linked = (varied and shares(sources, targets)) or (
            j == i + 1 and all(cells[i]) and is_star(sources, targets)
        )
        if not linked or ("whole" in found[i]) != ("whole" in found[j]):
            continue
        odd = oddity(list(zip(sources, targets, strict=True)))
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
    """The ends of a star's edges share no name, so they are only ever offered."""
    for i in range(min(len(table.columns), _SEARCHED_COLUMNS) - 1):
        sources, targets = _sample(table, ends := Ends(i, i + 1, False))
        alike = kinds(sources) == kinds(targets) != {"fraction"}
        if ends[:2] != first.ends[:2] and alike and len({*sources}) == 1 < len({*targets}):
            yield Pair(ends, 0, first.doubt)


def _by_place(table: Table) -> Ends:
    """The first two columns after any index."""
    cells = [table.column(i, SAMPLE) for i in range(min(3, len(table.columns)))]
    if len(cells) < 3:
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
    # The first column may name the edges: p1, p2…
    own_names = len(set(cells[0])) == len(cells[0]) and not shares(*cells[:2])
    full = all(cells[2]) and not (_are_triples(table) and is_number(cells[1][0]))
    styles = [{style(cell) for cell in column} for column in cells]
    counted = counts_up([cell.lstrip(ascii_letters) for cell in cells[0]])
    indexed |= counted and styles[1] == styles[2] and styles[0].isdisjoint(styles[1])
    # Numbers of edges that start anywhere give themselves away by loops.
    looped = sum(u == v for u, v in zip(*cells[:2], strict=True)) > 1
    indexed |= (
        looped and len({*cells[0]}) == len(cells[0]) and full and not any(oddities(cells[1:]))
    )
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


def _fits_with_and_without_index(table: Table) -> bool:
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
    return not any(oddities(cells)) and gapless[1] >= gapless[0]


def _are_triples(table: Table) -> bool:
    """Nobody numbers (u, v, w) in a program, as they do the rows of a wider matrix."""
    return table.grid.kind == "bracketed" and len(table.columns) < 5


def _unclear(table: Table, ends: Ends) -> Doubt | None:
    """Why columns that were taken by their place alone may be the wrong ones."""
    keys = [key(name) for name in table.header]
    sources, targets = _sample(table, ends)
    one, other = kinds(sources), kinds(targets)
    shared = shares(sources, targets)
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
        doubtful |= keys[0] in VERTEX_NAMES and len(set(targets) - set(sources)) > len(sources) / 9
        doubtful |= keys[0] in VERTEX_NAMES and len(keys) > 3
        doubtful |= keys[0] in ID_NAMES and used <= VALUE_NAMES
    return Doubt(GRAVE, _which_columns(table)) if doubtful and table.rows else None


def _which_columns(table: Table) -> str:
    return (
        f"It is not clear which of the columns {names(table.columns, 12)} hold the two ends of an "
        "edge. If this is a vertex table, open it together with its edges."
    )


def _only_later_pair_is_sound(cells: list[list[str]]) -> bool:
    earlier, later = oddities(cells)
    return earlier > 0 == later and has_no_gaps({*cells[1], *cells[2]})
