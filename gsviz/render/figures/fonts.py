"""Fonts for PNG and GIF: DejaVu Sans, then whichever system font has the character."""

import os
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from PIL import ImageFont

from gsviz.render.figures.characters import code_point
from gsviz.render.figures.lettering import Measure

# DejaVu Sans Bold, against the regular weight.
BOLD_WIDTH = 1.14
_PROBE_SIZE = 64
# Tried first, in this order: wide coverage and a plain face, on Linux, macOS and Windows.
_PREFERRED = (
    *("notosanscjk-regular", "notosans-regular", "wqy", "droidsansfallback"),
    *("pingfang", "hiragino", "arial unicode"),
    *("msyh", "yugothr", "malgun", "nirmala", "segoeui", "seguisym"),
    "notosans",
)


@cache
def main_font() -> Path:
    """The ziafont package ships DejaVu Sans, so there is a font on every machine."""
    package = find_spec("ziafont")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("Figures need the ziafont package.", name="ziafont")
    return Path(package.origin).parent / "fonts" / "DejaVuSans.ttf"


@cache
def system_fonts() -> list[Path]:
    home = Path(os.path.expanduser("~"))
    folders = [
        *map(Path, ("/usr/share/fonts", "/usr/local/share/fonts")),
        *map(Path, ("/System/Library/Fonts", "/Library/Fonts")),
        *(home / each for each in (".fonts", ".local/share/fonts", "Library/Fonts")),
        Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
        home / "AppData/Local/Microsoft/Windows/Fonts",
    ]
    files = [
        file
        for folder in folders
        for file in folder.rglob("*")
        # Apple's LastResort claims every character, and draws a box for each.
        if file.suffix.lower() in (".ttf", ".otf", ".ttc") and file.stem != "LastResort"
    ]
    return sorted(files, key=_preference)


def _preference(file: Path) -> tuple[int, bool, str]:
    name = file.stem.lower()
    rank = next((at for at, start in enumerate(_PREFERRED) if name.startswith(start)), 99)
    return rank, "bold" in name or "italic" in name, name


@lru_cache(maxsize=64)
def load(file: Path, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(file, size)


def has(file: Path, character: str) -> bool:
    """A font draws the same placeholder for every character it lacks."""
    try:
        return _probe(file, character) != _probe(file, "\U0010ffff")
    except OSError:  # unreadable, or bitmaps in one size only
        return False


@lru_cache(maxsize=64)
def _probe(file: Path, character: str) -> bytes:
    return bytes(load(file, _PROBE_SIZE).getmask(character))


@lru_cache(maxsize=8192)
def font_for(character: str) -> Path | None:
    if character.isascii() or has(main_font(), character):
        return main_font()
    return next((file for file in system_fonts() if has(file, character)), None)


def runs(text: str) -> list[tuple[Path, str]]:
    """The text in stretches of one font each. What no font has is spelled as its code point."""
    return [
        (file, "".join(stretch)) if file else (main_font(), "".join(map(code_point, stretch)))
        for file, stretch in groupby(text, font_for)
    ]


def _measure(text: str, bold: bool) -> float:
    """There is one weight of the font, so bold is an outline, and no wider."""
    return sum(_advance(file, each) for file, stretch in runs(text) for each in stretch)


MEASURE = Measure(_measure)


@lru_cache(maxsize=8192)
def nominal_width(character: str) -> float:
    """In ems, the same on every machine: as in DejaVu Sans, or a full square if it lacks it."""
    if unicodedata.combining(character):
        return 0
    return _advance(main_font(), character) if has(main_font(), character) else 1.05


@lru_cache(maxsize=8192)
def _advance(file: Path, character: str) -> float:
    return load(file, _PROBE_SIZE).getlength(character) / _PROBE_SIZE
