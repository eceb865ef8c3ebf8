"""The script that Streamlit runs for every visitor, on every interaction.

It must not lie beside a folder named pages/, whose files Streamlit would run in its place.
"""

from pathlib import Path

import streamlit as st

from viz_app.app import components, navigation, sidebar, ui, window
from viz_app.app.pages import check
from viz_app.app.state import visit

APP = Path(__file__).parents[1]

st.set_page_config(
    "scc-route", str(APP / "icon.svg"), "wide", initial_sidebar_state=window.sidebar_state()
)
st.html(APP / "page.css")
st.html(APP / "server/streamlit.css")
current = visit()
page = st.navigation(navigation.pages(), position="top")
name = page.url_path or "step"
check.receive()
sidebar.show(
    getattr(navigation.module(name), "controls", None),
    gallery=name != "maxflow",
    loaded=navigation.shows_loaded(name) and name != "maxflow",
)
with st.container(key="problem"):  # always there, so that the player below keeps its place
    components.vis_network()
    window.sync(current, name)
    if current.problem:
        ui.message(current.problem, "error")
        st.button("Dismiss", on_click=lambda: setattr(current, "problem", ""))
page.run()
