"""Tasks for the pool's tests. Workers import them by name."""

import os
import time
from pathlib import Path

from gsviz.model.errors import InputError


def process_id(progress):
    return os.getpid()


def until_released(progress, gate):
    while not Path(gate).exists():
        progress(0.5, str(os.getpid()))
        time.sleep(0.02)
    return "released"


def fail(progress, how):
    if how == "memory":
        bytearray(2**50)
    if how == "exit":
        os._exit(1)
    raise InputError("Row 3 is wrong.") if how == "input" else ZeroDivisionError("oops")


def noisy(progress, size):
    print("chatter from a solver")
    return os.urandom(size)
