"""Sets a line of a step's text, with its names, formulas and stress. Lengths are in ems."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from gsviz.model.words import shortened
from gsviz.render.figures.characters import printable
from gsviz.render.figures.formulas import Value, is_number, split_at_relations, typeset
from gsviz.trace.text import Formula, Name, Stress, formula, pieces, stressed, unmarked

# Only a name longer than this is cut. One that merely does not fit is left out.
_LONGEST_NAME = 48
NAME_PADDING = 0.2
_ASCENT, _DESCENT = 0.85, 0.25


class Measure(NamedTuple):
    """How wide one backend sets things."""

    text: Callable[[str, bool], float]  # plain, bold or not
    formulas: float = 1  # against ziamath


class Run(NamedTuple):
    x: float
    y: float  # of its baseline, downwards
    scale: float
    width: float
    text: str
    bold: bool = False
    is_name: bool = False
    formula: tuple[str, tuple[Value, ...]] | None = None  # for which `text` is a description


class Lettering(NamedTuple):
    runs: Sequence[Run]
    width: float
    ascent: float
    descent: float


def name_text(name: str) -> str:
    return printable(shortened(name, _LONGEST_NAME))


@lru_cache(maxsize=16384)
def set_line(text: str, measure: Measure, bold: bool = False) -> Lettering:
    runs: list[Run] = []
    x, ascent, descent = 0.0, _ASCENT, _DESCENT
    for piece in pieces(text):
        if isinstance(piece, Formula):
            values = _values(piece, measure)
            made = typeset(piece.tex, values)
            spoken = printable(unmarked(formula(piece.tex, *piece.values)))
            runs.append(Run(x, 0, 1, made.width, spoken, formula=(piece.tex, values)))
            for hole in made.holes:
                inner = set_line(piece.values[hole.number], measure)
                scale = hole.width / (inner.width or 1)
                runs += [
                    run._replace(
                        x=x + hole.x + scale * run.x, y=hole.y, scale=scale, width=scale * run.width
                    )
                    for run in inner.runs
                ]
            width = made.width * measure.formulas
            ascent, descent = max(ascent, made.ascent), max(descent, made.descent)
        elif isinstance(piece, Name):
            width = measure.text(name_text(piece.text), True) + 2 * NAME_PADDING
            runs.append(Run(x, 0, 1, width, name_text(piece.text), True, True))
        else:
            words = printable(piece.text if isinstance(piece, Stress) else piece)
            heavy = bold or isinstance(piece, Stress)
            width = measure.text(words, heavy)
            lead = measure.text(words[: len(words) - len(words.lstrip())], heavy)
            if words := words.strip():
                runs.append(Run(x + lead, 0, 1, measure.text(words, heavy), words, heavy))
        x += width
    return Lettering(runs, x, ascent, descent)


def _values(piece: Formula, measure: Measure) -> tuple[Value, ...]:
    return tuple(x if is_number(x) else set_line(x, measure).width for x in piece.values)


def wrapped(text: str, room: float, measure: Measure, bold: bool = False) -> list[str]:
    """Lines break at spaces, and before a relation in a formula that no line could hold."""
    if set_line(text, measure, bold).width <= room and len(text) < 200:
        return [text] if text.strip() else []
    lines: list[str] = []
    used, space = 0.0, measure.text(" ", bold)
    for word in _words(text, room, measure):
        width = set_line(word, measure, bold).width
        if lines and used + space + width <= room:
            lines[-1] += f" {word}"
            used += space + width
        else:
            lines.append(word)
            used = width
    return lines


def _words(text: str, room: float, measure: Measure) -> list[str]:
    words = [""]
    for piece in pieces(text):
        if isinstance(piece, Formula):
            width = typeset(piece.tex, _values(piece, measure)).width * measure.formulas
            parts = [piece] if width <= room - 1 else split_at_relations(piece)
            found = [formula(part.tex, *part.values) for part in parts]
        elif isinstance(piece, Name):
            found = [f"\ufdd0{piece.vertex}\ufdd1{piece.text}\ufdd2"]
        elif isinstance(piece, Stress):
            found = [stressed(word) for word in piece.text.split(" ")]
        else:
            found = re.split(r"[ \t\r\n]+", piece)
        words[-1] += found[0]
        words += found[1:]
    return [word for word in words if word]
