"""Every way to take a run away, by kind."""

from pathlib import Path
from typing import NamedTuple, get_args

from gsviz.algorithms.registry import ALGORITHMS
from gsviz.analysis.comparison import compare_all
from gsviz.engine.options import Options
from gsviz.engine.run import Progress
from gsviz.formats.tree_json import write_tree
from gsviz.formats.whole_file import write_whole
from gsviz.formats.writing import write_graph
from gsviz.frontend.standalone import standalone_page
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance
from gsviz.model.words import listing, quoted
from gsviz.solving import Result
from gsviz.trace.steps import About


class Kind(NamedTuple):
    title: str
    suffix: str
    media_type: str
    about: str


KINDS = {
    "html": Kind("HTML", ".html", "text/html", "The whole player in one file, with no server."),
    "svg": Kind("SVG", ".svg", "image/svg+xml", "One step, as a vector picture."),
    "png": Kind("PNG", ".png", "image/png", "One step, as an image."),
    "tikz": Kind("TikZ", ".tikz", "text/x-tex", "One step, to edit, for pdflatex."),
    "beamer": Kind("Beamer", ".tex", "text/x-tex", "The whole story as frames, for pdflatex."),
    "gif": Kind("GIF", ".gif", "image/gif", "The search for one target, animated."),
    "tree": Kind("Tree JSON", ".tree.json", "application/json", "The decision tree."),
}
# These need only the instance.
_WITHOUT_A_RUN = ("csv", "json", "graphml")
HAVE_DARK = ("svg", "png", "gif")
STILLS = ("svg", "png", "tikz")
HAVE_PARTS = (*STILLS, "gif")
PARTS: tuple[About, ...] = get_args(About)
# In place of a step's index: the last of the story, or for a panel the last that has one.
LAST = -1


def kind_of(file: Path, only: str | None = None) -> str:
    """By the file's ending. Raises InputError if there is no such kind, or it has no such part."""
    endings = {each.suffix: kind for kind, each in KINDS.items()}
    endings |= {f".{kind}": kind for kind in _WITHOUT_A_RUN}
    kind = next((kind for end, kind in endings.items() if file.name.lower().endswith(end)), None)
    if kind is None:
        known = listing(endings, most=20)
        raise InputError(f"{quoted(file)} has no ending that I can write. There are {known}.")
    if only is not None and only not in PARTS:
        raise InputError(f"A figure has no part {quoted(only)}. There are {listing(PARTS)}.")
    if only and kind not in HAVE_PARTS:
        pictures = listing(KINDS[each].suffix for each in HAVE_PARTS)
        raise InputError(f"{quoted(file)} cannot hold the {only} alone: only {pictures} can.")
    return kind


def save_run(
    result: Result,
    file: Path,
    *,
    step: int | None = None,
    target: str | None = None,
    dark: bool = False,
    only: About | None = None,
) -> None:
    """Write what the file's ending asks for. `step` is as the player counts; `target` is a name."""
    kind, instance = kind_of(file, only), result.tree.instance
    if kind in KINDS:
        at = _step(result, kind, step)
        data = exported(result, kind, at, _target(instance, target), dark, only)
    else:
        data = instance_file(instance, kind, result.options, result)
    write_whole(file, data)


def instance_file(
    instance: Instance,
    kind: str,
    options: Options,
    result: Result | None = None,
    progress: Progress | None = None,
) -> bytes:
    """The comparison gains a row for `result`, if that is of a user's rule."""
    if kind == "csv":
        comparison = compare_all(instance, options, progress)
        if result and result.algorithm not in ALGORITHMS:
            comparison = comparison.with_tree(result.algorithm, result.tree)
        return comparison.to_csv().encode()
    return write_graph(instance, "json" if kind == "json" else "graphml")


def exported(
    result: Result,
    kind: str,
    step: int = 0,
    target: int | None = None,
    dark: bool = False,
    only: About | None = None,
) -> bytes:
    """`step` is an index into the trace. Without a target, a GIF shows the dearest search."""
    from gsviz.render import figures

    story, steps = result.trace.story, result.trace.steps
    if step == LAST:
        step = ([at for at in story if steps[at].show and only == "panel"] or story)[-1]
    step = min(step, len(steps) - 1)
    if kind == "html":
        return standalone_page(result, step).encode(errors="replace")
    if kind == "tree":
        return write_tree(result.tree).encode()
    if kind == "beamer":
        return figures.beamer(result)
    if kind == "gif":
        paid = result.tree.target_costs
        target = paid.index(max(paid)) if target is None else target
        return figures.search_gif(result, target, dark=dark, only=only)
    if kind == "tikz":
        return figures.step_tikz(result, step, only=only)
    return (figures.step_svg if kind == "svg" else figures.step_png)(
        result, step, dark=dark, only=only
    )


def _step(result: Result, kind: str, number: int | None) -> int:
    story = result.trace.story
    if number is None:
        return 0 if kind == "html" else LAST
    if not 1 <= number <= len(story):
        raise InputError(f"There is no step {number}: this run has steps 1 to {len(story)}.")
    return story[number - 1]


def _target(instance: Instance, name: str | None) -> int | None:
    if name is None or name in instance.index:
        return None if name is None else instance.index[name]
    if name not in instance.names:
        raise InputError(f"The target {quoted(name)} is not a vertex.")
    return instance.names.index(name)
