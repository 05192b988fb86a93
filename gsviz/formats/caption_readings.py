"""Read a text with its captions and without them, so that no notation has to allow for them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from gsviz.formats.captions import WORD, Caption, caption_guesses, find_margins, is_marked
from gsviz.formats.cells import piece_numbers
from gsviz.formats.name_kinds import is_remark, is_short
from gsviz.formats.recognition import recognise
from gsviz.formats.source import numbered_lines
from gsviz.formats.tables.matching import own_labels
from gsviz.formats.text import leave_out
from gsviz.formats.weighing import (
    CERTAIN,
    CLEAR,
    FATAL,
    GRAVE,
    SLIGHT,
    Doubt,
    Outcome,
    Reading,
    decide,
    is_hopeless,
    is_settled,
)
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

_LONGEST = 50_000


def captioned_readings(content: str, read: Callable[[str], list[Outcome]]) -> list[Outcome]:
    """What `read` makes of the text, and of the text without its captions."""
    outcomes = whole = read(content)
    if len(content) > _LONGEST:
        return whole
    margins = find_margins(content)
    if not (margins.top or margins.foot):
        return whole
    taken = _winner(whole)
    if taken and recognise(content, ""):
        # A format with a signature has accounted for every line.
        return whole
    skipped = taken.draft.unused if taken else set()
    for captions in caption_guesses(margins, _header(whole), skipped):
        blank = {each.line[0] for each in captions}
        bare = read("\n".join("" if n in blank else line for n, line in numbered_lines(content)))
        sure = all(each.sure for each in captions)
        if sure and is_hopeless(bare):
            outcomes = bare
        elif (is_hopeless(whole) and not is_settled(bare)) or not (best := _best(bare)):
            continue
        elif _is_worth_weighing(best, bare, captions, taken) and (sure or _adds_to(best, outcomes)):
            outcomes = [*_owning_up(bare, captions), *_as_rivals(whole, captions)]
    return outcomes


def _winner(outcomes: list[Outcome]) -> Reading | None:
    try:
        return decide(outcomes, None)[0]
    except InputError:
        return None


def _best(outcomes: list[Outcome]) -> Reading | None:
    readings = (each for each in outcomes if isinstance(each, Reading))
    viable = (each for each in readings if each.draft.links and each.unexplained < FATAL)
    return min(viable, key=lambda each: each.score, default=None)


def _header(outcomes: list[Outcome]) -> set[str]:
    """The words of the columns' names, if they told the best reading anything."""
    if (best := _best(outcomes)) and (best.sure_names or best.support > 0):
        return {*" ".join([*best.draft.edge_columns, *best.draft.vertex_columns]).split()}
    return set()


def _adds_to(new: Reading, outcomes: list[Outcome]) -> bool:
    """Whether doing without an unsure line shows a notation that the `outcomes` have missed."""
    old = _best(outcomes)
    if not old or new.support >= max(CERTAIN, old.support + CLEAR):
        return True
    return not _winner(outcomes) and (new.graph[1] != old.graph[1] or new.support >= CERTAIN)


def _is_worth_weighing(
    best: Reading, bare: list[Outcome], captions: list[Caption], taken: Reading | None
) -> bool:
    """`best` leads the `bare` outcomes. `taken` is the whole text's clear winner, if it has one."""
    if best.unexplained >= GRAVE or best.suspicion:
        return False
    if any(not each.sure and _speaks_of(best, each) for each in captions):
        return False
    if not taken:
        return True
    if taken.vertex_table and not best.vertex_table:
        return False
    if best.graph == taken.graph:
        # Only to mark a sentence that passed for a header, or for a variable's name.
        missed = any(is_marked(c.line[1]) and c.line[0] not in taken.draft.unused for c in captions)
        return missed and bool(_winner(bare)) and not any(_speaks_of(best, c) for c in captions)
    if not (used := [each for each in captions if _made_of(taken, [each])]):
        return _winner(bare) is not None
    if _pieces(taken) > _pieces(best):
        return True
    # A line that is joined to the rest has to stand out in some other way.
    return all(c.set_off and _children(taken, c) < 2 and not _speaks_of(best, c) for c in used)


def _speaks_of(reading: Reading, caption: Caption) -> bool:
    """Whether it names a vertex. "a" is a word too, and a number may be a count."""
    said = f" {' '.join(caption.words)} "
    names = {*reading.draft.vertices, *own_labels(reading.draft)} - {"a"}
    named = {name for name in names if f" {' '.join(WORD.findall(name))} " in said}
    named -= {str(len(part)) for part in reading.graph}
    return len(named) > all(map(str.isdigit, named))


def _made_of(reading: Reading, captions: list[Caption]) -> list[str]:
    """The vertices that the captions gave."""
    text = "\n".join(caption.line[1] for caption in captions)
    return [name for name in reading.draft.vertices if name in text and not is_short(name)]


def _children(reading: Reading, caption: Caption) -> int:
    """An outline's first line is a vertex, however it is worded."""
    return sum(caption.line[1].rstrip(":") in pair for pair in reading.draft.pairs)


def _pieces(reading: Reading) -> int:
    return len({*piece_numbers(reading.draft.pairs, reading.draft.vertices).values()})


def _owning_up(bare: list[Outcome], captions: list[Caption]) -> Iterator[Outcome]:
    for each in bare:
        if isinstance(each, Reading):
            leave_out(each.draft, [caption.line for caption in captions])
            for caption in captions:
                if _speaks_of(each, caption) or not (caption.sure or each.support >= CERTAIN):
                    n, text = caption.line
                    each.doubt(GRAVE, f"Line {n}, {quoted(text)}, may be part of the graph.")
                    break
        yield each


def _as_rivals(whole: list[Outcome], captions: list[Caption]) -> Iterator[Reading]:
    """The readings that take a caption for part of the graph."""
    for each in whole:
        if isinstance(each, Reading) and (made := _made_of(each, captions)):
            root = not made[1:] and _children(each, captions[0])
            weight = SLIGHT if root and not is_remark(made[0]) else CERTAIN
            weight *= any(caption.sure for caption in captions)
            yield replace(
                each,
                # That a sentence has a word for each column of a matrix is a chance.
                support=min(each.support, CLEAR) if weight == CERTAIN else each.support,
                name=f"{each.name}-uncut",
                meaning=f"{each.meaning}, with {quoted(made[0])} as a vertex",
                doubts=[*each.doubts, Doubt(weight, f"{quoted(made[0])} reads like a caption.")],
            )
