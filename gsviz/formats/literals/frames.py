"""The tables that lists and dictionaries hold: rows, records, and the layouts of pandas."""

from typing import Any

from gsviz.formats.cells import Grid, Row, clean, trimmed
from gsviz.formats.column_names import EDGE_NAMES, NEIGHBOURS, VALUE_NAMES, key, named_ends
from gsviz.formats.literals.parser import Group, is_flat, is_scalar, spelled
from gsviz.formats.name_kinds import is_short
from gsviz.formats.numerals import Exact
from gsviz.formats.readers.node_link import flat
from gsviz.formats.source import check_cells

KIND = "bracketed"


def as_grid(value: Any) -> Grid | None:
    if isinstance(value, dict) and value:
        return _split(value) or _of_dicts(value) or _of_columns(value)
    if not isinstance(value, list) or not value:
        return None
    if all(isinstance(item, dict) for item in value):
        return records_grid(value)
    if all(isinstance(row, list) and all(map(is_name, row)) for row in value):
        return rows_grid([[_cell(item) for item in row] for row in value])
    return None


def is_name(value: Any) -> bool:
    return is_scalar(value) or is_tuple(value)


def is_tuple(value: Any) -> bool:
    """Such as (0, 1), which may be a vertex of a grid."""
    return isinstance(value, Group) and value.bracket == "(" and is_flat(value)


def _cell(value: Any) -> str:
    if type(value) in (int, float):
        return Exact(value if type(value) is int else spelled(value))
    if isinstance(value, list) and not is_tuple(value):
        return "; ".join(_cell(item) if isinstance(item, dict) else spelled(item) for item in value)
    if isinstance(value, dict):
        # A record in place of its id.
        return _cell(next((value[k] for k in ("id", "name", "to", "target") if k in value), None))
    return clean(spelled(value))


def rows_grid(rows: list[list[str]], *, headed: bool = False) -> Grid | None:
    kept = trimmed([Row(n, row) for n, row in enumerate(rows, not headed)])
    return Grid(kept, KIND, headed=headed and bool(rows[0])) if kept else None


def records_grid(records: list[dict[str, Any]]) -> Grid | None:
    records = [flat(record) for record in records]
    columns = list(dict.fromkeys(name for record in records for name in record))
    check_cells(len(columns) * len(records))
    rows = [[_cell(record.get(name)) for name in columns] for record in records]
    return rows_grid([columns, *rows], headed=True)


def _split(value: dict[str, Any]) -> Grid | None:
    """{"columns": […], "index": […], "data": [[…]]}"""
    columns, data = value.get("columns"), value.get("data")
    if not (isinstance(columns, list) and isinstance(data, list) and as_grid(data)):
        return None
    rows = [[_cell(item) for item in row] for row in (columns, *data)]
    if value.get("index") == columns:
        rows = [[name, *row] for name, row in zip(["", *rows[0]], rows, strict=False)]
    return rows_grid(rows, headed=True)


def _of_dicts(value: dict[str, Any]) -> Grid | None:
    """A full matrix, a record for each key, or a column for each key."""
    inner = list(value.values())
    if not all(isinstance(each, dict) and all(map(is_flat, each.values())) for each in inner):
        return None
    fields = list(dict.fromkeys(name for each in inner for name in each))
    alike = len(value) > 1 and all(len(each) == len(fields) for each in inner)
    if alike and value.keys() == {*fields}:
        rows = [[name, *(_cell(row[other]) for other in value)] for name, row in value.items()]
        return rows_grid([["", *value], *rows], headed=True)
    if value.keys() & fields:
        return None
    if _describes_edges(["id", *fields]) or EDGE_NAMES & {*map(key, fields)}:
        own = ["id"] * (not named_ends(fields))
        return records_grid([dict.fromkeys(own, name) | each for name, each in value.items()])
    if alike and (_describes_edges(["id", *value]) or fields[:2] == ["0", "1"]):
        own = ["id"] * (not named_ends(list(value)) and "0" not in fields)
        return records_grid(
            [dict.fromkeys(own, f) | {c: value[c][f] for c in value} for f in fields]
        )
    return None


def _of_columns(value: dict[str, Any]) -> Grid | None:
    """{"source": […], "target": […]}"""
    inner = list(value.values())
    if not all(isinstance(each, list) and len(each) == len(inner[0]) for each in inner):
        return None
    names = ["source", "target", *list(value)[2:]] if list(value)[:2] == ["s", "t"] else list(value)
    cells = {spelled(item) for each in inner for item in each}
    named = any(key(n) not in VALUE_NAMES and not NEIGHBOURS.fullmatch(key(n)) for n in names)
    if not (named and _describes_edges(names)) or cells & value.keys():
        return None
    return records_grid([dict(zip(names, row, strict=True)) for row in zip(*inner, strict=True)])


def _describes_edges(columns: list[str]) -> bool:
    """Keys such as v1 and v2 are far more often vertices than columns."""
    worded = [name for name in columns if not is_short(name)]
    lettered = {"u", "v"} <= {*columns} <= {"id", "u", "v", "w", *worded}
    return lettered or bool(named_ends(worded)) or any(NEIGHBOURS.fullmatch(key(n)) for n in worded)
