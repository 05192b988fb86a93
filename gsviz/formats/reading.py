"""The one way in for every graph file."""

import json
from dataclasses import dataclass
from pathlib import Path

from gsviz.formats.instance_json import from_document
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, simple_edges


@dataclass(frozen=True)
class Source:
    """A file's name and content. Readers never touch the disk."""

    name: str
    data: bytes


@dataclass(frozen=True)
class Columns:
    """Which column or attribute plays which part. None detects it; "" uses none."""

    source: str | None = None
    target: str | None = None
    id: str | None = None
    weight: str | None = None
    cost: str | None = None
    length: str | None = None
    label: str | None = None
    x: str | None = None
    y: str | None = None


@dataclass(frozen=True)
class Imported:
    instance: Instance
    report: list[str]
    format: str
    columns: Columns
    vertex_columns: list[str]
    edge_columns: list[str]
    graph_count: int


class ColumnError(InputError):
    vertex_columns: list[str]
    edge_columns: list[str]


def read_graph(
    source: Source,
    *,
    vertex_table: Source | None = None,
    cost_matrix: Source | None = None,
    columns: Columns | None = None,
    graph_number: int = 1,
    encoding: str | None = None,
) -> Imported:
    text = source.data.decode()
    if text.lstrip().startswith("{"):
        instance, kind = from_document(json.loads(text)), "gsviz JSON"
    else:
        if source.name.endswith(".gr"):
            rows, kind = [r.split() for r in text.splitlines() if r[:1].isdigit()], "PACE"
        else:
            rows, kind = [r.split(",") for r in text.splitlines()[1:] if r], "CSV edge list"
        ids = dict.fromkeys(end for row in rows for end in row[:2])
        edges = simple_edges(Edge(row[0], row[1]) for row in rows)
        instance = Instance(tuple(map(Vertex, ids)), edges, Path(source.name).stem)
    return Imported(instance, [], kind, Columns(), [], [], 1)


def read_file(path: Path) -> Source:
    return Source(path.name, path.read_bytes())
