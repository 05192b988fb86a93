"""A program's values by name, and what each name says about its value."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from gsviz.formats.column_names import PARENTS, VALUE_NAMES, key, named_ends
from gsviz.formats.literals.frames import as_grid, is_tuple
from gsviz.formats.literals.parser import (
    Group,
    Program,
    Statement,
    call_of,
    group,
    is_flat,
    is_scalar,
    spelled,
)

Members = dict[str, Any]
# Names that no variable has: for add_node's vertices, bare values, and bare values paired by line.
ADDED, BARE, TUPLES = "added nodes", "", "pairs of tuples"

_VERTICES = re.compile(r"v|vs|(?:added)?(?:nodes?|vertex|vertices)(?:list|set|names)?|labels|names")
_HINTS = {
    "edges": re.compile(r"e|e\d|es|.*(?:edge|link|arc|pair|connection|road).*"),
    "matrix": re.compile(r"a|m|.*mat(?:rix)?"),
    "parents": re.compile(r"p|pa|par|.*(?:parent|pred|prev).*"),
    "adjacency": re.compile(r"adj.*|.*neighbou?r.*|children|graph|g|tree"),
}
JOINING = re.compile("^(?!.*(?:remove|del|has|get)).*(?:edge|link|arc|connect)|^$", re.IGNORECASE)


def hint(name: str) -> str | None:
    """The reading that a variable's name suggests."""
    return next((kind for kind, sign in _HINTS.items() if sign.fullmatch(key(name))), None)


def lists_vertices(name: str) -> bool:
    return bool(_VERTICES.fullmatch(key(name)))


def gathered(program: Program) -> Iterator[Members]:
    """The values by name, in each way that those with no name can be put together."""
    members, bare = _assigned(program.statements)
    named = [name for name, value in members.items() if _is_named_edge(name, value)]
    if named[1:] and len(named) < len(members):
        members["E"] = [members.pop(name) for name in named]
    if len(members) == 2 and not has_roles(members):
        members = _as_sets(*members.values()) or members
    calls = {each.call for each in bare}
    joining = [each for each in bare if len(calls) == 1 or JOINING.search(each.call)]
    taken = {each.call for each in joining}
    members |= {f"{each.call}(…)": each.value for each in bare if each.call not in taken}
    if len(joining) < 2:
        yield members | ({BARE: joining[0].value} if joining else {})
        return
    yield members | {BARE: [item for each in joining for item in _edges(each)]}
    lines: dict[int, list[Any]] = defaultdict(list)
    for each in joining:
        lines[each.line].append(each.value)
    if calls == {""} and len(lines) > 1 and (graph := _of_tuples([*lines.values()])):
        yield members | {TUPLES: graph}


def _of_tuples(rows: list[list[Any]]) -> Any:
    """What networkx writes of a grid, whose vertices are tuples: edges, or lists of neighbours."""
    if all(len(row) == 2 for row in rows):
        return [_between_tuples(*row) for row in rows]
    near = {spelled(head): rest for head, *rest in rows}
    named = all(is_tuple(item) for row in rows for item in row)
    recurring = any(spelled(item) in near for row in rows for item in row[1:])
    return near if named and recurring and len(near) == len(rows) else None


def _between_tuples(u: Any, v: Any) -> list[Any]:
    """A number after the second tuple was parsed as its last item."""
    if not (isinstance(u, Group) and isinstance(v, Group) and len(v) == len(u) + 1):
        return [u, v]
    return [u, group(v[:-1], v.bracket), v[-1]]


def _as_sets(vertices: Any, edges: Any) -> Members | None:
    """Whatever the two are called, a list and pairs of its items are V and E."""
    paired = _is_row(vertices) and _are_rows(edges) and all(len(edge) == 2 for edge in edges)
    if paired and {*vertices} >= {end for edge in edges for end in edge}:
        return {"V": vertices, "E": edges}
    return None


def _is_named_edge(name: str, value: Any) -> bool:
    return bool(re.fullmatch(r"e_?\d+", name)) and _is_row(value) and len(value) == 2


def _assigned(statements: list[Statement]) -> tuple[Members, list[Statement]]:
    variables = {each.name for each in statements if each.name}
    members: Members = {}
    subscripted: dict[str, Members] = defaultdict(dict)
    bare: list[Statement] = []
    # The pairs of "edges = (1, 2), (2, 3)", so far.
    name, run = "", list[Any]()
    for each in statements:
        value = each.value
        owner, _, method = each.call.rpartition(".")
        if call_of(value) or (each.name and value in (["V", "E"], ["V", "A"])):
            # addEdge(graph, 0, 1) and G = (V, E) mention variables, which are no vertices.
            value[:] = [item for item in value if not (isinstance(item, str) and item in variables)]
        if each.name:
            name, run = each.name, [value] * _is_row(value)
            members[name] = value
            if each.subscript is not None:
                subscripted[name][spelled(each.subscript)] = value
        elif method in ("append", "push") and isinstance(members.get(owner), list):
            members[owner] = [*members[owner], value]
        elif method.startswith("add") and JOINING.search(method) and _are_rows(members.get(owner)):
            members[owner] = [*members[owner], *_edges(each)]
        elif run and not each.call and _is_row(value):
            run.append(value)
            members[name] = run
        elif adds_vertices(each) or (not each.call and _are_described(value)):
            if isinstance(value, dict) and all(isinstance(v, dict) for v in value.values()):
                # What networkx prints for G.nodes(data=True).
                value = [[*item] for item in value.items()]
            several = isinstance(value, list) and not call_of(value)
            members.setdefault(ADDED, []).extend(value if several else [value])
        elif walk := _walked(each):
            bare.append(each._replace(value=walk, call="add_edges_from"))
        elif not is_scalar(value) and not gives_nothing(each):
            bare.append(each)
            run = []
    members |= {name: keyed for name, keyed in subscripted.items() if len(keyed) > 1}
    return {
        name: value for name, value in members.items() if value != [] or not call_of(value)
    }, bare


def _are_described(value: Any) -> bool:
    """Whether it is like [("a", {"weight": 2}), …], with attributes and not neighbours."""
    pairs = isinstance(value, list) and all(isinstance(e, list) and len(e) == 2 for e in value)
    return bool(pairs and value) and all(
        isinstance(about, dict) and any(len(k) > 1 and key(k) in VALUE_NAMES for k in about)
        for _, about in value
    )


def _walked(statement: Statement) -> list[list[Any]]:
    """The edges of networkx's add_path, add_cycle and add_star."""
    shape, given = statement.call.rpartition(".add_")[2], statement.value
    if shape not in ("path", "cycle", "star") or not isinstance(given, list):
        return []
    names = next((each for each in given if _is_row(each)), [] if call_of(given) else given)
    if shape == "star":
        return [[names[0], v] for v in names[1:]]
    return [list(pair) for pair in pairwise(names + names[: shape == "cycle"])]


def adds_vertices(statement: Statement) -> bool:
    return bool(re.search("(?i)node|vert", statement.call)) and not JOINING.search(statement.call)


def gives_nothing(statement: Statement) -> bool:
    """An empty list, or a call such as nx.draw(G, with_labels=True) once its variables are gone."""
    value = statement.value
    if call_of(value):
        return all(isinstance(item, dict) for item in value)
    return not value and not statement.name


def _is_row(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and is_flat(value)


def _are_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(map(_is_row, value))


def _edges(statement: Statement) -> list[Any]:
    """add_edges_from gives several edges, and add_edge one."""
    value = statement.value
    several = statement.call and isinstance(value, list) and not any(map(is_scalar, value))
    return value if several and not call_of(value) else [value]


def unpacked(value: Any) -> Members | None:
    """The parts of {"V": …, "E": …}, of (V, E), or of a wrapper such as {"data": …}."""
    if isinstance(value, dict):
        if not is_flat(value.get("data")) and "columns" not in value:
            return {"data": value["data"]}
        records = [each for each in value.values() if not is_scalar(each)]
        if records[1:] and not has_roles(value) and all(type(each) is list for each in records):
            # One table, in a part for each level or each line.
            records = [[row for each in records for row in each]]
        grid = as_grid(records[0]) if len(records) == 1 else None
        fields = grid.rows[0].cells if grid and grid.headed else []
        if named_ends(fields) or any(key(name) in PARENTS for name in fields):
            return {"data": records[0]}
        return value if has_roles(value) else None
    if not isinstance(value, list) or len(value) < 2:
        return None
    vertices, edges, *rest = value
    listed = (
        _is_row(vertices)
        and len(vertices) > 1
        and not (isinstance(vertices, Group) and vertices.bracket == "-")
    )
    pairs = isinstance(edges, list) and edges and all(isinstance(e, list) and e[1:] for e in edges)
    if listed and not pairs and _is_row(edges):
        # ({a, b, c}, {ab, bc})
        pairs = all(isinstance(e, str) and len(e) == 2 and {*e} <= {*vertices} for e in edges)
    if listed and pairs and all(isinstance(option, dict) for option in rest):
        return {"V": vertices, "E": edges}
    return None


def has_roles(members: Members) -> bool:
    """Whether the names say what the values are, and are not themselves vertices."""
    if "gsviz_tree" in members or list(members) == ["parent"]:
        return False
    lists = {name: value for name, value in members.items() if not is_scalar(value)}
    if {"V", "E"} <= lists.keys() and len(lists) < 5:
        return any(len(spelled(item)) > 1 for item in lists["E"])
    held = {
        spelled(item[0] if isinstance(item, list) and item else item)
        for value in lists.values()
        for item in value
    }
    roles = any(
        (hint(name) or lists_vertices(name))
        and (len(name) > 2 or (name == "E" and not is_flat(value)))
        for name, value in lists.items()
    )
    return roles and not held & members.keys() and not (len(members) > 1 and as_grid(members))
