"""The ends that a header, or the user, names."""

from collections.abc import Iterator

from gsviz.formats.cells import whole_ids
from gsviz.formats.column_names import (
    PARENT_WORD,
    PARENTS,
    VALUE_NAMES,
    VERTEX_NAMES,
    Ends,
    find_column,
    key,
    named_pairs,
)
from gsviz.formats.name_kinds import MISSING, kinds, means_no_parent
from gsviz.formats.source import ColumnError, Columns
from gsviz.formats.tables.header import SAMPLE, Table
from gsviz.model.words import quoted


def by_name(table: Table) -> list[Ends]:
    """The pairs that the header suggests, the likeliest first."""
    named = [with_child(table, ends) for ends in named_pairs(table.header)]
    if not named:
        return list(_parent_by_name(table))
    first = named[0]
    if named[1:] and first.child is not None:
        # A column called "parent" may be about something else, if other ends are named too.
        children, parents = map(kinds, table.pair(first))
        return named[1:] if children.isdisjoint(parents) else named
    stem = key(table.columns[first.source])
    if not first.sure and stem[-1].isdigit() and stem[:-1] not in VERTEX_NAMES:
        # Beside a column of parents, up1 and up2 are the children.
        return [ends for ends in _parent_by_name(table) if _is_forest(table, ends)] + named
    return named


def by_choice(table: Table, wanted: Columns) -> Ends:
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
    return with_child(table, found or Ends(source, target, False))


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
            outside = parents - {*table.column(child, SAMPLE), ""}
            if name in PARENTS or len(outside) < 2 < len(parents):
                yield Ends(child, above, True, child)


def _is_forest(table: Table, ends: Ends) -> bool:
    children, parents = (table.column(i, SAMPLE) for i in ends[:2])
    once = len({*children}) == len(children)
    return once and all(name == "0" or means_no_parent(name) for name in {*parents} - {*children})


def with_child(table: Table, ends: Ends) -> Ends:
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
