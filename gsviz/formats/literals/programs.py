"""Find the graph among a text's literals: V = {…} and E = {…}, JSON, or calls of add_edge."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from gsviz.formats.audit import unlike_name
from gsviz.formats.cells import Grid
from gsviz.formats.column_names import key
from gsviz.formats.draft import names
from gsviz.formats.json_text import json_values
from gsviz.formats.literals.beside import SIZES, amount_part, complete
from gsviz.formats.literals.frames import as_grid
from gsviz.formats.literals.parser import (
    Group,
    Program,
    Statement,
    call_of,
    is_flat,
    is_scalar,
    parse_literals,
    spelled,
)
from gsviz.formats.literals.shapes import nested_readings, shape_readings
from gsviz.formats.literals.variables import (
    BARE,
    JOINING,
    TUPLES,
    Members,
    adds_vertices,
    gathered,
    gives_nothing,
    has_roles,
    hint,
    lists_vertices,
    unpacked,
)
from gsviz.formats.readers.node_link import holds_node_link, read_node_link
from gsviz.formats.text import Text, leave_out
from gsviz.formats.weighing import (
    CERTAIN,
    CLEAR,
    GRAVE,
    PROVEN,
    SLIGHT,
    STRONG,
    Outcome,
    Reading,
    Refusal,
    attempt,
)
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

_SIGN = re.compile(
    r"^\s*(?:[\w.!]++)?\\?[(\[{⟨]|^\s*<\||^\w+ +\[|^ *- \[\w+,| [\[{][(\[{]"
    r"|(?:[=:]|<-)\s*(?:new )?[\w.!<>]*+\\?[(\[{⟨]"
)
_JSON = re.compile(r'\s*+(?:(?://.*|/\*(?s:.*?)\*/)\s*+)*+(?:\[\s*+)?\{\s*+(?:["}]|\Z)')
_CODE = re.compile(
    r"import|from|using|package|library|include|def|return|int|public|end|print|assert"
)
_LONG = 20_000
_MOST_WRAPPERS = 3
_MOST_LISTS = 20


def literal_readings(text: Text) -> Iterator[Outcome]:
    if not any(_SIGN.search(line[:300]) for _, line in text.opening):
        return
    is_json = bool(_JSON.match(text.content)) or text.extension in ("json", "cyjs")
    try:
        program = _parsed(text.content, is_json)
    except InputError as error:
        opens = text.opening[0][1].lstrip()[0] in "[{"
        yield Refusal(error, -CERTAIN if is_json and opens else CLEAR if opens else STRONG)
        return
    values = [each.value for each in program.statements]
    if holds_node_link(values) and not program.strays:
        try:
            draft = read_node_link(values, text.number)
        except InputError as error:
            yield Refusal(error, -CERTAIN)
        else:
            yield Reading("edges", "nodes and links", draft, PROVEN, sure_names=True)
        return
    outcomes = [
        outcome for members in gathered(program) for outcome in _of_members(members, program, text)
    ]
    for outcome in outcomes:
        if isinstance(outcome, Reading):
            # Brackets that balance are no accident, least of all thousands of them.
            outcome.support += STRONG if len(text.content) < _LONG else CERTAIN
            _account_for_strays(outcome, program, text)
        yield outcome
    if not outcomes and values and not program.strays:
        yield Refusal(_no_graph(values[0], is_json), -SLIGHT if is_json else STRONG)


def literal_grid(text: str) -> Grid | None:
    """The table that a vertex table or a cost matrix holds, if it is written in brackets."""
    if not _SIGN.search(text.lstrip()[:300].partition("\n")[0]):
        return None
    try:
        program = _parsed(text, is_json=False)
    except InputError:
        return None
    values = [each.value for each in program.statements]
    if program.strays or holds_node_link(values):
        return None
    value = values[0] if len(values) == 1 else values
    if isinstance(value, dict) and value and all(map(is_scalar, value.values())):
        value = [{"id": name, "weight": each} for name, each in value.items()]
    return as_grid(value)


def _parsed(text: str, is_json: bool) -> Program:
    fault = None
    if is_json or re.match(r"\s*\[(?!\s*\()", text):
        try:
            return Program([Statement(0, "", None, value) for value in json_values(text)])
        except InputError as error:
            fault = error
    try:
        return parse_literals(text)
    except InputError as error:
        raise fault if fault and is_json else error from None


def _no_graph(value: Any, is_json: bool) -> InputError:
    if isinstance(value, dict) and isinstance(value.get("parent"), dict):
        return InputError("The file holds a decision tree, not a graph.")
    held = f" Its keys are {names(list(value), 6)}." if isinstance(value, dict) and value else ""
    subject = "The JSON has no “nodes” and “edges”, and" if is_json else "What is in the brackets"
    return InputError(f"{subject} is no list of edges, of neighbours or of parents.{held}")


def _of_members(
    members: Members, program: Program, text: Text, depth: int = 0
) -> Iterator[Outcome]:
    if len(members) == 1 and depth < _MOST_WRAPPERS and (inner := unpacked(*members.values())):
        yield from _of_members(inner, program, text, depth + 1)
        return
    keyed = len(members) > 1 and BARE not in members and not any(map(is_scalar, members.values()))
    keyed &= not any(name.endswith("(…)") or call_of(value) for name, value in members.items())
    if keyed and not has_roles(members) and (whole := attempt(shape_readings, members, text)):
        # 0: [1, 2], or source = […] and target = […]
        for each in whole:
            if (
                isinstance(each, Reading)
                and each.name == "adjacency"
                and (odd := unlike_name(each.draft.vertices))
            ):
                each.doubt(GRAVE, f"{quoted(odd)} is unlike the other names.")
            yield each
        return
    lists = [name for name, value in members.items() if not is_scalar(value) and value]
    # Costs by pairs of vertices may be all that there is of the edges.
    by_pairs = (name for name in lists if all(spelled(k)[:1] == "(" for k in members[name]))
    lists = [name for name in lists if not amount_part(name)][:_MOST_LISTS] or [
        *islice(by_pairs, 1)
    ]
    listed = next(filter(lists_vertices, lists), None) if lists[1:] else None
    found = {name: _of_member(name, members[name], text) for name in lists if name != listed}
    # The lists that a reading must not pass over in silence.
    rivals = [
        name
        for name, outcomes in found.items()
        if (name.endswith("(…)") and not (len(members[name]) == 1 and is_flat(members[name])))
        or any(isinstance(o, Reading) and o.unexplained < GRAVE for o in outcomes)
    ]
    for name, outcomes in found.items():
        for reading in outcomes:
            if isinstance(reading, Reading):
                complete(reading, members, listed)
                if unused := [other for other in found if other != name]:
                    reading.draft.notes.append(
                        f"Not used: {names([o or 'a list' for o in unused])}."
                    )
                reading.draft.idle |= _idle_lines(program, unused)
                if others := [other or "a list" for other in rivals if other != name]:
                    reading.name += f"-{key(name)}" * bool(key(name))
                    reading.meaning += f", in {quoted(name)}" * bool(name)
                    reading.doubt(GRAVE, f"{names(others)} may hold edges too.")
            yield reading


def _idle_lines(program: Program, unused: list[str]) -> set[int]:
    """The lines with nothing but the `unused` members, settings and calls that give no value."""
    lines: dict[bool, set[int]] = {True: set(), False: set()}
    for each in program.statements:
        names = [each.name] if each.name else [f"{each.call}(…)", BARE]
        if is_scalar(each.value):
            idle = each.name not in SIZES and not adds_vertices(each)
        else:
            idle = gives_nothing(each) or any(name in unused for name in names)
        lines[idle].update(range(each.line, each.last_line + 1))
    return lines[True] - lines[False]


def _of_member(name: str, value: Any, text: Text) -> list[Outcome]:
    # defaultdict(list) is no tree.
    if name.endswith("(…)") or (name and call_of(value) and is_flat(value) and not value[1:]):
        return []
    if hint(name) == "edges" and _are_digit_pairs(value):
        value = [[*map(int, str(edge))] for edge in value]
    if not (call := call_of(value)) or "graph" in call.lower():
        outcomes = attempt(shape_readings, value, text)
    elif JOINING.search(call):
        outcomes = attempt(shape_readings, [value] if is_flat(value[:2]) else value, text)
    else:
        outcomes = attempt(nested_readings, value)
    for reading in outcomes:
        if isinstance(reading, Reading):
            if name == TUPLES:
                reading.name, reading.meaning = "tuples", "vertices that are tuples"
                reading.doubt(SLIGHT, "Each tuple may be an edge.")
            elif (kind := hint(name)) and reading.name.replace("sideways", "edges").startswith(
                kind
            ):
                reading.support += CLEAR if kind == "adjacency" else STRONG
    return outcomes


def _are_digit_pairs(value: Any) -> bool:
    """Textbooks write E = {12, 23} as they do E = {ab, bc}."""
    braced = isinstance(value, Group) and value.bracket == "{"
    return braced and all(type(edge) is int and 9 < edge < 100 for edge in value)


def _account_for_strays(reading: Reading, program: Program, text: Text) -> None:
    """A title or an import does no harm. A vertex's name outside the brackets does."""
    if not program.strays:
        return
    used = {each.line: bool(each.name) for each in reversed(program.statements)}
    lines = dict(enumerate(text.content.split("\n"), 1))
    leave_out(reading.draft, [(n, lines[n]) for n in program.strays if n not in used])
    strays = {n: words for n, words in program.strays.items() if not _CODE.fullmatch(words[0])}
    for n, words in strays.items():
        many = len(strays) > 2
        if reading.draft.vertices.keys() & words or (not used[n] if n in used else many):
            text_found = f"Line {n} has {quoted(words[0])} outside the brackets."
            reading.doubt(GRAVE + CLEAR * many, text_found)
            return
