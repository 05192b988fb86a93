"""A trace as compact JSON, the form the player reads (see frontend/types.js)."""

import json
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np

from gsviz.trace.panels import Show
from gsviz.trace.steps import Trace


def trace_json(trace: Trace) -> str:
    """Fields at their default are left out, and steps refer to panels by number."""
    panels = {id(show.panel): show.panel for step in trace.steps for show in step.show}
    numbers = {key: number for number, key in enumerate(panels)}

    def simpler(value: Any) -> Any:
        kind: Any = type(value)
        if (defaults := _defaults(kind)) is None:
            return value.tolist() if isinstance(value, np.generic | np.ndarray) else list(value)
        found = {
            name: item
            for name, default in defaults
            if (item := getattr(value, name)) is not default and (default != () or len(item))
        }
        if kind is Show:
            found["panel"] = numbers[id(value.panel)]
        return found

    document = {
        "pseudocode": list(trace.pseudocode.items()),
        "calls": trace.calls,
        "steps": trace.steps,
        "panels": list(panels.values()),
    }
    return json.dumps(
        document, default=simpler, separators=(",", ":"), allow_nan=False, check_circular=False
    )


@cache
def _defaults(kind: Any) -> list[tuple[str, Any]] | None:
    if not is_dataclass(kind):
        return None
    return [(each.name, each.default if each.init else MISSING) for each in fields(kind)]
