"""A one-step scene that marks what the checklist finds."""

from collections.abc import Sequence

from scc_route import Instance
from scc_route.neat import components, narrow_edges
from scc_route.wording import count

from ..scene.builder import IMPORT_KEYS, Builder, import_label
from ..scene.layout.arrange import add_layouts
from ..scene.model import Key, Scene, Section, Step, Table
from ..scene.styles import GROUPS
from ..scene.text import mark, plain, short, signed
from .condensed import condensed

_FEW = 12  # vertices, which need no close-up
_LEGIBLE = 60  # with more vertices, colour alone no longer shows the strays


def _colour(group: int) -> str:
    """The largest component shares its colour with no other."""
    return f"group{group and 1 + (group - 1) % (GROUPS - 1)}"


def marked(instance: Instance, groups: Sequence[Sequence[int]]) -> Builder:
    """Components are coloured; surplus imports and capacities below Δ are red."""
    builder = Builder(instance, ())
    first = builder.scene.first
    if len(groups) > 1:
        for group, members in enumerate(groups):
            for v in members:
                first["vertex"][v] = _colour(group)
    surplus = sum(instance.b)
    for v, b in enumerate(instance.b):
        if b * surplus > 0:
            first["label"][v] = mark("bad", f"✗ {plain(import_label(b))}")
    for e, c in enumerate(instance.capacity):
        if c is not None:
            first["edge_label"][e] = mark("muted", short(c))
    for e in instance.unbounded:
        first["edge_label"][e] = mark("muted", "∞")
    for e in narrow_edges(instance):
        first["edge_label"][e] = mark("bad", f"{short(instance.c[e])} < Δ")
    return builder


def fault_scene(instance: Instance, like: Scene | None = None) -> Scene:
    """What the player shows in place of the steps while a graph is not neat.

    The vertices stay where they were in `like`, the scene before an edit.
    """
    groups = components(instance)
    builder = marked(instance, groups)
    scene = builder.scene
    group_of = {v: group for group, members in enumerate(groups) for v in members}
    between = [
        e for e in range(instance.m) if group_of[instance.tail[e]] != group_of[instance.head[e]]
    ]
    for e in between:
        scene.first["edge"][e] = "tree"

    legend, say = list(IMPORT_KEYS), []
    if len(groups) > 1:
        legend = [
            Key("vertex", _colour(group), f"component {group + 1}")
            for group in range(min(len(groups), GROUPS))
        ]
        say.append("Colours show the components. Flow that leaves one can never come back to it.")
    if between:
        legend.append(Key("edge", "tree", f"{count(len(between), 'edge')} between components"))
    if surplus := sum(instance.b):
        more, less = ("supplies", "demands") if surplus > 0 else ("demands", "supplies")
        say.append(f"The {mark('bad', f'{more} marked ✗')} outweigh the {less}.")
    scene.sections = [Section("", (), legend)]
    large = instance.n > _FEW
    strays = [v for members in groups[1:] for v in members] if instance.n > _LEGIBLE else []
    if strays:
        scene.sections = [Section("", (), [key for key in legend if key.kind == "edge"])]
        say[0] = (
            f"The graph falls into {count(len(groups), 'component')}, and flow that leaves one can "
            "never come back to it. The table lists the vertices outside the largest first."
        )
    close_up = condensed(scene, groups, _colour) if len(groups) > 1 and large else None
    builder.add(Step(0, (), " ".join(say), vertices=strays, close_up=close_up))

    names = builder.allocate("cell", builder.names.vertex)
    numbers = builder.allocate("cell", (str(group + 1) for group in range(len(groups))))
    imports = builder.allocate("cell", map(signed, instance.b))
    order = [v for members in reversed(groups) for v in members]  # the strays first
    rows = [(names[v], numbers[group_of[v]], imports[v]) for v in order]
    scene.tables = [Table("Vertices", "vertex", ("vertex", "component", "import"), order, rows)]
    return add_layouts(scene, like=like)
