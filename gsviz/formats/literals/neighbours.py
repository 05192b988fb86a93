"""Dictionaries in which each key leads to its neighbours, or to subtrees."""

from typing import Any

from gsviz.formats.audit import unlike_name
from gsviz.formats.cells import is_mirrored
from gsviz.formats.column_names import VALUE_NAMES, key, named_ends
from gsviz.formats.draft import Draft
from gsviz.formats.literals.frames import KIND, is_name
from gsviz.formats.literals.parser import is_flat, is_scalar, scalars, spelled
from gsviz.formats.name_kinds import is_short, kinds
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.adjacency_list import Neighbour
from gsviz.formats.weighing import GRAVE, SLIGHT, STRONG, Reading
from gsviz.model.words import quoted

_FAR_END = ("to", "target", "dest", "dst", "node", "vertex", "id", "v", "name", "neighbor")


def neighbours_reading(value: dict[str, Any]) -> Reading | None:
    draft = Draft(f"{KIND} adjacency list")
    waiting = list(value.items())
    for name in value:
        draft.add_vertex(name)
    for name, near in waiting:
        for item in _items(near, value):
            if found := neighbour(item, value):
                draft.add_edge(name, *found)
            elif isinstance(item, dict) and not any(map(is_scalar, item.values())):
                for child, below in item.items():
                    draft.add_edge(name, child)
                    waiting.append((child, below))
            else:
                return None
    draft.declare_ends(expected=True)
    listed = all(isinstance(near, list) for near in value.values())
    reading = Reading("adjacency", "each key with its neighbours", draft, sure_names=True)
    reached = {link.target for link in draft.links}
    # Keys of records pass for vertices too, but make values and names of several sorts.
    shapes = {(is_scalar(near), isinstance(near, dict)) for _, near in waiting if near}
    uneven = len(shapes) > 1 or any(n[:1] == "(" or n in draft.edge_columns for n in reached)
    if is_mirrored(draft.pairs):
        reading.support = STRONG
    elif (ends := named_ends(list(value))) and ends.child is not None:
        reading.doubt(GRAVE, "The keys look like the fields of a record, not like vertices.")
    elif uneven and (odd := unlike_name(draft.vertices)):
        reading.doubt(GRAVE, f"{quoted(odd)} is unlike the other names.")
    elif reached and len(waiting) == len(value) and not reached & value.keys():
        numeric = {kinds(side) <= {"whole", "fraction"} for side in (value, reached)}
        alike = len(numeric) == 1 and "fraction" not in kinds(reached)
        likely = alike and (listed or all(map(is_short, value)) or len(value) == 1)
        text = "No key is the neighbour of another, so this may be no graph."
        reading.doubt(SLIGHT if likely else GRAVE, text)
    return reading if draft.links or listed else None


def _items(near: Any, known: dict[str, Any]) -> list[Any]:
    if isinstance(near, list) and is_flat(near) and near[1:]:
        # With no comma to go by, the parser took {New York} for two names.
        near = [name] if (name := " ".join(map(spelled, near))) in known else near
    if isinstance(near, dict):
        return [{name: each} for name, each in near.items()]
    return [item for item in (near if isinstance(near, list) else [near]) if item is not None]


def neighbour(item: Any, known: dict[str, Any]) -> Neighbour | None:
    """A name and the edge's values, from b, (b, 4), {b: 4} or {"to": b, "km": 4}."""
    if is_scalar(item):
        return (spelled(item), {}) if spelled(item) else None
    if isinstance(item, dict):
        return _in_dict(item, known)
    if is_flat(item) and next(iter(known), "").startswith("("):
        return spelled(item), {}
    if len(item) != 2 or not is_name(item[0]):
        return None
    name, value = spelled(item[0]), item[1]
    if is_number(name) and isinstance(value, str) and not is_number(value):
        # A heap's order: (4, b).
        return value, {"value": item[0]}
    return (name, scalars(value)) if isinstance(value, dict) else _valued(name, value)


def _in_dict(item: dict[str, Any], known: dict[str, Any]) -> Neighbour | None:
    far = next((name for end in _FAR_END for name in item if key(name) == end), None)
    if far is not None and is_scalar(item[far]) and (len(item) > 1 or isinstance(item[far], str)):
        return spelled(item[far]), {k: v for k, v in scalars(item).items() if k != far}
    if len(item) != 1:
        return None
    ((name, value),) = item.items()
    if not isinstance(value, dict):
        return _valued(name, value)
    # networkx keeps the edge's attributes here, and a nested tree its children.
    described = any(
        key(k) in VALUE_NAMES - {*"xycw"} or isinstance(v, str) for k, v in value.items()
    )
    return (name, scalars(value)) if name in known or described else None


def _valued(name: str, value: Any) -> Neighbour | None:
    if value is None or value is True:
        return name, {}
    return (name, {"value": value}) if is_scalar(value) and is_number(str(value)) else None
