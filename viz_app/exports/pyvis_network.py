"""A step as a pyvis network of the user's own."""

from __future__ import annotations

import webbrowser
from html import escape
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyvis.network import Network
from pyvis.physics import Physics

from scc_route import InputError, Instance
from scc_route.disk import replace_file
from scc_route.python_graphs import as_instance

from ..scene.catalog import build_scene
from ..scene.model import Frame, Kind, Scene
from ..scene.network import add_graph, apply_frame
from ..scene.styles import PALETTES, Theme
from ..scene.text import Names, clean, plain
from ..web import assets
from .steps import step_number

if TYPE_CHECKING:
    import networkx as nx

_TEMPLATE = Path(assets.__file__).parent / "canvas" / "pyvis.html"
_EXACT_IN_JAVASCRIPT = 2**53


class _Physics(Physics):  # type: ignore[misc]
    """A solver can be chosen again. pyvis's own overwrites a solver's class on its first use."""

    def use_barnes_hut(self, params: dict[str, Any]) -> None:
        self.solver, self.barnesHut = "barnesHut", Physics.barnesHut(params)

    def use_force_atlas_2based(self, params: dict[str, Any]) -> None:
        self.solver, self.forceAtlas2Based = "forceAtlas2Based", Physics.forceAtlas2Based(params)

    def use_hrepulsion(self, params: dict[str, Any]) -> None:
        self.solver = "hierarchicalRepulsion"
        self.hierarchicalRepulsion = Physics.hierarchicalRepulsion(params)


class OfflineNetwork(Network):  # type: ignore[misc]
    """Its page is one file that asks no other host for anything. pyvis's own page does."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(directed=True, cdn_resources="in_line", **settings)
        self.options.physics = _Physics()
        self.set_template_dir(str(_TEMPLATE.parent), _TEMPLATE.name)
        self.templateEnv.globals["vis"] = assets.read(assets.VIS)
        self.templateEnv.globals["edge_labels"] = assets.script("canvas/edge-labels.js")
        self.prep_notebook()

    def write_html(
        self,
        name: str | PathLike[str],
        local: bool = True,
        notebook: bool = False,
        open_browser: bool = False,
    ) -> None:
        """In UTF-8, where pyvis takes the system's encoding, which may have no φ."""
        replace_file(name, self.generate_html(str(name)))
        if open_browser:
            webbrowser.open(Path(name).resolve().as_uri())

    def show(
        self, name: str | PathLike[str], local: bool = True, notebook: bool = True
    ) -> OfflineNetwork | None:
        """A notebook gets the page itself, as it often cannot reach the file."""
        self.write_html(name, open_browser=not notebook)
        return self if notebook else None

    def _repr_html_(self) -> str:
        size = escape(f"width: {self.width}; height: {self.height}; border: 0")
        page = escape(self.generate_html())
        return f'<iframe title="The graph" style="{size}" srcdoc="{page}"></iframe>'


def to_pyvis(
    graph: Instance | nx.DiGraph[Any],
    step: int = -1,
    *,
    algorithm: str = "scc-route",
    theme: Theme = "light",
) -> Network:
    """A step of the run on `graph`, with one edge for each of its edges and the lowlinks dashed.

    Nodes that are strings or integers are their own ids. Any other has its name as its id.

    >>> network = to_pyvis(Instance.from_edges(["ab", "ba"], {"a": -2, "b": 2}))
    >>> [(edge["from"], edge["label"], bool(edge["dashes"])) for edge in network.edges]
    [('a', '0/2', False), ('b', '2/2', True)]
    """
    if theme not in PALETTES:
        raise InputError(f"There is no theme '{theme}'. Choose 'light' or 'dark'.")
    instance = as_instance(graph)
    scene = build_scene(instance, algorithm)
    frame, colours = scene.frame(step_number(scene, step)), PALETTES[theme]
    network = add_graph(scene, OfflineNetwork(bgcolor=colours["paper"], font_color=colours["ink"]))
    apply_frame(network, frame, theme)

    own = instance.names if isinstance(graph, Instance) else graph
    ids = [_id(node, name) for node, name in zip(own, instance.names, strict=True)]
    titles = _titles(scene, frame, "vertex", [clean(name) for name in instance.shown])
    for node, node_id, title in zip(network.nodes, ids, titles, strict=True):
        node.update(id=node_id, title=title)
    titles = _titles(scene, frame, "edge", Names(instance).edge)
    for edge, title in zip(network.edges, titles, strict=True):
        edge.update({"from": ids[edge["from"]], "to": ids[edge["to"]], "title": title})
    network.node_ids, network.node_map = ids, dict(zip(ids, network.nodes, strict=True))
    return network


def _id(node: object, name: str) -> str | int:
    """vis-network cannot tell 1 from "1", but the names of two such nodes differ."""
    if isinstance(node, Integral) and str(int(node)) == name:
        return int(node) if abs(int(node)) < _EXACT_IN_JAVASCRIPT else name
    return name


def _titles(scene: Scene, frame: Frame, kind: Kind, names: list[str]) -> list[str]:
    """Tooltips: each name, then its rows of the player's tables."""
    lines = [[name] for name in names]
    for table in scene.tables:
        if table.kind == kind:
            for subject, row in zip(table.subjects, table.rows, strict=True):
                cells = zip(table.columns[1:], (frame["cell"][i] for i in row[1:]), strict=True)
                lines[subject] += (plain(f"{column}: {cell}") for column, cell in cells if cell)
    return ["\n".join(entry) for entry in lines]
