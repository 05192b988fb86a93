"""The server's handle on one worker process."""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

Reply = tuple[str, Any]
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class WorkerProcess:
    def __init__(self) -> None:
        # The worker imports this very gsviz, installed or not, and nothing from the user's folder.
        here = str(Path(__file__).resolve().parents[2])
        known = [here, *filter(None, [os.environ.get("PYTHONPATH")])]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "gsviz.jobs.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(known)},
        )
        self._replies: queue.SimpleQueue[Reply] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._process.stdout
        with (
            self._process.stdout as source,
            contextlib.suppress(EOFError, OSError, pickle.UnpicklingError),
        ):
            while True:
                self._replies.put(pickle.load(source))
        self._replies.put(("died", None))

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def send(self, task: bytes) -> None:
        assert self._process.stdin
        # If it has died, the next reply says so.
        with contextlib.suppress(OSError):
            pickle.dump(task, self._process.stdin)
            self._process.stdin.flush()

    def reply(self, seconds: float) -> Reply:
        try:
            return self._replies.get(timeout=seconds)
        except queue.Empty:
            return "silent", None

    def give_way(self) -> None:
        """Let everything else on the machine go first."""
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, 10)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()
