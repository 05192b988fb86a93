"""Random graphs, written down in each notation. A writer gives None for a graph it cannot hold."""

import json
import random
from dataclasses import dataclass
from itertools import groupby

import networkx as nx
import pandas as pd

_WORDS = "Ann Bob Cyril Dora Egon Flo Gus Hana Ivo Jana Karl Lena Milo Nina Otto Pia Quin Rosa"
_TOWNS = (
    "New York,San Jose,Rome,Los Angeles,Oslo,Cape Town,Lima,La Paz,Bern,Hong Kong,Kyiv,Tel Aviv"
)
_TOWNS += ",Riga,Abu Dhabi,Doha,Le Havre,Pisa,Sao Paulo"
NAMINGS = {
    "from 0": [str(v) for v in range(18)],
    "from 1": [str(v + 1) for v in range(18)],
    "letters": list("abcdefghijklmnopqr"),
    "capitals": list("ABCDEFGHIJKLMNOPQR"),
    "codes": [f"v{v + 1}" for v in range(18)],
    "words": _WORDS.split(),
    "towns": _TOWNS.split(","),
}


@dataclass
class Sample:
    rng: random.Random
    naming: str
    graph: nx.Graph
    edges: list

    @property
    def names(self):
        return list(self.graph)

    @property
    def numbered(self):
        return self.naming.startswith("from")

    @property
    def parents(self):
        """In a tree, from the first vertex down."""
        root = self.names[0]
        return {root: None} | {v: u for u, v in nx.dfs_edges(self.graph, root)}

    def near(self, mirrored):
        if mirrored:
            return {u: list(self.graph[u]) for u in self.graph}
        order = self.names.index
        return {u: [v for v in self.graph[u] if order(v) > order(u)] for u in self.graph}

    def value(self):
        return self.rng.randint(1, 9)

    def pick(self, *options):
        return self.rng.choice(options)

    def literal(self, name):
        return int(name) if self.numbered else name


def sample(seed):
    rng = random.Random(seed)
    n, naming = rng.choice([3, 4, 4, 5, 5, 6, 7, 9, 12, 18]), rng.choice(list(NAMINGS))
    order = rng.sample(range(n), n) if rng.random() < 0.4 else range(n)
    shape = rng.choice(["tree", "tree", "tree", "path", "star", "cycle", "graph", "graph"])
    above = {"path": lambda v: v - 1, "cycle": lambda v: v - 1, "star": lambda v: 0}
    pairs = [(order[above.get(shape, rng.randrange)(v)], order[v]) for v in range(1, n)]
    if shape == "cycle":
        pairs.append((order[-1], order[0]))
    for _ in range(rng.randint(1, n) if shape == "graph" else 0):
        u, v = rng.sample(range(n), 2)
        if (u, v) not in pairs and (v, u) not in pairs:
            pairs.append((u, v))
    if rng.random() < 0.3:
        rng.shuffle(pairs)
    names = NAMINGS[naming][:n]
    edges = [(names[u], names[v]) for u, v in pairs]
    graph = nx.Graph()
    graph.add_nodes_from(names)
    graph.add_edges_from(edges)
    return Sample(rng, naming, graph, edges)


def _lines(rows, separator=" "):
    return "\n".join(separator.join(map(str, row)) for row in rows)


def _separator(s):
    return s.pick(",", ";", "\t", ", ", *[" "] * 3 * (s.naming != "towns"))


def edge_list(s):
    values = s.pick(0, 0, 1)
    return _lines(([u, v, *[s.value()] * values] for u, v in s.edges), _separator(s))


def headed_table(s):
    ends = s.pick(("source", "target"), ("From", "To"), ("node1", "node2"), ("src", "dst"))
    index, extra = s.pick([], [], ["id"]), s.pick([], ["weight"], ["start", "end"], ["r0", "r1"])
    rows = [
        [i] * len(index) + [*edge, *(s.value() for _ in extra)] for i, edge in enumerate(s.edges)
    ]
    footer = s.pick("", "", "\n\nSource: our own survey")
    return _lines([[*index, *ends, *extra], *rows], s.pick(",", ";", "\t")) + footer


def markdown(s):
    rows = [("from", "to"), [s.pick("---", ":-", "-:")] * 2, *s.edges]
    return "\n".join(f"| {u} | {v} |" for u, v in rows)


def _frame(s):
    ends = s.pick(("from", "to"), ("source", "target"), ("V1", "V2"))
    frame = pd.DataFrame(s.edges, columns=ends)
    return s.pick(frame, frame.assign(weight=[s.value() for _ in s.edges]))


def pandas_printed(s):
    return _frame(s).to_string(index=s.pick(True, True, False))


def r_printed(s):
    frame = _frame(s)
    rows = [["", *frame], *([str(r + 1), *map(str, row)] for r, row in enumerate(frame.values))]
    index, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return _lines([row[0].ljust(index), *map(str.rjust, row[1:], widths)] for row in rows)


def merged_cells(s):
    header = s.pick(("source", "target"), ("Parent", "Child"))
    below = [(u, v) for v, u in s.parents.items() if u]
    groups = groupby(sorted(below), lambda pair: pair[0])
    rows = [(u * (not i), v) for u, pairs in groups for i, (_, v) in enumerate(pairs)]
    return _lines([header, *rows], s.pick(",", ";", "\t"))


def arrows(s):
    sign = s.pick(" -> ", " -- ", " - ", "->", "–", " <-> ", *["-"] * 2 * (s.naming != "towns"))
    value = s.pick("", "", ": {}", " ({})", *[" {}"] * (s.naming != "towns"))
    typed = [f"{u}{sign}{v}{value.format(s.value())}" for u, v in s.edges]
    width = s.pick(1, 1, 2, 3, 99)
    return _lines((typed[i : i + width] for i in range(0, len(typed), width)), s.pick(", ", "; "))


def signed_lists(s):
    sign, comma = s.pick(": ", " -> "), s.pick(", ", *[" "] * (s.naming != "towns"))
    near = s.near(s.pick(True, False))
    return "\n".join(f"{u}{sign}{comma.join(vs)}" for u, vs in near.items() if vs)


def adjacency_rows(s):
    return _lines(([u, *vs] for u, vs in s.near(s.pick(True, False)).items()), _separator(s))


def lists_in_cells(s):
    comma = s.pick(",", ", ", ";")
    rows = ([u, f'"{comma.join(vs)}"'] for u, vs in s.near(s.pick(True, False)).items())
    return _lines([["node", s.pick("neighbours", "adjacent", "children")], *rows], ",")


def lined_up_lists(s):
    form = s.pick("{:14}{}", "{} [{}]", "{} {{{}}}", "{} ({})", "N({}) = {{{}}}")
    return "\n".join(form.format(u, ", ".join(vs)) for u, vs in s.near(mirrored=True).items())


def matrix(s):
    weights = {frozenset(edge): s.value() for edge in s.edges} if s.pick(0, 1) else {}
    rows = [
        [weights.get(frozenset((u, v)), int(v in s.graph[u])) for v in s.graph] for u in s.graph
    ]
    if s.naming == "from 1":
        return s.pick(_lines(rows), _lines(rows, ","), str(rows))
    return _lines([["", *s.graph], *([u, *row] for u, row in zip(s.graph, rows, strict=True))], ",")


def python_pairs(s):
    values, kind = s.pick(0, 0, 1), s.pick(tuple, list)
    pairs = [kind([s.literal(u), s.literal(v), *[s.value()] * values]) for u, v in s.edges]
    return s.pick("", "edges = ") + s.pick(repr, json.dumps)(pairs)


def python_dict(s):
    hold = s.pick(
        list, list, lambda vs: {v: s.value() for v in vs}, lambda vs: [(v, s.value()) for v in vs]
    )
    near = {
        s.literal(u): hold([*map(s.literal, vs)]) for u, vs in s.near(s.pick(True, False)).items()
    }
    return s.pick("", "graph = ") + repr(near)


def networkx_printed(s):
    graph = nx.relabel_nodes(s.graph, s.literal)
    if s.pick(True, False):
        nx.set_edge_attributes(graph, {edge: s.value() for edge in graph.edges}, "weight")
    return s.pick(
        repr(graph.edges(data=True)),
        "\n".join(map(str, graph.edges(data=True))),
        _lines((u, list(graph[u])) for u in graph),
        _lines((u, dict(graph[u])) for u in graph),
        repr(graph.adj),
    )


def crosstab(s):
    frame = pd.DataFrame(s.edges, columns=["source", "target"])
    return (
        pd.crosstab(frame.source, frame.target).to_string() if frame.target.nunique() > 1 else None
    )


def boxed(s):
    left, right, low_left, low_right, flat, upright = s.pick("┌┐└┘─│", "╔╗╚╝═║", "┏┓┗┛━┃", "++++-|")
    rows = [f"{upright} {u:11} {upright} {v:11} {upright}" for u, v in s.edges]
    return "\n".join([left + flat * 27 + right, *rows, low_left + flat * 27 + low_right])


def nested_lists(s):
    if s.naming == "from 0":
        return s.pick("", "adj = ") + str([[*map(int, vs)] for vs in s.near(True).values()])
    return None


def textbook(s):
    edge = s.pick("{{{}, {}}}", "({},{})")
    edges = f"E = {{{', '.join(edge.format(u, v) for u, v in s.edges)}}}"
    return s.pick("", f"V = {{{', '.join(s.graph)}}}\n") + edges


def mathematica(s):
    edge = s.pick("{} <-> {}", "{} -> {}", "UndirectedEdge[{}, {}]")
    edges = (edge.format(*(json.dumps(s.literal(end)) for end in pair)) for pair in s.edges)
    return s.pick("{}", "Graph[{}]").format(f"{{{', '.join(edges)}}}")


def mermaid(s):
    ids = {name: f"n{v}" for v, name in enumerate(s.graph)}
    link = s.pick("-->", "---", "-->|yes|", "-. no .->")
    edges = (f"  {ids[u]}[{u}] {link} {ids[v]}({v})" for u, v in s.edges)
    return s.pick("graph TD\n", "flowchart LR\n", "") + "\n".join(edges)


def tgf(s):
    ids = {name: v + 1 for v, name in enumerate(s.graph)}
    edges = ((ids[u], ids[v]) for u, v in s.edges)
    return (
        _lines([*((v, name) for name, v in ids.items()), ["#"], *edges])
        if s.naming != "from 0"
        else None
    )


def metis(s):
    if s.naming == "from 1":
        code = s.pick("", "", "0", "1", "10", "11")
        weights = {frozenset(edge): s.value() for edge in s.edges}
        rows = [
            [s.value()] * (len(code) == 2)
            + [x for v in vs for x in [v, weights[frozenset((u, v))]][: 1 + code.endswith("1")]]
            for u, vs in s.near(True).items()
        ]
        return _lines([[len(s.graph), len(s.edges), code], *rows])
    return None


def contest(s):
    if s.numbered:
        n, values = len(s.graph), s.pick(0, 1)
        header = [n] if nx.is_tree(s.graph) and s.pick(0, 1) else [n, len(s.edges)]
        weights = [[s.value() for _ in s.graph]] * s.pick(0, 0, 1)
        return _lines([header, *weights, *([u, v, *[s.value()] * values] for u, v in s.edges)])
    return None


def multiline(s):
    if s.naming != "towns":
        return "\n".join(nx.generate_multiline_adjlist(s.graph))
    return None


def _of_trees(write):
    return lambda s: write(s) if nx.is_tree(s.graph) else None


def _depths(s):
    depth = {None: -1}
    for v, above in s.parents.items():
        depth[v] = depth[above] + 1
    return {v: d for v, d in depth.items() if v is not None}


def outline(s):
    step, bullet = s.pick("  ", "    ", "\t"), s.pick("", "- ", "* ")
    return "\n".join(f"{step * depth}{bullet}{v}" for v, depth in _depths(s).items())


def drawn_tree(s):
    pipe, branch = s.pick(("│   ", "├── "), ("|   ", "|-- "), ("|   ", "+---"))
    return "\n".join(pipe * (d - 1) + branch * (d > 0) + v for v, d in _depths(s).items())


def network_text(s):
    tree = nx.bfs_tree(s.graph, s.names[0])
    return "\n".join(nx.generate_network_text(tree, ascii_only=s.pick(True, False)))


def parent_table(s):
    none = s.pick("", "NA", "-1", "null")
    header = s.pick(("child", "parent"), ("id", "parent_id"), ("Name", "Reports To"))
    rows = [header, *((v, above or none) for v, above in s.parents.items())]
    return _lines(s.pick(rows, [row[::-1] for row in rows]), ",")


def parent_records(s):
    return json.dumps(
        [{"id": s.literal(v), "parent": u and s.literal(u)} for v, u in s.parents.items()]
    )


def valued_lists(s):
    values = {frozenset(edge): 10 * s.value() for edge in s.graph.edges}
    item, between = s.pick(("{},{}", "\t"), ("{} {}", " "), ("{} ({})", ", "), ("{}:{}", ", "))
    if s.naming == "towns" or (s.naming == "words" and between != ", "):
        return None
    return "\n".join(
        u
        + (": " if between == ", " else between)
        + between.join(item.format(v, values[frozenset((u, v))]) for v in near)
        for u, near in s.near(mirrored=True).items()
    )


def linked_lists(s):
    end = s.pick("", " -> NULL")
    return "\n".join(f"{u}: {' -> '.join(near)}{end}" for u, near in s.near(mirrored=True).items())


def parent_array(s):
    if s.numbered:
        parents = [int(s.parents[v] or -1) for v in s.graph]
        return s.pick(_lines([parents]), f"parent = {parents}")
    return None


WRITERS = {
    write.__name__: write
    for write in (
        *(edge_list, headed_table, markdown, arrows, signed_lists, adjacency_rows, lists_in_cells),
        *(matrix, python_pairs, python_dict, nested_lists, textbook, mathematica, mermaid, tgf),
        *(metis, contest, multiline, valued_lists, linked_lists, pandas_printed, r_printed),
        *(networkx_printed, crosstab, boxed, lined_up_lists),
    )
} | {
    write.__name__: _of_trees(write)
    for write in (
        *(outline, drawn_tree, network_text),
        *(parent_table, parent_records, parent_array, merged_cells),
    )
}
