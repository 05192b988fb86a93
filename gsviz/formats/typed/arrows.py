"""The readings of lines that join names with a sign."""

import re
from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from itertools import islice, pairwise, product

from gsviz.formats.cells import is_mirrored, listed_in
from gsviz.formats.draft import Draft
from gsviz.formats.name_kinds import is_short, kind
from gsviz.formats.text import Text, leave_out
from gsviz.formats.typed.arrow_doubts import spaced_names, weighed
from gsviz.formats.typed.settling import settle
from gsviz.formats.typed.signed_lines import (
    ARROW,
    BETWEEN_WORDS,
    BULLET,
    HYPHEN,
    QUOTED,
    End,
    Parse,
    Statement,
    head_of,
    sign_in,
    tidied,
)
from gsviz.formats.weighing import CLEAR, GRAVE, STRONG, Reading
from gsviz.model.words import quoted

_LITERAL = re.compile(r"[^:=]*+(?:[:=]\s*+[\[{]|=\s*+[\w.]*+[(\[{])")
_VALUED_EDGE = re.compile(
    r"[^:=]*[^\s:=] ?(?:<?-+>?|[–—→]) ?[^\s:=][^:=]*+[:=]\s*+[\d.]++\s*+(?:$|[,;].*[-–—→])"
)
_NAMES_THEN_NUMBER = re.compile(r"\D++(?<= )[\d.,]++(?: ?(?:k?m|mi|miles|min|minutes))?\s*")
_LABELLED = re.compile(r"([^\s:]+?)[.:]?[ :]([^=].*)")
_STOP_BEFORE_SIGN = re.compile(r"\b\w++\.(?= ?(?:[:,;–—→]|<?-))")
_SAMPLE = 2000
_LONGEST_LINE = 2_000_000


def arrow_readings(text: Text) -> Iterator[Reading]:
    opening = [tidied(QUOTED.sub("x", line)) for _, line in text.opening]
    for colons in (False, True):
        signed = list(filter(head_of if colons else sign_in, opening))
        if colons and all(_LITERAL.match(line) or _VALUED_EDGE.match(line) for line in signed):
            continue
        alone = sum(len(BETWEEN_WORDS.split(line.strip())) == 1 for line in {*opening} - {*signed})
        if not signed or len(signed) * 3 < len(opening) - alone:
            continue
        if not colons and not any(map(ARROW.search, signed)) and _hyphens_are_in_names(signed):
            continue
        if any(len(line) > _LONGEST_LINE for _, line in text.lines):
            return
        plain = Parse(colons, spaced=True)
        plain.valued = all(map(_NAMES_THEN_NUMBER.fullmatch, signed))
        plain.punctuated = all(line.rstrip().endswith((".", ",", ";")) for line in signed)
        # A stop that ends a line is part of the name, if it also stands before a sign.
        stopped = tuple(_STOP_BEFORE_SIGN.findall("\n".join(signed)))
        plain.punctuated &= not any(line.endswith(stopped) for line in signed)
        plain.numbered = all(line.rstrip(" ,;.")[-1:].isdigit() for line in signed)
        yield from _readings(parse := _parsed(plain, text))
        if parse.has_spaces:
            yield from _readings(_parsed(replace(plain, spaced=False), text))
        if not parse.hyphens and any(s.groups[0][1:] and s.groups[1:] for s in parse.statements):
            yield from _with_commas_in_names(_parsed(replace(plain, lists=False), text))
        if parse.numbers_taken:
            whole = _parsed(replace(plain, takes_numbers=False), text)
            for reading in islice(_readings(whole), 1):
                reading.name += "-numbered"
                reading.meaning += ", the numbers being parts of names"
                if _tell_nothing_apart(parse.numbers_taken, reading.draft):
                    reading.doubt(CLEAR, "The names differ without their numbers.")
                yield reading


def _tell_nothing_apart(numbered: list[str], draft: Draft) -> bool:
    """Names are numbered where several share a word, as "Room 1" and "Room 2" do."""
    words = {name.rpartition(" ")[0] for name in numbered}
    return len(words) == len(numbered) == len(draft.links) > 2


def _parsed(blank: Parse, text: Text) -> Parse:
    parse = deepcopy(blank)
    for n, line in text.lines:
        parse.add(n, line)
    return parse


def _hyphens_are_in_names(lines: list[str]) -> bool:
    """An edge is written once, and stands first on its line. A date is no edge."""
    rows = [re.split(r"[\s,;|]+", BULLET.sub("", line).strip()) for line in lines]
    words = [word for row in rows for word in row if HYPHEN.search(word)]
    leading = [re.split(r"[,;\t|]", line)[0] for line in lines]
    return (
        (
            len(set(words)) < len(words)
            and any(len(row) > 1 for row in rows)
            and not all(
                is_short(part) and part.isdigit() == word[0].isdigit()
                for word in words
                for part in word.split("-")
            )
        )
        or any(kind(word) == "time" for word in words)
        or not all(map(sign_in, leading))
    )


def _readings(parse: Parse) -> Iterator[Reading]:
    statements = parse.statements
    chains = [each for each in statements if len(each.groups) > 1]
    if not any(all(each.groups[:2]) for each in chains):
        return
    ends_in_null = settle(parse, chains)
    yield weighed(parse, _draft(parse))
    if parse.spaced and not parse.colons:
        yield from _with_labels(parse)
    heads = [end.name for each in chains for end in each.groups[0]]
    if 1 < len(chains) == len(set(heads)) and any(len(each.groups) > 2 for each in chains):
        # Textbooks draw a vertex's neighbours as a linked list.
        for each in chains:
            each.groups[1:] = [[end for group in each.groups[1:] for end in group]]
        reading = weighed(parse, _draft(parse))
        reading.name, reading.meaning = "adjacency-linked", "a vertex, then its neighbours"
        if ends_in_null and not parse.captions:
            reading.support += CLEAR
        elif not is_mirrored(reading.draft.pairs):
            reading.doubt(STRONG, "The lines look like paths, not like lists of neighbours.")
        yield reading


def _with_commas_in_names(parse: Parse) -> Iterator[Reading]:
    """As in "Portland, OR -> Salem, OR"."""
    for reading in islice(_readings(parse), 1):
        vertices = reading.draft.vertices
        if parse.left or not all(each.groups[1:] for each in parse.statements):
            return
        listed = {name: parts for name in vertices if (parts := listed_in(name))[1:]}
        if any(all(map(is_short, parts)) or vertices.keys() & parts for parts in listed.values()):
            return
        reading.name += "-whole"
        reading.meaning += ", the commas being parts of names"
        uses = Counter(end for pair in reading.draft.pairs for end in pair)
        if all(uses[name] == 1 for name in listed):
            reading.doubt(CLEAR, "A comma may stand between two names.")
        reading.loose_names = False
        yield reading


def _with_labels(parse: Parse) -> Iterator[Reading]:
    """What follows the first word of an edge's last name may describe the edge. Only offered."""
    statements, labels = [], []
    for each in parse.statements[:_SAMPLE]:
        last = []
        for end in each.groups[-1]:
            match = _LABELLED.fullmatch(end.name) if each.groups[1:] else None
            last.append(End(match[1], end.values | {"label": match[2]}) if match else end)
            labels += [match[2]] if match else []
        statements.append(Statement(each.line, [*each.groups[:-1], last]))
    if labels and len(parse.statements) <= _SAMPLE:
        parse = replace(parse, statements=statements)
        reading = weighed(parse, _draft(parse))
        reading.support = min(reading.support, CLEAR)
        reading.name += "-labelled"
        reading.meaning += ", each followed by a label"
        reading.doubt(GRAVE, f"{quoted(labels[0])} may be a label, or part of a name.")
        yield reading


def _draft(parse: Parse) -> Draft:
    draft = Draft("text adjacency list" if parse.colons else "text edge list")
    for each in parse.statements:
        place = f"line {each.line}"
        for group in each.groups[: 1 if parse.colons else None]:
            for end in group:
                draft.add_vertex(end.name, end.values if len(each.groups) == 1 else None)
        for before, after in pairwise(each.groups):
            for u, v in product(before, after):
                draft.add_edge(u.name, v.name, v.values, place)
        if not any(each.groups[1:]):
            draft.places |= {end.name: place for end in each.groups[0]}
    draft.declare_ends(expected=True)
    if parse.colons:
        draft.notes.append("Each line was read as a vertex followed by its neighbours.")
    else:
        draft.sort_numbered()
    draft.notes += _conventions(parse, draft)
    leave_out(draft, parse.left)
    return draft


def _conventions(parse: Parse, draft: Draft) -> Iterator[str]:
    """What was made of a space, where no other line shows what it means."""
    if parse.numbers_taken:
        yield f"The last number in {quoted(parse.numbers_taken[0])} was read as the edge's value."
    spaced = spaced_names(parse, draft)
    if spaced and {*spaced}.isdisjoint(link.source for link in draft.links):
        yield f"{quoted(spaced[0])} was read as one name."
