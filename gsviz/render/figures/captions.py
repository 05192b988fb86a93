"""The words under the picture: the legend, the narration and the checks."""

from collections.abc import Sequence

from gsviz.render.figures import glyphs
from gsviz.render.figures.drawing import SMALLEST, XY, Box, Circle, Figure, Line, Rect
from gsviz.render.figures.state import State
from gsviz.trace.panels import Role
from gsviz.trace.steps import Check

_SIGN, _GAP = 38, 30
_CHECK_SIZE, _CHECK_PITCH = 27, 36
_MOST_CHECKS = 3
# A role; a plain vertex's fill and outline; or None for the text under vertices.
_Sign = Role | tuple[str, str] | None


def draw_legend(figure: Figure, box: Box, state: State, n: int, caption: str) -> None:
    """Names only what the figure shows."""
    palette = figure.palette
    shaped = {v for mark in state.marks if glyphs.shaping_role([mark.role]) for v in mark.vertices}
    plain = set(range(n)) - shaped
    in_tree = {*state.candidates, *state.route} if state.route else state.above
    kinds = (
        (plain.intersection(state.candidates), "candidate", palette["candidate"], palette["edge"]),
        (plain.difference(state.candidates), "ruled out", palette["page"], palette["faded"]),
        (plain.intersection(in_tree), "in the tree", palette["placed"], palette["edge"]),
    )
    entries: list[tuple[_Sign, str]] = [(mark.role, mark.legend) for mark in state.marks]
    entries += [((fill, stroke), text) for shown, text, fill, stroke in kinds if shown]
    entries = [entry for entry in dict.fromkeys([*entries, (None, caption)]) if entry[1]]
    for size in (24, 22, SMALLEST):
        texts = [figure.cut(text, size, 520) for _, text in entries]
        rows = _flow([_SIGN + figure.width_of(text, size) for text in texts], box.width)
        if not rows or rows[-1][0] < 2:
            break
    for (sign, _), text, (row, x) in zip(entries, texts, rows, strict=True):
        if row >= 2:
            break
        y = box.bottom - box.height * ((min(rows[-1][0], 1) - row) / 2 + 0.25)
        at = box.left + x + 15, y
        if sign is None:
            figure.write(box.left + x, y, text, size, palette["accent"])
            continue
        if isinstance(sign, tuple):
            figure.add(Circle(*at, 11, *sign))
        else:
            glyphs.draw_symbol(figure, at, sign)
        figure.write(box.left + x + _SIGN, y, text, size, palette["muted"])


def draw_narration(figure: Figure, box: Box, text: str, checks: Sequence[Check]) -> None:
    figure.add(Rect(box, figure.palette["panel"], corner=14))
    inner = box.inset(24, 12)
    checks = sorted(checks, key=lambda check: check.holds)[:_MOST_CHECKS]
    widths = [_SIGN + figure.width_of(check.text, _CHECK_SIZE) for check in checks]
    places = _flow([min(width, inner.width) for width in widths], inner.width)
    checks_height = _CHECK_PITCH * (places[-1][0] + 1) if places else 0
    for size in range(36, 22, -2):
        lines, pitch = figure.wrap(text, size, inner.width), 1.28 * size
        if len(lines) * pitch + checks_height <= inner.height:
            break
    most = max(1, int((inner.height - checks_height) / pitch))
    lines[most - 1 :] = [" ".join(lines[most - 1 :])] if len(lines) >= most else []
    top = inner.centre[1] - (len(lines) * pitch + checks_height) / 2
    for row, line in enumerate(lines):
        y = top + pitch * (row + 0.5)
        figure.write(inner.left, y, line, size, figure.palette["text"], room=inner.width)
    for check, (row, x) in zip(checks, places, strict=True):
        y = top + len(lines) * pitch + _CHECK_PITCH * (row + 0.6)
        _draw_check(figure, (inner.left + x, y), check, inner.width)


def _draw_check(figure: Figure, at: XY, check: Check, room: float) -> None:
    (x, y), colour = at, figure.palette["good" if check.holds else "fault"]
    tick, cross = [[(2, 1), (10, 9), (24, -9)]], [[(4, -9), (22, 9)], [(4, 9), (22, -9)]]
    for stroke in tick if check.holds else cross:
        figure.add(Line([(x + across, y + down) for across, down in stroke], colour, 4))
    figure.write(x + _SIGN, y, check.text, _CHECK_SIZE, colour, room=room - _SIGN)


def _flow(widths: Sequence[float], room: float) -> list[tuple[int, float]]:
    """The row and x of each item, set from left to right."""
    places, row, x = [], 0, 0.0
    for width in widths:
        if x and x + width > room:
            row, x = row + 1, 0
        places.append((row, x))
        x += width + _GAP
    return places
