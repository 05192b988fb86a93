"""What speaks for and against a reading of lines that join names with a sign."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise

from gsviz.formats.cells import counts_up, has_no_gaps, is_mirrored
from gsviz.formats.column_names import named_ends
from gsviz.formats.draft import Draft
from gsviz.formats.name_kinds import is_remark, is_short, kind, kinds
from gsviz.formats.numerals import is_number
from gsviz.formats.typed.signed_lines import LED_IN, Parse, sign_in
from gsviz.formats.weighing import (
    CERTAIN,
    CLEAR,
    FATAL,
    GRAVE,
    SLIGHT,
    STRONG,
    Doubt,
    Reading,
    oddity,
)
from gsviz.model.words import quoted

_SMALL_WORD = re.compile(r"(?<= )[a-z]+\b")
_CAPTIONS = ("root", "start", "source", "goal", "target")
_SAMPLE = 2000


def weighed(parse: Parse, draft: Draft) -> Reading:
    name, meaning = "arrows", "edges written with dashes or arrows"
    if parse.colons:
        name, meaning = "adjacency", "a vertex, then its neighbours"
    if not parse.spaced:
        name, meaning = f"{name}-words", f"{meaning}, with spaces between names"
    reading = Reading(name, meaning, draft, 0 if parse.hyphens else CLEAR)
    reading.sure_names = set(draft.vertices) <= set(parse.held)
    reading.loose_names = not reading.sure_names
    lines = sorted({each.line for each in parse.statements})
    spaces = _about_joined_words if parse.spaced else _about_split_words
    reading.doubts += _about_left_lines(parse, draft, lines)
    reading.doubts += islice(_about_signs(parse), 1)
    reading.doubts += islice(spaces(parse, draft), 1)
    reading.doubts += _about_sides(parse, draft)
    if 0 < 2 * len(parse.numbers_taken) < len(draft.links):
        taken = quoted(parse.numbers_taken[0])
        reading.doubt(GRAVE, f"Most edges have no value, so {taken} may be one name.")
    named = [each for each in parse.captions if LED_IN.sub(r"\1", each) in draft.vertices]
    if len(named) * 2 > len(parse.captions) > 1:
        reading.doubt(CLEAR, f"{quoted(named[0])} would be dropped, but names a vertex.")
    if is_mirrored(draft.pairs):
        reading.support += STRONG
    elif not (parse.hyphens or parse.colons or parse.has_spaces) and len(lines) > 50:
        reading.support = CERTAIN
    return reading


def _about_left_lines(parse: Parse, draft: Draft, used: list[int]) -> Iterator[Doubt]:
    """A title or a remark does no harm, unless it speaks of vertices among the edges."""
    if not parse.left:
        return
    within = [n for n, _ in parse.left if used[0] < n < used[-1]]
    naming = [
        n
        for n, line in parse.left
        if not draft.vertices.keys().isdisjoint(words := re.split(r"[\s,;:=]+", line))
        or sum(map(is_number, words)) >= len(draft.vertices)
    ]
    # A sentence may well hold the word "a". One that gives a value or a list says more.
    telling = [n for n, line in parse.left if n in within or re.search("[:=]", line)]
    remarks = all(is_remark(line.strip()) for _, line in parse.left) and not {*telling} & {*naming}
    joining = parse.colons and any(
        sign_in(line) and len(draft.vertices.keys() & re.findall(r"\w+", line)) > 1
        for _, line in parse.left
    )
    few = len(parse.left) <= len(used) + (not parse.colons)
    harmless = few and not joining and (remarks or not (within or naming))
    n, content = parse.left[0]
    yield Doubt(SLIGHT if harmless else GRAVE, f"Line {n}, {quoted(content)}, has no edge.")


def _about_signs(parse: Parse) -> Iterator[Doubt]:
    for n in parse.trailing:
        yield Doubt(GRAVE, f"Line {n} has a name with no sign among its edges.")
    for each in parse.statements:
        if len(each.groups) > 1 and not all(each.groups[:-1]):
            yield Doubt(GRAVE, f"Line {each.line} has a sign with no name before it.")
        elif len(each.groups[0]) > 1 and len(each.groups) > 1:
            yield Doubt(CLEAR, f"Line {each.line} has several names before its sign.")
        elif parse.hyphens and not all(is_short(end.name) for end in each.groups[-1][1:]):
            yield Doubt(CLEAR, f"The hyphen in line {each.line} may be part of a name.")


def spaced_names(parse: Parse, draft: Draft) -> list[str]:
    held = set(parse.held)
    return [name for name in draft.vertices if " " in name and name not in held][:_SAMPLE]


def _about_joined_words(parse: Parse, draft: Draft) -> Iterator[Doubt]:
    """Where spaces were taken as parts of names."""
    if not (spaced := spaced_names(parse, draft)):
        return
    uses = Counter(end for pair in draft.pairs for end in pair)
    heads = [u for u, _ in draft.pairs]
    # What starts a line of its own is one name, if it comes again.
    starts = {each.groups[0][0].name for each in parse.statements if len(each.groups[0]) == 1}
    for name in spaced:
        vouched = name in starts and uses[name] > 1 and len({*map(kind, name.split())}) > 1
        if not vouched and all(is_short(word) or word in draft.vertices for word in name.split()):
            yield Doubt(CERTAIN, f"{quoted(name)} looks like several names, not one.")
    known = {word for name in starts for word in name.split()}
    # Among names of several words, one more is a sentence only if it speaks of another vertex.
    phrases = len(parse.statements) > 2 and any(uses[name] > 1 for name in spaced)
    for name in spaced:
        wordy = len(_SMALL_WORD.findall(name)) > 2 and len({*heads}) == len(heads)
        wordy = wordy and (not phrases or any(f"{v} " in name for v in starts - {name}))
        if name not in starts and name.count(" ") > 1 and known.issuperset(name.split()):
            yield Doubt(GRAVE, f"{quoted(name)} looks like several names, not one.")
        elif wordy and uses[name] < 3:
            yield Doubt(GRAVE, f"{quoted(name)} reads like a sentence, not like a name.")
        elif name.endswith(")") and uses[name] == 1 and not any(u.endswith(")") for u in heads):
            yield Doubt(GRAVE, f"The brackets in {quoted(name)} may describe the edge.")
    unclear = f"It is not clear that {quoted(spaced[0])} is one name."
    if parse.hyphens or parse.tight:
        yield Doubt(STRONG, unclear)
    # Nothing shows that names have spaces, nor that a line holds just one edge.
    if len({*heads} - {*spaced}) == len(heads) and all(uses[name] == 1 for name in spaced):
        if any(name.count(" ") > 2 for name in spaced):
            yield Doubt(CLEAR, unclear)
        elif len(heads) < 2 * len(spaced):
            yield Doubt(SLIGHT, unclear)


def _about_split_words(parse: Parse, draft: Draft) -> Iterator[Doubt]:
    """Where spaces were taken to stand between names."""
    found = kinds(islice(draft.vertices, _SAMPLE))
    unvouched = _unvouched_kinds(parse, draft)
    if spaced := spaced_names(parse, draft):
        yield Doubt(CERTAIN, f"{quoted(spaced[0])} has a space, so other names may have too.")
    if "and" in draft.vertices:
        yield Doubt(CERTAIN, "“and” would be a vertex.")
    if parse.has_commas:
        yield Doubt(STRONG, "Commas set the names apart, so spaces need not.")
    mixed = len(unvouched & {"whole", "fraction", "letter", "word"}) > 1
    if mixed or unvouched in ({"letter", "code"}, {"whole", "code"}):
        valued = parse.numbered and not parse.colons and "whole" not in kinds(_heads(parse))
        weight = CERTAIN if valued else GRAVE
        yield Doubt(weight, "Split at spaces, the names would be of different kinds.")
    twos = {len(each.groups[-1]) for each in parse.statements} == {2}
    # Values would seldom be just the numbers of other vertices, and leave no gap.
    twos &= not _is_numbered_graph(parse, draft)
    if twos and not parse.colons and (len(parse.statements) > 1 or "word" in found):
        # A list of neighbours has one line for each vertex.
        again = parse.numbered and len(_heads(parse)) < len(parse.statements)
        weight = CERTAIN if again else CLEAR
        yield Doubt(weight, "The last word of each line may be a value or part of a name.")
    groups = {tuple(end.name for end in g) for each in parse.statements for g in each.groups}
    uses = Counter(name for group in groups for name in group)
    split = {uses[name] for group in groups if group[1:] for name in group}
    if "word" in found and not parse.colons and split == {1}:
        # A single line has no others to come apart in.
        weight = STRONG if parse.statements[1:] else CLEAR
        yield Doubt(weight, "No word comes apart from the others, as a name of its own would.")


def _heads(parse: Parse) -> set[str]:
    return {end.name for each in parse.statements for end in each.groups[0]}


def _unvouched_kinds(parse: Parse, draft: Draft) -> set[str]:
    """The kinds of the names, leaving aside any that need not be like the rest."""
    names = {*islice(draft.vertices, _SAMPLE)}
    heads = _heads(parse)
    if is_mirrored(draft.pairs):
        return kinds(names - heads)
    lists = [[end.name for end in each.groups[-1]] for each in parse.statements]
    words = [name for name in names if not is_short(name)]
    # "Hub" among letters, where lists such as "b c" or "b Hub" show that spaces part the names.
    parted = any(all(map(is_short, two)) for near in lists for two in pairwise(near))
    if parse.colons and len(words) == 1 and words[0][0].isupper():
        alone = words[0] in heads or words in lists
        names -= {*words} if parted or alone else set()
    return kinds(names)


def _is_numbered_graph(parse: Parse, draft: Draft) -> bool:
    """Whether each line is about another of the vertices 1, 2, 3… of a connected simple graph."""
    once = len(_heads(parse)) == len(parse.statements)
    return once and has_no_gaps(draft.vertices) and not oddity(draft.pairs)


def _about_sides(parse: Parse, draft: Draft) -> Iterator[Doubt]:
    """Hyphens and colons join much that is no edge."""
    if not (parse.hyphens or parse.colons):
        return
    statements = parse.statements
    # A value is never a vertex of its own, and a field's name never a value.
    recurring = {u for u, _ in draft.pairs} & {v for u, v in draft.pairs if u != v}
    sides = [kinds(link[:2][side] for link in draft.links[:_SAMPLE]) for side in (0, 1)]
    numeric = [side <= {"whole", "fraction"} for side in sides]
    # In "0: 1, 2, Hub" the numbers are names on both sides.
    numbered = sides[0] == {"whole"} and "whole" in sides[1]
    vouched = (recurring or numbered) if parse.colons else (recurring and numbered)
    if numeric[0] != numeric[1] and not vouched:
        yield Doubt(GRAVE, "One side holds names and the other numbers, which may be values.")
    if not parse.colons:
        return
    starts = [end.name for each in statements for end in each.groups[0]]
    if parse.left and not recurring and counts_up(starts):
        yield Doubt(STRONG, "What stands before the colons may number the rows of a table.")
    if parse.linked and 2 * len(recurring) < len({u for u, _ in draft.pairs}):
        yield Doubt(FATAL, "What stands before the colons looks like captions, not vertices.")
    unrepeated = len(draft.vertices) > len(draft.links) + len(statements) - 1
    # A record's field has one value, and its sides are of different sorts.
    lists = len(draft.links) > len(statements) and all(each.groups[1:] for each in statements)
    if len(statements) > 1 and unrepeated and not (lists and sides[0] == sides[1]):
        yield Doubt(GRAVE, "No name is used twice, so these lines may not describe a graph.")
    for u, _ in draft.pairs[:1] + draft.pairs[-1:]:
        if u.lower() in _CAPTIONS and sum(u in pair for pair in draft.pairs) == 1:
            yield Doubt(GRAVE, f"{quoted(u)} may be a caption, and not a vertex.")
    heads = [end.name for each in statements[:4] for end in each.groups[0]]
    if named_ends([name for name in heads if not is_short(name) and name not in recurring]):
        yield Doubt(FATAL, "The lines look like the fields of records, not like vertices.")
