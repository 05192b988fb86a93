"""The Vertices, Edges and Text panels."""

from typing import Literal

import streamlit as st
from streamlit.column_config import NumberColumn, TextColumn

from gsviz.editing import tables
from gsviz.editing.edge_text import edge_text, with_edge_text
from gsviz.editing.fills import FILLS, filled
from gsviz.model.errors import InputError
from gsviz.ui.binding import bound, latest, remembered
from gsviz.ui.builder.grid import instance_table
from gsviz.ui.components import fitted
from gsviz.ui.session import Session
from gsviz.ui.widgets import caption, notice


def show_vertices(session: Session) -> None:
    workspace = session.workspace
    columns = {
        "id": TextColumn(),
        "weight": NumberColumn(),
        "cost": NumberColumn(),
        "label": TextColumn(),
    }
    caption(
        "Weight is how often a vertex is the target. The table takes a paste from a spreadsheet."
    )
    instance_table(
        session, "vertices", tables.vertex_rows, tables.with_vertex_rows, columns, height=495
    )

    def fill(field: Literal["weight", "cost"]) -> None:
        how, seed = latest(session, "fill"), latest(session, "fill-seed")
        workspace.change(filled(workspace.instance, field, how, seed))

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.selectbox("Fill with", **remembered(session, "fill", "random").menu(FILLS))
        st.number_input("Seed", 0, 10**6, width=56, **remembered(session, "fill-seed", 1).field())
        st.button("Fill weights", on_click=fill, args=("weight",))
        st.button("Fill costs", on_click=fill, args=("cost",))


def show_edges(session: Session) -> None:
    columns = {"from": TextColumn(), "to": TextColumn(), "length": NumberColumn()}
    caption("Lengths add up to the distance d in cost formulas. A new name makes a new vertex.")
    instance_table(session, "edges", tables.edge_rows, tables.with_edge_rows, columns, height=565)


def show_edge_list(session: Session) -> None:
    workspace = session.workspace

    def store(text: str) -> None:
        session.rejected.pop("text", None)
        try:
            workspace.change(with_edge_text(workspace.instance, text))
        except InputError as error:
            session.rejected["text"] = workspace.revision, text, error

    revision, text, error = session.rejected.get("text", (-1, "", None))
    if revision != workspace.revision:
        text, error = edge_text(workspace.instance), None
    with st.container():
        if error:
            notice("error", str(error))
    st.text_area(
        "Edge list",
        height=fitted(500),
        placeholder="a b\nb c 2.5",
        **bound(session, "edge-list", text, store).field(),
    )
    caption("One edge a line, with its length if it is not 1. Ctrl + Enter applies it.")
