"""Reads figures, as a viewer would."""

from functools import cache
from itertools import combinations
from unittest.mock import patch

from gsviz.algorithms.registry import ALGORITHMS
from gsviz.bounds.general import KnownBounds
from gsviz.engine.options import Options
from gsviz.render.figures import svg
from gsviz.render.figures.drawing import SLIDE, TINY, Node, Section, Text
from gsviz.render.figures.plain import bounds
from gsviz.render.figures.slides import Slides
from gsviz.render.layout import placed
from gsviz.render.style import LIGHT
from gsviz.solving import run_algorithm
from gsviz.trace.text import unmarked
from tests.support.instances import random_instance


def slide(result, at=0, only=None):
    return Slides(result, LIGHT, svg.MEASURE).figure(at, only)


@cache
def small_run(name):
    """The algorithm on a small instance that it takes."""
    kinds = [("tree", "vertex"), ("tree", "monotone"), ("star", "vertex"), ("path", "vertex")]
    samples = (random_instance(1, shape, costs, n=9) for shape, costs in kinds)
    instance = next(each for each in samples if not ALGORITHMS[name].why_not(each, Options()))
    return run_algorithm(placed(instance), name, Options())


def centroid_run(instance, record=True):
    """Laid out once for all its figures. No figure needs a good lower bound, which is slow."""
    with patch.object(KnownBounds, "general"):
        return run_algorithm(placed(instance), "centroid", Options(), record=record)


def deck(result):
    return dict(Slides(result, LIGHT, svg.MEASURE).deck())


def one_of_each_kind(trace):
    """The last step for each line, depth and kind of panels."""
    kinds = (
        (step.line, step.detail, *(show.panel.kind for show in step.show)) for step in trace.steps
    )
    return sorted({kind: at for at, kind in enumerate(kinds)}.values())


def sections(figure):
    found = {}
    for item in figure.items:
        if isinstance(item, Section):
            own = found.setdefault(item.title, [])
        else:
            own.append(item)
    return found


def items(figure, kind, section=None):
    among = sections(figure)[section] if section else figure.items
    inside = [item.text for item in among if isinstance(item, Node) and item.text]
    return [item for item in (*among, *inside) if isinstance(item, kind)]


def texts(figure, section=None):
    return [unmarked(item.text) for item in items(figure, Text, section)]


def extent(figure, section):
    return SLIDE.holding([bounds(figure, item) for item in sections(figure)[section]])


def are_apart(a, b):
    return a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top


def assert_legible(figure):
    """No text is tiny, out of view or on top of other text."""
    boxes, view = [], figure.view
    for item in items(figure, Text):
        box = bounds(figure, item).inset(0.5, 0.5)
        assert item.size >= TINY, item
        assert view.left <= box.left <= box.right + 1 <= view.right, item
        assert view.top <= box.top <= box.bottom <= view.bottom, item
        boxes.append((box, item))
    for (a, one), (b, other) in combinations(boxes, 2):
        assert are_apart(a, b), (one, other)
