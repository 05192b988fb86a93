"""The flags that say how to read a file, and working through several files."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gsviz.api.files import open_path
from gsviz.cli import reports
from gsviz.formats.reading import Columns, Imported, UnclearError
from gsviz.model.errors import GsvizError, InputError

PARTS = tuple(Columns.__dataclass_fields__)
# What a file gives: an object for --json, and text for people.
Answer = tuple[dict[str, Any], Callable[[], str]]


def add_reading_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading")
    group.add_argument("--cost", metavar="FORMULA", help="such as '1 + d^2'")
    group.add_argument("--largest-component", action="store_true")
    group.add_argument("--spanning-tree", action="store_true", help="keep the shortest edges")
    group.add_argument("--vertices", metavar="FILE", help="a table with a row for each vertex")
    group.add_argument("--cost-matrix", metavar="FILE", help="rows are queries, columns targets")
    for part in PARTS:
        group.add_argument(f"--{part}-column", metavar="NAME")
    group.add_argument(
        "--read-as", metavar="READING", help="such as adjacency, where a text can mean two graphs"
    )
    group.add_argument("--graph", type=int, default=1, metavar="N", help="of several in the file")
    group.add_argument("--encoding", metavar="NAME", help="such as cp1250")


def add_file_list(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="one object per file, one per line")


def columns_of(given: Namespace) -> dict[str, str]:
    named = {part: getattr(given, f"{part}_column") for part in PARTS}
    return {part: name for part, name in named.items() if name is not None}


def read(file: str, given: Namespace) -> Imported:
    sides, columns = (given.vertices, given.cost_matrix), columns_of(given)
    try:
        imported = open_path(file, *sides, columns, given.graph, given.encoding, given.read_as)
    except UnclearError as error:
        raise InputError(error.asking("--read-as {}")) from None
    instance = imported.instance
    if given.largest_component:
        instance = instance.largest_component()
    if given.spanning_tree:
        instance = instance.spanning_tree()
    if given.cost is not None:
        instance = instance.with_formula(given.cost)
    return replace(imported, instance=instance)


def each_file(given: Namespace, answer: Callable[[Imported], Answer]) -> int:
    status = 0
    for file in given.files:
        try:
            data, text = answer(read(file, given))
        except (GsvizError, MemoryError) as error:
            status, message = 2, str(error) or "It ran out of memory."
            if given.json:
                print(json.dumps({"file": file, "error": message}), flush=True)
            else:
                print(f"gsviz: {file}: {reports.printable(message)}", file=sys.stderr)
        else:
            print(
                json.dumps({"file": file} | data) if given.json else f"{file}\n{text()}", flush=True
            )
    return status
