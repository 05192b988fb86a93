"""The one way in for every graph file."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

from gsviz.formats.assembly import assemble, check_text
from gsviz.formats.caption_readings import captioned_readings
from gsviz.formats.cells import Grid
from gsviz.formats.decoding import decode, unpacked
from gsviz.formats.draft import choose_graph, names
from gsviz.formats.literals.programs import literal_grid
from gsviz.formats.paragraphs import split_vertex_table
from gsviz.formats.readings import notation_readings, text_readings
from gsviz.formats.recognition import recognise
from gsviz.formats.source import ColumnError, Columns, Source, read_file
from gsviz.formats.tables.matching import MATCHINGS
from gsviz.formats.tables.matrices import add_cost_matrix, find_matrix
from gsviz.formats.tables.sheets import SURE_GRAPH, graph_likeness, split_tables, table_readings
from gsviz.formats.tables.text_rows import text_grid
from gsviz.formats.tables.vertex_table import add_vertex_table, favour_listed, is_vertex_table
from gsviz.formats.tables.workbook import is_zip, workbook_grids
from gsviz.formats.text import Text, passed_over, unwrapped, without_fence
from gsviz.formats.typed.amounts import amounts_grid, split_amounts
from gsviz.formats.weighing import (
    CERTAIN,
    CLEAR,
    PROVEN,
    Choice,
    Outcome,
    Reading,
    Refusal,
    UnclearError,
    attempt,
    decide,
    has_reading,
    is_settled,
)
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance
from gsviz.model.words import quoted

__all__ = [
    "ColumnError",
    "Columns",
    "Imported",
    "Source",
    "UnclearError",
    "arrange",
    "read_file",
    "read_graph",
]


@dataclass(frozen=True)
class Imported:
    """An instance, which may be disconnected, and how it was made from its file."""

    instance: Instance
    report: list[str]
    format: str
    # The mapping that was used, with "" for none, and the columns there are to choose from.
    columns: Columns
    vertex_columns: list[str]
    edge_columns: list[str]
    graph_count: int
    # The reading that was taken, then any others that the text allows.
    readings: tuple[Choice, ...] = ()
    # Every line that plays no part, and how many of them the report says were skipped.
    unused_lines: frozenset[int] = frozenset()
    skipped: int = 0


@contextmanager
def _without_collections() -> Iterator[None]:
    """A large file makes millions of objects and no cycles, and looking for some takes a while."""
    if was_enabled := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collections()
def read_graph(
    source: Source,
    *,
    vertex_table: Source | None = None,
    cost_matrix: Source | None = None,
    columns: Columns | None = None,
    graph_number: int = 1,
    encoding: str | None = None,
    read_as: str | None = None,
) -> Imported:
    """Read a graph in any known format.

    Raises InputError; ColumnError if a mapping may help; UnclearError if `read_as` has to choose.
    """
    chosen = [name.strip().lower() for name in (read_as or "").split(",") if name.strip()]
    matching = next((each.name for each in MATCHINGS if each.name in chosen), None)
    notation = next((name for name in chosen if name != matching), None)
    wanted = columns or Columns()
    notes: list[str] = []
    vertices = costs = None
    if vertex_table:
        grids = _side_tables(vertex_table, encoding, notes)
        vertices = max(grids, key=is_vertex_table)
    if cost_matrix:
        grids = _side_tables(cost_matrix, encoding, notes)
        costs = max(grids, key=lambda grid: find_matrix(grid, expected=True) is not None)
    draft = None
    try:
        reading, others = _reading(
            source, vertices, wanted, graph_number, encoding, notation, notes
        )
        draft = reading.draft
        choose_graph(range(draft.graph_count), graph_number)
        offered = (Choice(reading.name, reading.meaning), *others)
        if vertices := vertices or reading.vertex_table:
            add_vertex_table(draft, vertices, wanted, matching)
        elif wanted.id:
            raise ColumnError("An id column belongs to a vertex table, and there is none.")
        if costs := costs or reading.cost_matrix:
            add_cost_matrix(draft, costs, matching)
        if not draft.vertices and not draft.verbatim:
            raise InputError(f"The file ({draft.format}) holds no vertices and no edges.")
        draft.name = draft.name or source.stem
        instance, used, report = assemble(draft, wanted)
    except ColumnError as error:
        if draft and isinstance(error, UnclearError) and notation:
            error.choices = [c._replace(name=f"{notation},{c.name}") for c in error.choices]
        if draft:
            error.vertex_columns = error.vertex_columns or list(draft.vertex_columns)
            error.edge_columns = list(draft.edge_columns)
        raise
    check_text(instance)
    if draft.graph_count > 1:
        notes.append(f"The file holds {draft.graph_count:,} graphs; this is number {graph_number}.")
    return Imported(
        instance,
        [report[0], *notes, *report[1:]],
        draft.format,
        used,
        list(draft.vertex_columns),
        list(draft.edge_columns),
        draft.graph_count,
        offered,
        frozenset(draft.unused | draft.idle),
        len(draft.unused),
    )


def arrange(
    sources: Sequence[Source], encoding: str | None = None
) -> tuple[Source, Source | None, Source | None]:
    """Tell which of the files given together is the graph, the vertex table and the cost matrix."""
    if not 1 <= len(sources) <= 3:
        raise InputError("Give one graph file, with at most a vertex table and a cost matrix.")
    if len(sources) == 1:
        return sources[0], None, None
    likeness: dict[Source, float] = {}
    matrices = set()
    for source in sources:
        with _naming(source):
            content = _tables(source, encoding, [])
        if content is None:
            likeness[source] = SURE_GRAPH
        else:
            likeness[source] = max(graph_likeness(grid, source.stem) for grid in content)
            if not is_vertex_table(content[0]) and find_matrix(content[0], expected=True):
                matrices.add(source)
    graph, *others = sorted(sources, key=likeness.__getitem__, reverse=True)
    if likeness[others[0]] >= SURE_GRAPH:
        raise InputError(f"{names([graph.name, others[0].name])} are both graphs. Open just one.")
    tables = [source for source in others if source not in matrices]
    costs = [source for source in others if source in matrices]
    for alike, what in ((tables, "vertex tables"), (costs, "cost matrices")):
        if len(alike) > 1:
            raise InputError(f"{names([s.name for s in alike])} are both {what}. Give just one.")
    return graph, next(iter(tables), None), next(iter(costs), None)


def _tables(
    source: Source, encoding: str | None, notes: list[str], *, side: bool = False
) -> list[Grid] | None:
    """The file's tables, or None if it is a graph in a notation of its own."""
    data = unpacked(source)
    if is_zip(data):
        return workbook_grids(data)
    text = without_fence(decode(data, encoding, notes), notes)
    if recognise(text, source.extension):
        return None
    if grid := literal_grid(text := unwrapped(text)) or (side and amounts_grid(text)):
        return [grid]
    outcomes = notation_readings(Text(text, source.extension))
    if is_settled(outcomes):
        return None
    grids = split_tables(text_grid(text))
    if grids[0].width > 1 and (is_vertex_table(grids[0]) or find_matrix(grids[0], expected=True)):
        return grids
    return None if any(isinstance(o, Reading) and o.score < CLEAR for o in outcomes) else grids


def _reading(
    source: Source,
    vertices: Grid | None,
    wanted: Columns,
    number: int,
    encoding: str | None,
    notation: str | None,
    notes: list[str],
) -> tuple[Reading, list[Choice]]:
    data = unpacked(source)
    if is_zip(data):
        text = Text("", source.extension, wanted, number)
        grids = [table for sheet in workbook_grids(data) for table in split_tables(sheet)]
        favour_listed(outcomes := attempt(table_readings, grids, text), vertices)
        return decide(outcomes, notation)
    whole = decode(data, encoding, notes)
    content = without_fence(whole, notes)
    # Other lines may count as captions once every reading is tried, and what was offered must stay.
    for thorough in (True, False) if notation else (False,):
        settings = Text("", source.extension, wanted, number, thorough)
        outcomes = captioned_readings(content, partial(attempt, _text_outcomes, settings, vertices))
        if not notation or has_reading(outcomes, notation):
            break
    reading, others = decide(outcomes, notation)
    reading.draft.idle |= passed_over(whole, reading.content, reading.draft)
    if (wanted.source or wanted.target) and not reading.draft.columns.source:
        kind = reading.draft.format
        raise InputError(f"Source and target columns are for tables, and this is {kind}.")
    return reading, others


def _text_outcomes(settings: Text, vertices: Grid | None, content: str) -> Iterator[Outcome]:
    try:
        reader = recognise(content, settings.extension)
        draft = reader(content, settings.number) if reader else None
    except InputError as error:
        yield Refusal(error, -CERTAIN)
        return
    if draft:
        name = draft.format.lower().replace(" ", "-")
        yield Reading(name, draft.format, draft, PROVEN, sure_names=True, content=content)
        return
    content = unwrapped(content)
    graph_text, amounts = split_vertex_table(content) or split_amounts(content)
    outcomes = text_readings(replace(settings, content=graph_text))
    favour_listed(outcomes, vertices or amounts)
    for each in outcomes:
        if isinstance(each, Reading):
            each.vertex_table, each.content = each.vertex_table or amounts, content
        yield each


def _side_tables(source: Source, encoding: str | None, notes: list[str]) -> list[Grid]:
    own_notes: list[str] = []
    with _naming(source):
        content = _tables(source, encoding, own_notes, side=True)
        if content is None:
            raise InputError("This is a graph. A vertex table or a cost matrix must be a table.")
    notes += [f"{quoted(source.name)}: {note}" for note in own_notes]
    for grid in content:
        grid.file = source.name
    return content


@contextmanager
def _naming(source: Source) -> Iterator[None]:
    """With several files, a message has to say which one it is about."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{quoted(source.name)}: {error}") from None
