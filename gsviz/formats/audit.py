"""Signs that a text was cut in the wrong places, in the graph that came out, whoever read it.

A wrong cut leaves notation inside the names, and gives one vertex several spellings, so that the
graph falls into pieces. A graph in one piece vouches for its names; one in pieces does not.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator

from gsviz.formats.cells import has_no_gaps, is_mirrored, piece_numbers
from gsviz.formats.draft import Draft
from gsviz.formats.name_kinds import MISSING, is_plain, is_short, kind, kinds, syntax_fault
from gsviz.model.words import quoted

_SUSPECT = re.compile(r"[^\w\n. ]| {3}")
_JOINED = re.compile(r"(\w+)( ?[-–—:] ?|[ ,;])(\w+)(?: ?\([\d.]+\))?")
_CHAINED = re.compile(r"\b(?:[^\W\d]-[^\W\d]-|\d++-\d++[-,])")
_AMOUNT = re.compile(r"\d++\.\d++|[\d.]++ (?:k?m|kg|mi|min)")
_BETWEEN_ITEMS = re.compile(r" ?[,;|/+&(\[] ?| and ")
_SAMPLE = 2000
# A larger graph has a few odd names and stray pieces by chance.
_SMALL = 60

# A name, and what is wrong with it.
Finding = tuple[str, str]


def broken_name(draft: Draft) -> str | None:
    """A sentence about a name that is really a piece of some notation, if there is one."""
    return _sentence(draft, _broken(draft))


def suspect_name(draft: Draft, *, sure: bool, loose: bool, doubted: bool) -> str | None:
    """A sentence about a name that nothing vouches for. The flags describe the reading."""
    return _sentence(draft, _suspect(draft, sure, loose, doubted))


def _sentence(draft: Draft, findings: Iterator[Finding]) -> str | None:
    for name, fault in findings:
        places = (link.place for link in draft.links if name in link[:2])
        place = draft.places.get(name) or next(places, "") or "this"
        return f"{place[0].upper()}{place[1:]} would give a vertex called {quoted(name)}, {fault}."
    return None


def _given_names(draft: Draft) -> list[str]:
    return [name for name in draft.vertices if name not in draft.invented]


def _broken(draft: Draft) -> Iterator[Finding]:
    names = _given_names(draft)
    if _SUSPECT.search("\n".join(names)):
        yield from ((name, fault) for name in names if (fault := syntax_fault(name)))
    yield from _amounts(draft, names[:_SAMPLE])
    yield from _edges(draft, names[:_SAMPLE])


def _suspect(draft: Draft, sure: bool, loose: bool, doubted: bool) -> Iterator[Finding]:
    names = _given_names(draft)[:_SAMPLE]
    piece = piece_numbers(draft.pairs, draft.vertices) if len(draft.vertices) <= _SMALL else {}
    apart = any(piece.values())
    if loose or (not sure and (apart or draft.unused)):
        vouched = set() if sure else _on_both_sides(draft)
        odd = [name for name in names if not is_plain(name) and name not in vouched]
        # Where the cut is sure, as in what `tree` prints, only most names can speak against it.
        if len(odd) * (2 if sure else 5) > len(names):
            yield odd[0], "which does not look like a name"
    if loose or draft.columns.source:
        yield from _overlong(names, r"[ ,;]|:\b|\. " if loose else "[,;] ")
    # Names that turn up in the other columns too.
    spare = {str(value) for link in draft.links[:_SAMPLE] for value in link.attributes.values()}
    echoed = any(kind(name) != "whole" for name in spare.intersection(names))
    if not sure and len(draft.links) + echoed > 2 >= len(names) > 0:
        yield names[0], "and nearly every edge would be the same"
    if not sure and len(draft.links) == 1:
        # No name comes twice, so none is vouched for.
        yield from (
            (name, "like an edge")
            for name in names
            if _CHAINED.search(name) and kind(name) != "time"
        )
    if draft.format.endswith("adjacency list"):
        yield from _interleaved(draft)
    if apart and names:
        yield from _cut_off(draft, {name: piece[name] for name in names}, sure, loose)
        if (doubted or echoed) and not sure and (name := unlike_name(names)):
            yield name, "which is unlike the other names"


def _on_both_sides(draft: Draft) -> set[str]:
    """A wrong cut seldom gives one name at the start of a line and at the end of another."""
    starts = {link.source: link.place for link in draft.links[:_SAMPLE]}
    return {v for _, v, _, place in draft.links[:_SAMPLE] if starts.get(v, place) != place}


def unlike_name(names: Collection[str]) -> str | None:
    """One of the rarest sort, if there are numbers among words, or words among letters."""
    sort = {name: name[0] == "(" or kind(name).replace("code", "word") for name in names if name}
    sorts = Counter(sort.values())
    return min(sort, key=lambda name: sorts[sort[name]]) if len(sorts) > 1 else None


def _overlong(names: list[str], cut: str) -> Iterator[Finding]:
    """Among short names, one that starts like them and goes on, as "d only" and "a, b" do."""
    short = [*filter(is_short, names)]
    if len(short) * 2 > len(names):
        usual = kinds(short)
        for name in names:
            first, *rest = re.split(cut, name)
            if rest and kind(first) in usual:
                yield name, f"where {quoted(first)} alone would be like the other names"


def _cut_off(draft: Draft, piece: dict[str, int], sure: bool, loose: bool) -> Iterator[Finding]:
    """In a graph in pieces, the names that may be to blame."""
    joined = {end for u, v in draft.pairs if u != v for end in (u, v)}
    for name, own in piece.items():
        # A label may follow any name, but "Old Mill" is not the "Mill" that "Path A" is of "A".
        first, *rest = name.split() if loose else [name]
        items = [*_BETWEEN_ITEMS.split(name), first, *filter(is_short, rest)]
        if other := next((item for item in items if piece.get(item, own) != own), ""):
            yield name, f"with no path to {quoted(other)}"
        elif name in MISSING and not name.isupper():
            # NA is Namibia too.
            yield name, "which may mean none"
        elif name not in joined and (
            (not sure and 2 * len(joined) <= len(piece))
            or (loose and not is_short(name) and not (own and _belongs(name, joined, draft)))
        ):
            yield name, "with no edge"
        elif own and loose and draft.unused:
            yield name, "cut off from the rest unless a skipped line joins it"


def _belongs(lone: str, joined: set[str], draft: Draft) -> bool:
    """Whether every vertex has its line, or it is one more capitalised word among such."""
    return is_mirrored(draft.pairs) or all(n.istitle() and n.isalpha() for n in (lone, *joined))


def _interleaved(draft: Draft) -> Iterator[Finding]:
    """Rows 1, 2, 3… with their neighbours in twos, that leave gaps or loops: "1: 2 10 3 25"."""
    sizes = Counter(link.source for link in draft.links)
    if len(sizes) < 2 or any(size % 2 for size in sizes.values()):
        return
    gaps = has_no_gaps(draft.places or sizes) and not has_no_gaps(draft.vertices)
    for u, v in draft.pairs[1::2]:
        if kind(v) == "whole" and (u == v or (gaps and v not in sizes)):
            yield v, "though every second number of a list may be a value"


def _amounts(draft: Draft, names: list[str]) -> Iterator[Finding]:
    """Such as 2.5 or 3 km, at the far end of edges that otherwise join words."""
    amounts = [name for name in names if _AMOUNT.fullmatch(name)]
    numbered = any(link.source[0].isdigit() for link in draft.links[:_SAMPLE])
    if amounts[1:] and not numbered and draft.format not in ("outline", "paths", "nested lists"):
        yield amounts[0], "like a value"


def _edges(draft: Draft, names: list[str]) -> Iterator[Finding]:
    """A name such as "a-b" that is used once, where "a" or "b" turns up again."""
    joined: dict[str, tuple[str, str]] = {
        name: (match[1], match[3])
        for name in names
        if (match := _JOINED.fullmatch(name))
        and kind(name) in ("word", "code")
        and match[1].isdigit() == match[3].isdigit()
        and (match[2] not in " ,;" or (is_short(match[1]) and is_short(match[3])))
    }
    if not joined:
        return
    uses = Counter(end for pair in draft.pairs for end in pair)
    if len(joined) == len(names) and draft.format.endswith("adjacency list"):
        # A name that leads a list is written once, however many edges it has.
        uses = Counter([*{u for u, _ in draft.pairs}, *(v for _, v in draft.pairs)])
    if any(uses[name] > 1 for name in joined):
        return
    parts = Counter(part for pair in joined.values() for part in pair)
    for name, pair in joined.items():
        known = [part in draft.vertices for part in pair]
        short = all(map(is_short, pair))
        recurs = any(parts[part] > 1 for part in pair) and (short or len(joined) * 2 >= len(names))
        if recurs or (any(known) and short) or (all(known) and not uses[name]):
            yield name, "like an edge"
