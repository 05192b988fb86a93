"""Starts the server for the `gsviz` command."""

import importlib
import socket
import threading
import time
import webbrowser
from dataclasses import dataclass
from typing import TYPE_CHECKING

from gsviz.home import HOME
from gsviz.jobs.pool import shared_pool
from gsviz.model.errors import InputError

if TYPE_CHECKING:
    from gsviz.formats.reading import Imported
    from gsviz.jobs.tasks import OpenRequest

_USUAL_PORTS = range(8501, 8601)


@dataclass
class Opening:
    """The file named on the command line, which new tabs start from."""

    imported: "Imported | None" = None
    request: "OpenRequest | None" = None  # to read it again with other columns


OPENING = Opening()


def stay_offline() -> None:
    """Streamlit asks a web service for our public address when a request has a foreign origin."""
    from streamlit import net_util

    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


def launch(host: str, port: int | None, *, open_browser: bool) -> None:
    port = _free_port(host, port)
    # The first worker warms up while Streamlit does.
    shared_pool()
    from streamlit.web import cli

    stay_offline()
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()
    flags = [f"--server.address={host}", f"--server.port={port}", "--server.headless=true"]
    quiet = ["--logger.hideWelcomeMessage=true", "--logger.level=warning"]
    cli.main(["run", str(HOME / "app.py"), *flags, *quiet], standalone_mode=False)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 65536:
        raise InputError(f"--port takes a number from 1 to 65535, not {wanted}.")
    reason = ""
    for port in [wanted] if wanted else _USUAL_PORTS:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            reason = str(error.strerror).split(" (")[0]
        else:
            return port
    raise InputError(
        f"Cannot listen on {host}, port {wanted or 8501}: {reason}. Check --host and --port."
    )


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    address = f"http://{f'[{local}]' if ':' in local else local}:{port}"
    print(f"gsviz is at {address} (Ctrl+C stops it)", flush=True)
    if local != host:
        print(
            f"Others can use this machine's address, or http://{socket.gethostname()}:{port}",
            flush=True,
        )
    if open_browser:
        webbrowser.open(address)
    _prepare_first_page()


def _prepare_first_page() -> None:
    """While the browser loads Streamlit's scripts, do what the first visit will need."""
    from gsviz.jobs import tasks
    from gsviz.ui.workspace import Workspace

    first = Workspace()
    shared_pool().submit(tasks.solve, first.instance, first.algorithm, first.options)
    for module in ("gsviz.ui.page", "pandas"):
        importlib.import_module(module)
