"""What people call their columns."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from gsviz.formats.draft import names
from gsviz.formats.source import ColumnError
from gsviz.model.words import quoted

# Each list is in order of preference, and spelled as `key` spells it.
PARTS = {
    "weight": ["weight", "weights", "vertexweight", "nodeweight", "w"],
    "cost": ["cost", "costs", "querycost", "vertexcost", "nodecost", "c"],
    "label": ["label", "name", "nodelabel", "nodename", "displayname", "sharedname"],
    "length": ["length", "edgelength", "len", "distance", "dist"],
}
PARTS["weight"] += ["gewicht", "peso", "poids", "waga", "вес", "权重"]
PARTS["cost"] += ["kosten", "coste", "costo", "custo", "coût", "koszt"]
PARTS["length"] += [name + unit for name in PARTS["length"] for unit in ("km", "m", "mi", "ft")]
POSITIONS = [
    ("x", "y"),
    ("xcoord", "ycoord"),
    ("xcoordinate", "ycoordinate"),
    ("posx", "posy"),
    ("xpos", "ypos"),
    ("positionx", "positiony"),
    ("longitude", "latitude"),
    ("lon", "lat"),
    ("lng", "lat"),
    ("long", "lat"),
    ("easting", "northing"),
]
NORTHWARD = {"latitude", "lat", "northing"}
NOUNS = ["node", "vertex", "bus", "junction", "station"]
VERTEX_NAMES = [noun + end for noun in NOUNS for end in ("", "id", "s", "i", "no", "name")]
ID_NAMES = ["id", *VERTEX_NAMES, "vertices", "key", "name", "v"]
INDEX_NAMES = {"", "index", "idx", "unnamed0", "no", "nr", "row", "id", "edge", "edgeid"}
# A column whose cells each hold both ends.
EDGE_NAMES = {"edge", "edges", "arc", "link", "pair", "road", "route", "connection", "nodes"}
EDGE_NAMES |= {"ends", "endpoints", "between", "vertices"}
VALUE_NAMES = {*PARTS["weight"], *PARTS["cost"], *PARTS["length"]}
VALUE_NAMES |= {"km", "miles", *(name for pair in POSITIONS for name in pair)}
_QUANTITIES = {*VALUE_NAMES, "date", "time", "year"}

_SURE = [("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt")]
_SURE += [("source", "destination"), ("source", "dest"), ("src", "trg"), ("fbus", "tbus")]
_LIKELY = [("origin", "destination"), ("origin", "dest"), ("parent", "child"), ("start", "end")]
_LIKELY += [("tail", "head"), ("upstream", "downstream"), ("source", "sink"), ("init", "term")]
_LIKELY += [("sender", "receiver"), ("sending", "receiving"), ("fnode", "tnode"), ("lhs", "rhs")]
_LIKELY += [
    ("origen", "destino"),
    ("origem", "destino"),
    ("origine", "destination"),
    ("von", "nach"),
]
_LIKELY += [("quelle", "ziel"), ("van", "naar"), ("od", "do"), ("skąd", "dokąd"), ("起点", "终点")]
_LIKELY += [("откуда", "куда"), ("desde", "hasta"), ("predecessor", "successor")]
_LIKELY += [("first", "second"), ("ego", "alter"), ("predator", "prey"), ("resource", "consumer")]
# These may be part of a longer name, as in "origin_airport". A start or a first is anything's.
_AFFIXES = [pair for pair in (*_SURE, *_LIKELY) if pair[0] not in ("start", "first")]
_ID_WORDS = ["", "id", *VERTEX_NAMES, "nid", "name", "label"]
_ABOVE = ["parent", "manager", "boss", "supervisor", "reportsto", "superior", "mgr"]
_ABOVE += ["linemanager", "belongsto", "partof", "childof", "father", "predecessor"]
_ABOVE += ["padre", "père", "eltern", "vater", "rodzic", "родитель", "父节点"]
PARENTS = [
    *(name + end for name in _ABOVE for end in (*_ID_WORDS, "key")),
    "toid",
    "nextdown",
    "flowsto",
    "drainsto",
    "flowsinto",
    "drainsinto",
    "ppid",
    "pid",
]
PARENT_WORD = re.compile(
    "|".join(word for word in (*_ABOVE, "nextdown", "downstream") if len(word) > 4)
)
NEIGHBOURS = re.compile(
    r"(?:neighbou?rs?|adj|adjacent(?:to|nodes|vertices)?|adjacency(?:list)?|children|successors"
    r"|predecessors|prerequisites|targets|connections|connect(?:ed|s)to|friends|knows"
    r"|links|edges|linksto|dependson|left|right"
    r"|(?:left|right)child)(?:ids?|list)?|(?:neighbou?r|child|friend|target)\d+"
)


class Ends(NamedTuple):
    """The columns that hold an edge's ends. If not `sure`, they could be names of vertices."""

    source: int
    target: int
    sure: bool
    # One of the two, if each row is about the vertex there, and the other holds its parent.
    child: int | None = None


def key(name: str) -> str:
    """The name without its case, punctuation and unit: "Length (km)" is "length"."""
    return re.sub(r"[\W_]", "", re.sub(r"(?<=.)[(\[].*", "", name[:80].casefold()))


@cache
def _targets_by_source() -> dict[str, list[tuple[int, str, bool]]]:
    """Each name of a source column, with its twins: their rank, name and certainty."""
    targets = defaultdict(list)
    for rank, (pair, word) in enumerate(product((*_SURE, *_LIKELY), _ID_WORDS)):
        for one, other in ([end + word for end in pair], [word + end for end in pair]):
            targets[one].append((rank, other, pair in _SURE or bool(word)))
    return dict(targets)


def named_ends(header: Sequence[str]) -> Ends | None:
    return next(iter(named_pairs(header)), None)


def named_pairs(header: Sequence[str]) -> list[Ends]:
    """The pairs of columns whose names suggest the ends of an edge, the likeliest first."""
    keys = [key(name) for name in header[:200]]
    at = {name: i for i, name in reversed(list(enumerate(keys)))}
    found: list[tuple[int, Ends]] = []
    spelled = [(*twin, name) for name in at for twin in _targets_by_source().get(name, ())]
    for _, target, sure, source in sorted(spelled):
        if target in at:
            child = at[target] if "child" in target else None
            # Labels may repeat, and a start and an end are as often times.
            rank = 3 if source == "start" else 2 if source.endswith("label") else 0
            found.append((rank, Ends(at[source], at[target], sure, child)))
    child, parent = (next((at[n] for n in each if n in at), None) for each in (ID_NAMES, PARENTS))
    if parent is not None and keys[parent].endswith("name") and "name" in at:
        child = at["name"]
    if child is not None and parent is not None and keys[parent].startswith(("parent", "toid")):
        found.append((1, Ends(child, parent, True, child)))
    twins = [("u", "v"), ("i", "j")]
    for name in keys:
        if numbered := re.fullmatch(r"([^\W\d]++)([01])(id|name|)", name):
            twins.append((name, f"{numbered[1]}{int(numbered[2]) + 1}{numbered[3]}"))
        elif name.endswith(("a", "i")) and (len(name) > 3 or name == "ida"):
            twins.append((name, name[:-1] + chr(ord(name[-1]) + 1)))
        elif name.endswith(("or", "er")):
            # Mentor and mentee, caller and callee.
            twins.append((name, f"{name[:-2]}ee"))
        for one, other in _AFFIXES:
            if name.startswith(one) and (rest := name[len(one) :]) not in _QUANTITIES:
                twins.append((name, other + rest))
            elif name.endswith(one) and (rest := name[: -len(one)]) not in _QUANTITIES:
                twins.append((name, rest + other))
    twins.sort(key=lambda pair: pair[0][:-1] not in VERTEX_NAMES)
    for one, other in twins:
        if one in at and other in at and one[:-1] not in VALUE_NAMES - {"w", "c"}:
            rank = 1 if one[:-1] in ("", "id", *VERTEX_NAMES) else 4
            found.append((rank, Ends(at[one], at[other], False)))
    ranked = [ends for _, ends in sorted(found, key=lambda each: each[0])]
    return [ends for i, ends in enumerate(ranked) if ends[:2] not in [o[:2] for o in ranked[:i]]]


def end_attributes(header: Sequence[str], ends: Ends) -> dict[str, tuple[int, int]]:
    """Twin columns such as source_x and target_x, which describe the vertices and not the edge."""
    at = {key(name): i for i, name in enumerate(header) if i not in ends[:2]}
    found = {}
    for one, other in ((key(header[ends.source]), key(header[ends.target])), *_SURE):
        for name, i in at.items():
            if one and name.startswith(one) and other + (rest := name[len(one) :]) in at:
                found[rest] = (i, at[other + rest])
            elif one and name.endswith(one) and (rest := name[: -len(one)]) + other in at:
                found[rest] = (i, at[rest + other])
    return {name: pair for name, pair in found.items() if name}


def first_named(wanted: Iterable[str], columns: Iterable[str]) -> str | None:
    by_key = {key(column): column for column in reversed(list(columns))}
    return next((by_key[name] for name in wanted if name in by_key), None)


def find_column(wanted: str, columns: Sequence[str], kind: str, part: str) -> str:
    """The column that the user means, by its name in any case or by its number."""
    if wanted in columns:
        return wanted
    typed = wanted.strip().casefold()
    for spell in (str.casefold, key):
        for column in columns:
            if spell(typed) and spell(column) == spell(typed):
                return column
    number = re.fullmatch(r"(?:column ?)?([0-9]{1,6})", typed)
    if number and 1 <= int(number[1]) <= len(columns):
        return columns[int(number[1]) - 1]
    there = f"The {kind} columns are {names(columns, 20)}." if columns else "The file has none."
    if kind == "vertex" and not columns:
        there += " Add a vertex table that holds it."
    raise ColumnError(f"There is no {kind} column {quoted(wanted)} to use as the {part}. {there}")
