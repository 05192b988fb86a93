"""The command line's verbs and flags."""

import argparse
from collections.abc import Sequence
from importlib.metadata import version

from gsviz.algorithms.base import ORACLES
from gsviz.algorithms.registry import ALGORITHMS
from gsviz.formats.reading import Columns
from gsviz.formats.samples import sample_names
from gsviz.model.decision_tree import OBJECTIVES

PARTS = tuple(Columns.__dataclass_fields__)
_VERBS = {
    "solve": "Build a decision tree for each file.",
    "info": "Say what each file holds.",
    "export": "Solve a file, and write the run as a page, a picture, TeX or a table.",
}


def parse(argv: Sequence[str]) -> argparse.Namespace:
    command = argv[0] if argv and argv[0] in _VERBS else "app"
    parser = argparse.ArgumentParser(
        prog="gsviz" if command == "app" else f"gsviz {command}",
        description=_VERBS.get(command, "Open the app. Other commands: gsviz solve, info, export."),
        epilog=f"A sample's name works as a FILE: {', '.join(sample_names())}.",
        # An abbreviation that works today would break when a flag is added.
        allow_abbrev=False,
    )
    parser.set_defaults(command=command)
    if command == "app":
        _app_flags(parser)
    elif command == "export":
        _export_flags(parser)
    else:
        parser.add_argument("files", nargs="+", metavar="FILE")
        parser.add_argument("--json", action="store_true", help="one object per file, one per line")
    if command in ("solve", "export"):
        _solving_flags(parser)
    _reading_flags(parser)
    return parser.parse_intermixed_args(argv if command == "app" else argv[1:])


def _app_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a graph to start with")
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="0.0.0.0 lets a class in")
    parser.add_argument("--no-browser", action="store_true")
    parser.add_argument("--version", action="version", version=f"gsviz {version('gsviz')}")


def _export_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help=".html: the player; .svg, .png, .tikz: one step; .tex: Beamer frames; .gif: a search; "
        ".csv: the comparison; .tree.json: the decision tree; .json, .graphml: the instance",
    )
    parser.add_argument("--step", type=int, metavar="N", help="as the player counts; default: last")
    parser.add_argument("--dark", action="store_true", help="for .svg, .png and .gif")
    parser.add_argument("--target", metavar="VERTEX", help="for .gif; default: the dearest")


def _solving_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("solving")
    names = ", ".join(ALGORITHMS)
    group.add_argument("--algorithm", choices=ALGORITHMS, default="best", metavar="ID", help=names)
    group.add_argument("--objective", choices=OBJECTIVES, default="average")
    group.add_argument("--epsilon", type=float, default=0.5, metavar="E", help="default: 0.5")
    group.add_argument("--oracle", choices=ORACLES, default="auto", help="for graph-cut")
    group.add_argument("--time-limit", type=float, metavar="SECONDS", help="for each file")
    group.add_argument("--no-exact", action="store_true", help="best does not try exact")


def _reading_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading")
    group.add_argument("--cost", metavar="FORMULA", help="such as '1 + d^2'")
    group.add_argument("--largest-component", action="store_true")
    group.add_argument("--spanning-tree", action="store_true", help="keep the shortest edges")
    group.add_argument("--vertices", metavar="FILE", help="a table with a row for each vertex")
    group.add_argument("--cost-matrix", metavar="FILE", help="rows are queries, columns targets")
    for part in PARTS:
        group.add_argument(f"--{part}-column", metavar="NAME")
    group.add_argument("--graph", type=int, default=1, metavar="N", help="of several in the file")
    group.add_argument("--encoding", metavar="NAME", help="such as cp1250")
