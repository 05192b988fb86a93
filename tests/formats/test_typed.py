"""What people type is read as they meant it, or asked about."""

import re
from pathlib import Path

import pytest

from gsviz.formats.reading import UnclearError
from gsviz.model.errors import InputError
from tests.formats.inputs import read

_FILE = (Path(__file__).parent / "files" / "typed.txt").read_text(encoding="utf-8")
CASES = re.findall(r"^=== ([^\n]*)\n(.*?)(?=^=== |\Z)", _FILE, re.DOTALL | re.MULTILINE)


def drawn(imported):
    """The edges and the lone vertices, by the names that the picture shows."""
    instance = imported.instance
    names = [name.replace(" ", "_") for name in instance.names]
    lone = [name for name, near in zip(names, instance.adjacency, strict=True) if not near]
    return sorted(["-".join(sorted((names[u], names[v]))) for u, v in instance.pairs] + lone)


def matches(imported, meant):
    instance = imported.instance
    weights = {f"{name}*{w:g}" for name, w in zip(instance.names, instance.weights, strict=True)}
    weighed = {word for word in meant if "*" in word}
    return drawn(imported) == sorted(w for w in meant if w not in weighed) and weighed <= weights


def check(meant, text):
    meant, _, name = meant.partition(" @")
    name = name or "pasted text"
    if meant.startswith("!"):
        with pytest.raises(InputError, match=meant[2:]):
            read(text, name)
        return
    try:
        found = [read(text, name)]
    except UnclearError as error:
        if not meant.startswith("?"):
            raise
        found = [read(text, name, read_as=choice.name) for choice in error.choices]
    words = meant.removeprefix("?").split()
    assert any(matches(each, words) for each in found), [*map(drawn, found)]


@pytest.mark.parametrize(("meant", "text"), CASES, ids=range(len(CASES)))
def test_each_input_gives_the_graph_that_was_meant(meant, text):
    check(meant, text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Ann -> Bob\nBob -> Cyril Dora", "“Cyril Dora” was read as one name."),
        ("a -> b 4\nb -> c 2", "The last number in “b 4” was read as the edge's value."),
        ('from,to\na,b\n",c', "A ditto mark was read as the cell above it (first: line 3)."),
    ],
)
def test_the_report_says_which_convention_was_followed(text, said):
    assert said in read(text).report


def test_a_ditto_mark_under_nothing_is_refused_with_its_place():
    with pytest.raises(InputError, match="Line 3"):
        read('a,b,c\nd,e\n,,"')
