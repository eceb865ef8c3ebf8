"""Starts the app."""

import socket
import threading
import time
import webbrowser
from pathlib import Path

from streamlit import net_util
from streamlit.web import bootstrap

from scc_route import InputError
from scc_route.formats import MAX_BYTES

from ..app import state
from ..scene.styles import PALETTES

_FIRST_PORT = 8501
_SETTINGS = {
    "browser.gatherUsageStats": False,
    "client.showErrorLinks": False,
    "client.toolbarMode": "viewer",  # no Deploy button
    "global.developmentMode": False,
    "logger.hideWelcomeMessage": True,
    "logger.level": "warning",
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,  # a full collection after each run stalls every visitor
    "server.fileWatcherType": "none",
    "server.headless": True,  # no e-mail prompt
    "server.maxUploadSize": MAX_BYTES // 2**20,
    **{
        f"theme.{theme}.{option}": palette[colour]
        for theme, palette in PALETTES.items()
        for option, colour in (
            ("backgroundColor", "paper"),
            ("secondaryBackgroundColor", "panel"),
            ("textColor", "ink"),
        )
    },
    "theme.light.primaryColor": PALETTES["light"]["supply"],
    "theme.dark.primaryColor": "#2b7bb9",
}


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


def _announce(host: str, port: int, browser: bool) -> None:
    """Print the address, and open it, once the server answers."""
    everywhere = host in ("0.0.0.0", "::")
    name = "localhost" if everywhere else host
    while True:
        try:
            socket.create_connection((name, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    url = f"http://{f'[{name}]' if ':' in name else name}:{port}"
    others = " and on this computer's other addresses" if everywhere else ""
    print(f"scc-route is running at {url}{others}. Press Ctrl+C to stop.", flush=True)
    if browser:
        webbrowser.open(url)


def serve(opening: state.Loaded | None, host: str, port: int | None, browser: bool) -> None:
    port = _free_port(host, port)
    state.opening[:] = [opening] if opening else []
    # Streamlit asks outside hosts for this machine's addresses when it meets an unknown origin.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    settings = {**_SETTINGS, "server.address": host, "server.port": port}
    bootstrap.load_config_options(settings)
    threading.Thread(target=_announce, args=(host, port, browser), daemon=True).start()
    bootstrap.run(str(Path(state.__file__).with_name("main.py")), False, [], settings)
