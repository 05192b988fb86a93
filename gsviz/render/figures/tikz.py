"""Figures as TikZ pictures. A picture defines all it uses, so it can be pasted anywhere."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from gsviz.model.errors import InputError
from gsviz.render.figures import drawing
from gsviz.render.figures.drawing import BASELINE, HEIGHT, WIDTH, XY, Figure, Primitive
from gsviz.render.figures.tex_text import CYRILLIC_FONT, ENLARGEMENT, to_tex

# The picture is as wide as Beamer's 16:9 page, 160 mm.
_POINTS_PER_PIXEL = 160 / 25.4 * 72.27 / WIDTH
_ANCHORS = {"left": "base west", "centre": "base", "right": "base east"}
_PACKAGES = (r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern}", r"\usepackage{tikz}")
# TikZ takes quadratic time over a long path.
_PATH_LENGTH = 12
# TeX holds a whole page in 5 million words of memory; a shape takes up to about 400.
MAX_SHAPES = 6_000

_Namer = Callable[[str | None], str | None]


def document(figure: Figure) -> bytes:
    return _file(
        "% Compile with pdflatex. To use the picture elsewhere, load tikz and copy the",
        r"% tikzpicture. It is 160 mm wide: \resizebox{\linewidth}{!}{...} makes it fit.",
        r"\documentclass{article}",
        r"\usepackage[paperwidth=160mm,paperheight=90mm,margin=0mm]{geometry}",
        *_PACKAGES,
        r"\pagestyle{empty}",
        r"\begin{document}",
        r"\vspace*{\fill}",
        *_filling_the_page(figure),
        r"\end{document}",
    )


def beamer(figures: Iterable[Figure]) -> bytes:
    frames = (
        line
        for number, figure in enumerate(figures, 1)
        for line in ("", f"% Step {number}", *_frame(figure))
    )
    return _file(
        "% Compile with pdflatex. Each frame stands alone, and needs only tikz.",
        r"\documentclass[aspectratio=169]{beamer}",
        *_PACKAGES,
        r"\setbeamertemplate{navigation symbols}{}",
        r"\begin{document}",
        *frames,
        r"\end{document}",
    )


def _file(*lines: str) -> bytes:
    return "\n".join([*lines, ""]).encode()


def _frame(figure: Figure) -> list[str]:
    # Beamer keeps several copies of an ordinary frame's source, which a large one cannot afford.
    return [
        r"\begin{frame}[plain,b,fragile=singleslide]",
        *_filling_the_page(figure),
        r"\end{frame}",
    ]


def _filling_the_page(figure: Figure) -> list[str]:
    # A box of no height on the page's bottom edge: nothing is overfull, and no page is added.
    return [
        r"\noindent\hbox to\textwidth{\hss\vbox to0pt{\vss\hbox{%",
        *_picture(figure),
        r"}}\hss}",
    ]


def _picture(figure: Figure) -> list[str]:
    if len(figure.items) > MAX_SHAPES:
        raise InputError(
            f"A slide of this run has {len(figure.items):,} shapes, and TeX takes at most "
            f"{MAX_SHAPES:,} on a page. Export SVG or PNG instead."
        )
    names = {str(code): f"gs-{name}" for name, code in reversed(figure.palette.items())}
    used: dict[str, str] = {}

    def named(code: str | None) -> str | None:
        return code and used.setdefault(code, names.get(code, f"gs-{code[1:]}"))

    commands = list(_commands(figure.items, named))
    unit = f"{_POINTS_PER_PIXEL:.5f}pt"
    return [
        rf"\begin{{tikzpicture}}[x={unit},y=-{unit},line cap=round,line join=round,",
        r"  every node/.style={inner sep=0pt,outer sep=0pt,",
        r"    font=\fontsize{10}{12}\usefont{T1}{lmss}{m}{n}\frenchspacing}]",
        *([CYRILLIC_FONT] if any(r"\gsCyrillic" in command for command in commands) else []),
        *(rf"\definecolor{{{name}}}{{HTML}}{{{code[1:].upper()}}}" for code, name in used.items()),
        rf"\useasboundingbox (0,0) rectangle ({WIDTH},{HEIGHT});",
        *commands,
        r"\end{tikzpicture}%",
    ]


def _commands(items: Iterable[Primitive], named: _Namer) -> Iterator[str]:
    """Neighbours with the same options share a path, which saves TeX time and memory."""
    for options, group in groupby((_operation(item, named) for item in items), itemgetter(0)):
        operations = [operation for _, operation in group]
        for start in range(0, len(operations), _PATH_LENGTH):
            body = "\n  ".join(operations[start : start + _PATH_LENGTH])
            yield rf"\path[{options}] {body};"


def _operation(item: Primitive, named: _Namer) -> tuple[str, str]:
    """The path's options, and what goes on the path."""
    match item:
        case drawing.Line(points, colour, width):
            return _paint(None, named(colour), width), _path(points)
        case drawing.Polygon(points, fill, stroke, width):
            return _paint(named(fill), named(stroke), width), f"{_path(points)} -- cycle"
        case drawing.Circle(x, y, radius, fill, stroke, width):
            shape = f"{_at(x, y)} circle ({_length(radius)})"
            return _paint(named(fill), named(stroke), width), shape
        case drawing.Rect(box, fill, stroke, width, corner):
            rounding = f",rounded corners={_length(corner)}" if corner else ""
            shape = f"{_at(*box[:2])} rectangle {_at(*box[2:])}"
            return _paint(named(fill), named(stroke), width) + rounding, shape
        case drawing.Text(x, y, text, size, colour, align, bold):
            # Text is set at 10 pt and scaled, so maths fonts need no unusual sizes.
            scale = size * ENLARGEMENT * _POINTS_PER_PIXEL / 10
            body = (r"\bfseries " if bold else "") + to_tex(text)
            node = f"{_at(x, y + BASELINE * size)} node[scale={scale:.3f}] {{{body}}}"
            return f"anchor={_ANCHORS[align]},text={named(colour)}", node


def _at(x: float, y: float) -> str:
    return f"({x:.1f},{y:.1f})"


def _path(points: Sequence[XY]) -> str:
    return " -- ".join(_at(x, y) for x, y in points)


def _length(pixels: float) -> str:
    return f"{pixels * _POINTS_PER_PIXEL:.2f}pt"


def _paint(fill: str | None, stroke: str | None, width: float) -> str:
    options = [f"fill={fill}"] if fill else []
    return ",".join(options + ([f"draw={stroke},line width={_length(width)}"] if stroke else []))
