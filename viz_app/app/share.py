"""The Share dialog."""

from urllib.parse import urlsplit

import streamlit as st

from scc_route import InputError
from scc_route.formats import write

from ..exports import links
from . import ui


@st.dialog("Share this step", width="medium")
def share_dialog(link: links.Link) -> None:
    try:
        query = links.encode(link)
    except InputError as error:
        ui.message(str(error), "warning")
        name = f"{ui.file_stem(link.instance.title)}.json"
        st.download_button("Save the graph", write(link.instance, "json"), name, on_click="ignore")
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
