"""The usual way to step in Streamlit: each click reruns the script and embeds a new pyvis page."""

import re
import sys

import streamlit as st
from pyvis.network import Network

from scc_route import load
from scc_route.algorithms.dfs import dfs
from viz_app.scene.layout.positions import tree_positions

instance = st.cache_resource(load)(sys.argv[1])
step = st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next")
network = Network(height="500px", directed=True, cdn_resources="in_line")
for v, (x, y) in enumerate(tree_positions(dfs(instance))):
    colour = "red" if v == step % instance.n else "lightblue"
    network.add_node(v, instance.names[v], x=x, y=y, color=colour)
for u, v in zip(instance.tail, instance.head, strict=True):
    network.add_edge(u, v)
network.set_options('{"physics": {"enabled": false}, "edges": {"smooth": false}}')
# Without the template's links to a CDN, which could only slow it down.
page = re.sub(r'<(link|script)\s[^<>]*"https://[^<>]*>(</script>)?', "", network.generate_html())
# The clock stops where the player's does: once the canvas's pixels exist.
drawn = """<script>requestAnimationFrame(() => {
    const probe = new OffscreenCanvas(1, 1).getContext("2d");
    probe.drawImage(document.querySelector("canvas"), 0, 0);
    probe.getImageData(0, 0, 1, 1);
    parent.onDrawn?.();
})</script>"""
st.iframe(page.replace("</body>", f"{drawn}</body>"), height=520)
