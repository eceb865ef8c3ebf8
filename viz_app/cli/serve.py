"""Starts the app."""

import signal
import socket
from contextlib import suppress

from scc_route import InputError
from scc_route.formats import SHARED

from ..app import state
from ..app.server import settings
from ..app.server.streamlit_app import app
from ..document.document import Document

_FIRST_PORT = 8501


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    reason = ""
    for port in [wanted] if wanted else range(_FIRST_PORT, _FIRST_PORT + 100):
        try:
            socket.create_server((host, port), family=family).close()
        except (OSError, OverflowError, TypeError) as error:
            reason = getattr(error, "strerror", None) or str(error)
        else:
            return port
    reason = reason.split(" (")[0].rstrip(".")
    raise InputError(
        f"Cannot listen on {host}, port {wanted or _FIRST_PORT}: {reason}. "
        "Choose another --port or --host."
    )


def _sizes(host: str) -> dict[str, int]:
    """Beyond localhost, Streamlit need not take in a file that would then be refused."""
    if host in state.LOOPBACK:
        return {}
    most = SHARED.bytes // 2**20  # a tab's message may hold its graph, file, table and flow
    return {"server.maxUploadSize": most, "server.maxWidgetStateSize": 6 * most}


def serve(opening: Document | None, host: str, port: int | None, browser: bool) -> None:
    port = _free_port(host, port)
    state.shell.given = opening
    app.state["browser"] = browser
    # The server shuts down on either signal, and then raises it again. That is no failure.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        app.run(config={**settings(), **_sizes(host), "server.address": host, "server.port": port})
