"""A trace as compact JSON data, the form the player reads (see frontend/types.js)."""

from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np

from gsviz.trace.panels import Show
from gsviz.trace.steps import Trace


def trace_data(trace: Trace) -> dict[str, Any]:
    """Fields at their default are left out, and steps refer to panels by number."""
    panels: list[Any] = []
    numbers: dict[int, int] = {}

    def data(value: Any) -> Any:
        if value is None or type(value) in (int, str, bool):
            return value
        if isinstance(value, np.generic):
            return data(value.item())
        if isinstance(value, float):
            return float(f"{value:.7g}")
        if isinstance(value, Mapping):
            return {str(key): data(item) for key, item in value.items()}
        if not is_dataclass(value):
            return [item if type(item) is int else data(item) for item in value]
        found = {}
        kind: Any = type(value)
        for name, default in _defaults(kind):
            item = getattr(value, name)
            if isinstance(value, Show) and name == "panel":
                if id(item) not in numbers:
                    numbers[id(item)] = len(panels)
                    panels.append(data(item))
                found[name] = numbers[id(item)]
            elif (item := data(item)) != default:
                found[name] = item
        return found

    return {
        "pseudocode": list(map(list, trace.pseudocode.items())),
        "calls": data(trace.calls),
        "steps": data(trace.steps),
        "panels": panels,
    }


@cache
def _defaults(kind: Any) -> list[tuple[str, Any]]:
    return [
        (each.name, [] if each.default == () else each.default if each.init else MISSING)
        for each in fields(kind)
    ]
