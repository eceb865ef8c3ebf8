"""The app as a server. `streamlit run` takes this file, and `scc-route` imports it."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from viz_app.app.server import origins


@asynccontextmanager
async def _announce(app: st.App) -> AsyncIterator[None]:
    """Print the address, and open it if the app's state says "browser"."""
    host = st.get_option("server.address")
    everywhere = host in (None, "", "0.0.0.0", "::")
    name = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    path = st.get_option("server.baseUrlPath").strip("/")
    url = f"{scheme}://{name}:{st.get_option('server.port')}/{path}".rstrip("/")
    others = " and on this computer's other addresses" if everywhere else ""
    print(f"scc-route is running at {url}{others}. Press Ctrl+C to stop.", flush=True)
    if app.state.get("browser"):  # in a thread, as some browsers return only when they are closed
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
    yield


app = st.App(
    Path(__file__).resolve().with_name("main.py"),
    lifespan=_announce,
    middleware=[Middleware(origins.guard)],
)
