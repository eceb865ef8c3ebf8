"""Refuses WebSockets that other sites' pages open.

Streamlit would refuse them too, but only after asking an outside host for this machine's address.
"""

from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send


def _host_name(address: str) -> str | None:
    return urlsplit(address if "://" in address else f"//{address}").hostname


def welcome(origin: str | None, host: str | None) -> bool:
    """Whether a page from `origin` may connect, by the rules of Streamlit's documented settings."""
    if origin is None or not st.get_option("server.enableCORS"):
        return True
    named = [*st.get_option("server.corsAllowedOrigins"), st.get_option("browser.serverAddress")]
    names = {"localhost", "127.0.0.1", *(_host_name(address.strip()) for address in named)} - {None}
    try:
        page = urlsplit(origin)
    except ValueError:
        return False
    return page.netloc == host or page.hostname in names


def guard(app: ASGIApp) -> ASGIApp:
    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            headers = Headers(scope=scope)
            if not welcome(headers.get("origin"), headers.get("host")):
                return await send({"type": "websocket.close", "code": 1008})
        await app(scope, receive, send)

    return guarded
