"""A worker process: `python -m gsviz.jobs.worker`. Tasks come in and replies go out as pickles.

It is a module under `subprocess`, since `multiprocessing` would run the app's script again.
"""

import contextlib
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from typing import IO, Any

from gsviz.model.errors import GsvizError

MEMORY_LIMIT = 4 * 2**30


def _read_tasks(source: IO[bytes], tasks: "queue.SimpleQueue[bytes]") -> None:
    """The server holds the other end of `source`: however it dies, we follow, mid-task too."""
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            tasks.put(pickle.load(source))
    os._exit(0)


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_LIMIT, MEMORY_LIMIT))


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_memory()
    # Replies get a channel of their own, out of reach of whatever a solver prints.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_read_tasks, args=(sys.stdin.buffer, tasks), daemon=True).start()

    def reply(kind: str, value: Any) -> None:
        replies.write(pickle.dumps((kind, value)))
        replies.flush()

    from gsviz.jobs.tasks import warm_up

    warm_up(lambda: not tasks.empty())
    while True:
        task = tasks.get()
        reply("started", None)
        try:
            function, arguments = pickle.loads(task)
            value = function(lambda *report: reply("progress", report), *arguments)
            reply("done", pickle.dumps(value))
        except GsvizError as error:
            reply("failed", str(error))
        except MemoryError:
            reply("failed", "That ran out of memory. Try a smaller graph or another algorithm.")
        except Exception as error:
            traceback.print_exc()
            reply(
                "failed",
                f"That failed with {type(error).__name__}: {error}. Your graph is unchanged.",
            )


if __name__ == "__main__":
    main()
