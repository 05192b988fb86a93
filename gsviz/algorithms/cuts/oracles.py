"""Each oracle finds a cut of a piece, tells how, and says what it has proved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gsviz.algorithms.cuts import story
from gsviz.algorithms.cuts.enumeration import enumerate_cuts
from gsviz.algorithms.cuts.piece import Cut, Piece, best_of
from gsviz.algorithms.run import Run
from gsviz.model.words import num, vertex_count
from gsviz.trace.panels import Show
from gsviz.trace.steps import Question

# The spectral oracle peels up to one vertex in this many at a time, if their ratios are within
# this factor of its best cut's.
PEEL_ONE_IN, PEEL_SLACK = 25, 1.15


@dataclass(frozen=True)
class Answer:
    cut: Cut
    bound: float | None  # proven for the ratio of every cut; a heuristic has none
    show: Sequence[Show] = ()
    question: Question | None = None


def free(_: Run, piece: Piece) -> Answer:
    """For a piece with vertices that cost nothing: no oracle can better a ratio of 0."""
    return Answer(piece.separate(np.flatnonzero(piece.costs == 0).tolist()), 0.0)


def exact(run: Run, piece: Piece) -> Answer:
    found = enumerate_cuts(piece, 5 if run.telling else 1)
    cut = found.cuts[0]
    if not run.telling:
        return Answer(cut, cut.ratio)
    question = story.separator_question(piece, found.in_a_best, "a cut with the least ratio")
    return Answer(cut, cut.ratio, [story.cuts_table(piece, found.cuts)], question)


def sdp(run: Run, piece: Piece) -> Answer:
    from gsviz.algorithms.cuts.relaxation import relax
    from gsviz.algorithms.cuts.rounding import round_relaxation

    single = piece.best_single()
    relaxation = relax(piece, single.ratio, run.check_time)
    embedding = round_relaxation(piece, relaxation)
    if run.telling:
        story.tell_sdp(run, piece, relaxation, embedding)
    swept = embedding.sweep.cut(embedding.sweep.best)
    return Answer(_better(run, piece, swept, single), relaxation.bound)


def spectral(run: Run, piece: Piece) -> Answer:
    from gsviz.algorithms.cuts.spectral import spectral_cut

    found = spectral_cut(piece)
    if run.telling:
        story.tell_spectral(run, piece, found)
    cut = _better(run, piece, found.improved, piece.best_single())
    # Cuts that each shave a few vertices off would make large graphs quadratic.
    most = piece.n // PEEL_ONE_IN
    if np.count_nonzero(~cut.a) < most:
        ranked = piece.singles.argsort(kind="stable")[:most]
        peeled = {
            *np.flatnonzero(cut.s).tolist(),
            *ranked[piece.singles[ranked] <= PEEL_SLACK * cut.ratio].tolist(),
        }
        if (added := len(peeled) - np.count_nonzero(cut.s)) > 0:
            cut = piece.separate(peeled)
            run.step(
                "improve",
                f"This cut splits off very little, so to save time S also takes "
                f"{vertex_count(int(added))} whose own ratio is nearly as low.",
            )
    return Answer(cut, None)


def _better(run: Run, piece: Piece, swept: Cut, single: Cut) -> Cut:
    best = best_of([swept, single])
    if best is single and run.telling:
        run.step(
            "improve",
            f"Single vertices are tried too. S = {run.instance.set_text(piece.vertices(single.s))} "
            f"has a lower ratio: {num(single.ratio * piece.unit)} against "
            f"{num(swept.ratio * piece.unit)}.",
            detail=piece.n <= story.TINY,
            marks=story.marks(piece, single),
        )
    return best


ORACLES: dict[str, Callable[[Run, Piece], Answer]] = {
    "free": free,
    "exact": exact,
    "sdp": sdp,
    "spectral": spectral,
}
