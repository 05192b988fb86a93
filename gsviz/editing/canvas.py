"""The edits that the canvas sends. frontend/editor/drawing.js shows each at once, ahead of us."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from gsviz.editing.reshaping import fresh_name, reshaped, typed_amount
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex
from gsviz.model.words import quoted

Edit = Mapping[str, Any]


def apply_edit(instance: Instance, edit: Edit) -> Instance:
    try:
        return _EDITS[edit["type"]](instance, edit)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise InputError("An edit from the canvas was not understood, and was skipped.") from error


def _add(instance: Instance, edit: Edit) -> Instance:
    name, position = str(edit["id"]), (float(edit["x"]), float(edit["y"]))
    if name in instance.index:
        # The same edit can come again after a reload; a redo can bring the name back first.
        if instance.vertices[instance.index[name]].position == position:
            return instance
        name = fresh_name(instance.index)
    link = [Edge(edit["from"], name)] if edit.get("from") in instance.index else []
    vertices = [*instance.vertices, Vertex(name, position=position)]
    return reshaped(instance, vertices, [*instance.edges, *link])


def _link(instance: Instance, edit: Edit) -> Instance:
    source, target = edit["ends"]
    if any({edge.source, edge.target} == {source, target} for edge in instance.edges):
        return instance
    return replace(instance, edges=(*instance.edges, Edge(source, target)))


def _change(instance: Instance, changes: Mapping[str, Mapping[str, Any]]) -> Instance:
    vertices = (replace(v, **changes[v.id]) if v.id in changes else v for v in instance.vertices)
    return replace(instance, vertices=tuple(vertices))


def _move(instance: Instance, edit: Edit) -> Instance:
    return _change(instance, {v: {"position": (float(x), float(y))} for v, x, y in edit["to"]})


def _set(instance: Instance, edit: Edit) -> Instance:
    field = "weight" if edit["field"] == "weight" else "cost"
    value = typed_amount(edit["value"], f"The {field} of {quoted(edit['ids'][0])}")
    return _change(instance, {v: {field: value} for v in edit["ids"]})


def _rename(instance: Instance, edit: Edit) -> Instance:
    old, name = edit["id"], str(edit["name"])
    if instance.vertices[instance.index[old]].label:
        return _change(instance, {old: {"label": name}})
    vertices = [replace(v, id=name) if v.id == old else v for v in instance.vertices]
    return reshaped(instance, vertices, renamed={old: name})


def _length(instance: Instance, edit: Edit) -> Instance:
    ends, length = set(edit["ends"]), typed_amount(edit["value"], "The length")
    edges = (
        replace(e, length=length) if {e.source, e.target} == ends else e for e in instance.edges
    )
    return replace(instance, edges=tuple(edges))


def _remove(instance: Instance, edit: Edit) -> Instance:
    gone, cut = set(edit["ids"]), set(edit.get("ends") or ())
    kept = tuple(edge for edge in instance.edges if {edge.source, edge.target} != cut)
    return reshaped(
        replace(instance, edges=kept), [v for v in instance.vertices if v.id not in gone]
    )


_EDITS: dict[str, Callable[[Instance, Edit], Instance]] = {
    "add": _add,
    "link": _link,
    "move": _move,
    "set": _set,
    "rename": _rename,
    "length": _length,
    "remove": _remove,
}
