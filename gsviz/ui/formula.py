"""The cost formula field, which is in the sidebar and beside the canvas."""

import streamlit as st

from gsviz.model.errors import InputError
from gsviz.model.formula_tokens import FormulaError
from gsviz.ui.binding import bound
from gsviz.ui.session import Session
from gsviz.ui.widgets import notice, pointed_at

_HELP = (
    "The cost of querying v when the target is x. Use `d` (distance), `hops`, `c` (the queried "
    "vertex's own cost), functions such as `sqrt`, `log`, `min`, and `if(d < 3, 1, 5)`. "
    "Leave it empty for each vertex's own cost."
)


def set_formula(session: Session, text: str) -> None:
    """A formula that cannot be used stays in the field, and the instance keeps its costs."""
    workspace = session.workspace
    session.rejected.pop("formula", None)
    try:
        changed = workspace.instance.with_formula(text if text.strip() else None)
        changed.check_costs()
        workspace.change(changed, "formula")
    except InputError as error:
        session.rejected["formula"] = workspace.revision, text, error


def formula_field(session: Session, key: str, *, explain: bool = True) -> None:
    workspace = session.workspace
    revision, text, error = session.rejected.get("formula", (-1, "", None))
    if revision != workspace.revision:
        text, error = workspace.instance.cost_formula or "", None
    st.text_input(
        "Cost formula",
        placeholder="the matrix is in use"
        if workspace.instance.cost_matrix
        else "none; try 1 + d^2",
        help=_HELP,
        live="400ms",
        autocomplete="off",
        **bound(session, key, text, lambda typed: set_formula(session, typed)).field(),
    )
    with st.container(key=f"{key}-problem"):
        if error and explain:
            notice(
                "error",
                str(error),
                pointed_at(text, error) if isinstance(error, FormulaError) else "",
            )
