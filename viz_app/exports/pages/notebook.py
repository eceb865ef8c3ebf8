"""The whole player in a notebook cell."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

from scc_route import InputError, Instance
from scc_route.python_graphs import as_instance
from scc_route.wording import graph_size

from ...document.links import Position
from ...scene.catalog import build_scene
from ...scene.text import clean
from .offline import player_html

if TYPE_CHECKING:
    import networkx as nx

# The page is in `srcdoc`, so it needs no file and is saved with the notebook. A viewer that
# does not trust the notebook drops the frame, and the sentence after it comes to light.
_CELL = """\
<iframe class="scc-route" title="{title}" allow="fullscreen" \
style="display: block; width: 100%; height: {height}px; border: 0" srcdoc="{page}"></iframe>\
<p>{title}. To see it, trust this notebook or run the cell again.</p>
<style>iframe.scc-route + p {{ display: none; }}</style>"""


@dataclass(frozen=True, repr=False)
class Player:
    """What `show` returns. A notebook displays it."""

    title: str
    page: str
    height: int

    def _repr_html_(self) -> str:
        return _CELL.format(title=escape(self.title), height=self.height, page=escape(self.page))

    def __repr__(self) -> str:
        return f"<{self.title}>"


def show(
    graph: Instance | nx.DiGraph[Any],
    root: Hashable | None = None,
    *,
    algorithm: str = "scc-route",
    step: int = 0,
    layout: str = "",
    height: int = 600,
) -> Player:
    """The player for `route(graph, root, algorithm=algorithm)`, open at `step` (-1 is the last).

    Make it a cell's last line, or pass it to `display`. `height` is in pixels.
    """
    if type(height) is not int or height <= 0:
        raise InputError(f"The height is {height!r}; expected a number of pixels, such as 600.")
    instance = as_instance(graph).with_root(root)
    page = player_html(build_scene(instance, algorithm), Position(step, layout), algorithm)
    size = graph_size(instance.n, instance.m)
    return Player(f"The scc-route player for {clean(instance.title, 70) or size}", page, height)
