"""The close-up under the bar: the way from a down to v, the lowlink, and where Φ lies."""

import math
from collections.abc import Callable

from scc_route.numbers import Number

from ..layout.sketch import UPPER_LEFT, WIDTH
from ..model import CloseUp, Fold, Link, Note, Spot
from ..text import mark, short
from .replay import ANCESTORS, CLAIM, END, KEPT, SPINE, SUPPLY, Moment, Replay

PLACES = {
    "width": WIDTH,
    "height": 436,
    "spine": 360,
    "top": 56,
    "above_subtree": 284,  # where v is, if it has a triangle
    "alone": 350,
    "pitch": 114,  # at most
    "inside": 76,  # from v to the lowlink's tail
    "outside": 34,  # the head's x, plus its stretch, if it lies left of the shade
    "within": 226,
    "shade": 168,
    "margin": 38,  # from a vertex's middle to the shade's rim, or to a note above it
    "beside": 32,
    "line": 25,
    "total": 416,
    "sag": 84,
    "badge": UPPER_LEFT,
}


def close_up(replay: Replay, moment: Moment, say: Callable[..., str]) -> CloseUp:
    """`say(name, **fields)` gives one of the notes in `words`."""
    scene, data, v, P = replay.scene, replay.data, replay.v, PLACES
    stage, z, x0 = moment.stage, moment.z, P["spine"]
    pushing, tree = moment.kind.endswith("push"), replay.lemma == 4
    flow = sum(replay.parts(moment)[:2])
    counting, right = SUPPLY <= stage < END, P["width"] - 12
    counted: list[Number] = []
    spots: list[Spot] = []
    folds: list[Fold] = []
    links: list[Link] = []
    notes: list[Note] = []
    at: dict[int, tuple[float, float]] = {}

    def spot(w: int, x: float, y: float) -> None:
        at[w] = x, y
        spots.append(Spot(w, x, y, None, P["badge"]))

    def note(text: str, x: float, y: float, align: float = 0) -> None:
        notes.append(Note(text, x, y, align, None))

    def supply(w: int, x: float, y: float, align: float) -> None:
        if counting and moment.phi[w] > 0:
            counted.append(moment.phi[w])
            note(say("supply", amount=short(moment.phi[w])), x, y, align)

    def join(top: int, w: int, style: str = "tree") -> None:
        direct = scene.instance.tail[scene.up[w]] == top
        edge = scene.up[w] if direct else -1
        links.append(Link(top, w, edge, 0, 0.5, style if direct else "path", "", False))

    spine, triangle = replay.spine(z), tree and data.size[v] > 1
    bottom = P["above_subtree" if triangle else "alone"]
    slots = min(replay.height[spine[-1]], SPINE - 1)
    pitch = min(P["pitch"], (bottom - P["top"]) // max(slots, 1))
    for i, w in enumerate(spine):
        y = bottom - pitch * (slots if w == spine[-1] else i)
        spot(w, x0, y)
        supply(w, right, y, 1)
        if w in replay.A and (stage >= ANCESTORS or not tree):
            role = "pushes" if pushing and w == z else "top" if w == replay.a else "member"
            note(say(role), x0 + P["beside"] + scene.nodes[w].stretch, y)
        if i:
            below, own = spine[i - 1], tree and i == 1
            style = "bad" if flow > replay.delta else "flow" if flow else "tree"
            join(w, below, style if own else "tree")
            middle = (y + at[below][1]) / 2
            if own and stage > CLAIM:
                note(mark(style if flow else "muted", say("carries")), x0 + 16, middle)
            elif between := replay.height[w] - replay.height[below] - 1:
                note(say("path", between=f"{between:,}"), x0 + 16, middle)

    if triangle:
        first, stretch = replay.rank[v], scene.nodes[v].stretch
        members = ((first, first + data.size[v]),)
        folds.append(Fold(members, x0, bottom, "triangle", stretch, "", "fold", "", 0, False))
        note(say("subtree"), x0 + 2 * P["margin"] + stretch, bottom + P["inside"] - P["line"])
        if stage >= KEPT and replay.kept:
            note(say("lacks"), x0 + 2 * P["margin"] + stretch, bottom + P["inside"])

    if stage >= ANCESTORS or not tree:
        e = replay.link(z)
        tail, head = scene.instance.tail[e], scene.instance.head[e]
        if tail != v:
            spot(tail, x0, bottom + P["inside"])
            join(v, tail)
        if head not in at:
            top = at[spine[-1]][1]
            if replay.rank[head] < replay.start:
                spot(head, P["outside"] + scene.nodes[head].stretch, top)
                if replay.height.get(head) == replay.height[spine[-1]] + 1:
                    join(head, spine[-1])
            else:
                spot(head, P["within"], top + P["margin"] + P["line"])
                supply(head, P["within"], top + P["line"], 0.5)
        bend = round(1000 * P["sag"] / math.dist(at[tail], at[head])) / 1000
        label = f"+{short(data.pushed[z])}" if pushing else ""
        label = label if tree else short(flow)
        style = "lowlink-flow" if pushing or (flow and not tree) else "lowlink"
        links.append(Link(tail, head, e, bend, 0.5, style, label and mark("lowlink", label), False))

    if not counting:
        return CloseUp(spots, folds, links, notes, None)
    if counted and (rest := moment.supply - sum(counted)):
        note(say("elsewhere", amount=short(rest)), right, P["total"] - P["line"], 1)
    note(say("shade"), right, P["total"], 1)
    shade = P["shade"], at[replay.a][1] - P["margin"], P["width"] - 2, P["height"] - 2
    return CloseUp(spots, folds, links, notes, shade)
