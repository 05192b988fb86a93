"""The player, from Python."""

import warnings
from html import escape
from typing import Any

from gsviz.algorithms.registry import from_python
from gsviz.algorithms.rule import RuleError
from gsviz.algorithms.rule.code import Choose
from gsviz.analysis.failure import run_until_failure
from gsviz.api.files import File, as_path
from gsviz.api.keywords import with_plain_options
from gsviz.engine.options import Options
from gsviz.formats.whole_file import write_whole
from gsviz.model.decision_tree import Objective
from gsviz.model.instance import Instance, as_instance
from gsviz.solving import Result
from gsviz.trace.steps import About

# A frame takes its light or dark from the element that holds it.
_FOLLOW_THEME = """<style>
[data-jp-theme-light="true"] .gsviz-frame, .vscode-light .gsviz-frame { color-scheme: light }
[data-jp-theme-light="false"] .gsviz-frame, .vscode-dark .gsviz-frame { color-scheme: dark }
</style>"""
_SHOW_ONLY_STEPS = ("html", "svg", "png", "tikz", "beamer")


class Played:
    """A run with its steps, as `play` gives it. In a notebook it shows as the player.

    `result` is its Result. If a rule failed, `error` is the RuleError, which `result` then raises,
    and the steps end at the failure. `height` is the player's, in pixels.

    >>> played = gsviz.play(gsviz.load("thirteen"), "centroid")
    >>> played.result.algorithm, played.error
    ('centroid', None)
    """

    def __init__(self, shown: Result, error: RuleError | None) -> None:
        self._shown, self.error, self.height = shown, error, 620

    @property
    def result(self) -> Result:
        if self.error:
            raise self.error
        return self._shown

    @with_plain_options
    def save(
        self,
        file: File,
        *,
        step: int | None = None,
        target: str | None = None,
        dark: bool = False,
        only: About | None = None,
    ) -> None:
        """Write what the ending of `file` asks for, as `gsviz export` does.

        `step` counts as the player does, `target` is the vertex that a GIF searches for, `dark` is
        for pictures, and `only` keeps just the "graph", the "tree" or the "panel".

        Raises InputError for an unknown ending or a file that cannot be written, and RuleError if
        the file would need the tree of a rule that failed.

        >>> gsviz.play(gsviz.load("star"), "greedy").save("run.html")
        """
        from gsviz.frontend.exports import kind_of, save_run

        path = as_path(file, "file")
        kind = kind_of(path, only)
        if self.error and kind == "html":
            write_whole(path, self._page().encode(errors="replace"))
            return
        shown = self._shown if kind in _SHOW_ONLY_STEPS else self.result
        save_run(shown, path, step=step, target=target, dark=dark, only=only)

    def _page(self) -> str:
        from gsviz.frontend.standalone import player_page, standalone_page
        from gsviz.render.scene import graph_scene, run_scene

        shown = self._shown
        if not self.error:
            return standalone_page(shown)
        data = {
            "graph": graph_scene(shown.tree.instance),
            "run": run_scene(shown.title, shown.trace, shown.tree),
            "mode": "proof",  # there is no tree to search with
            "lineage": "",
            "start": {"id": "file", "step": len(shown.trace.steps) - 1},
        }
        return player_page(shown.title, data)

    def __repr__(self) -> str:
        from gsviz.render.notebook import result_text

        return str(self.error) if self.error else result_text(self._shown)

    def _repr_html_(self) -> str:
        """The whole page is in the output, so it needs no kernel and no network.

        An untrusted notebook drops the frame, and keeps the sentence before it.
        """
        from gsviz.render.notebook import paragraph

        return (
            f'{paragraph(repr(self))}{_FOLLOW_THEME}<iframe class="gsviz-frame" title="Player" '
            f'sandbox="allow-scripts" allow="fullscreen *" srcdoc="{escape(self._page())}" '
            f'style="width: 100%; height: {int(self.height)}px; border: 0"></iframe>'
        )


@with_plain_options
def play(
    instance: Instance | Any,
    algorithm: str | Choose = "best",
    *,
    objective: Objective = "average",
    epsilon: float = 0.5,
    oracle: str = "auto",
    time_limit: float | None = None,
    exact: bool = True,
) -> Played:
    """Solve, and keep the steps: to show in a notebook, or to save.

    `instance`, `algorithm`, `objective`, `epsilon`, `oracle`, `time_limit` and `exact` are as for
    `solve`. Raises what `solve` does, except that a rule's failure is a warning, and the last step.

    >>> gsviz.play(gsviz.load("thirteen"), "exact")
    exact costs 235, ...
    """
    options = Options(objective, epsilon, oracle, time_limit, exact)
    shown, error = run_until_failure(as_instance(instance), from_python(algorithm), options)
    if error:
        warnings.warn(str(error), stacklevel=3)
    return Played(shown, error)
