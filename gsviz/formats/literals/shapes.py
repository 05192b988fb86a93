"""The graphs that lists and dictionaries can stand for."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, product
from math import isqrt
from typing import Any

from gsviz.formats.audit import unlike_name
from gsviz.formats.cells import Grid
from gsviz.formats.draft import Draft
from gsviz.formats.literals.frames import KIND, as_grid, is_name, is_tuple, records_grid, rows_grid
from gsviz.formats.literals.neighbours import neighbour, neighbours_reading
from gsviz.formats.literals.parser import Group, call_of, is_flat, is_scalar, spelled
from gsviz.formats.name_kinds import MISSING, kinds
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.adjacency_list import by_place_readings
from gsviz.formats.tables.readings import grid_readings
from gsviz.formats.text import Text
from gsviz.formats.typed.arrows import arrow_readings
from gsviz.formats.typed.pairs import letters_reading, pairs_reading
from gsviz.formats.typed.trees import Node, sequence_readings, tree_draft
from gsviz.formats.weighing import CLEAR, GRAVE, STRONG, Outcome, Reading, attempt
from gsviz.model.limits import MAX_VERTICES
from gsviz.model.words import quoted

_TWO_CODES = re.compile(r"([^\W\d]++\d++)([^\W\d]++\d++)")
_CONSTRUCTOR = re.compile(r"(?:Node|Tree|Leaf|Branch|^node|^tree)$")
# More pairs than this are edges, and not the neighbours round a ring.
_MOST_ALIKE = 5000
_PAIR = re.compile(r"\(([^(),]+), ([^(),]+)\)")


def shape_readings(value: Any, text: Text) -> Iterator[Outcome]:
    if isinstance(value, dict) and value:
        yield from _of_mapping(value, text)
    elif isinstance(value, list) and value:
        yield from _of_list(value, text)


def _of_grid(grid: Grid | None, text: Text) -> Iterator[Outcome]:
    for outcome in attempt(grid_readings, grid, text) if grid else ():
        if isinstance(outcome, Reading):
            outcome.sure_names = True
            outcome.draft.unused.clear()
        yield outcome


def _of_list(items: list[Any], text: Text) -> Iterator[Outcome]:
    if len(items) == 1 and _bracket(items) == "(" and not is_flat(items[0]):
        yield from shape_readings(items[0], text)
    elif all(map(is_scalar, items)) and not _is_chain(items):
        yield from _of_scalars(items)
        side = isqrt(len(items))
        rows = [items[r * side : (r + 1) * side] for r in range(side)]
        square = side > 2 and side * side == len(items) and spelled(items[0]) in ("0", "0.0")
        if square and rows == [*map(list, zip(*rows, strict=True))]:
            # R's matrix(c(…), nrow = 3)
            yield from (o for o in _of_grid(as_grid(rows), text) if o.name == "matrix")
    elif all(
        isinstance(row, list) and len(row) == 1 and "-" in spelled(row[0])[1:] for row in items
    ):
        yield from _of_scalars([row[0] for row in items])
    elif _spread(items[0]) and all(spread := [*map(_spread, items)]):
        yield from _of_rows(spread, text)
    elif all(isinstance(item, dict) and len(item) == 1 for item in items) and _keys_vary(items):
        yield from _of_rows([list(*item.items()) for item in items], text)
    elif _is_chain(items) or any(map(_is_chain, items)):
        yield from _of_chains([items] if _is_chain(items) else items)
    elif is_scalar(items[0]):
        yield from nested_readings(items)
    elif all(isinstance(item, list) for item in items):
        yield from _of_rows(items, text)
    else:
        yield from _of_grid(as_grid(items), text)


def _spread(item: Any) -> list[Any]:
    """An edge whose ends have brackets of their own, as in ((a, b), 4) and (4, (a, b))."""
    if not isinstance(item, list) or len(item) != 2 or _is_chain(item) or call_of(item):
        return []
    for ends, value in (item, item[::-1]):
        if is_scalar(value) and isinstance(ends, list) and len(ends) == 2 and is_flat(ends):
            # A number before its neighbours is a vertex.
            named = not any(is_number(spelled(end)) for end in ends)
            if _is_chain(ends) or (is_number(spelled(value)) and (named or ends is item[0])):
                return [*ends, value]
    return []


def _keys_vary(records: list[dict[str, Any]]) -> bool:
    """Then they are vertices, and not the names of fields."""
    return len({name for record in records for name in record}) > 1


def _is_chain(value: Any) -> bool:
    return isinstance(value, Group) and value.bracket == "-"


def _of_scalars(items: list[Any]) -> Iterator[Outcome]:
    cells = [spelled(item) for item in items]
    yield from sequence_readings(cells)
    if all(re.search(r"\w\s*[-–→<]", cell) for cell in cells):
        yield from arrow_readings(Text("\n".join(cell.replace("\n", " ") for cell in cells)))
    elif len(cells) > 1 and all(len(cell) == 2 and cell.isalpha() for cell in cells):
        yield letters_reading([(0, cell) for cell in cells])
    elif all(coded := [_TWO_CODES.fullmatch(cell) for cell in cells]):
        yield pairs_reading([(0, match.groups()) for match in coded if match])
    elif len(cells) % 2 == 0 and all(cells) and not MISSING.intersection(cells):
        reading = pairs_reading([(0, cells[i : i + 2]) for i in range(0, len(cells), 2)])
        reading.meaning = "edges, two names at a time"
        if len(cells) > 2:
            reading.doubt(GRAVE, "The list does not say which of its items belong together.")
        else:
            reading.name, reading.meaning = "edges", "one edge"
        yield reading


def _of_chains(items: list[Any]) -> Iterator[Reading]:
    """Mathematica's {1 <-> 2, 2 <-> 3}."""
    draft = Draft(f"{KIND} edge list")
    reading = Reading("edges", "a list of edges", draft, CLEAR, sure_names=True)
    for item in items:
        if isinstance(item, list) and len(item) > 1:
            groups = [[each] if is_name(each) else each for each in item]
            for before, after in pairwise(groups):
                for u, v in product(before, after):
                    draft.add_edge(spelled(u), spelled(v))
        else:
            reading.doubt(GRAVE, f"{quoted(spelled(item))} stands among the edges, but is none.")
    draft.declare_ends()
    draft.sort_numbered()
    yield reading


def _of_rows(rows: list[list[Any]], text: Text) -> Iterator[Outcome]:
    widths = {len(row) for row in rows}
    edge_sized = widths <= {2, 3}
    if all(map(is_flat, rows)):
        for outcome in _of_grid(as_grid(rows), text):
            uneven = 0 in widths or (max(widths) > 3 and len(widths) > 1)
            if isinstance(outcome, Reading) and uneven and outcome.name.startswith("edges"):
                outcome.doubt(GRAVE, "The inner lists differ in length.")
            elif (
                isinstance(outcome, Reading)
                and outcome.name == "adjacency"
                and outcome.support < GRAVE
            ):
                outcome.doubt(GRAVE, "Nothing says that each list starts with its own vertex.")
            yield outcome
    elif edge_sized and any(row[2:] and _is_record(row[2]) for row in rows):
        # networkx's edges with their data.
        about = [row[2] if row[2:] and isinstance(row[2], dict) else {} for row in rows]
        ends = [{"source": spelled(row[0]), "target": spelled(row[1])} for row in rows]
        yield from _of_grid(
            records_grid([e | a | e for e, a in zip(ends, about, strict=True)]), text
        )
    elif widths == {2} and all(is_scalar(u) and not is_scalar(v) for u, v in rows):
        # A mapping, as the list of its items.
        yield from _of_mapping({spelled(u): v for u, v in rows}, text)
    elif edge_sized and all(
        is_flat(end) and not is_scalar(end) and end[1:] for row in rows for end in row[:2]
    ):
        # Edges between tuples.
        yield from _of_grid(rows_grid([[spelled(each) for each in row] for row in rows]), text)
    elif all(is_scalar(row[0]) for row in rows if row):
        yield from nested_readings(rows)
    most = _MOST_ALIKE if widths == {2} else MAX_VERTICES
    if len(rows) <= most and not any(is_tuple(row) and row[1:] for row in rows):
        lists = [[neighbour(item, {}) for item in row] for row in rows]
        if all(all(row) for row in lists):
            yield from by_place_readings([[each for each in row if each] for row in lists], KIND)


def _is_record(value: Any) -> bool:
    """Nothing tells an empty dictionary from an empty set."""
    return isinstance(value, dict) or (_bracket(value) == "{" and not value)


def nested_readings(items: list[Any]) -> Iterator[Reading]:
    """A name, then its subtrees: (a (b c) d), ["a", ["b"], ["c"]] or a(b(c), d)."""
    nodes: list[Node] = []
    waiting: list[tuple[Any, int | None]] = [(items, None)]
    while waiting:
        item, above = waiting.pop()
        if isinstance(item, dict):
            return
        below: list[Any] = []
        if is_scalar(item):
            name = item
        elif call_of(item) and _CONSTRUCTOR.search(item.call) and item and is_scalar(item[0]):
            name, *below = item
            if len(below) == 1 and _bracket(below[0]) in ("[", "{"):
                below = below[0]
        elif call_of(item):
            name, below = item.call, item
        elif item and is_scalar(item[0]):
            name, *below = item
            if [*map(_bracket, (item, *below))] == ["(", "["]:
                # ("a", [b, c]) holds its children in a list of their own.
                below = item[1]
        else:
            name, below = None, item
        if name := spelled(name):
            nodes.append(Node(name, above))
            above = len(nodes) - 1
        waiting += [(each, above) for each in reversed(below)]
    if len(nodes) > 1:
        draft = tree_draft("nested lists", nodes)
        reading = Reading("nested", "a tree, each name followed by its subtrees", draft)
        if call_of(items) and unlike_name(draft.vertices) and all(map(is_scalar, items)):
            reading.doubt(GRAVE, f"{quoted(call_of(items))} may be a function, and not a vertex.")
        uses = Counter(node.name for node in nodes)
        if again := [name for name, times in uses.items() if times > 1]:
            # A parse tree repeats its labels, but a number that comes again is one vertex.
            weight = GRAVE if "whole" in kinds(again) else STRONG
            reading.doubt(weight, "A name comes twice, so the brackets may not be a tree.")
        yield reading


def _bracket(value: Any) -> str:
    return value.bracket if isinstance(value, Group) else "[" * isinstance(value, list)


def _of_mapping(value: dict[str, Any], text: Text) -> Iterator[Outcome]:
    if grid := as_grid(value):
        yield from _of_grid(grid, text)
    elif edges := _keyed_by_pairs(value):
        yield from _of_grid(records_grid(edges), text)
    elif all(isinstance(near, str) and value.keys() >= {*near} for near in value.values()) and any(
        near[1:] for near in value.values()
    ):
        # Letters side by side, as in {"a": "bc"}.
        yield from _of_mapping({name: list(near) for name, near in value.items()}, text)
    elif all(map(is_scalar, value.values())):
        yield from _of_parents(value, text)
        yield from _of_valued_edges(value, text)
    else:
        yield from filter(None, [neighbours_reading(value)])
        yield from _of_named_edges(value)


def _of_valued_edges(value: dict[str, Any], text: Text) -> Iterator[Reading]:
    """{"A-B": 4}, in any spelling that a table's column of edges may have."""
    if all(is_number(spelled(each)) for each in value.values()):
        records = [{"edge": name, "value": each} for name, each in value.items()]
        for reading in _of_grid(records_grid(records), text):
            if isinstance(reading, Reading) and reading.draft.columns.source == "from":
                yield reading


def _of_named_edges(value: dict[str, Any]) -> Iterator[Reading]:
    """e1 = (a, b): keys that are never among the values may name the edges."""
    pairs = [
        [*map(spelled, ends)] for ends in value.values() if is_flat(ends) and not is_scalar(ends)
    ]
    ends = {end for pair in pairs for end in pair}
    paired = [*map(len, pairs)] == [2] * len(value) and len(ends) < 2 * len(pairs)
    if paired and ends.isdisjoint(["", *value]) and kinds(value) == {"code"}:
        reading = pairs_reading([(0, pair) for pair in pairs])
        reading.name, reading.meaning = "edges-named", "an edge under each key"
        reading.support = GRAVE * all(name[0] in "eE" for name in value)
        yield reading


def _keyed_by_pairs(value: dict[str, Any]) -> list[dict[str, Any]]:
    """{(a, b): 4}, unless the pairs are vertices that lead to their neighbours."""
    edges = []
    for name, about in value.items():
        pair = _PAIR.fullmatch(name)
        if (
            not pair
            or isinstance(about, list)
            or (isinstance(about, dict) and any(map(_PAIR.fullmatch, about)))
        ):
            return []
        values = about if isinstance(about, dict) else {"value": about}
        edges.append({"source": pair[1], "target": pair[2]} | values)
    return edges


def _of_parents(value: dict[str, Any], text: Text) -> Iterator[Reading]:
    above = [spelled(each) for each in value.values()]
    linked = value.keys() & above
    if not linked and len(set(above)) == len(above):
        return
    records = [{"child": name, "parent": each} for name, each in value.items()]
    for reading in _of_grid(records_grid(records), text):
        if isinstance(reading, Reading):
            if not linked and kinds(value) != kinds(above):
                reading.doubt(GRAVE, "None of the values is a key, so they may not be parents.")
            yield reading
