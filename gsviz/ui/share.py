"""The Share dialog: a link to this very step, and the run as files."""

from typing import Any

import streamlit as st

from gsviz.formats.link import MAX_LINK_LENGTH, Work, pack
from gsviz.formats.writing import write_graph
from gsviz.frontend.exports import HAVE_DARK, KINDS
from gsviz.jobs import tasks
from gsviz.jobs.tasks import Solved
from gsviz.ui.background import compute
from gsviz.ui.binding import remembered
from gsviz.ui.files import file_stem
from gsviz.ui.session import Session
from gsviz.ui.sync import LINK_PARAMETER
from gsviz.ui.widgets import caption, notice


def show_share(session: Session, solved: Solved, position: dict[str, Any]) -> None:
    @st.dialog("Take it away", width="medium", on_dismiss=lambda: setattr(session, "sharing", None))
    def dialog() -> None:
        _show_link(session, position)
        _show_files(session, solved, position)

    dialog()


def _show_link(session: Session, position: dict[str, Any]) -> None:
    workspace = session.workspace
    instance, target = workspace.instance, position["target"]
    target = None if target is None else instance.ids[target]
    word = pack(
        Work(
            instance,
            workspace.algorithm,
            workspace.options,
            position["mode"],
            position["step"],
            target,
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


def _show_files(session: Session, solved: Solved, position: dict[str, Any]) -> None:
    chosen = st.segmented_control(
        "As a file",
        list(KINDS),
        format_func=lambda kind: KINDS[kind].title,
        required=True,
        **remembered(session, "export", "html").toggle(),
    )
    kind = KINDS[chosen]
    caption(kind.about)
    dark = chosen in HAVE_DARK and st.toggle("Dark", **remembered(session, "dark", False).field())
    data = compute(
        session,
        "export",
        tasks.export,
        solved.packed,
        chosen,
        position["step"],
        position["target"],
        dark,
        patience=1,
    )
    if data:
        name = f"{file_stem(session.workspace.instance)}-{solved.result.algorithm}{kind.suffix}"
        st.download_button(
            f"Download {kind.title}", data, name, kind.media_type, on_click="ignore", type="primary"
        )
