"""The ends are found among other columns, when no header says where they are."""

import random

import pytest

from gsviz.formats.reading import UnclearError
from tests.formats.inputs import read

_WORDS = [
    "Ash",
    "Elm",
    "Oak",
    "Fir",
    "Yew",
    "Pine",
    "Birch",
    "Cedar",
    "Larch",
    "Maple",
    "Alder",
    "Beech",
    "Hazel",
    "Holly",
]
_NAMES = (
    lambda rng, n: [str(v + 1) for v in range(n)],
    lambda rng, n: [str(v) for v in rng.sample(range(100, 1000), n)],
    lambda rng, n: [f"N{v}" for v in range(n)],
    lambda rng, n: rng.sample(_WORDS, n),
)


def _other_columns(rng, rows):
    """Groups of columns that hold no ends. The first four may come before the ends."""
    starts = sorted(31220 + 20 * rng.randrange(3 * rows) for _ in range(rows))

    def drawn(draw, many=1):
        return [[draw() for _ in range(rows)] for _ in range(many)]

    return [
        [[f"P{r + 1}" for r in range(rows)]],
        [starts, [start + 20 * rng.randint(1, 4) for start in starts]],
        drawn(lambda: rng.choice([2019, 2020, 2021])),
        drawn(lambda: rng.choice(["road", "rail", "ferry"])),
        drawn(lambda: rng.choice(["red", "green", "blue"]), 2),
        drawn(lambda: round(rng.random(), 3), 2),
        drawn(lambda: 10 * rng.randint(1, 20), 2),
        drawn(lambda: rng.randint(0, 1)),
    ]


def _table(rng, edges, leading):
    groups = _other_columns(rng, len(edges))
    before = [groups.pop(rng.randrange(4)) for _ in range(leading)]
    after = rng.sample(groups[1:], rng.randint(0, 3))
    columns = [each for group in (*before, zip(*edges, strict=True), *after) for each in group]
    header = [f"pole_{letter}{letter}" for letter in "zxvtrpnljh"[: len(columns)]]
    rows = [header] * rng.randint(0, 1) + list(zip(*columns, strict=True))
    separator = rng.choice(",\t ")
    return "\n".join(separator.join(map(str, row)) for row in rows)


def _tree(rng):
    names = rng.choice(_NAMES)(rng, rng.randint(7, 14))
    return [(names[rng.randrange(max(v - 3, 0), v)], names[v]) for v in range(1, len(names))]


def _pairs(imported):
    return {frozenset((edge.source, edge.target)) for edge in imported.instance.edges}


def _was_asked(text, edges):
    """The graph is the one that is read, or else among those that are offered."""
    try:
        found, asked = [read(text)], False
    except UnclearError as error:
        found, asked = [read(text, read_as=choice.name) for choice in error.choices], True
    assert {*map(frozenset, edges)} in [*map(_pairs, found)], text
    return asked


@pytest.mark.parametrize("seed", range(4))
def test_ids_times_years_and_classes_before_the_ends_are_not_taken_for_them(seed):
    rng = random.Random(seed)
    trees = [_tree(rng) for _ in range(100)]
    assert sum(_was_asked(_table(rng, edges, leading=1), edges) for edges in trees) < 20


@pytest.mark.parametrize("seed", range(4))
def test_a_graph_in_pieces_keeps_its_columns_though_later_ones_are_connected(seed):
    rng = random.Random(seed)
    forests = [edges[:2] + edges[3:] for edges in (_tree(rng) for _ in range(100))]
    assert sum(_was_asked(_table(rng, edges, leading=0), edges) for edges in forests) < 5


@pytest.mark.parametrize("start, tick", [(20, 20), (31220, 20), (1246262420, 7)])
@pytest.mark.parametrize("names", _NAMES)
def test_contacts_repeat_their_edges_after_a_time(start, tick, names):
    rng = random.Random(0)
    people = names(rng, 12)
    contacts = [rng.sample(people, 2) for _ in range(300)]
    text = "\n".join(f"{start + tick * r} {u} {v}" for r, (u, v) in enumerate(contacts))
    assert not _was_asked(text, contacts)
