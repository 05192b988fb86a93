"""networkx's own edge lists, a b {'weight': 3}, turned into the rows of a table."""

import re

from gsviz.formats.cells import Row, clean
from gsviz.formats.numerals import without_numpy
from gsviz.formats.source import check_cells
from gsviz.formats.text import Line
from gsviz.model.errors import InputError

_VALUE = re.compile(r"""'([^']*+)'|"([^"]*+)"|([^\s,]+)""")
_DICTIONARY = re.compile(r"([^{=]++)\{((?:['\"].*)?)\}\s*")
_ITEM = re.compile(r"""['"]([^'"]++)['"]: *('[^']*'|"[^"]*"|[^,]*)""")


def dictionary_items(text: str) -> dict[str, str]:
    return {name: value.strip("'\" ") for name, value in _ITEM.findall(without_numpy(text))}


def dictionary_rows(lines: list[Line]) -> list[Row]:
    edges = []
    for n, content in lines:
        if not (match := _DICTIONARY.fullmatch(content)):
            return []
        start = without_numpy(match[1])
        ends = re.findall(r"\([^()]*\)", start) or ["".join(each) for each in _VALUE.findall(start)]
        if len(ends) != 2 or (start.endswith((";", "|", "\t")) and "(" not in start):
            ends = re.split(r"[\t,;|]", start.strip(" \t,;|"))
        if len(ends) != 2:
            raise InputError(f"Line {n} does not start with two names. Quote any that hold spaces.")
        edges.append((n, ends, dictionary_items(match[2])))
    columns = list(dict.fromkeys(column for _, _, values in edges for column in values))
    check_cells(len(columns) * len(edges))
    rows = [Row(n, [*map(clean, ends), *(v.get(c, "") for c in columns)]) for n, ends, v in edges]
    return [Row(0, ["source", "target", *columns]), *rows]
