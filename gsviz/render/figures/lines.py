"""Text a line at a time, with some of it lit: the pseudocode, and a panel of lines."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from gsviz.render.figures.drawing import SMALLEST, Box, Figure, Rect, Size
from gsviz.render.style import USES

_INDENT, _HANGING = 0.45, 1.3  # in ems


class _Row(NamedTuple):
    line: int
    indent: float
    text: str
    pitch: float


class Listing:
    def __init__(
        self,
        figure: Figure,
        lines: Sequence[str],
        lit: Sequence[int],
        upto: int | None = None,
        *,
        is_code: bool = False,
    ) -> None:
        """`figure` is only for measuring."""
        self._figure, self._lit, self._is_code = figure, lit, is_code
        self._lines = [(_INDENT * (len(x) - len(x.lstrip(" "))), x.strip(" ")) for x in lines]
        self._upto = len(lines) if upto is None else upto

    def sizes(self, size: float, widest: float) -> list[Size]:
        """On lines as long as they come, and wrapped more narrowly."""
        figure = self._figure
        ems = max((indent + figure.width_of(text, 1) for indent, text in self._lines), default=1)
        found = []
        for share in (1, 0.7):
            rows = self._rows(size, max(min(ems * size, widest) * share, 1))
            width = max((row.indent + figure.width_of(row.text, size) for row in rows), default=1)
            # A little is added for each break, since whole lines read better.
            height = sum(row.pitch for row in rows) * (1.6 - 0.6 * share)
            found.append((min(width, widest) + 1, max(height, 1)))
        return found

    def is_whole_in(self, box: Box) -> bool:
        return sum(row.pitch for row in self._rows(SMALLEST, box.width)) <= box.height

    def draw(self, figure: Figure, box: Box, largest: int) -> float:
        """Gives the y at which it ends. Lines stay unbroken if they can, at a readable size."""
        choices = []
        for each in range(largest, SMALLEST - 1, -1):
            rows = self._rows(each, box.width)
            if sum(row.pitch for row in rows) <= box.height and all(
                row.indent + figure.width_of(row.text, each) <= box.width for row in rows
            ):
                choices.append((each, rows))
                if len(rows) == len(self._lines):  # smaller text has nothing more to gain
                    break
        size, rows = max(
            choices or [(SMALLEST, self._window(box))], key=lambda way: way[0] - 2.5 * len(way[1])
        )
        palette, top = figure.palette, box.top
        for line, indent, text, pitch in rows:
            if is_lit := line in self._lit:
                band = Box(box.left - 10, top, box.right + 10, top + pitch)
                figure.add(Rect(band, palette[USES["litRow"]]))
                figure.add(Rect(band._replace(right=band.left + 5), palette["accent"]))
            if line < self._upto:
                colour = palette["muted" if self._is_code and not is_lit else "text"]
                figure.write(
                    box.left + indent, top + pitch / 2, text, size, colour, room=box.width - indent
                )
            top += pitch
        return top

    def _rows(self, size: float, room: float) -> list[_Row]:
        figure, rows = self._figure, []
        spacing = size * (0.06 if self._is_code else 0.3)
        for line, (ems, text) in enumerate(self._lines):
            indent, parts = min(ems * size, room / 2), [text]
            if indent + figure.width_of(text, size) > room + 0.01:
                first, *rest = figure.wrap(text, size, room - indent) or [""]
                parts = [first, *figure.wrap(" ".join(rest), size, room - indent - _HANGING * size)]
            for at, part in enumerate(parts):
                pitch = figure.pitch_of(part, size) + spacing
                rows.append(_Row(line, indent + _HANGING * size * bool(at), part, pitch))
        return rows

    def _window(self, box: Box) -> list[_Row]:
        """The rows that fit, around the lit one or else the newest."""
        rows = self._rows(SMALLEST, box.width)
        wanted = min(self._lit, default=0 if self._upto >= len(self._lines) else self._upto - 1)
        ends = list(accumulate(row.pitch for row in rows))
        centre = next((end for row, end in zip(rows, ends, strict=True) if row.line >= wanted), 0)
        start = max(0, min(centre - box.height / 2, ends[-1] - box.height))
        shown = [
            (at, row)
            for at, (row, end) in enumerate(zip(rows, ends, strict=True))
            if start <= end - row.pitch + 1e-6 and end <= start + box.height + 1e-6
        ]
        # An end that is not the listing's own says so.
        cut = {shown[0][0] or None, shown[-1][0]} - {len(rows) - 1} if len(shown) > 2 else set()
        return [row._replace(text="…") if at in cut else row for at, row in shown]
