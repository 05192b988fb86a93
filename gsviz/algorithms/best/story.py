"""The steps of `best`."""

from collections.abc import Sequence

from gsviz.algorithms.best.closing import Change
from gsviz.algorithms.best.contest import Contest
from gsviz.algorithms.exact.prover import Prover
from gsviz.algorithms.exact.watch import Reading
from gsviz.bounds.general import KnownBounds
from gsviz.engine.conclusion import bound_holds, bound_text, proof_text
from gsviz.engine.narrator import Narrator
from gsviz.engine.phrases import set_cell
from gsviz.engine.story import opening
from gsviz.model.words import count, listing, num
from gsviz.solvers.exact.polish import Lift, Resolved
from gsviz.solvers.exact.search import MAX_VERTICES
from gsviz.solvers.rotations import Rotation, Strategy
from gsviz.trace.panels import Curve, Note, Row, Show, Sketch, Table
from gsviz.trace.steps import Check, Mark, at_most

# Later improvements are summarised as one step. Telling one means costing the whole tree, so a
# large graph has fewer told.
TOLD_MOVES, _TOLD_VERTICES = 150, 30_000


def _told_moves(tell: Narrator) -> int:
    return min(TOLD_MOVES, _TOLD_VERTICES // tell.instance.n)


def _standings(contest: Contest) -> Table:
    rows = []
    for entrant in contest.entrants:
        promise = entrant.promise
        promised = "optimal" if promise == 1 else f"{num(promise)} ×" if promise else "none"
        rows.append(Row([entrant.name, num(entrant.cost), promised]))
    fates = contest.unfinished | dict.fromkeys(contest.not_needed, "not needed")
    rows += [Row([name, fate, ""]) for name, fate in fates.items()]
    return Table("The algorithms' trees", ["algorithm", "cost", "promise"], rows)


def contest_held(tell: Narrator, contest: Contest) -> None:
    opening(
        tell,
        "No one algorithm wins everywhere, so run them all and keep the cheapest tree. Then push "
        "its cost down and a lower bound up: the optimum is trapped between the two.",
        "",
        ["Run the algorithms.", "Improve the cheapest tree.", "Prove how close it is."],
    )
    costs = [entrant.cost for entrant in contest.entrants]
    least, most = num(min(costs)), num(max(costs))
    spread = least if least == most else f"from {least} to {most}"
    text = f"That gives {count(len(costs), 'tree')}, costing {spread}."
    if contest.not_needed:
        first = "The algorithms run in turn, until a tree is proven optimal."
        text = f"{first} {text} There was no need to run {listing(contest.not_needed)}."
    elif contest.unfinished:
        failed = listing(contest.unfinished)
        text = f"Each algorithm gets a share of the time. {text} No tree came from {failed}."
    else:
        text = f"Each algorithm that applies here runs. {text}"
    tell.step("run", text, show=[Show(tell.once(_standings, contest))])


def winner_kept(tell: Narrator, contest: Contest, bounds: KnownBounds) -> None:
    winner = contest.winner
    text = (
        f"The tree from {winner.name} is the cheapest, at {num(winner.cost)}. "
        f"It starts with a query to {tell.names[winner.tree.root]}."
    )
    if bounds.proves(winner.cost):
        text += f" It is optimal, {proof_text(bounds.best)}."
    tell.step(
        "winner",
        text,
        marks=[Mark("query", [winner.tree.root], "first query")],
        show=[Show(tell.once(_standings, contest), lit=[contest.entrants.index(winner)])],
        about="tree",
    )


def changed(tell: Narrator, strategy: Strategy, move: Change, made: int) -> None:
    if made > _told_moves(tell):
        return
    names, old, show = tell.names, tell.tree().cost(tell.options.objective), []
    if isinstance(move, Rotation):
        line, top = "rotate", move.lower
        text = _rotation_text(tell, move)
        marks = [Mark("query", [top], "earlier"), Mark("focus", [move.upper], "later")]
        if tell.detailed(len(move.spared) + len(move.charged)):
            marks.append(Mark("region", move.spared, "pay less"))
            marks.append(Mark("other", move.charged, "pay more"))
            show = [_rotation_table(tell, move)]
    elif isinstance(move, Lift):
        line, top = "lift", move.queries[0]
        lifted = listing(names[v] for v in move.queries)
        text = f"Lifting {lifted} to where {names[move.top]} began"
        then = count(move.rotations, "rotation")
        text += f" opens the way for {then} further down." if move.rotations else " pays off."
        marks = [Mark("query", move.queries, "lifted"), Mark("focus", [move.top], "was first")]
    elif isinstance(move, Resolved):
        line, top = "resolve", move.root
        text = (
            f"Solved exactly, {tell.set_text(move.part, 4)} gets a better subtree, "
            f"starting with {names[top]}."
        )
        marks = [Mark("region", move.part, "re-solved"), Mark("query", [top], "its first query")]
    else:
        line, top = "search", strategy.root
        text = (
            f"Asked for any tree that is cheaper, a search finds one that starts with {names[top]}."
        )
        marks = [Mark("query", [top], "first query")]
    tell.draw({v: strategy.above[v] for v in strategy.below(top)})
    new = strategy.cost
    text += f" The cost {'is still' if num(new) == num(old) else 'falls to'} {num(new)}."
    tell.step(line, text, marks=marks, show=show, checks=[_no_dearer(new, old)])


def _no_dearer(new: float, old: float) -> Check:
    because = "a change is kept only if the searches that it touches gain"
    return at_most("new cost", new, old, f"{num(old)}, the old cost", because=because)


def _rotation_table(tell: Narrator, move: Rotation) -> Show:
    instance, names = tell.instance, tell.instance.names
    rows = [
        Row([set_cell(instance, move.spared, 20), f"skip {names[move.upper]}"], role="region"),
        Row([set_cell(instance, move.charged, 20), f"add {names[move.lower]}"], role="other"),
    ]
    return Show(Table("The searches that change", ["targets", "query"], rows))


def _rotation_text(tell: Narrator, move: Rotation) -> str:
    lower, upper = (tell.names[v] for v in (move.lower, move.upper))
    before, after = num(move.before), num(move.after)
    if tell.average:
        effect = f"saves {before} on queries to {upper}, and adds {after} on queries to {lower}"
    elif before == after:
        effect = f"leaves fewer targets that cost {before} to find"
    else:
        effect = f"cuts the dearest search it touches from {before} to {after}"
    return f"A rotation: querying {lower} before {upper} {effect}."


def changes_end(tell: Narrator, prover: Prover, finished: bool, made: int) -> None:
    cost = num(prover.strategy.cost)
    if prover.proven:
        text = f"The cost of {cost} is optimal, {proof_text(prover.bounds.best)}."
    elif finished:
        text = (
            f"The cost stays at {cost}: no gain is found by swapping two "
            "queries, solving a small subtree again, or lifting queries higher."
        )
    else:
        text = f"The time for improvements is up, at a cost of {cost}."
    if (untold := made - _told_moves(tell)) > 0:
        text = f"{count(untold, 'more improvement')}, shown as one. {text}"
    tell.step("repeat", text)


def exact_tried(tell: Narrator, prover: Prover, old: float) -> None:
    cost = prover.strategy.cost
    found = f"finds a tree of cost {num(cost)}" if cost < old else "finds no cheaper tree"
    ending = "It stops short of a proof."
    if prover.proven:
        ending = f"{num(cost)} is optimal, {proof_text(prover.bounds.best)}."
    tell.step("exact", f"The exact solver {found}. {ending}")


def closed_in(tell: Narrator, prover: Prover, readings: Sequence[Reading], seconds: float) -> None:
    cost, bound = prover.strategy.cost, prover.bounds.best
    if prover.proven and tell.instance.n <= MAX_VERTICES:
        return
    text = f"The optimum lies between {bound_text(bound)}, and this tree's cost, {num(cost)}."
    tell.step(
        "bound",
        f"The cost and the lower bound have met, at {num(cost)}." if prover.proven else text,
        show=[Show(_chart(readings, seconds, cost))],
        checks=[bound_holds(bound, cost)] if bound.unrounded else [],
        about="panel",
    )


def _chart(readings: Sequence[Reading], seconds: float, cost: float) -> Sketch:
    def stairs(values: Sequence[float]) -> list[tuple[float, float]]:
        times = [*(reading.seconds for reading in readings), seconds]
        return [(times[at + end], value) for at, value in enumerate(values) for end in (0, 1)]

    # A fallback tree can cost many times the rest and would flatten them, so it is left out.
    costs = stairs([max(reading.cost, cost) for reading in readings])
    costs = [corner for corner in costs if corner[1] <= 1.5 * cost] or [(seconds, cost)]
    bounds, top = [reading.bound for reading in readings], costs[0][1] * 1.15 or 1
    shapes: list[Curve | Note] = [
        Curve(stairs(bounds), shaded=True, role="member"),
        Curve(costs, role="query"),
        Note(seconds, cost + 0.06 * top, f"cost {num(cost)}", "right"),
        Note(
            seconds,
            max(bounds[-1] - 0.07 * top, 0.04 * top),
            f"lower bound {num(bounds[-1])}",
            "right",
        ),
    ]
    return Sketch(
        "Closing in on the optimum", (0, seconds or 1), (0, top), shapes, "seconds", "cost"
    )
