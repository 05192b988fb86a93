"""What is on show at one moment of a run or a search."""

from bisect import bisect_right
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from gsviz.render.figures import glyphs
from gsviz.render.figures.network import Tone
from gsviz.trace.panels import Show
from gsviz.trace.steps import About, Check, Link, Mark, Step, Trace, Values


@dataclass(frozen=True)
class Tree:
    """The decision tree so far."""

    shape: Mapping[int, int | None]  # as it will be, so that growth moves nothing
    hung: Collection[int]
    awaited: Collection[int] = ()  # each stands in for a call that has yet to hang its root
    current: int | None = None  # where the current call's tree will go
    route: Sequence[int] = ()  # the queries a search has made
    heat: Mapping[int, float] = field(default_factory=dict)
    values: Values | None = None

    @property
    def present(self) -> dict[int, int | None]:
        return {v: self.shape[v] for v in (*self.hung, *self.awaited)}

    def edges_among(self, shown: Collection[int]) -> list[tuple[int, int]]:
        return [(u, v) for v in shown if (u := self.shape[v]) is not None and u in shown]

    def note(self, v: int, hidden: Mapping[int, int]) -> str:
        """Its value, and how many queries are folded away below it."""
        value = self.values.by_vertex.get(v, "") if self.values else ""
        return f"{value}  +{hidden[v]:,}".strip() if v in hidden else value


@dataclass(frozen=True)
class State:
    text: str
    candidates: Collection[int]
    tree: Tree
    marks: Sequence[Mark] = ()
    values: Values | None = None
    arrows: Sequence[tuple[int, int]] = ()
    links: Sequence[Link] = ()
    shows: Sequence[Show] = ()
    checks: Sequence[Check] = ()
    about: About | None = None

    @property
    def marks_in_tree(self) -> list[Mark]:
        return [
            Mark(mark.role, [v for v in mark.vertices if v in self.tree.hung], "", hue=mark.hue)
            for mark in self.marks
            if not glyphs.is_halo(mark.role) and mark.role != "member"
        ]

    def tone_in_tree(self, v: int) -> Tone:
        tree = self.tree
        if v not in tree.hung:
            return "current" if v == tree.current else "pending"
        is_out = tree.route and v not in self.candidates and v not in tree.route
        return "ruled out" if is_out else "placed"


class Replay:
    """The state at any step, as frontend/player/timeline.js and step_story.js find it."""

    def __init__(self, trace: Trace, above: Sequence[int | None]) -> None:
        self._trace, self._n = trace, len(above)
        self._hung_at: dict[int, int] = {}
        self._reshapes: list[int] = []  # the steps that move queries already hung
        for at, step in enumerate(trace.steps):
            if any(v in self._hung_at for v, _ in step.hung):
                self._reshapes.append(at)
            for v, _ in step.hung:
                self._hung_at.setdefault(v, at)
        self._roots = [_highest(call.vertices, above) for call in trace.calls]

    def state(self, at: int) -> State:
        steps, step = self._trace.steps, self._trace.steps[at]
        first = at
        while first and steps[first].keep:
            first -= 1
        shown = _opening_frame(step)
        kept = steps[first : at + 1] if shown is step else [shown]
        marks = [mark for each in kept[:-1] for mark in each.marks if mark.role != "focus"]
        marks += shown.marks
        choice = step.choice
        if choice and choice.key and (others := set(choice.candidates) - {choice.chosen}):
            marks = [mark for mark in marks if mark.role != "eligible"]
            marks.append(Mark("eligible", sorted(others), "could be chosen instead"))
        values = [each.values for each in kept if each.values]
        texts = {v: text for each in values for v, text in each.by_vertex.items()}
        if scene := shown.scene:
            candidates = range(self._n) if scene.active is None else scene.active
            tree = Tree(dict(scene.tree), dict(scene.tree), route=scene.route)
        else:
            candidates, tree = self._trace.calls[step.call].vertices, self._tree(at)
        return State(
            shown.text,
            set(candidates),
            replace(tree, heat=shown.heat or {}, values=shown.tree_values),
            [mark for mark in marks if len(mark.vertices)],
            Values(values[-1].legend, texts) if values else None,
            list(dict.fromkeys((u, v) for each in kept for u, v in each.arrows)),
            shown.links,
            shown.show,
            [shown.verdict] if shown.verdict and shown is not step else shown.checks,
            next((each.about for each in reversed(steps[: at + 1]) if each.about), None),
        )

    def _tree(self, at: int) -> Tree:
        steps, later = self._trace.steps, self._reshapes[bisect_right(self._reshapes, at) :]
        shape = {
            v: above for step in steps[: later[0] if later else None] for v, above in step.hung
        }
        hung = {v for v, when in self._hung_at.items() if when <= at}
        tops = sorted(v for v, above in shape.items() if above is None)
        calls = [] if later else [v for v in self._roots if v is not None and shape.get(v) in hung]
        current = min(tops, default=None) if later else self._roots[steps[at].call]
        return Tree(shape, hung, {*tops, *calls} - hung, current)


def _highest(vertices: Sequence[int], above: Sequence[int | None]) -> int | None:
    inside = set(vertices)
    return next((v for v in vertices if above[v] not in inside), None)


def _opening_frame(step: Step) -> Step:
    """A step with sliders opens on the frame where they start."""
    frame = 0
    for slider in step.sliders:
        frame = frame * len(slider.stops) + slider.start
    return step.frames[frame] if step.sliders else step
