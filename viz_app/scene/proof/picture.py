"""The close-up under the bar: the way from a down to v, the lowlink, and where Φ lies."""

import math
from collections.abc import Callable

from scc_route.numbers import Number

from ..layout.curves import label_size
from ..layout.sketch import UPPER_LEFT, UPPER_RIGHT
from ..model import CloseUp, Fold, Link, Note, Scene, Spot
from ..text import mark, short
from .replay import ANCESTORS, CLAIM, END, KEPT, SPINE, SUPPLY, Moment, Replay

HEIGHT = 440


def places(scene: Scene, what_if: bool) -> dict[str, float]:
    """The picture is only as wide as the scene's names and amounts need, for a phone's sake."""
    stretch = max(node.stretch for node in scene.nodes)
    whole = all(type(b) is int for b in scene.instance.b)
    amount = round(label_size(short(scene.instance.supply) if whole else "0" * 9)[0])
    outside = 32 + stretch
    shade = outside + stretch + 44
    within = shade + stretch + 60
    spine = within + (2 * stretch + 90 if what_if else 30 + amount // 2)
    return {
        "width": spine + stretch + 220 + 2 * amount,
        "height": HEIGHT,
        "outside": outside,  # the lowlink's head, if it lies left of the shade
        "shade": shade,
        "within": within,  # or else in it, which only the highest head can
        "spine": spine,
        "top": 50,
        "above_subtree": 284,  # the lowest place of v, with a triangle and without
        "alone": 350,
        "pitch": 114,  # at most
        "inside": 76,  # from v to the lowlink's tail
        "margin": 38,  # from a vertex's middle to the shade's rim
        "beside": 32,
        "line": 25,
        "sag": 40,
        "wide_sag": 70 + stretch,  # around the spine
        "badge": UPPER_LEFT,
        "other_badge": UPPER_RIGHT,
    }


def close_up(replay: Replay, moment: Moment, say: Callable[..., str]) -> CloseUp:
    """`say(name, **fields)` gives one of the notes in `words`."""
    scene, data, v, P = replay.scene, replay.data, replay.v, replay.data.places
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

    def spot(w: int, x: float, y: float, badge: str = "badge") -> None:
        at[w] = x, y
        spots.append(Spot(w, x, y, None, P[badge]))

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
    lowest = P["above_subtree" if triangle else "alone"]
    slots = min(replay.height[spine[-1]], SPINE - 1)
    pitch = min(P["pitch"], (lowest - P["top"]) // max(slots, 1))
    bottom = P["top"] + slots * pitch
    for i, w in enumerate(spine):
        y = bottom - pitch * (slots if w == spine[-1] else i)
        spot(w, x0, y)
        supply(w, right, y, 1)
        if w in replay.A and (stage >= ANCESTORS or not tree):
            role = ("top" if w == replay.a else "member") + " pushes" * (pushing and w == z)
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

    if not tree or (stage >= ANCESTORS and replay.a != v):
        e = replay.link(z)
        tail, head = scene.instance.tail[e], scene.instance.head[e]
        if tail != v:
            spot(tail, x0, bottom + P["inside"], "other_badge")
            join(v, tail)
        top, sag = P["top"], P["wide_sag" if head in at else "sag"]
        if head not in at:
            if replay.rank[head] < replay.start:
                spot(head, P["outside"], top, "other_badge")
                if replay.height.get(head) == replay.height[spine[-1]] + 1:
                    join(head, spine[-1])
            else:
                spot(head, P["within"], top + P["margin"] + 2 * P["line"])
                supply(head, P["within"], top + P["margin"], 0.5)
        bend = round(1000 * sag / math.dist(at[tail], at[head])) / 1000
        label = f"+{short(data.pushed[z])}" if pushing else ""
        label = label if tree else short(flow)
        style = "lowlink-flow" if pushing or (flow and not tree) else "lowlink"
        links.append(Link(tail, head, e, bend, 0.6, style, label and mark("lowlink", label), False))

    if not counting:
        return CloseUp(spots, folds, links, notes, None)
    total = bottom + (P["inside"] if triangle else 0) + P["beside"] + P["line"]
    if counted and (rest := moment.supply - sum(counted)):
        note(say("elsewhere", amount=short(rest)), right, total - P["line"], 1)
    note(say("shade"), right, total, 1)
    shade = P["shade"], at[replay.a][1] - P["margin"], P["width"] - 2, total + 18
    return CloseUp(spots, folds, links, notes, shade)
