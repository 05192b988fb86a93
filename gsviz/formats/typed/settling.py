"""What only the other lines can show about a line: titles, values, weights and "and"."""

import re

from gsviz.formats.name_kinds import MISSING, is_short, kind, kinds
from gsviz.formats.numerals import is_number
from gsviz.formats.typed.signed_lines import (
    BETWEEN_WORDS,
    LED_IN,
    End,
    Parse,
    Statement,
    describe,
)

_CAPTIONED = re.compile(r"[^:=]++[:=]")
_WITH_ASIDE = re.compile(r"^(\w++) \([^()]++\)$")
_AND = re.compile(" (?:and|und|et|en|y|e|i) ")
_WEIGHTED = re.compile(r"(\w++) ?\((\d[\d.]*+)\)")
_NO_NEIGHBOURS = ("leaf", "nothing", "no neighbours", "no neighbors", "no children")


def settle(parse: Parse, chains: list[Statement]) -> bool:
    """`chains` are the statements with a sign. Returns whether some list ended in NULL."""
    _drop_title(parse)
    _take_vertex_lists(parse)
    if parse.has_spaces:
        _split_conjunctions(parse)
    _take_weights(parse, chains)
    _drop_lead_ins(chains)
    ends_in_null = _drop_null_ends(parse)
    _take_values(chains)
    return ends_in_null


def _drop_title(parse: Parse) -> None:
    """One word above edges between letters or numbers is no vertex, nor is their count."""
    first, *rest = parse.statements
    if any(first.groups[1:]) or len(first.groups[0]) != 1:
        return
    name = first.groups[0][0].name
    others = _names(rest)
    word = kind(name) == "word" and "word" not in kinds(others)
    if word or (name == str(len(others)) and name not in others):
        parse.left.insert(0, (parse.statements.pop(0).line, name))


def _take_vertex_lists(parse: Parse) -> None:
    """Whatever its caption, a line with no edge that names every vertex is the list of them."""
    for n, line in parse.left[:3]:
        listed = BETWEEN_WORDS.split(re.sub(r"^[^:=]*+[:=]|[{}\[\]]", " ", line).strip(" ."))
        once = len({*listed}) == len(listed)
        if once and _CAPTIONED.match(line) and {*listed} >= _names(parse.statements):
            parse.left.remove((n, line))
            parse.statements.insert(0, Statement(n, [[*map(End, listed)]]))


def _names(statements: list[Statement]) -> set[str]:
    return {end.name for each in statements for group in each.groups for end in group}


def _split_conjunctions(parse: Parse) -> None:
    """In "Leeds and Hull" there are two names if either is a vertex, as Trinidad alone is not."""
    known = _names(parse.statements)
    parts = {name: _AND.split(name) for name in known - {*parse.held} if " " in name}
    split = {name: each for name, each in parts.items() if each[1:] and known & {*each}}
    if split:
        # Whoever ends one list so ends the others so.
        heads = {end.name for each in parse.statements for end in each.groups[0]}
        lasts = {end.name for each in parse.statements for end in each.groups[-1][-1:]} - heads
        split |= {name: parts[name] for name in lasts & parts.keys()}
    for each in parse.statements if split else ():
        each.groups = [
            [End(name, dict(e.values)) for e in group for name in split.get(e.name, [e.name])]
            for group in each.groups
        ]


def _take_weights(parse: Parse, chains: list[Statement]) -> None:
    """In a(3) - b(1), the numbers are the vertices' own, since the first name has one too."""
    most = 1 if parse.colons else None
    ends = [(each.line, end) for each in chains for group in each.groups[:most] for end in group]
    if not all(_WEIGHTED.fullmatch(end.name) or "value" in end.values for _, end in ends):
        return
    for line, end in ends:
        if match := _WEIGHTED.fullmatch(end.name):
            end.name, end.values["value"] = match[1], match[2]
        weighted = End(end.name, {"weight": end.values.pop("value")})
        parse.statements.append(Statement(line, [[weighted]]))


def _drop_lead_ins(chains: list[Statement]) -> None:
    """In "Vertex 0: 1 2", "adj[0]: 1 2" and "0 (root): 1 2", other lines show what the name is."""
    heads = [end for each in chains for end in each.groups[0]]
    others = {end.name for each in chains for group in each.groups[1:] for end in group}
    for pattern in (_WITH_ASIDE, LED_IN):
        cores = [pattern.sub(r"\1", end.name) for end in heads]
        led = all(pattern.match(end.name) and end.name not in others for end in heads)
        if (
            led
            and all(map(is_short, cores))
            and kinds(cores) == kinds(others)
            and others & {*cores}
            and not (len({*cores}) == 1 and _joins_to(cores[0], chains))
        ):
            for end, core in zip(heads, cores, strict=True):
                end.name = core
            return


def _joins_to(name: str, chains: list[Statement]) -> bool:
    return any(end.name == name for each in chains if each.groups[0] for end in each.groups[1])


def _drop_null_ends(parse: Parse) -> bool:
    """Whether there were any."""
    heads = {end.name for each in parse.statements for end in each.groups[0]}
    lasts = [each.groups[-1] for each in parse.statements if len(each.groups) > 1]
    lasts = [last for last in lasts if len(last) == 1 or (last and parse.linked)]
    alone = {last[-1].name for last in lasts} - heads - {"NA"}
    # Among words, "leaf" is as good a name as any.
    worded = "word" in kinds(heads)
    nothing = alone & {*MISSING, "/"} | {n for n in alone if n in _NO_NEIGHBOURS and not worded}
    nulls = [last for last in lasts if last[-1].name in nothing]
    for last in nulls:
        last.pop()
    return bool(nulls)


def _take_values(chains: list[Statement]) -> None:
    """Where each chain of words has a number at its end, or one after each word but the last."""
    if any(len(each.groups) < 3 for each in chains):
        return
    shapes = {
        "".join("wn"[len(group) == 1 and is_number(group[0].name)] for group in each.groups)
        for each in chains
    }
    words = (end.name for each in chains for group in each.groups if group[1:] for end in group)
    if any(map(is_number, words)):
        return
    if all(re.fullmatch("ww+n", shape) for shape in shapes):
        for each in chains:
            describe(each.groups[-2], {"value": each.groups.pop()[0].name})
    elif chains[1:] and all(re.fullmatch("w(nw)+", shape) for shape in shapes):
        for each in chains:
            for (value,), after in zip(each.groups[1::2], each.groups[2::2], strict=True):
                describe(after, {"value": value.name})
            del each.groups[1::2]
