"""Chooses what to show of a decision tree that is too large for its pane."""

from collections.abc import Iterable, Mapping

from gsviz.render.figures.tidy import children_of

# No pane has room for more queries to be open.
_MOST_OPEN = 200


class Folding:
    """So many levels, from as high as keeps the deepest of the `subjects` in view.

    The way to each subject is open. The others can open in turn: those above the `wanted` queries,
    and then whichever hides most.
    """

    def __init__(
        self,
        above: Mapping[int, int | None],
        subjects: Iterable[int],
        wanted: Iterable[int],
        levels: int,
    ) -> None:
        self._above = above
        self._children, order = children_of(above)
        depths = dict.fromkeys(self._children[None], 0)
        self._below: dict[int, int] = {}
        for v in order:
            depths.update(dict.fromkeys(self._children[v], depths[v] + 1))
        for v in reversed(order):
            self._below[v] = sum(self._below[child] + 1 for child in self._children[v])
        lines = [self._line_to(v) for v in subjects if v in above]
        deepest = max(lines, key=len, default=[])
        is_leaf = not deepest or not self._below[deepest[-1]]
        self.level = max(0, len(deepest) + (not is_leaf) - levels)  # of the top
        self._tops = [deepest[self.level]] if self.level else self._children[None]
        self._open = {*self._tops, *deepest}.union(*(line[:-1] for line in lines))
        leading = {u for v in wanted if v in above for u in self._line_to(v)[:-1]}
        closed = list(self._tops)
        for v in closed:
            closed += self._children[v] if depths[v] < self.level + levels - 2 else []
        closed = [v for v in closed if self._below[v] and v not in self._open]
        self._turns = sorted(closed, key=lambda v: (v not in leading, -self._below[v]))[:_MOST_OPEN]

    def __len__(self) -> int:
        return len(self._turns)

    def opening(self, count: int) -> tuple[dict[int, int | None], dict[int, int]]:
        """What shows with so many more open, and how many queries hide under each folded one."""
        opened, shown = self._open.union(self._turns[:count]), list(self._tops)
        for v in shown:
            shown += self._children[v] if v in opened else []
        hidden = {v: self._below[v] for v in shown if self._below[v] and v not in opened}
        return {v: self._above[v] for v in shown}, hidden

    def _line_to(self, v: int) -> list[int]:
        line = [v]
        while (parent := self._above[line[-1]]) is not None and parent in self._above:
            line.append(parent)
        return line[::-1]
