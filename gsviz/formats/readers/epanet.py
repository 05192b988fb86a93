"""EPANET water networks: demand is weight, and pipe length is length."""

import math
import re
from collections import defaultdict

from gsviz.formats.draft import Draft, names
from gsviz.formats.numerals import plain_number
from gsviz.formats.source import Columns, numbered_lines
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted

Sections = defaultdict[str, list[tuple[int, list[str]]]]
_WORD = re.compile(r'"([^"]+)"|(\S+)')


def read_epanet(text: str, number: int) -> Draft:
    sections = _sections(text)
    if sections["CONDUITS"] or sections["SUBCATCHMENTS"]:
        raise InputError("This is a SWMM model. Of .inp files, gsviz reads only EPANET's.")
    title = " ".join(sections["TITLE"][0][1]) if sections["TITLE"] else ""
    draft = Draft("EPANET", description=title, upward={"y"})
    demands = _demands(sections)
    for section in ("JUNCTIONS", "RESERVOIRS", "TANKS"):
        for line, (name, *values) in sections[section]:
            if name in draft.vertices:
                raise InputError(f"Line {line}: there is already a node {quoted(name)}.")
            demand = max(demands.get(name, 0.0), 0.0)
            attributes = {"demand": demand, "elevation": values[0] if values else None}
            draft.add_vertex(name, attributes | {"type": section[:-1].lower()}, f"line {line}")
    for _, (name, *values) in sections["COORDINATES"]:
        if name in draft.vertices:
            draft.add_vertex(name, dict(zip("xy", values, strict=False)))
    for section in ("PIPES", "PUMPS", "VALVES"):
        for line, words in sections[section]:
            if len(words) < 3:
                raise InputError(f"Line {line}: the link {quoted(words[0])} needs two nodes.")
            sizes = words[3:] if section == "PIPES" else ["0"]
            measures = dict(zip(("length", "diameter", "roughness"), sizes, strict=False))
            draft.add_edge(words[1], words[2], measures, f"line {line}")
    draft.declare_ends()
    _explain(draft, sections, demands)
    return draft


def _sections(text: str) -> Sections:
    sections: Sections = defaultdict(list)
    section = ""
    for line, content in numbered_lines(text):
        content = content.partition(";")[0].strip()
        if content.startswith("["):
            section = content[1:].partition("]")[0].strip().upper()
            if section == "END":
                break
        elif content:
            sections[section].append((line, [a or b for a, b in _WORD.findall(content)]))
    return sections


def _demands(sections: Sections) -> dict[str, float]:
    """As in EPANET, a junction's lines under [DEMANDS] add up and replace its own demand."""
    demands: dict[str, float] = {}
    for section, column in (("JUNCTIONS", 2), ("DEMANDS", 1)):
        found = defaultdict(list)
        for line, words in sections[section]:
            word = words[column] if len(words) > column else "0"
            if (demand := plain_number(word.replace(",", "."))) is None or abs(demand) > 1e300:
                raise InputError(
                    f"Line {line}: the demand of {quoted(words[0])} is {quoted(word)}, "
                    "which is not a number."
                )
            found[words[0]].append(demand)
        demands |= {name: math.fsum(amounts) for name, amounts in found.items()}
    return demands


def _explain(draft: Draft, sections: Sections, demands: dict[str, float]) -> None:
    if any(demand > 0 for demand in demands.values()):
        draft.columns = Columns(weight="demand")
        if stores := len(sections["RESERVOIRS"]) + len(sections["TANKS"]):
            draft.notes.append(f"Reservoirs and tanks ({stores}) have a demand of 0.")
    else:
        draft.notes.append("No junction has a demand.")
    if inflows := [name for name, demand in demands.items() if demand < 0]:
        draft.notes.append(f"A negative demand is an inflow, and counts as 0: {names(inflows)}.")
    if devices := len(sections["PUMPS"]) + len(sections["VALVES"]):
        draft.notes.append(f"Pumps and valves ({devices}) are edges of length 0.")
    closed = {
        words[0]
        for section in ("PIPES", "STATUS")
        for _, words in sections[section]
        if words[-1].upper() == "CLOSED"
    }
    if closed:
        draft.notes.append(f"Kept {count(len(closed), 'closed link')}.")
