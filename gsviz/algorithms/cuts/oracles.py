"""Each oracle finds a cut of a piece, tells how, and says what it has proved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gsviz.algorithms.cuts import story
from gsviz.algorithms.cuts.enumeration import enumerate_cuts
from gsviz.algorithms.cuts.piece import TIE, Cut, Piece, best_of
from gsviz.algorithms.run import Run
from gsviz.model.words import num
from gsviz.trace.panels import Show
from gsviz.trace.steps import Question

# The spectral oracle peels up to one vertex in this many at a time.
PEEL_ONE_IN = 25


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
    if cut.ratio * 2 < piece.alone.min():
        return Answer(cut, None)
    # One call for each such vertex would make large graphs quadratic.
    ranked = piece.alone.argsort(kind="stable")[: piece.n // PEEL_ONE_IN]
    peeled = ranked[piece.alone[ranked] <= min(found.improved.ratio, 2 * piece.alone.min()) * TIE]
    if len(peeled) > 1:
        cut = piece.separate(peeled.tolist())
        run.step(
            "improve",
            f"In a part this large, {len(peeled):,} vertices are taken together to save time. "
            "Each alone does as well as the sweep, and at least half as well as the best.",
        )
    return Answer(cut, None)


def _better(run: Run, piece: Piece, swept: Cut, single: Cut) -> Cut:
    best = best_of([swept, single])
    if best is single and run.telling:
        run.step(
            "improve",
            f"Single vertices are tried too. S = {run.instance.set_text(piece.vertices(single.s))} "
            f"does better: {num(single.ratio * piece.unit)} against "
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
