"""Lemmas 3 and 4 for one edge, as a bar of length Δ and the pushes that fill it.

The steps for all edges together would be quadratic. So a scene holds a few numbers for each
vertex, and one edge's steps are made from them on demand: here for slides, and by its twin
web/proof/ in the browser. Both take their words from `words`.
"""

from dataclasses import replace
from typing import Any

from scc_route import InputError
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.numbers import Number

from ..builder import IMPORT_KEYS
from ..legend import entry
from ..model import Key, ProofData, Scene, Section
from ..text import ratio
from .replay import Replay
from .steps import BAR, proof_steps
from .words import OUTLINES, WORDS

_KEYS = (
    *IMPORT_KEYS,
    Key("badge", "", "preorder"),
    Key("edge", "tree", "tree edge"),
    Key("edge", "path", "tree path"),
    Key("edge", "lowlink", "lowlink"),
)


def proof_scene(scene: Scene, vertex: str) -> Scene:
    """Lemma 4 for the tree edge into the vertex with this name, as a scene for the exports."""
    instance = scene.instance
    v = instance.vertex(vertex)
    if not instance.supply:
        raise InputError("This graph has no supply, so there is no flow for Lemma 4 to bound.")
    if scene.proof is None:
        raise InputError("Lemma 4 is about scc-route, and this is the run of another algorithm.")
    if v == instance.root:
        offered = instance.names[instance.head[scene.proof.offered[4]]]
        raise InputError(f"No tree edge leads into the root, '{vertex}'. Try '{offered}'.")
    replay = Replay(scene, scene.up[v])
    return replace(
        scene,
        first={**scene.first, "badge": [f"#{rank + 1}" for rank in replay.rank]},
        steps=proof_steps(replay),
        sections=[Section(f"Lemma 4 for {scene.proof.edges[replay.e]}", OUTLINES[4], _KEYS)],
        view="close-up",
        checks=(),
        notice="",
    )


def for_player(data: ProofData) -> dict[str, Any]:
    """The data as JSON, with all that the browser needs to make steps of it."""

    def exact(x: Number) -> int | str:
        return x if type(x) is int and abs(x) < 2**53 else ratio(x)

    numbers = {name: list(map(exact, getattr(data, name))) for name in ("b", "pushed", "kept")}
    return {
        **numbers,
        **{name: getattr(data, name) for name in ("lowlink", "size", "names", "what_if")},
        "mistake": next(name for name, mistake in MISTAKES.items() if mistake.rule.highest),
        "offered": {str(lemma): e for lemma, e in data.offered.items()},
        "words": {str(lemma): words for lemma, words in WORDS.items()},
        "outlines": {str(lemma): lines for lemma, lines in OUTLINES.items()},
        "legend": [entry(key) for key in _KEYS],
        "places": data.places,
        "bar": BAR,
    }
