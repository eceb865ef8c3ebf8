"""What a worksheet asks, and what it gives to go on."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from scc_route.wording import num

from ...scene.model import CloseUp, Frame, Question, Scene, Step
from ...scene.styles import EDGE_STYLES
from ...scene.text import Names, mark, plain

Asked = tuple[int, Question]
"""A question with the number of its step."""

_FEW_EDGES = 30
"""So many can all be dark, for the photocopier, without hiding the tree."""
_SAMPLE = 15


def questions(scene: Scene, section: int | None = None) -> list[Asked]:
    return [
        (i, step.question)
        for i, step in enumerate(scene.steps)
        if step.question and section in (None, step.section)
    ]


def _masked(styles: Sequence[str]) -> list[str]:
    return [EDGE_STYLES[style].masked or style for style in styles]


def given_frame(scene: Scene, section: int | None = None) -> Frame:
    """The bare instance, with the tree, its numbering and the edges as the questions find them."""
    first, _ = questions(scene, section)[0]
    before = scene.frame(first - 1) if first else scene.first
    edges = _masked(before["edge"])
    edges = ["plain" if EDGE_STYLES[style].faint else style for style in edges]
    for e in scene.up:
        if e >= 0 and edges[e] == "plain":
            edges[e] = "tree"
    badges = [""] * scene.instance.n
    for step in scene.steps:
        for channel, v, value in step.changes:
            if channel == "badge":
                badges[v] = badges[v] or value
    if badges == list(scene.instance.shown):
        badges = [""] * scene.instance.n
    if scene.instance.m > _FEW_EDGES:
        edges = ["other" if style == "plain" else style for style in edges]
    return {**scene.first, "edge": edges, "edge_label": before["edge_label"], "badge": badges}


def given_table(scene: Scene, frame: Frame) -> tuple[list[str], list[list[str]]]:
    """The same as `given_frame`, as the head and rows of a table, for a crowded graph."""
    instance, names, badges = scene.instance, Names(scene.instance), frame["badge"]
    heads: list[list[str]] = [[] for _ in range(instance.n)]
    marked = {name for name in frame["edge"] if not EDGE_STYLES[name].faint}
    keys = (key for section in scene.sections for key in section.legend if key.kind == "edge")
    kinds = {key.style: f"({key.caption})" for key in keys if key.style in marked}
    for e, (u, v, name) in enumerate(zip(instance.tail, instance.head, frame["edge"], strict=True)):
        style, words = EDGE_STYLES[name], names.vertex[v]
        words = words if style.faint else mark("strong", mark(style.colour, words))
        flow = plain(frame["edge_label"][e])
        notes = [badges[v], kinds.get(name, "") * (len(marked) > 1), flow and f"carrying {flow}"]
        heads[u].append("\xa0".join([words, *(mark("muted", note) for note in notes if note)]))
    order = scene.order or range(instance.n)
    columns = {
        "vertex": [mark("strong", name) for name in names.vertex],
        "import b": list(map(num, instance.b)),
    }
    if all(badges) and scene.up:
        last = list(range(instance.n))
        for v in reversed(order[1:]):
            parent = instance.tail[scene.up[v]]
            last[parent] = last[v] if last[parent] == parent else last[parent]
        spans = [badges[v] + f" to {badges[w]}" * (w != v) for v, w in enumerate(last)]
        columns = {"number": badges, **columns, "subtree": spans}
    columns["has edges to (in this order; tree edges in bold)"] = list(map(",\u2003".join, heads))
    return list(columns), [[column[v] for column in columns.values()] for v in order]


def wording(question: Question, names: Names) -> str:
    """The prompt's last sentence, with its subject in front unless it names that itself."""
    subjects = [names.edge[e] for e in question.edges]
    subjects += [names.vertex[v] for v in question.vertices]
    masked = question.prompt
    for name in subjects:  # the stop in "St. Louis" ends no sentence
        masked = masked.replace(name, "x" * len(name)) if " " in name else masked
    start = max((stop.end() for stop in re.finditer(r"[.:] ", masked)), default=0)
    sentence = question.prompt[start:]
    if not subjects or any(f"|{name}⟧" in sentence for name in subjects):
        return sentence
    return f"{mark('strong', f'At {subjects[0]}:')} {sentence}"


def _close_up(scene: Scene, asked: Asked) -> CloseUp | None:
    plan = asked[1].close_up or scene.steps[asked[0]].close_up
    return plan.filled() if plan else None


def sample(scene: Scene, asked: Sequence[Asked]) -> list[Asked]:
    """A few questions that have close-ups, from all parts of the run and of the graph."""
    pictured = {entry[0]: found for entry in asked if (found := _close_up(scene, entry))}
    entries = [entry for entry in asked if entry[0] in pictured]
    sections = [list(x) for _, x in groupby(entries, lambda entry: scene.steps[entry[0]].section)]
    chosen: list[Asked] = []
    subjects: set[int] = set()
    seen: set[int] = set()
    tree = {-1, *scene.up}

    def vertices(entry: Asked) -> tuple[set[int], set[int]]:
        """Those that it asks about, and those in its picture."""
        about = {*entry[1].vertices, *(scene.instance.head[e] for e in entry[1].edges)}
        return about, {spot.vertex for spot in pictured[entry[0]].spots}

    def merit(entry: Asked) -> tuple[int, ...]:
        (i, question), (about, shown) = entry, vertices(entry)
        offered = {link.edge for link in pictured[i].links} - tree
        return (
            (question.number == "0/1") == (len(chosen) % 5 == 1),  # now and then, nothing flows
            not question.accept or len(offered) > 1,
            all(question.solution != other.solution for _, other in chosen),
            bool(pictured[i].folds),
            not (about & seen or shown & subjects),  # else one picture may answer another
            len(pictured[i].links),
        )

    for section in sections:
        parts = min(len(section), max(1, _SAMPLE // len(sections)))
        for k in range(parts):
            part = section[k * len(section) // parts : (k + 1) * len(section) // parts]
            chosen.append(max(part, key=merit))
            about, shown = vertices(chosen[-1])
            subjects |= about
            seen |= shown
    return chosen


def question_pictures(scene: Scene, asked: Sequence[Asked]) -> Iterator[tuple[Frame, Step]]:
    """Each question's picture as Predict shows it, with nothing that gives the answer away."""
    wanted = dict(asked)
    frames = zip(range(1, max(wanted) + 1), scene.frames(), strict=False)
    for i, before in ((i, frame) for i, frame in frames if i in wanted):
        step, question = scene.steps[i], wanted[i]
        frame = {channel: list(values) for channel, values in before.items()}
        for channel, index, value in step.changes[: step.settling]:
            frame[channel][index] = value
        frame["edge"] = ["plain" if x == "other" else x for x in _masked(frame["edge"])]
        if close_up := _close_up(scene, (i, question)):
            close_up = close_up._replace(links=[x for x in close_up.links if not x.secret])
        focus = Step(step.section, (), "", vertices=question.vertices, edges=question.edges)
        yield frame, replace(focus, close_up=close_up)
