"""Gives memory back once users have left. Streamlit holds expired sessions until others end."""

import contextlib
import ctypes
import gc
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import streamlit as st

from gsviz.jobs.pool import shared_pool
from gsviz.ui.background import tab_is_open
from gsviz.ui.session import Session

_PERIOD_SECONDS = 5
_lock = threading.Lock()


@dataclass
class _Guest:
    session: Session
    is_here: Callable[[], bool]
    last_seen: float


_guests: list[_Guest] = []


def look_after(session: Session) -> None:
    with _lock:
        _guests.append(_Guest(session, tab_is_open(), time.monotonic()))
        _start()


@cache
def _start() -> None:
    # Past Streamlit's own time to live, a session can no longer come back.
    patience = st.get_option("server.disconnectedSessionTTL") + 2 * _PERIOD_SECONDS
    threading.Thread(target=_keep_house, args=(patience,), daemon=True).start()


def _keep_house(patience: float) -> None:
    while True:
        time.sleep(_PERIOD_SECONDS)
        now = time.monotonic()
        with _lock:
            for guest in _guests:
                guest.last_seen = now if guest.is_here() else guest.last_seen
            gone = [guest.session for guest in _guests if now - guest.last_seen > patience]
            _guests[:] = [guest for guest in _guests if now - guest.last_seen <= patience]
        if not gone:
            continue
        while gone:
            gone.pop().release()
        if not _guests:
            shared_pool().forget()
        gc.collect()
        # glibc keeps freed memory unless told otherwise.
        with contextlib.suppress(AttributeError, OSError, TypeError):
            ctypes.CDLL(None).malloc_trim(0)
