"""Loading and saving, from Python."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gsviz.api.keywords import with_plain_options
from gsviz.formats.reading import Columns, Imported, UnclearError, read_file, read_graph
from gsviz.formats.samples import sample_names, sample_path
from gsviz.formats.whole_file import write_whole
from gsviz.formats.writing import write_graph
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance, as_instance
from gsviz.model.words import quoted

File = str | os.PathLike[str]


@with_plain_options
def load(
    file: File,
    *,
    vertices: File | None = None,
    cost_matrix: File | None = None,
    columns: Mapping[str, str] | None = None,
    graph: int = 1,
    encoding: str | None = None,
    read_as: str | None = None,
) -> Instance:
    """Read a graph file in any supported format, or a sample by its name.

    Args:
        file: A path, or the name of a sample.
        vertices: A table with a row for each vertex, such as its weight and cost.
        cost_matrix: A table with a row for each query and a column for each target.
        columns: Which column plays which part, such as {"weight": "PD"}. The parts are source,
            target, id, weight, cost, length, label, x and y.
        graph: Which graph, from 1, if the file holds several.
        encoding: Such as "cp1250". It is detected if left out.
        read_as: Which reading, if the text can mean more than one graph. The error names them.

    Raises:
        InputError: A file is missing, faulty or unclear. The message gives the cause and the place.

    Example:
        >>> import gsviz
        >>> gsviz.load("river").name
        'river'
    """
    parts = {} if columns is None or _is_empty(columns) else columns
    try:
        return open_path(file, vertices, cost_matrix, parts, graph, encoding, read_as).instance
    except UnclearError as error:
        raise InputError(error.asking('read_as="{}"')) from None


def _is_empty(value: object) -> bool:
    """An array has no truth value, so only plain values are asked."""
    return isinstance(value, list | tuple | set | str | int) and not value


def open_path(
    file: File,
    vertices: File | None,
    cost_matrix: File | None,
    columns: Mapping[str, str],
    graph: int,
    encoding: str | None,
    read_as: str | None,
) -> Imported:
    """`load`, with the report of what was done."""
    if not isinstance(columns, Mapping):
        raise InputError('“columns” must be a dict, such as {"weight": "PD"}.')
    if unknown := set(map(str, columns)).difference(Columns.__dataclass_fields__):
        parts = ", ".join(Columns.__dataclass_fields__)
        raise InputError(f"A column cannot play {quoted(min(unknown))}: the parts are {parts}.")
    path = as_path(file, "file")
    is_sample = os.fspath(file) in sample_names() and not path.is_file()
    return read_graph(
        read_file(sample_path(os.fspath(file)) if is_sample else path),
        vertex_table=None if vertices is None else read_file(as_path(vertices, "vertices")),
        cost_matrix=None if cost_matrix is None else read_file(as_path(cost_matrix, "cost_matrix")),
        columns=Columns(**{part: str(name) for part, name in columns.items() if name is not None}),
        graph_number=graph,
        encoding=encoding,
        read_as=read_as,
    )


def save(instance: Instance, file: File) -> None:
    """Write a graph to a file. If that fails, a file that was there stays as it was.

    Args:
        instance: An `Instance` or a networkx graph.
        file: A path that ends in .json, which keeps everything, .graphml or .csv.

    Raises:
        InputError: The ending is another, or the format cannot hold one of the names.
        OSError: The file cannot be written. This error is an InputError too.

    Example:
        >>> import gsviz
        >>> gsviz.save(gsviz.load("river"), "river.graphml")  # doctest: +SKIP
    """
    instance, path = as_instance(instance), as_path(file, "file")
    kind: Any = path.suffix.lower().lstrip(".")
    if kind not in ("json", "graphml", "csv"):
        raise InputError(f"{quoted(file)} should end in .json, .graphml or .csv.")
    data = write_graph(instance, kind)
    try:
        write_whole(path, data)
    except InputError as error:
        if not isinstance(cause := error.__cause__, OSError):
            raise
        raise _also_input_error(type(cause))(cause.errno, str(error), os.fspath(file)) from None


def _also_input_error(kind: type[OSError]) -> type[OSError]:
    """So that `except PermissionError` catches it, as does `except InputError`."""
    members = {"__str__": lambda self: self.strerror, "__reduce__": lambda self: (kind, self.args)}
    return type(kind.__name__, (kind, InputError), members)


def as_path(file: object, argument: str) -> Path:
    if not isinstance(file, str | os.PathLike):
        advice = " For a graph in memory, see Instance.from_networkx." * hasattr(file, "nodes")
        raise InputError(f"“{argument}” must be a path, not a {type(file).__name__}.{advice}")
    if "\0" in (name := os.fsdecode(file)):
        raise InputError(f"{quoted(name)} is not the name of a file.")
    return Path(name)
