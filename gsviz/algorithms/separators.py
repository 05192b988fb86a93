"""The steps that follow any separator: order its vertices, split, and recurse."""

import math
from collections.abc import Iterator, Sequence

from gsviz.algorithms.run import DETAIL_SIZE, Part, Run
from gsviz.model import graphs
from gsviz.model.instance import Instance
from gsviz.model.words import count, listing, num, vertex_count
from gsviz.trace.panels import Grid, Row, Show, Table
from gsviz.trace.steps import Check, Mark, Question

# A separator with more vertices than this is ordered in one step, with no choices offered.
ORDER_SIZE = 12
# Up to this size a part's costs are few enough to read as a heat map.
COST_MAP_SIZE = 20


def heaviest_left(instance: Instance, part: Sequence[int]) -> dict[int, float]:
    """For each v of a connected part, the weight of the heaviest component without v."""
    weights, inside = instance.weights, set(part)
    total = instance.weight_of(part)
    # Depth-first search with low points: a child's subtree splits off unless it reaches above v.
    seen, low = {part[0]: 0}, {part[0]: 0}
    below = {v: weights[v] for v in part}
    split_off, heaviest = dict.fromkeys(part, 0.0), dict.fromkeys(part, 0.0)
    stack = [(part[0], iter(instance.adjacency[part[0]]))]
    while stack:
        v, neighbours = stack[-1]
        for u in neighbours:
            if u in seen:
                low[v] = min(low[v], seen[u])
            elif u in inside:
                seen[u] = low[u] = len(seen)
                stack.append((u, iter(instance.adjacency[u])))
                break
        else:
            stack.pop()
            heaviest[v] = max(heaviest[v], total - weights[v] - split_off[v])
            if stack:
                above = stack[-1][0]
                low[above] = min(low[above], low[v])
                below[above] += below[v]
                if low[v] >= seen[above]:
                    split_off[above] += below[v]
                    heaviest[above] = max(heaviest[above], below[v])
    return heaviest


def cheapest_per_weight(instance: Instance, part: Part, candidates: Sequence[int]) -> int:
    """The default for an arbitrary choice: the least expected cost per weight surely ruled out."""
    if len(candidates) == 1:
        return candidates[0]
    total, heaviest = instance.weight_of(part), heaviest_left(instance, part)
    costs, weights = instance.costs, [instance.weights[x] for x in part]

    def score(v: int) -> tuple[float, float]:
        if costs.by_vertex is not None:
            paid = costs.by_vertex[v] * total
        else:
            paid = float(costs.matrix[v, part] @ weights)
        ruled_out = total - heaviest[v]
        return (paid / ruled_out if ruled_out > 0 else math.inf if paid else 0.0, heaviest[v])

    return min(candidates, key=score)


def below_text(instance: Instance, above: int | None) -> str:
    return "at the root" if above is None else f"below {instance.names[above]}"


def finish_trivial(run: Run, part: Part, above: int | None, line: str) -> bool:
    """Finish a single vertex or a weightless part, in one step. False for any other part."""
    instance = run.instance
    where = below_text(instance, above)
    if len(part) == 1:
        run.hang(part[0], above)
        text = f"Only {instance.names[part[0]]} is left here, so its query goes {where}."
        run.step(line, text, marks=[Mark("query", part, "query")])
        return True
    if instance.weight_of(part) > 0:
        return False
    run.hang_all(
        graphs.elimination_parents(instance.adjacency, balanced_order(instance, part)), above
    )
    run.step(
        line,
        f"{instance.set_text(part)} has weight 0, so any order of queries adds nothing to the "
        f"cost. One goes {where}.",
        marks=[Mark("query", part, "queries")],
    )
    return True


def balanced_order(instance: Instance, part: Part) -> list[int]:
    """An order of queries for a connected part; of logarithmic depth if the part is a tree."""
    order, pieces = [], [part]
    for piece in pieces:
        parent = graphs.rooted(instance.adjacency, piece[0], set(piece))
        size = dict.fromkeys(piece, 1)
        for middle, above in reversed(parent.items()):
            if above is None or 2 * size[middle] > len(piece):
                break
            size[above] += size[middle]
        order.append(middle)
        # Split along the spanning tree, so that pieces halve even when cycles hold them together.
        branches: dict[int, Part] = {}
        branch_of: dict[int, int] = {}
        for v, above in parent.items():
            if v != middle:
                branch_of[v] = v if above is None or above == middle else branch_of[above]
                branches.setdefault(branch_of[v], []).append(v)
        pieces += branches.values()
    return order


def order_separator(
    run: Run, part: Part, separator: Sequence[int], above: int | None, line: str
) -> list[tuple[Part, int | None]]:
    """Hang a partial tree of the separator's vertices. Gives each component, and the query
    that it goes below."""
    instance = run.instance
    if len(separator) > ORDER_SIZE:
        return _order_at_once(run, part, separator, above, line)
    members = set(separator)
    remaining: list[tuple[Part, int | None]] = []
    todo = [(part, above)]
    while todo:
        piece, parent = todo.pop()
        candidates = [v for v in piece if v in members]
        if not candidates:
            remaining.append((piece, parent))
            continue
        default = cheapest_per_weight(instance, piece, candidates)
        choice = run.choose("order", piece, candidates, default)
        v = choice.chosen
        run.hang(v, parent)
        if run.telling:
            text = f"The query to {instance.names[v]} goes {below_text(instance, parent)}."
            if len(candidates) > 1:
                why = f"{instance.names[v]} costs least for the weight it rules out"
                why = why if v == default else "you chose it"
                text += f" Any of {instance.set_text(candidates)} could go there; {why}."
            marks = [Mark("query", separator, "separator"), Mark("focus", [v], "placed now")]
            run.step(line, text, marks=marks, choice=choice if choice.key else None)
        pieces = graphs.components(instance.adjacency, piece, [v])
        todo += [(rest, v) for rest in reversed(pieces)]
    return remaining


def _order_at_once(
    run: Run, part: Part, separator: Sequence[int], above: int | None, line: str
) -> list[tuple[Part, int | None]]:
    instance = run.instance
    members = set(separator)
    order = sorted(balanced_order(instance, part), key=lambda v: v not in members)
    parents = graphs.elimination_parents(instance.adjacency, order)
    run.hang_all({v: parents[v] for v in separator}, above)
    run.step(
        line,
        f"The separator's {len(separator):,} queries go {below_text(instance, above)}, middle "
        f"ones first. Past {ORDER_SIZE} they are placed in one step.",
        marks=[Mark("query", separator, "separator")],
    )
    return [
        (piece, next(parents[v] for v in piece if parents[v] in members))
        for piece in graphs.components(instance.adjacency, part, separator)
    ]


def split(
    run: Run,
    removed: Sequence[int],
    pieces: Sequence[tuple[Part, int | None]],
    line: str,
    checks: Sequence[Check] = (),
) -> Iterator[tuple[Part, int | None]]:
    """Show the components that `removed` leaves, then yield them as recursive calls."""
    instance = run.instance
    if pieces and run.telling:
        unit = "weight" if run.average else "size"
        weights = [num(run.scale.weight_of(piece)) for piece, _ in pieces]
        marks = [Mark("query", removed, "queried")]
        rows = []
        for (piece, parent), weight in zip(pieces, weights, strict=True):
            marks.append(Mark("region", piece, "component", f"{unit} {weight}"))
            hook = "" if parent is None else instance.names[parent]
            rows.append(Row([set_cell(instance, piece, 18), weight, hook], piece[0]))
        table = Table("Components", ["vertices", unit, "below"], rows[:DETAIL_SIZE])
        run.step(
            line,
            f"Removing {instance.set_text(removed)} leaves {count(len(pieces), 'component')}, of "
            f"{unit} {listing(weights)}. {'It' if len(pieces) == 1 else 'Each'} is solved next, "
            "in the same way.",
            marks=marks,
            show=[Show(table)],
            checks=checks,
        )
    elif checks:
        run.step(line, f"Removing {instance.set_text(removed)} leaves nothing.", checks=checks)
    yield from pieces


def call_text(run: Run, part: Part, above: int | None) -> str:
    """The first sentence of a call: what it works on, and where its tree will hang."""
    instance = run.instance
    weight = f", of total weight {num(instance.weight_of(part))}" if run.average else ""
    if above is None:
        return f"The target can be any of the {len(part):,} vertices{weight}."
    return (
        f"Recursive call on {instance.set_text(part)}{weight}; "
        f"its tree will hang below {instance.names[above]}."
    )


def amount_text(run: Run, amount: float) -> str:
    """An amount of `run.scale`: "weight 7", or "7 vertices" for the worst case."""
    return f"weight {num(amount)}" if run.average else vertex_count(round(amount))


def set_cell(instance: Instance, vertices: Sequence[int], width: int) -> str:
    """A set in about `width` characters of a table, such as "a, b, c +4"."""
    names = [instance.names[v] for v in vertices[:width]]
    while True:
        hidden = len(vertices) - len(names)
        text = ", ".join(names) + (f" +{hidden:,}" if hidden else "")
        if len(text) <= width or len(names) <= 1:
            return text or "∅"
        names.pop()


def cost_map(run: Run, part: Part) -> list[Show]:
    """Costs that depend on the target, which the graph cannot show."""
    costs = run.instance.costs
    if costs.by_vertex is not None or len(part) > COST_MAP_SIZE:
        return []
    cells = [(i, j, costs(v, x)) for i, v in enumerate(part) for j, x in enumerate(part)]
    return [Show(Grid("What each query costs", part, part, cells, "query", "target"))]


def ties(scores: dict[int, float]) -> list[int]:
    """The vertices with the least score, allowing for rounding."""
    least = min(scores.values())
    return [v for v, score in scores.items() if score <= least + 1e-9 * abs(least)]


def ask(prompt: str, answers: Sequence[int], part: Part, reason: str, miss: str) -> Question | None:
    """A question for Predict mode, unless every answer would be right."""
    return Question(prompt, answers, reason, miss) if len(answers) < len(part) else None
