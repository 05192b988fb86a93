"""The Hunt part of Compare: its settings, the record as it climbs, and the find."""

from collections.abc import Callable
from dataclasses import replace
from html import escape
from typing import Any

import streamlit as st

from gsviz.algorithms.registry import portable
from gsviz.hunting.find import Bag, Find
from gsviz.hunting.quarry import MAX_SIZE, MIN_SIZE
from gsviz.hunting.specimen import COST_KINDS, SHAPES
from gsviz.jobs import debugging
from gsviz.jobs.debugging import HuntRequest
from gsviz.jobs.pool import Job, shared_pool
from gsviz.render import charts
from gsviz.render.notebook import instance_picture
from gsviz.render.style import DARK, LIGHT
from gsviz.ui.background import compute, drop, tab_is_open
from gsviz.ui.binding import latest, remembered
from gsviz.ui.session import Session
from gsviz.ui.widgets import button, caption, chart, notice

_GOALS = {"ratio": "cost ÷ optimum", "claim": "a failed claim", "gap": "the LP's gap"}
_DEFAULT = "automatic"
_SECONDS = (3, 10, 30, 120)


def show_hunt(session: Session) -> None:
    _show_settings(session)
    _, job = session.jobs.get("hunt", (None, None))
    if job is None:
        caption(
            "A hunt tries thousands of small graphs, and changes the worst ones a little at a "
            f"time, to see how badly {session.workspace.algorithm} can do. Left on automatic, it "
            "stays where the algorithm makes its promise. Pick the algorithm in the sidebar."
        )
    elif not job.wait(0):
        _watch(job)
    elif job.error:
        notice("error", job.error)
    elif not job.cancelled:
        _show_find(session, *job.value)
    elif not ((bag := _bag_of(job)) and bag.best):
        notice("info", "Cancelled before anything was found.")
    elif found := compute(session, "hunt's end", debugging.stop_hunting, bag):
        _show_find(session, *found)


def _show_settings(session: Session) -> None:
    def menu(label: str, options: Any, width: int, start: int = 0, **more: Any) -> None:
        binding = remembered(session, f"hunt-{label}", options[start])
        st.selectbox(label, width=width, **binding.menu(options), **more)

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        menu("Seek", list(_GOALS), 165, format_func=_GOALS.get)
        menu("Shape", [_DEFAULT, *SHAPES], 130)
        menu("Costs", [_DEFAULT, *COST_KINDS], 130)
        menu("Vertices", list(range(MIN_SIZE, MAX_SIZE + 1)), 85, start=3)
        menu("Seconds", _SECONDS, 90, start=1)
        st.number_input("Seed", 0, 10**6, width=80, **remembered(session, "hunt-Seed", 0).field())
        button("Start the hunt", type="primary", on_click=_start, args=(session, tab_is_open()))


def _start(session: Session, is_wanted: Callable[[], bool]) -> None:
    goal, shape, costs, size, seconds, seed = (
        None if (value := latest(session, f"hunt-{label}")) == _DEFAULT else value
        for label in ("Seek", "Shape", "Costs", "Vertices", "Seconds", "Seed")
    )
    workspace = session.workspace
    algorithm = "lp-rounding" if goal == "gap" else portable(workspace.algorithm)
    options = replace(workspace.options, choices={}, time_limit=None)
    settings: tuple[Any, ...] = goal, costs, shape, size, seed, seconds
    asked = HuntRequest(algorithm, options, *settings)
    with session.lock:
        drop(session, "hunt")
        job = shared_pool().submit(debugging.go_hunting, asked, is_wanted=is_wanted)
        session.jobs["hunt"] = asked, job


def _bag_of(job: Job[Any]) -> Bag | None:
    return next((each for each in tuple(job.progress) if isinstance(each, Bag)), None)


@st.fragment(run_every=0.5)
def _watch(job: Job[Any]) -> None:
    fraction, text, *_ = job.progress
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(
            f'<p class="gsviz-caption" data-testid="hunt-record">{escape(text)}…</p>'
            f'<progress class="gsviz-progress" aria-label="Progress" value="{fraction:.2f}">'
            "</progress>"
        )
        button("Cancel", key="cancel-hunt", on_click=job.cancel)
    if bag := _bag_of(job):
        _show_records(bag)
    if job.wait(0):
        st.rerun()


def _show_records(bag: Bag) -> None:
    quarry = bag.quarry
    what = "optimum ÷ LP" if quarry.goal == "gap" else "cost ÷ optimum"
    figure = charts.hunt_records(bag.records, bag.tries, quarry.promise, what)
    chart(figure, "records", "The record against the number of instances tried")
    objective = "average" if quarry.options.objective == "average" else "worst-case"
    caption(f"Among {quarry.family.words}, for the {objective} cost.")


def _show_find(session: Session, found: Find, bag: Bag) -> None:
    def open_it() -> None:
        options = replace(bag.quarry.options, time_limit=None)
        session.workspace.replace_all(found.instance, (found.algorithm, options))
        session.workspace.configure(found.algorithm)
        session.go_to("step")

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        notice("warning" if found.failure else "info", found.summary)
        button("Open in Step", on_click=open_it)
    left, right = st.columns([3, 2])
    with left:
        _show_records(bag)
    with right:
        palette = DARK if st.context.theme.type == "dark" else LIGHT
        weights = found.objective == "average"
        st.html(instance_picture(found.instance, weights=weights, palette=palette))
        caption("The find, after shrinking. Its optimum is proven.")
