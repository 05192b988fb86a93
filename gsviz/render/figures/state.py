"""What is on show at one moment of a run or a search."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from gsviz.trace.steps import Mark, Trace, Values


@dataclass(frozen=True)
class State:
    candidates: Collection[int]
    above: Mapping[int, int | None]  # the decision tree so far
    marks: Sequence[Mark] = ()
    values: Values | None = None
    arrows: Sequence[tuple[int, int]] = ()
    route: Sequence[int] = ()  # the queries a search has made


def state_at(trace: Trace, at: int) -> State:
    steps = trace.steps
    first = at
    while first and steps[first].keep:
        first -= 1
    kept = steps[first : at + 1]
    earlier = [mark for step in kept[:-1] for mark in step.marks if mark.role != "focus"]
    values = [step.values for step in kept if step.values]
    texts = {v: text for each in values for v, text in each.by_vertex.items()}
    return State(
        candidates=set(trace.calls[steps[at].call].vertices),
        above={v: above for step in steps[: at + 1] for v, above in step.hung},
        marks=[mark for mark in (*earlier, *steps[at].marks) if len(mark.vertices)],
        values=Values(values[-1].legend, texts) if values else None,
        arrows=list(dict.fromkeys((u, v) for step in kept for u, v in step.arrows)),
    )
