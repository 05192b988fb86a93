"""How a vertex looks in each role."""

import math
from collections.abc import Collection

from gsviz.render.figures.drawing import XY, Circle, Figure, Line, Polygon
from gsviz.render.style import SHAPES, Palette, Shape
from gsviz.trace.panels import Role

# For each shape: its corners' distances in turn, in radii; how many corners; the first one's angle.
_OUTLINES: dict[Shape, tuple[tuple[float, ...], int, float]] = {
    "diamond": ((1.32,), 4, 0),
    "square": ((1.27,), 4, 45),
    "star": ((1.55, 0.85), 10, -90),
    "octagon": ((1.14,), 8, 22.5),
}
# A vertex in several roles takes the shape of the first of these.
_PRECEDENCE: tuple[Role, ...] = ("fault", "target", "query", "member")
HALO_ROLES = frozenset(role for role, shape in SHAPES.items() if shape.endswith("halo"))
RING_ROLES = frozenset(role for role, shape in SHAPES.items() if shape.endswith("ring"))


def shaping_role(roles: Collection[Role]) -> Role | None:
    return next((role for role in _PRECEDENCE if role in roles), None)


def ink_on(palette: Palette, role: Role | None) -> str:
    """The colour of text on a fill of this role's colour."""
    if role in HALO_ROLES:
        return palette["text"]
    return palette["page"] if role == "fault" else palette["ink"]


def reach(radius: float, roles: Collection[Role]) -> float:
    """How far the glyph extends from its centre, rings included."""
    return max([_body_reach(radius, roles), *_rings(radius, roles).values()])


def draw_vertex(
    figure: Figure, at: XY, radius: float, roles: Collection[Role], fill: str, stroke: str
) -> None:
    """`fill` and `stroke` serve when no role gives the vertex a shape."""
    palette, (x, y) = figure.palette, at
    weight = min(2.5, radius / 6)
    if role := shaping_role(roles):
        lengths, corners, start = _OUTLINES[SHAPES[role]]
        points = [
            _polar(at, radius * lengths[k % len(lengths)], start + 360 * k / corners)
            for k in range(corners)
        ]
        figure.add(Polygon(points, palette[role], palette["edge"], weight))
    else:
        figure.add(Circle(x, y, radius, fill, stroke, weight))
    thickness = min(4.5, max(2.5, radius / 5))
    for role, ring in _rings(radius, roles).items():
        if SHAPES[role] == "ring":
            figure.add(Circle(x, y, ring, None, palette[role], thickness))
            continue
        for start in range(0, 360, 45):
            dash = [_polar(at, ring, start + turn) for turn in (0, 11, 22)]
            figure.add(Line(dash, palette[role], thickness))


def draw_symbol(figure: Figure, at: XY, role: Role, radius: float = 10) -> None:
    """A role's sign on its own, for a legend, a table row or a plotted point."""
    palette = figure.palette
    if role in HALO_ROLES:
        edge = palette["muted"] if SHAPES[role] == "edged-halo" else None
        figure.add(Circle(*at, 1.3 * radius, palette[role], edge))
    else:
        size = radius if shaping_role([role]) else 0.7 * radius
        draw_vertex(figure, at, size, [role], palette["page"], palette["faded"])


def draw_arrow(figure: Figure, start: XY, end: XY, colour: str, width: float) -> None:
    length = math.dist(start, end)
    back = math.degrees(math.atan2(start[1] - end[1], start[0] - end[0]))
    head = min(4.2 * width, length)
    figure.add(
        Line([start, _polar(end, 0.8 * head, back)], colour, width),
        Polygon([end, _polar(end, head, back - 27), _polar(end, head, back + 27)], colour),
    )


def _body_reach(radius: float, roles: Collection[Role]) -> float:
    role = shaping_role(roles)
    return radius * _OUTLINES[SHAPES[role]][0][0] if role else radius


def _rings(radius: float, roles: Collection[Role]) -> dict[Role, float]:
    present = sorted(RING_ROLES.intersection(roles))
    gap = min(7, max(5, radius / 4))
    return {role: _body_reach(radius, roles) + gap * k for k, role in enumerate(present, 1)}


def _polar(centre: XY, distance: float, degrees: float) -> XY:
    angle = math.radians(degrees)
    return centre[0] + distance * math.cos(angle), centre[1] + distance * math.sin(angle)
