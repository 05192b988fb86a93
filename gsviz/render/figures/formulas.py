"""Formulas as outlines, typeset by ziamath from the MathML that the player shows."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple
from unicodedata import category
from xml.etree.ElementTree import Element

from gsviz.trace.mathml import Node, mathml
from gsviz.trace.text import Formula

# Outlines have this many units to the em of the words around them.
UNITS = 100
# STIX is small beside DejaVu Sans.
_ENLARGEMENT = 1.18
# ziamath's "em" is this many ems.
_EM = 4 / 3
_NUMBER = re.compile(r"[-−]?[\d.,]+(?:e[-+]\d+)?")
_POINT = re.compile(r"(-?[\d.]+) (-?[\d.]+)")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_OPENING = {"{", "(", "[", r"\{", r"\begin", r"\left"}
_CLOSING = {"}", ")", "]", r"\}", r"\end", r"\right"}
_RELATIONS = {*"=≤≥<>≈⇒", r"\le", r"\leq", r"\ge", r"\geq", r"\approx", r"\Rightarrow"}

# A number; or the width of what may be in any script, such as a name, and so is set as text.
Value = str | float


class Hole(NamedTuple):
    """Where a value goes that is set as text, in ems from the start of the formula's baseline."""

    number: int
    x: float
    y: float
    width: float


class Typeset(NamedTuple):
    width: float  # in ems, as are the next two
    ascent: float
    descent: float
    holes: Sequence[Hole]


def is_number(value: str) -> bool:
    return bool(_NUMBER.fullmatch(value))


def split_at_relations(formula: Formula) -> list[Formula]:
    """Pieces between which a line may break; each but the first starts with a relation."""
    parts, depth = [""], 0
    for token in _TOKEN.findall(formula.tex):
        depth += (token in _OPENING) - (token in _CLOSING)
        if token in _RELATIONS and not depth and parts[-1].strip() and not _negates(parts[-1]):
            parts.append("")
        parts[-1] += token
    values = iter(formula.values)
    return [Formula(tex, [next(values) for _ in range(tex.count("#"))]) for tex in parts]


def _negates(tex: str) -> bool:
    return tex.rstrip().endswith(r"\not")


def typeset(tex: str, values: Sequence[Value]) -> Typeset:
    """Layout is slow and digits are equally wide, so formulas that differ in them share one."""
    return _measured(tex, tuple(re.sub(r"\d", "0", x) if isinstance(x, str) else x for x in values))


@lru_cache(maxsize=4096)
def _measured(tex: str, values: tuple[Value, ...]) -> Typeset:
    laid_out = _laid_out(tex, values)
    holes = [
        Hole(int(at), x / UNITS, y / UNITS, part.width / UNITS)
        for part, x, y in _leaves(laid_out, 0, 0)
        if part.mtag == "mspace" and (at := part.element.get("hole"))
    ]
    box = laid_out.bbox
    width = max(box.xmax, laid_out.xadvance())
    return Typeset(width / UNITS, max(box.ymax, 0) / UNITS, -min(box.ymin, 0) / UNITS, holes)


@lru_cache(maxsize=1024)
def outlines(tex: str, values: tuple[Value, ...]) -> list[str]:
    """SVG path data for each glyph, with only M, L, Q and Z."""
    return [path for leaf in _leaves(_laid_out(tex, values), 0, 0) if (path := _outline(*leaf))]


@lru_cache(maxsize=64)
def _laid_out(tex: str, values: tuple[Value, ...]) -> Any:
    from ziamath.zmath import Math

    def element(node: Node) -> Element:
        value = values[int(node.text)] if node.tag == "hole" else ""
        if not isinstance(value, str):
            sides = {"width": value, "height": 0.82, "depth": 0.26}
            room = {side: f"{ems / _EM / _ENLARGEMENT:.4f}em" for side, ems in sides.items()}
            return Element("mspace", room, hole=node.text)
        # latex2mathml takes some signs for letters, which would get no space around them.
        is_sign = (
            node.tag == "mi"
            and len(node.text) == 1
            and category(node.text) == "Sm"
            and node.text not in "∞∅∂∇"
        )
        made = Element("mo" if is_sign else node.tag, node.attributes)
        made.text = node.text
        if node.text == "×":  # which ziamath sets tight
            made.attrib |= {"lspace": "thinmathspace", "rspace": "thinmathspace"}
        if node.tag == "hole":
            made.tag, made.text = "mtext", value.replace("-", "−")
        made.extend(map(element, node.children))
        return made

    # ziamath lays each row out twice, so a row within a row would double the time.
    root, whole = Element("math", display="inline"), mathml(tex)
    root.extend(map(element, whole.children if whole.tag == "mrow" else [whole]))
    return Math(root, UNITS * _ENLARGEMENT).node


def _leaves(part: Any, x: float, y: float) -> Iterator[tuple[Any, float, float]]:
    if not part.nodes:
        yield part, x, y
        return
    for (across, down), child in zip(part.nodexy, part.nodes, strict=False):
        yield from _leaves(child, x + across, y + down)


def _outline(part: Any, x: float, y: float) -> str:
    from ziamath.drawable import Glyph, HLine

    if isinstance(part, Glyph) and not part.phantom:
        pattern, points = _glyph(part.glyph, part.size)
        return pattern.format(*(f"{x + across:.1f} {y + down:.1f}" for across, down in points))
    if isinstance(part, HLine) and not part.phantom:
        left, right, top, bottom = (f"{s:.1f}" for s in (x, x + part.length, y, y + part.lw))
        return f"M {left} {top} L {right} {top} L {right} {bottom} L {left} {bottom} Z"
    return ""


@lru_cache(maxsize=1024)
def _glyph(glyph: Any, size: float) -> tuple[str, list[tuple[float, float]]]:
    """Its path with {} for each point, and the points."""
    drawn = glyph.svgpath(0, 0, size / glyph.DFLT_SIZE_PT)
    path = "" if drawn is None else "".join(each.attrib["d"] for each in drawn.iter("path"))
    return _POINT.sub("{}", path), [(float(x), float(y)) for x, y in _POINT.findall(path)]
