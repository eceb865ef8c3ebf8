"""The Share dialog."""

from urllib.parse import urlsplit

import streamlit as st

from scc_route import InputError
from scc_route.formats import write

from ..document import links
from ..scene.model import Scene
from . import ui


@st.dialog("Share this step", width="medium")
def share_dialog(scene: Scene, link: links.Link) -> None:
    try:
        query = links.encode(link)
    except InputError as error:
        ui.message(str(error), "warning")
        _files(scene, link)
        return
    address = urlsplit(st.context.url or "")
    st.write(
        f"The link holds the graph, its root, the layout and step {link.position.step}. "
        "Nothing is stored on the server. Copy it with the button at its top right."
    )
    url = address._replace(path=address.path or "/", query=query).geturl()
    st.code(url, language=None, wrap_lines=True, height=150)
    if address.hostname in ("localhost", "127.0.0.1", "::1"):
        ui.caption("This address opens on any computer that runs scc-route on the same port.")


def _files(scene: Scene, link: links.Link) -> None:
    def html() -> str:
        from ..exports.pages.offline import player_html  # it loads Matplotlib

        return player_html(scene, link.position, link.algorithm)

    stem = ui.file_stem(link.instance.title)
    st.write(
        f"Send the HTML file instead. It opens at step {link.position.step} in any browser, "
        "with no Python and no network."
    )
    with st.container(horizontal=True):
        name, kind = f"{stem}-player.html", "text/html"
        st.download_button(
            "Download the HTML file", html, name, kind, type="primary", on_click="ignore"
        )
        st.download_button(
            "Save the graph", write(link.instance, "json"), f"{stem}.json", on_click="ignore"
        )
