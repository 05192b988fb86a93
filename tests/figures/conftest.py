from dataclasses import replace

import pytest

from gsviz.formats.samples import load_sample
from gsviz.render.layout import placed
from tests.support.runs import solved

AWKWARD_NAMES = [
    "<b>&x",
    "a_1%#",
    "$a_1$",
    "</script>",
    "\\end{frame}",
    "{~^",
    "Łódź",
    "Αθήνα",
    "Москва",
    "東京",
    "a\x07\nb",
    "\ud800\uffff",
    "long " * 2000 + "17",
]


@pytest.fixture(scope="session")
def thirteen():
    return solved(placed(load_sample("thirteen")), "centroid")


@pytest.fixture(scope="session")
def awkward(thirteen):
    """The same tree, with names that are markup, foreign, unprintable or far too long."""
    instance = thirteen.tree.instance
    pairs = zip(instance.vertices, AWKWARD_NAMES, strict=True)
    vertices = tuple(replace(vertex, label=name) for vertex, name in pairs)
    return solved(replace(instance, vertices=vertices, name="R&D 100%"), "centroid")


@pytest.fixture
def told(thirteen):
    """Gives a result on `thirteen` whose trace holds just the given steps."""

    def with_steps(*steps):
        return replace(thirteen, trace=replace(thirteen.trace, steps=list(steps)))

    return with_steps
