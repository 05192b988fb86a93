"""The one way in for every graph file."""

import json
from dataclasses import dataclass
from pathlib import Path

from gsviz.formats.instance_json import from_document
from gsviz.model.instance import Instance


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


def read_graph(
    source: Source,
    *,
    vertex_table: Source | None = None,
    cost_matrix: Source | None = None,
    columns: Columns | None = None,
    graph_number: int = 1,
    encoding: str | None = None,
) -> Imported:
    return Imported(from_document(json.loads(source.data)), [])


def read_file(path: Path) -> Source:
    return Source(path.name, path.read_bytes())
