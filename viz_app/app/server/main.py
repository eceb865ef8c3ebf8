"""The script that Streamlit runs for every visitor, on every interaction.

It must not lie beside a folder named pages/, whose files Streamlit would run in its place.
"""

from pathlib import Path

import streamlit as st

from viz_app.app import components, navigation, ui, window
from viz_app.app.state import tab

APP = Path(__file__).parents[1]

st.set_page_config(
    "scc-route", str(APP / "icon.svg"), "wide", initial_sidebar_state=window.sidebar_state()
)
st.html(APP / "page.css")
st.html(APP / "server/streamlit.css")
page = st.navigation(navigation.pages(), position="top")
name = page.url_path or "step"
with st.sidebar:
    components.view("sidebar")
with st.container(key="notices-row"):  # always there, so that the player below keeps its place
    window.connect(name)
    components.view("notices")
    if refusal := st.session_state.pop("refusal", ""):
        ui.message(refusal, "error")
if tab().known or name in window.OWN_PAGES:  # else the browser has yet to say which graph it has
    page.run()
