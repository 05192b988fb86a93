"""Figures as PNG and GIF, drawn by Pillow."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from PIL import Image, ImageDraw

from gsviz.render.figures import drawing, fonts
from gsviz.render.figures.drawing import (
    BASELINE,
    HEIGHT,
    WIDTH,
    XY,
    Box,
    Figure,
    Primitive,
    blend,
    channels,
    highlight,
)
from gsviz.render.style import Palette

GIF_WIDTH = 1280
# Pillow does not smooth shapes, so they are drawn this many times too large and scaled down.
_OVERSAMPLING = 2
_SHARE_BEFORE = {"left": 0, "centre": 0.5, "right": 1}


def png(figure: Figure) -> bytes:
    file = BytesIO()
    _image(figure, WIDTH).save(file, "PNG")
    return file.getvalue()


def gif(frames: Iterable[tuple[Figure, int]]) -> bytes:
    """Each frame comes with how long it stays, in milliseconds."""
    images, durations = [], []
    for figure, duration in frames:
        colours = _colour_table(figure.palette)
        images.append(_image(figure, GIF_WIDTH).quantize(palette=colours, dither=Image.Dither.NONE))
        durations.append(duration)
    file = BytesIO()
    images[0].save(file, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return file.getvalue()


def _colour_table(palette: Palette) -> Image.Image:
    """One table for all frames, so that nothing flickers: our colours and their soft edges."""
    own = list(dict.fromkeys([*map(str, palette.values()), highlight(palette)]))
    shades = [
        blend(colour, backdrop, share / 6)
        for backdrop in (palette["page"], palette["ink"])
        for colour in own
        for share in range(1, 6)
    ]
    # Pillow matches colours only roughly, so a shade too near a flat colour could replace it.
    distinct = [shade for shade in shades if all(_apart(shade, colour) for colour in own)]
    table = Image.new("P", (1, 1))
    table.putpalette(b"".join(map(channels, dict.fromkeys(own + distinct))))
    return table


def _apart(one: str, other: str) -> bool:
    return any(abs(a - b) > 8 for a, b in zip(channels(one), channels(other), strict=True))


def _image(figure: Figure, width: int) -> Image.Image:
    scale = _OVERSAMPLING * width / WIDTH
    image = Image.new("RGB", (round(WIDTH * scale), round(HEIGHT * scale)), figure.palette["page"])
    painter = _Painter(ImageDraw.Draw(image), scale)
    for item in figure.items:
        painter.paint(item)
    return image.reduce(_OVERSAMPLING)


class _Painter:
    def __init__(self, pen: ImageDraw.ImageDraw, scale: float) -> None:
        self.pen, self.scale = pen, scale

    def paint(self, item: Primitive) -> None:
        match item:
            case drawing.Line(points, colour, width):
                self._line(points, colour, width)
            case drawing.Polygon(points, fill, stroke, width):
                if fill:
                    self.pen.polygon(self._scaled(points), fill)
                if stroke:
                    self._line([*points, points[0]], stroke, width)
            case drawing.Circle(x, y, radius, fill, stroke, width):
                bounds = self._bounds(Box.around(x, y, 2 * radius, 2 * radius), stroke, width)
                self.pen.ellipse(bounds, fill, stroke, self._pixels(width))
            case drawing.Rect(box, fill, stroke, width, corner):
                bounds = self._bounds(box, stroke, width)
                rounding = int(corner * self.scale)
                self.pen.rounded_rectangle(bounds, rounding, fill, stroke, self._pixels(width))
            case drawing.Text():
                self._text(item)

    def _pixels(self, width: float) -> int:
        return max(1, round(width * self.scale))

    def _scaled(self, points: Sequence[XY]) -> list[XY]:
        return [(x * self.scale, y * self.scale) for x, y in points]

    def _bounds(self, box: Box, stroke: str | None, width: float) -> list[int]:
        # Pillow draws an outline inside the shape; the other backends centre it on the edge.
        outer = box.inset(-width / 2, -width / 2) if stroke else box
        return [round(side * self.scale) for side in outer]

    def _line(self, points: Sequence[XY], colour: str, width: float) -> None:
        scaled, pixels = self._scaled(points), self._pixels(width)
        self.pen.line(scaled, colour, pixels)
        if pixels > 3:
            for point in scaled:
                self.pen.circle(point, (pixels - 1) / 2, colour)

    def _text(self, item: drawing.Text) -> None:
        size = round(item.size * self.scale)
        runs = [(fonts.load(file, size), text) for file, text in fonts.runs(item.text)]
        widths = [font.getlength(text) for font, text in runs]
        x = item.x * self.scale - _SHARE_BEFORE[item.align] * sum(widths)
        y = (item.y + BASELINE * item.size) * self.scale
        # There is one weight of the font, so bold is an outline.
        weight = size / 50 if item.bold else 0
        for (font, text), width in zip(runs, widths, strict=True):
            self.pen.text((x, y), text, item.colour, font, "ls", stroke_width=weight)
            x += width
