"""The instances that ship with gsviz."""

import json
from functools import cache
from pathlib import Path

from gsviz.engine.options import Options
from gsviz.formats.instance_json import from_document
from gsviz.home import HOME
from gsviz.model.decision_tree import Objective
from gsviz.model.instance import Instance

_FOLDER = HOME / "sample_instances"
# In the order of the menu; the app opens on the first.
_SHOWN_WITH = {
    "thirteen": "tree-separator",
    "seven": "tree-separator",
    "binary-search": "centroid",
    "centroid-trap": "tree-separator",
    "separator-trap": "tree-separator",
    "lopsided-path": "centroid",
    "river": "lp-rounding",
    "quarters": "lp-rounding",
    "paid-for": "lp-rounding",
    "fractional-spider": "lp-rounding",
    "heavy-ends": "lp-rounding",
    "path-worst-case": "lp-rounding",
    "half-gap": "lp-rounding",
    "rounding-trap": "lp-rounding",
    "not-monotone": "lp-rounding",
    "ring": "graph-cut",
    "grid": "graph-cut",
    "water-loops": "graph-cut",
    "cut-trap": "graph-cut",
    "star": "star-fptas",
    "dear-centre": "star-fptas",
    "caterpillar": "inner-fptas",
    "uneven-path": "path-dp",
    "greedy-trap": "best",
    "linear-ordering": "exact",
    "edge-queries": "exact",
}
_WORST_CASE = (
    "half-gap",
    "rounding-trap",
    "quarters",
    "paid-for",
    "path-worst-case",
    "not-monotone",
)


def sample_names() -> tuple[str, ...]:
    return tuple(_SHOWN_WITH)


def sample_path(name: str) -> Path:
    if name not in _SHOWN_WITH:
        raise KeyError(name)
    return _FOLDER / f"{name}.json"


@cache
def load_sample(name: str) -> Instance:
    return from_document(json.loads(sample_path(name).read_text(encoding="utf-8")))


def sample_setup(name: str) -> tuple[str, Objective]:
    """The algorithm and objective that a sample is meant to show."""
    return _SHOWN_WITH[name], "worst" if name in _WORST_CASE else "average"


def sample_options(name: str) -> Options:
    """Its cuts are easier to follow when every one is tried, so `water-loops` takes that oracle."""
    return Options(sample_setup(name)[1], oracle="exact" if name == "water-loops" else "auto")
