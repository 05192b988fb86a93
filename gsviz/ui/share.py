"""The Share dialog: a link to this very step, and the run as files."""

from base64 import b64encode
from typing import Any

import streamlit as st

from gsviz.formats.link import MAX_LINK_LENGTH, Work, pack
from gsviz.formats.writing import write_graph
from gsviz.frontend.exports import HAVE_DARK, HAVE_PARTS, KINDS, LAST, STILLS
from gsviz.jobs import tasks
from gsviz.jobs.tasks import Solved
from gsviz.ui.background import compute
from gsviz.ui.binding import remembered
from gsviz.ui.files import file_stem
from gsviz.ui.session import Session
from gsviz.ui.sync import LINK_PARAMETER
from gsviz.ui.widgets import caption, notice

_OPENINGS = {"start": "The start", "here": "This step"}
_MOMENTS = {"here": "This step", "last": "The end"}
_PARTS = {"slide": "Whole slide", "graph": "Graph", "tree": "Tree", "panel": "Panel"}
# A larger picture would hold the dialog up.
_LARGEST_PREVIEW = 4 * 2**20
# Streamlit shows a link's Copy button only under a pointer, and a tablet has none.
_STYLE = """<style>
[role=dialog] [data-testid=stCode] div:has(button) { opacity: 1; visibility: visible; }
.gsviz-preview { max-width: 100%; max-height: 11rem; outline: 1px solid #8886; }
</style>"""


def show_share(session: Session, solved: Solved, position: dict[str, Any]) -> None:
    @st.dialog("Take it away", width="medium", on_dismiss=lambda: setattr(session, "sharing", None))
    def dialog() -> None:
        st.html(_STYLE)
        _show_link(session, solved, position)
        _show_files(session, solved, position)

    dialog()


def _show_link(session: Session, solved: Solved, position: dict[str, Any]) -> None:
    workspace = session.workspace
    instance, target = workspace.instance, position["target"]
    target = None if target is None else instance.ids[target]
    names, step = solved.step_names, position["step"]
    word = pack(
        Work(
            instance,
            workspace.algorithm,
            workspace.options,
            position["mode"],
            step,
            target,
            step_name=names[step] if step < len(names) else "",
            chosen=workspace.chosen,
        )
    )
    if len(word) <= MAX_LINK_LENGTH:
        caption(
            "This link opens the same graph, algorithm, options and step, while this server runs."
        )
        st.code(f"{st.context.url}?{LINK_PARAMETER}={word}", language=None)
        return
    notice(
        "warning",
        f"This graph is too large for a link: it needs {len(word):,} characters, and a link can "
        f"hold {MAX_LINK_LENGTH:,}. Send the instance file, or the HTML below.",
    )
    st.download_button(
        "Download the instance",
        write_graph(instance, "json"),
        f"{file_stem(instance)}.json",
        on_click="ignore",
    )


def _pick(session: Session, label: str, name: str, titles: dict[str, str]) -> str:
    """The first is the default."""
    binding = remembered(session, f"export-{name}", next(iter(titles)))
    picked: str = st.segmented_control(
        label, list(titles), format_func=titles.__getitem__, required=True, **binding.toggle()
    )
    return picked


def _show_files(session: Session, solved: Solved, position: dict[str, Any]) -> None:
    chosen = _pick(session, "As a file", "kind", {key: each.title for key, each in KINDS.items()})
    kind = KINDS[chosen]
    caption(kind.about)
    step, part = position["step"], "slide"
    if chosen == "html" and _pick(session, "Opens at", "opening", _OPENINGS) == "start":
        step = 0
    dark = False
    if chosen in HAVE_PARTS:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            part = _pick(session, "Shows", "part", _PARTS)
            if chosen in STILLS and _pick(session, "At", "moment", _MOMENTS) == "last":
                step = LAST
            if chosen in HAVE_DARK:
                dark = st.toggle("Dark", **remembered(session, "dark", False).field())
    only = None if part == "slide" else part
    if only:
        caption("Cropped for a paper, with no title, narration or step count.")
    data = compute(
        session,
        "export",
        tasks.export,
        solved.packed,
        chosen,
        step,
        position["target"],
        dark,
        only,
        patience=1,
    )
    if data:
        words = file_stem(session.workspace.instance), solved.result.algorithm, only
        name = "-".join(filter(None, words)) + kind.suffix
        st.download_button(
            f"Download {kind.title}", data, name, kind.media_type, on_click="ignore", type="primary"
        )
        if kind.media_type.startswith("image/") and len(data) <= _LARGEST_PREVIEW:
            source = f"data:{kind.media_type};base64,{b64encode(data).decode()}"
            st.html(f'<img class="gsviz-preview" alt="Preview" src="{source}">')
