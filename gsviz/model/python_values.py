"""Names, numbers and matrices as Python programs hold them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from gsviz.model.errors import InputError
from gsviz.model.words import listing, quoted


class Usual(str):
    """An attribute's name that the caller did not give, so that nothing need have it."""

    __slots__ = ()


def native(value: Any) -> Any:
    """Without numpy's types, which print as np.int64(3)."""
    if type(value) in (tuple, frozenset):
        return type(value)(map(native, value))
    return value.item() if getattr(value, "shape", None) == () else value


def name_of(node: Any) -> str:
    return str(native(node) if isinstance(node, tuple | frozenset) else node)


def label_of(data: Mapping[Any, Any]) -> str:
    """pandas leaves None, NaN or NA where a vertex has no label."""
    label = data.get("label", "")
    text = name_of(label)
    return "" if not isinstance(label, str) and text in ("None", "nan", "<NA>") else text


def number_of(value: Any) -> Any:
    """The number, even if it is held as text. Anything else is left for the instance to refuse."""
    if isinstance(value, str):
        for kind in (int, float):
            try:
                return kind(value)
            except ValueError:
                continue
    # An array would pass for a number.
    return str(value) if getattr(value, "shape", ()) else native(value)


def position_of(data: Mapping[Any, Any]) -> tuple[float, float] | None:
    if "x" in data and "y" in data:
        return number_of(data["x"]), number_of(data["y"])
    return None


def check_attribute(
    name: Any, part: str, kind: str, own: Iterable[Mapping[Any, Any]], others: Iterable[Any]
) -> None:
    """`own` are the attributes of each `kind` (vertex or edge), and `others` the other kind's."""
    if name is None or isinstance(name, Usual):
        return
    if not isinstance(name, str | int | tuple):
        raise InputError(f"“{part}” must be the name of an attribute, not a {type(name).__name__}.")
    rows = list(own)
    there = dict.fromkeys(key for data in rows for key in data)
    if rows and name not in there:
        held = f"They have {listing(map(quoted, there), 12)}." if there else "They have none."
        if any(name in data for data in others):
            held += f" It belongs to the {'edges' if kind == 'vertex' else 'vertices'}."
        raise InputError(f"No {kind} has the attribute {quoted(name)} to use as its {part}. {held}")


def matrix_of(matrix: Any, ids: Sequence[str]) -> tuple[tuple[float, ...], ...]:
    """Rows in the order of `ids`, from rows, a DataFrame, or a dict of dicts or of pairs."""
    if hasattr(matrix, "columns") and hasattr(matrix, "to_numpy"):
        matrix = _from_frame(matrix, ids)
    elif hasattr(matrix, "to_dict"):
        matrix = matrix.to_dict()
    elif hasattr(matrix, "toarray"):
        matrix = matrix.toarray()
    if isinstance(matrix, Mapping):
        matrix = _in_order(_by_row(matrix, ids), ids, "row")
    rows = (
        _in_order(row, ids, "column") if hasattr(row, "items") else _items(row, "Each row of a")
        for row in _items(matrix, "A")
    )
    return tuple(tuple(map(number_of, row)) for row in rows)


def _from_frame(frame: Any, ids: Sequence[str]) -> Any:
    def is_named(axis: Any) -> bool:
        return list(axis) != list(range(len(axis))) or {*map(name_of, axis)} == {*ids}

    rows = frame.to_numpy().tolist()
    if is_named(frame.columns):
        rows = [dict(zip(frame.columns, row, strict=True)) for row in rows]
    if is_named(frame.index):
        return dict(zip(frame.index, rows, strict=True))
    # With names above the columns only, the rows follow the columns.
    square = is_named(frame.columns) and len(rows) == len(frame.columns)
    return dict(zip(frame.columns, rows, strict=True)) if square else rows


def _by_row(matrix: Mapping[Any, Any], ids: Sequence[str]) -> Mapping[Any, Any]:
    known = set(ids)
    if not all(isinstance(k, tuple) and len(k) == 2 and name_of(k) not in known for k in matrix):
        return matrix
    rows: dict[Any, dict[Any, Any]] = {}
    for (query, target), value in matrix.items():
        rows.setdefault(query, {})[target] = value
    return rows


def _in_order(named: Any, ids: Sequence[str], what: str) -> list[Any]:
    by_id = {name_of(key): value for key, value in named.items()}
    if missing := [name for name in ids if name not in by_id]:
        raise InputError(
            f"The cost matrix lacks a {what} for {listing(map(quoted, missing), 4)}. "
            f"It has {listing(map(quoted, by_id), 6) or 'none'}."
        )
    return [by_id[name] for name in ids]


def _items(value: Any, subject: str) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise InputError(
            f"{subject} cost matrix must be a list, an array, a dict or a DataFrame, "
            f"not {quoted(value)}."
        )
    return list(value)
