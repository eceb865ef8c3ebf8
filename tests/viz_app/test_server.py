import ast
import re
import signal
import sys
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest
import streamlit as st

import viz_app
from scc_route.formats import MAX_BYTES
from tests.driving import serving
from viz_app.app.server import origins, settings
from viz_app.scene.styles import PALETTES

PACKAGE = Path(viz_app.__file__).parent
PRIVATE_STYLES = PACKAGE / "app/server/streamlit.css"
# The command, but it reports and stops each attempt to reach another host.
WATCHED = """
import os, sys

os.environ["no_proxy"] = "*"  # a proxy on this machine would hide an attempt

def watch(event, args):
    if event in ("socket.connect", "socket.getaddrinfo"):
        host = args[1][0] if event == "socket.connect" else args[0]
        if host not in ("localhost", "127.0.0.1", "::1"):
            print("Reaches for", host, file=sys.stderr, flush=True)
            raise OSError

sys.addaudithook(watch)
from viz_app.cli.main import main
sys.exit(main())
"""


def handshake(url, origin):
    """The status of an attempt to open the app's WebSocket from a page at `origin`."""
    address = urlsplit(url)
    connection = HTTPConnection(address.netloc)
    headers = {
        "Origin": origin,
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "A" * 22 + "==",
    }
    connection.request("GET", f"{address.path}/_stcore/stream", headers=headers)
    status = connection.getresponse().status
    connection.close()
    return status


def test_it_serves_below_a_path_asks_no_other_host_and_stops_quietly():
    config = '[server]\nbaseUrlPath = "/course/scc/"'
    with serving(command=[sys.executable, "-c", WATCHED], config=config) as server:
        assert re.fullmatch(r"http://localhost:\d+/course/scc", server.url)
        with urlopen(server.url) as page:
            assert b"<html" in page.read()
        assert handshake(server.url, server.url) == 101
        assert handshake(server.url, "http://elsewhere.invalid") == 403
        if sys.platform != "win32":
            server.send_signal(signal.SIGINT)
            assert server.wait() == 0
        assert server.log.read_text() == ""


@pytest.mark.parametrize(
    ("origin", "options", "welcome"),
    [
        (None, {}, True),
        ("http://lab.invalid:8501", {}, True),
        ("http://localhost:3000", {}, True),
        ("http://lab.invalid:9000", {}, False),
        ("null", {}, False),
        ("http://[", {}, False),
        ("https://a.invalid", {"server.corsAllowedOrigins": ["https://a.invalid"]}, True),
        ("https://b.invalid", {"server.corsAllowedOrigins": ["https://a.invalid"]}, False),
        ("https://a.invalid", {"browser.serverAddress": "a.invalid"}, True),
        ("https://a.invalid", {"server.enableCORS": False}, True),
    ],
)
def test_a_hosts_settings_decide_which_pages_may_connect(monkeypatch, origin, options, welcome):
    default = st.get_option
    monkeypatch.setattr(st, "get_option", lambda name: options.get(name, default(name)))
    assert origins.welcome(origin, "lab.invalid:8501") == welcome


def test_the_settings_agree_with_the_code():
    options = settings()
    assert options["server.maxUploadSize"] * 2**20 == MAX_BYTES
    assert options["theme.light.primaryColor"] == PALETTES["light"]["supply"]
    for theme, palette in PALETTES.items():
        for option, colour in [
            ("backgroundColor", "paper"),
            ("secondaryBackgroundColor", "panel"),
            ("textColor", "ink"),
        ]:
            assert options[f"theme.{theme}.{option}"] == palette[colour]


def test_no_module_needs_streamlits_insides():
    def imported(node):
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            return []
        if isinstance(node, ast.Import | ast.ImportFrom):
            return [ast.unparse(node)]
        return [line for child in ast.iter_child_nodes(node) for line in imported(child)]

    inside = [
        (path.name, line)
        for path in PACKAGE.rglob("*.py")
        if "streamlit" in (source := path.read_text("utf-8"))
        for line in imported(ast.parse(source))
        if re.match(r"from streamlit\b|import streamlit\.", line)
    ]
    assert inside == []


def test_streamlits_test_ids_stand_in_one_file_and_still_exist():
    sources = [
        path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".js", ".css", ".html")
    ]
    assert [path for path in sources if b"data-testid" in path.read_bytes()] == [PRIVATE_STYLES]
    missing = set(re.findall(rb'data-testid="(\w+)"', PRIVATE_STYLES.read_bytes()))
    for script in Path(st.__file__).parent.glob("static/**/*.js"):
        missing -= set(re.findall(rb"st[A-Z]\w+", script.read_bytes()))
    assert missing == set()
