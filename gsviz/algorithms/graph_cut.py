"""Any graph with vertex costs: query the separator of a min-ratio vertex cut, and recurse (§4.1).

If every cut's ratio is within f of the best, the average is within 11.9·f of the optimum.
"""

from collections import Counter
from collections.abc import Iterator

from gsviz.algorithms import needs
from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.cuts import enumeration, story
from gsviz.algorithms.cuts.oracles import ORACLES, Answer
from gsviz.algorithms.cuts.piece import Piece
from gsviz.algorithms.run import Part, Run
from gsviz.algorithms.separators import call_text, finish_trivial, order_separator, split
from gsviz.model.instance import Instance
from gsviz.model.words import count, listing, num, ratio_text
from gsviz.trace.steps import Check, at_most

# Twice the λ of the paper's improved lemma, rounded up.
FACTOR = 11.9
MAX_VERTICES = {"exact": enumeration.MAX_VERTICES, "sdp": 100, "spectral": 10_000, "auto": 10_000}
# The largest parts for which `auto` takes these oracles.
AUTO_EXACT, AUTO_SDP = 14, 24

PSEUDOCODE = {
    "call": "GraphCut(G):",
    "trivial": "  if one vertex or no weight: finish",
    "relax": "  sdp: lengths s(v) and distances d",
    "embed": "  sdp, spectral: put G on a line,",
    "sweep": "    sweep it for the least ratio,",
    "improve": "    and try to improve on that",
    "cut": "  A, S, B ← the oracle's cut",
    "order": "  query the vertices of S, in any order",
    "split": "  for each component H of G − S:",
    "recurse": "    hang GraphCut(H) below S",
}

_INTRODUCTIONS = {
    "free": "Some queries here are free, so no oracle is needed.",
    "exact": "The exact oracle tries every cut.",
    "sdp": "The sdp oracle looks for a cut of low ratio.",
    "spectral": "The spectral oracle, a heuristic, looks for a cut of low ratio.",
}


def pick_oracle(setting: str, piece: Piece) -> str:
    if piece.costs.min() == 0:
        return "free"
    if setting != "auto":
        return setting
    if piece.n <= AUTO_EXACT:
        return "exact"
    # In a larger graph the first cut is a heuristic's, so there is no promise to pay an SDP for.
    return "sdp" if piece.instance.n <= AUTO_SDP else "spectral"


def build(run: Run) -> Outcome:
    instance = run.instance
    calls: Counter[str] = Counter()
    gaps = [1.0]

    def solve_part(part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        if finish_trivial(run, part, above, "trivial"):
            return
        piece = Piece(instance, part)
        oracle = pick_oracle(run.options.oracle, piece)
        calls[oracle] += 1
        if run.telling:
            run.step("call", f"{call_text(run, part, above)} {_INTRODUCTIONS[oracle]}")
        answer = ORACLES[oracle](run, piece)
        if answer.bound:
            gaps.append(answer.cut.ratio / answer.bound)
        if run.telling:
            _tell_cut(run, piece, answer, oracle)
        separator = piece.vertices(answer.cut.s)
        heavy_side = instance.weight_of(piece.vertices(answer.cut.a))
        del piece, answer  # a deep recursion would keep one of each for every level
        pieces = order_separator(run, part, separator, above, "order")
        weights = [instance.weight_of(rest) for rest, _ in pieces]
        checks = (
            [
                at_most(
                    "heaviest part", max(weights), heavy_side, f"{num(heavy_side)}, all of side A"
                )
            ]
            if pieces
            else []
        )
        yield from split(run, separator, pieces, "split", checks)

    run.step(
        "call",
        "A cut is a separator S and two sides, A and B. Its ratio, c(S) / (w(A ∪ S) × w(B ∪ S)), "
        "is low if S is cheap and the sides are even. An oracle looks for such a cut.",
    )
    run.recurse(solve_part, "recurse")
    del calls["free"]
    used = listing(f"{oracle} for {count(times, 'cut')}" for oracle, times in calls.items())
    notes = [f"Oracles used: {used}."] if calls else []
    if calls["spectral"]:
        return Outcome(
            notes=[*notes, "The spectral oracle is a heuristic, so this run promises no ratio."]
        )
    if calls["sdp"]:
        notes.append(
            f"Every cut is proven within {ratio_text(max(gaps))} × the best ratio; "
            f"the promise is {FACTOR} × that."
        )
    return Outcome(promise=FACTOR * max(gaps), notes=notes)


def _tell_cut(run: Run, piece: Piece, answer: Answer, oracle: str) -> None:
    cut, bound = answer.cut, answer.bound
    valid = piece.is_valid(cut)
    checks = [Check("no edge joins A and B" if valid else "S does not separate A from B", valid)]
    if bound is None:
        verdict = "The spectral oracle gives no lower bound."
    elif oracle == "sdp":
        verdict = f"That is at most {ratio_text(cut.ratio / bound)} × the best, by the SDP's bound."
        ratio = cut.ratio * piece.unit
        checks.append(at_most("SDP bound", bound * piece.unit, ratio, f"{num(ratio)}, this ratio"))
    else:
        verdict = "No cut has a lower ratio."
    run.step(
        "cut",
        f"S = {run.instance.set_text(piece.vertices(cut.s))} has the ratio c(S) / (w(A ∪ S) × "
        f"w(B ∪ S)) = {story.ratio_sum(piece, cut) if cut.ratio else 0}. {verdict}",
        marks=story.marks(piece, cut),
        show=[story.sides_table(piece, cut), *answer.show],
        checks=checks,
        question=answer.question,
    )


def obstacle(instance: Instance, options: Options) -> str | None:
    if reason := needs.vertex_costs(instance, "best or greedy"):
        return reason
    if reason := needs.size(
        instance,
        MAX_VERTICES["auto"],
        "tree-separator" if instance.is_tree else "tree-separator on a spanning tree",
    ):
        return reason
    reason = needs.size(instance, MAX_VERTICES[options.oracle], "the auto oracle")
    return reason and f"with the {options.oracle} oracle {reason}"


ALGORITHM = Algorithm(
    id="graph-cut",
    title="Min-ratio cuts (any graph)",
    summary="Query a cheap separator that splits the weight well, then do the same on each side.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    settings=("oracle",),
)
