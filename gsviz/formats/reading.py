"""The one way in for every graph file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from gsviz.formats.assembly import assemble, check_text
from gsviz.formats.decoding import decode, unpacked
from gsviz.formats.draft import Draft, choose_graph, names
from gsviz.formats.recognition import recognise
from gsviz.formats.source import ColumnError, Columns, Source, read_file
from gsviz.formats.tables.cells import Grid
from gsviz.formats.tables.matrices import add_cost_matrix, find_matrix
from gsviz.formats.tables.sheets import SURE_GRAPH, graph_likeness, read_tables, split_tables
from gsviz.formats.tables.text_rows import text_grid
from gsviz.formats.tables.vertex_table import add_vertex_table, is_vertex_table
from gsviz.formats.tables.workbook import is_zip, workbook_grids
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance
from gsviz.model.words import quoted

__all__ = ["ColumnError", "Columns", "Imported", "Source", "arrange", "read_file", "read_graph"]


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


def read_graph(
    source: Source,
    *,
    vertex_table: Source | None = None,
    cost_matrix: Source | None = None,
    columns: Columns | None = None,
    graph_number: int = 1,
    encoding: str | None = None,
) -> Imported:
    """Read a graph in any known format. Raises InputError, or ColumnError if a mapping may help."""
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
        draft, own_vertices, own_costs = _draft(source, wanted, graph_number, encoding, notes)
        if vertices := vertices or own_vertices:
            add_vertex_table(draft, vertices, wanted)
        elif wanted.id:
            raise ColumnError("An id column belongs to a vertex table, and there is none.")
        if costs := costs or own_costs:
            add_cost_matrix(draft, costs)
        if not draft.vertices and not draft.verbatim:
            raise InputError(f"The file ({draft.format}) holds no vertices and no edges.")
        draft.name = draft.name or source.stem
        instance, used, report = assemble(draft, wanted)
    except ColumnError as error:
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
            content = _content(source, encoding, [])
        if isinstance(content, str):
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


def _content(source: Source, encoding: str | None, notes: list[str]) -> str | list[Grid]:
    """The file's tables, or its text if that is in a format of its own."""
    data = unpacked(source)
    if is_zip(data):
        return workbook_grids(data)
    text = decode(data, encoding, notes)
    return text if recognise(text, source.extension) else split_tables(text_grid(text))


def _draft(
    source: Source, wanted: Columns, number: int, encoding: str | None, notes: list[str]
) -> tuple[Draft, Grid | None, Grid | None]:
    content = _content(source, encoding, notes)
    if isinstance(content, list):
        return read_tables(content, wanted, number, source.extension)
    reader = recognise(content, source.extension)
    assert reader
    draft = reader(content, number)
    choose_graph(range(draft.graph_count), number)
    if wanted.source or wanted.target:
        raise InputError(f"Source and target columns are for tables, and this is {draft.format}.")
    return draft, None, None


def _side_tables(source: Source, encoding: str | None, notes: list[str]) -> list[Grid]:
    own_notes: list[str] = []
    with _naming(source):
        content = _content(source, encoding, own_notes)
        if isinstance(content, str):
            raise InputError("A vertex table or a cost matrix must be CSV, plain text or xlsx.")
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
