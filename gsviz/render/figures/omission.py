"""The note under a table or a matrix that is not whole."""

from gsviz.render.figures.drawing import SMALLEST, Box, Figure

# A panel goes on over so many further slides at most.
MOST_PAGES = 12
NO_ROOM = "no room for more"
_PITCH = 1.25 * SMALLEST


class Omission:
    MOST_HEIGHT = 2 * _PITCH + 4

    def __init__(self, shown: str, rest: str) -> None:
        self._shown, self._rest = shown, rest

    def draw(self, figure: Figure, box: Box) -> float:
        """At the top of the box. Gives the y at which it ends."""
        lines, top = [f"{self._shown}; {self._rest}"], box.top + 4
        if figure.width_of(lines[0], SMALLEST) > box.width:
            lines = [f"{self._shown};", self._rest]
        for line in lines:
            colour = figure.palette["accent"]
            figure.write(box.left, top + _PITCH / 2, line, SMALLEST, colour, room=box.width)
            top += _PITCH
        return top
