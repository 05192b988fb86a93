"""Plotly charts. Plotly reads text as markup, so every name is escaped."""

import html
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from gsviz.analysis.comparison import Entry
from gsviz.model.costs import distances
from gsviz.model.instance import Instance
from gsviz.model.words import shortened
from gsviz.render.style import SERIES

# Past this size a chart shows the first vertices only, and its caller says so.
CHART_SIZE = 60
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star", "cross", "triangle-down")
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
_LONGEST_TICK = 14
_FONT = {"size": 14}


def _text(name: str) -> str:
    # Two dollar signs would ask for TeX.
    return html.escape(name, quote=False).replace("$", "&#36;")


def _axis(title: str, names: Sequence[str] | None = None) -> dict[str, Any]:
    axis: dict[str, Any] = {
        "title": {"text": title, "font": _FONT, "standoff": 6},
        "tickfont": _FONT,
    }
    if names is None:
        return axis | {"rangemode": "tozero"}
    # Numbered positions, since Plotly would read the name "02" as the number 2.
    shown = range(0, len(names), 1 + len(names) // 22)
    return axis | {
        "tickvals": list(shown),
        "ticktext": [_text(shortened(names[at], _LONGEST_TICK)) for at in shown],
        "zeroline": False,
    }


def _figure(traces: list[dict[str, Any]], x: dict[str, Any], y: dict[str, Any], height: int) -> Any:
    legend = {"orientation": "h", "y": 1.02, "yanchor": "bottom", "font": _FONT}
    layout = {"xaxis": x, "yaxis": y, "height": height, "legend": legend, "font": _FONT}
    return go.Figure(traces, layout | {"margin": {"l": 5, "r": 5, "t": 10, "b": 5}})


def _series(at: int, name: str, **fields: Any) -> dict[str, Any]:
    colour = SERIES[at % len(SERIES)]
    return {
        "type": "scatter",
        "name": _text(name),
        "marker": {"color": colour, "symbol": _SYMBOLS[at % len(_SYMBOLS)], "size": 10},
        "line": {"color": colour, "dash": _DASHES[at % len(_DASHES)], "width": 2.5},
    } | fields


def first_vertices(instance: Instance) -> int:
    return min(instance.n, CHART_SIZE)


def cost_by_distance(instance: Instance) -> Any:
    shown = first_vertices(instance)
    apart = distances(instance.network, sources=shown)[:, :shown]
    joined = np.isfinite(apart)
    points = np.unique(
        np.column_stack([apart[joined], instance.costs.matrix[:shown, :shown][joined]]), axis=0
    )
    is_curve = len(np.unique(points[:, 0])) == len(points)
    trace = _series(
        0,
        "cost",
        x=points[:, 0].tolist(),
        y=points[:, 1].tolist(),
        mode="lines+markers" if is_curve else "markers",
    )
    return _figure([trace], _axis("distance d"), _axis("cost"), 160)


def cost_heat_map(instance: Instance) -> Any:
    shown = first_vertices(instance)
    names = instance.names[:shown]
    trace = {
        "type": "heatmap",
        "z": instance.costs.matrix[:shown, :shown].tolist(),
        "text": [[f"c({_text(v)}, {_text(x)})" for x in names] for v in names],
        "hovertemplate": "%{text} = %{z}<extra></extra>",
        "colorscale": "Cividis",
        "colorbar": {"thickness": 10, "tickfont": _FONT},
    }
    rows = _axis("query v", names) | {"autorange": "reversed"}
    # A line for each name on the side, and room for the names that stand upright below.
    height = 16 * max(len(rows["tickvals"]), 10) + 55 + 7 * min(max(map(len, names)), _LONGEST_TICK)
    return _figure([trace], _axis("target x", names), rows, height)


def cost_per_target(entries: Sequence[Entry]) -> Any:
    """The heaviest targets first, since they matter most."""
    instance = entries[0].tree.instance
    targets = sorted(range(instance.n), key=lambda x: -instance.weights[x])[:CHART_SIZE]
    names = [instance.names[x] for x in targets]
    traces = [
        _series(
            at,
            entry.name,
            x=[place + 0.5 * ((at + 0.5) / len(entries) - 0.5) for place in range(len(targets))],
            y=[entry.tree.target_costs[x] for x in targets],
            text=list(map(_text, names)),
            hovertemplate="%{text}: %{y}",
            mode="markers",
        )
        for at, entry in enumerate(entries)
    ]
    return _figure(traces, _axis("target, heaviest first", names), _axis("cost of finding it"), 330)


def cost_distribution(entries: Sequence[Entry]) -> Any:
    """The share of searches, by weight, that cost at most so much."""
    weights = np.array(entries[0].tree.instance.weights)
    weights = weights if weights.any() else np.ones_like(weights)
    traces = []
    for at, entry in enumerate(entries):
        costs, which = np.unique(entry.tree.target_costs, return_inverse=True)
        share = 100 * np.cumsum(np.bincount(which, weights)) / weights.sum()
        trace = _series(
            at, entry.name, x=[0, *costs.tolist()], y=[0, *share.tolist()], mode="lines"
        )
        trace["line"]["shape"] = "hv"
        traces.append(trace)
    return _figure(traces, _axis("cost of a search"), _axis("% of searches within it"), 330)


def cost_by_epsilon(
    costs: Mapping[str, Mapping[float, float]], bound: float, bound_name: str
) -> Any:
    traces = [
        _series(at, name, x=list(by_epsilon), y=list(by_epsilon.values()), mode="lines+markers")
        for at, (name, by_epsilon) in enumerate(costs.items())
    ]
    tried = sorted({epsilon for by_epsilon in costs.values() for epsilon in by_epsilon})
    traces.append(_series(6, bound_name, x=[tried[0], tried[-1]], y=[bound, bound], mode="lines"))
    ticks = [each for each in tried if f"{each:.0e}"[0] in "125"]  # more would collide on a phone
    across = _axis("ε") | {
        "type": "log",
        "tickvals": ticks,
        "ticktext": [f"{each:g}" for each in ticks],
    }
    return _figure(traces, across, _axis("cost") | {"rangemode": "normal"}, 440)


def hunt_records(
    records: Sequence[tuple[int, float]], tries: int, promise: float | None, what: str
) -> Any:
    """A hunt's record against its tries, below the promise."""
    steps = [(0, 1.0), *records, (tries, records[-1][1] if records else 1.0)]
    x, y = map(list, zip(*steps, strict=True))
    traces = [_series(0, "record", x=x, y=y, mode="lines", showlegend=True)]
    traces[0]["line"]["shape"] = "hv"
    if promise:
        traces.append(
            _series(1, f"promise {promise:g}", x=[0, tries], y=[promise] * 2, mode="lines")
        )
    top = max(promise or 1, y[-1], 1.1)
    up = _axis(what) | {"range": [1 - 0.02 * (top - 1), top + 0.06 * (top - 1)]}
    across = _axis("instances tried") | {"range": [0, 1.03 * max(tries, 1)]}
    return _figure(traces, across, up, 330)
