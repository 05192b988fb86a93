"""Choose among the readings of a text by what each leaves unexplained, or ask.

A reading's score is its doubts, less its support, plus how odd its graph is. Doubts are what it
cannot explain, and enough of them stop it even with no rival. Support is a coincidence that it
does explain, such as counts that match. Oddity only tells rivals apart, since a graph may well
have loops, repeats or several pieces.

Last, the winner's graph is audited. A suspicion turns the win into a question. It is no part of the
score, since that would hand the win to a worse reading.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from gsviz.formats.audit import broken_name, suspect_name
from gsviz.formats.cells import Grid, is_mirrored, piece_numbers
from gsviz.formats.draft import Draft, names
from gsviz.formats.source import ColumnError
from gsviz.model.errors import InputError
from gsviz.model.words import count, listing, quoted, vertex_count

# The scale of doubt and support. A winner leads by CLEAR, and has less doubt than GRAVE.
SLIGHT, CLEAR, STRONG, GRAVE, CERTAIN, FATAL = 1, 2, 3, 4, 6, 8
# The support of a signature, or of the user's own choice: there is one way to cut such a text.
PROVEN = 2 * CERTAIN
_MOST_CHOICES = 4


class Doubt(NamedTuple):
    weight: float
    text: str


class Choice(NamedTuple):
    """A reading, as the user is offered it."""

    name: str
    meaning: str
    size: str = ""


@dataclass
class Reading:
    # What --read-as takes. "edges" also picks the best of "edges-1-2", "edges-2-3"…
    name: str
    meaning: str
    draft: Draft
    support: float = 0
    doubts: list[Doubt] = field(default_factory=list)
    # Its names were set off by quotes or by named columns, so they may hold anything.
    sure_names: bool = False
    # Its names are whatever stood between signs or on a line, so they have to look like names.
    loose_names: bool = False
    # Tables that came in the same file.
    vertex_table: Grid | None = None
    cost_matrix: Grid | None = None
    # The text that was read, without whatever stood round it.
    content: str = ""

    def doubt(self, weight: float, text: str) -> None:
        self.doubts.append(Doubt(weight, text))

    @property
    def unexplained(self) -> float:
        return sum(doubt.weight for doubt in self.doubts) + self._misfit.weight

    @property
    def cause(self) -> str:
        return max([*self.doubts, self._misfit], key=lambda doubt: doubt.weight).text

    @property
    def score(self) -> float:
        return self.unexplained - self.support + self._oddity

    @property
    def choice(self) -> Choice:
        vertices, edges = self.graph
        size = f"{vertex_count(len(vertices))}, {count(len(edges), 'edge')}"
        return Choice(self.name, self.meaning, size)

    @cached_property
    def graph(self) -> tuple[frozenset[str], frozenset[tuple[str, str]]]:
        pairs = ((u, v) if u < v else (v, u) for u, v, _, _ in self.draft.links if u != v)
        return frozenset(self.draft.vertices), frozenset(pairs)

    @cached_property
    def suspicion(self) -> str | None:
        if self.support >= PROVEN:
            return None
        doubted = any(doubt.weight for doubt in self.doubts)
        return suspect_name(
            self.draft, sure=self.sure_names, loose=self.loose_names, doubted=doubted
        )

    @cached_property
    def _misfit(self) -> Doubt:
        fault = None if self.sure_names else broken_name(self.draft)
        return Doubt(CERTAIN, fault) if fault else Doubt(0, "")

    @cached_property
    def _oddity(self) -> float:
        return oddity(self.draft.pairs, self.draft.vertices)


class Refusal(NamedTuple):
    """Why a reading failed. It is the answer unless another reading has less against it."""

    error: InputError
    weight: float = STRONG
    name: str = ""


Outcome = Reading | Refusal


class UnclearError(ColumnError):
    """No reading is a clear winner. `choices` are those worth offering."""

    def __init__(self, cause: str, choices: Sequence[Choice], edge_columns: Iterable[str] = ()):
        self.cause, self.choices = cause, list(choices)
        super().__init__(self.asking("“{}”"), edge_columns=edge_columns)

    def asking(self, spelling: str) -> str:
        """The message, with each reading's name put into `spelling`, such as "--read-as {}"."""
        ways = [
            f"{spelling.format(name)} for {meaning}" + (f" ({size})" if size else "")
            for name, meaning, size in self.choices
        ]
        lead = "Choose" if len(ways) > 1 else "Correct it, or choose"
        return f"{self.cause} {lead} {'; or '.join(ways)}."


def oddity(pairs: Sequence[tuple[str, str]], vertices: Iterable[str] = ()) -> float:
    """How unlike a connected simple graph these edges are."""
    proper = [(u, v) for u, v in pairs if u != v]
    distinct = {(u, v) if u < v else (v, u) for u, v in proper}
    repeats = len(proper) - len(distinct) * (2 if is_mirrored(proper) else 1)
    extra = max(piece_numbers(pairs, vertices).values(), default=0)
    faults = ((STRONG, extra), (CLEAR, len(pairs) - len(proper)), (CLEAR, repeats))
    return GRAVE * (not proper) + sum(first + math.log2(many) for first, many in faults if many > 0)


def attempt(read: Callable[..., Iterable[Outcome]], *arguments: Any) -> list[Outcome]:
    """What `read` yields, and then its error, if it raises one."""
    outcomes: list[Outcome] = []
    try:
        outcomes.extend(read(*arguments))
    except InputError as error:
        outcomes.append(Refusal(error))
    return outcomes


def is_settled(outcomes: Iterable[Outcome]) -> bool:
    """Whether some reading is so sure that other notations need not be tried."""
    return any(
        isinstance(each, Reading)
        and each.support >= CERTAIN
        and not (each.unexplained or each.suspicion)
        for each in outcomes
    )


def is_hopeless(outcomes: Iterable[Outcome]) -> bool:
    """Whether the notation is beyond doubt, and the text breaks its rules."""
    return any(isinstance(each, Refusal) and each.weight <= -CERTAIN for each in outcomes)


def has_reading(outcomes: Iterable[Outcome], name: str) -> bool:
    return any(_goes_by(each, name.removesuffix("-connected")) for each in outcomes)


def _goes_by(outcome: Outcome, name: str) -> bool:
    """A name stands for its longer forms too."""
    return f"{outcome.name}-".startswith(f"{name}-")


def decide(outcomes: Sequence[Outcome], chosen: str | None) -> tuple[Reading, list[Choice]]:
    """The winner, and the other readings that someone might have meant."""
    readings = [each for each in outcomes if isinstance(each, Reading)]
    refusals = [each for each in outcomes if isinstance(each, Refusal)]
    if len(readings) > 1:
        readings.sort(key=lambda reading: (reading.unexplained >= FATAL, reading.score))
    # More readings are tried once one is chosen, so that one may no longer lead.
    meant = [each for each in readings if f"{each.name}-connected" == chosen] or readings
    if meant and (connected := _largest_piece(meant[0])):
        readings.insert(1, connected)
    if chosen:
        best = _named(readings, refusals, chosen)
        return best, [each.choice for each in _distinct([best, *readings])[1:]]
    refusal = min(refusals, key=lambda each: each.weight, default=None)
    if not readings or (refusal and refusal.weight < readings[0].unexplained - readings[0].support):
        raise refusal.error if refusal else InputError("This is no graph that gsviz can read.")
    best, *others = _distinct(readings)
    columns = best.draft.edge_columns if best.draft.columns.source else ()
    if best.unexplained >= (FATAL if best.draft.vertices else GRAVE):
        raise ColumnError(best.cause, edge_columns=columns)
    if cause := best.cause if best.unexplained >= GRAVE else best.suspicion:
        rivals = [each for each in others if each.score <= best.score + GRAVE]
    elif rivals := [each for each in others if each.score < best.score + CLEAR]:
        cause = "This can be read as more than one graph."
    else:
        return best, [each.choice for each in others]
    raise UnclearError(cause, [each.choice for each in (best, *rivals)[:_MOST_CHOICES]], columns)


def _largest_piece(reading: Reading) -> Reading | None:
    """What a reading that is in question would be without its stray pieces."""
    if reading.unexplained >= FATAL or (reading.unexplained < GRAVE and not reading.suspicion):
        return None
    draft = reading.draft
    piece = piece_numbers(draft.pairs, draft.vertices)
    (main, size), *rest = Counter(piece.values()).most_common() or [(0, 0)]
    if not rest or size * 2 <= len(piece):
        return None
    strays = names([name for name in piece if piece[name] != main])
    links = [link for link in draft.links if piece[link.source] == main]
    places = {link.place for link in draft.links}
    places |= {place for name, place in draft.places.items() if piece.get(name) != main}
    places -= {link.place for link in links}
    lines = {int(place[5:]) for place in places if re.fullmatch(r"line \d+", place)}
    kept = replace(
        draft,
        vertices={name: about for name, about in draft.vertices.items() if piece[name] == main},
        links=links,
        unused=draft.unused | lines,
        notes=[*draft.notes, f"Left out {strays}, with no path to the rest."],
    )
    name, meaning = f"{reading.name}-connected", f"{reading.meaning}, without {strays}"
    return replace(reading, name=name, meaning=meaning, draft=kept)


def _distinct(readings: list[Reading]) -> list[Reading]:
    """The first, and each later one that is viable, with a new name and a new graph."""
    kept = readings[:1]
    for each in readings[1:]:
        if (
            each.unexplained < FATAL
            and each.draft.links
            and all(each.name != other.name and each.graph != other.graph for other in kept)
        ):
            kept.append(each)
    return kept


def _named(readings: list[Reading], refusals: list[Refusal], name: str) -> Reading:
    exact = [each for each in readings if each.name == name]
    if found := exact or [each for each in readings if _goes_by(each, name)]:
        return found[0]
    for refusal in refusals:
        if refusal.name == name or not readings:
            raise refusal.error
    known = listing(map(quoted, dict.fromkeys(each.name for each in readings)), 8)
    raise InputError(f"This has no reading called {quoted(name)}. It has {known or 'none'}.")
