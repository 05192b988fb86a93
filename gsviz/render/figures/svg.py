"""A figure as SVG, with real text."""

from collections.abc import Sequence
from html import escape

from gsviz.render.figures import drawing, fonts
from gsviz.render.figures.drawing import BASELINE, HEIGHT, WIDTH, XY, Figure, Primitive, printable

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def measure(text: str) -> float:
    return sum(map(fonts.nominal_width, text))


def document(figure: Figure) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" role="img" '
        # Verdana has much the same widths as DejaVu Sans, by which the text was measured.
        'font-family="DejaVu Sans, Verdana, sans-serif" '
        'stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{escape(printable(figure.description))}</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="{figure.palette["page"]}"/>',
        *map(_element, figure.items),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _element(item: Primitive) -> str:
    match item:
        case drawing.Line(points, colour, width):
            return f'<polyline points="{_points(points)}" {_paint(None, colour, width)}/>'
        case drawing.Polygon(points, fill, stroke, width):
            return f'<polygon points="{_points(points)}" {_paint(fill, stroke, width)}/>'
        case drawing.Circle(x, y, radius, fill, stroke, width):
            place = f'cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"'
            return f"<circle {place} {_paint(fill, stroke, width)}/>"
        case drawing.Rect(box, fill, stroke, width, corner):
            return (
                f'<rect x="{box.left:.1f}" y="{box.top:.1f}" width="{box.width:.1f}" '
                f'height="{box.height:.1f}" rx="{corner:.1f}" {_paint(fill, stroke, width)}/>'
            )
        case drawing.Text(x, y, text, size, colour, align, bold):
            extra = ' font-weight="bold"' * bold + ' xml:space="preserve"' * ("  " in text)
            return (
                f'<text x="{x:.1f}" y="{y + BASELINE * size:.1f}" font-size="{size:.1f}" '
                f'fill="{colour}" text-anchor="{_ANCHORS[align]}"{extra}>{escape(text)}</text>'
            )


def _points(points: Sequence[XY]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _paint(fill: str | None, stroke: str | None, width: float) -> str:
    outline = f' stroke="{stroke}" stroke-width="{width:.1f}"' if stroke else ""
    return f'fill="{fill or "none"}"{outline}'
