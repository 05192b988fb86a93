"""Starts the server for the `gsviz` command."""

import importlib
import os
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
    from gsviz.jobs.opening import OpenRequest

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

    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def _use_only_our_settings() -> None:
    """Settings made for other Streamlit apps could move the address, or fetch a font from the web.

    `streamlit run app.py` still reads them.
    """
    from streamlit import config

    for name in [name for name in os.environ if name.startswith("STREAMLIT_")]:
        del os.environ[name]
    config.get_config_files = lambda file_name: [str(HOME / ".streamlit" / file_name)]


def launch(host: str, port: int | None, *, open_browser: bool) -> None:
    port = _free_port(host, port)
    # The first worker warms up while Streamlit does.
    pool = shared_pool()
    _use_only_our_settings()
    from streamlit.web import cli

    stay_offline()
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()
    flags = [f"--server.address={host}", f"--server.port={port}", "--server.headless=true"]
    quiet = ["--logger.hideWelcomeMessage=true", "--logger.level=warning"]
    try:
        cli.main(["run", str(HOME / "app.py"), *flags, *quiet], standalone_mode=False)
    finally:
        pool.close()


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
            # Windows and macOS let 127.0.0.1 and 0.0.0.0 have the same port, in two programs.
            if not _answers(host, port):
                return port
            reason = "Another program answers there"
    raise InputError(
        f"Cannot listen on {host}, port {wanted or 8501}: {reason}. Check --host and --port."
    )


def _local(host: str) -> str:
    return {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)


def _answers(host: str, port: int) -> bool:
    try:
        # Windows takes seconds to report a refusal.
        socket.create_connection((_local(host), port), timeout=0.2).close()
    except OSError:
        return False
    return True


def _announce(host: str, port: int, open_browser: bool) -> None:
    while not _answers(host, port):
        time.sleep(0.05)
    local = _local(host)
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
    # Streamlit imports pandas to look at the first component's data.
    for module in ("gsviz.ui.page", "pandas"):
        importlib.import_module(module)
