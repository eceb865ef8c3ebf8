"""The three routers side by side, and measurements on random instances."""

from collections import Counter
from itertools import cycle
from math import ceil
from typing import Any

import streamlit as st

from scc_route import Instance, Solution, route
from scc_route.generate import SHAPES
from scc_route.routers import ROUTERS
from scc_route.wording import listed, num

from ...analysis import experiments
from ...exports import step_svg
from ...scene.catalog import STORIES
from ...scene.stories.stills import flow_scene
from ...scene.styles import PALETTES, Theme
from ...scene.text import Names
from .. import navigation, sidebar, ui
from ..state import Visit, WayBack, visit

_PICTURED = 1000  # vertices plus edges
_TITLES = [STORIES[algorithm].title for algorithm in ROUTERS]


def controls() -> None:
    sidebar.vertex_choice("root")


def show() -> None:
    current = visit()
    here, random = st.tabs(["On this graph", "On random graphs"], key="compare", on_change="rerun")
    if random.open:
        with random:
            _experiments()
    else:
        with here:
            _side_by_side(current)


def _side_by_side(current: Visit) -> None:
    instance, theme = current.instance, ui.theme()
    if current.faults:
        ui.message(f"{' '.join(current.faults)} The Step through page can repair that.", "error")
        return
    results = current.cached("compare", (instance, theme), lambda: _results(instance, theme))
    for column, (algorithm, (solution, picture)) in zip(
        st.columns(len(results)), results.items(), strict=True
    ):
        with column.container(gap="xsmall"):
            st.markdown(f"**{STORIES[algorithm].title}**")
            ui.caption(STORIES[algorithm].summary)
            _verdict(solution)
            description = f"The flow that {STORIES[algorithm].title} finds"
            if picture:
                ui.picture(picture, description)
            buttons = st.container(horizontal=True, gap="xsmall")
            if buttons.button("Step through it", key=f"step-{algorithm}"):
                current.algorithm = algorithm
                navigation.go_to("step")
            if picture and buttons.button("Enlarge", key=f"enlarge-{algorithm}"):
                st.dialog(STORIES[algorithm].title, width="large")(_enlarged)(picture, description)
    if instance.n + instance.m > _PICTURED:
        ui.caption(f"Graphs with more than {_PICTURED:,} vertices and edges are not pictured here.")
    with st.container(horizontal=True, vertical_alignment="center"):
        ui.caption(f"Δ = {num(instance.supply)}, the total supply.")
        if current.loaded.example != "two-trees":
            st.button("Load a graph on which Two trees needs 2Δ", on_click=_demo, args=(current,))
        if current.loaded.way_back.page == "compare":
            st.button(current.loaded.way_back.caption, on_click=current.go_back)


def _demo(current: Visit) -> None:
    earlier = current.loaded
    current.load_example("two-trees")
    if not earlier.pristine:
        current.loaded.earlier = earlier
        current.loaded.way_back = WayBack("Back to your graph", "compare")


def _enlarged(picture: str, description: str) -> None:
    with st.container(key="enlarged"):
        ui.picture(picture, description)


def _results(instance: Instance, theme: Theme) -> dict[str, tuple[Solution, str]]:
    results = {}
    for algorithm in ROUTERS:
        solution, picture = route(instance, algorithm=algorithm), ""
        if instance.n + instance.m <= _PICTURED:
            picture = step_svg(flow_scene(instance, solution.flow), 0, theme=theme, caption=False)
        results[algorithm] = (solution, picture)
    return results


def _verdict(solution: Solution) -> None:
    instance = solution.instance
    load = experiments.largest_load(instance, solution.flow)
    rounded = max(float(round(load, 2)), 1.01 * (load > 1))  # above Δ never shows as 1
    share = f"{'=' if 100 % load.denominator == 0 else '≈'} {rounded:g} Δ"
    text = f"Largest load: {num(max(solution.flow, default=0))} {share}."
    if not instance.supply:
        text = "There is no supply to route."
    if solution.overloaded:
        edges = Names(instance).edge
        ui.message(
            f"{text} Overloads {listed([edges[e] for e in solution.overloaded], 4)}.", "error"
        )
    else:
        ui.message(f"{text} No overload.", "success")


def _experiments() -> None:
    shape = st.selectbox("Shape of the graphs", SHAPES, width=200)
    palette = PALETTES[ui.theme()]
    scale = {"domain": _TITLES, "range": [palette[c] for c in ("lowlink", "demand", "supply")]}
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown("**Work grows linearly in n + m**")
        _operations_chart(shape, scale)
        ui.caption(
            "Lines of Python that each solver ran, counted in real runs on seeded graphs with "
            "m ≥ 3n; a built-in call counts as one. The rivals' lines almost coincide."
        )
    with right, st.container(gap=None):
        st.markdown("**Number of runs, by the largest load on an edge**")
        _loads_chart(shape, scale)
        loads = experiments.loads(shape)
        above = ", ".join(
            f"{STORIES[name].title} {sum(x > 1 for x in found)}" for name, found in loads.items()
        )
        ui.caption(
            f"{experiments.TRIALS} seeded sparse graphs with {experiments.TRIAL_SIZE} vertices. "
            f"Runs with a load above Δ: {above}."
        )


def _operations_chart(shape: str, scale: dict[str, Any]) -> None:
    rows = [
        {"Router": STORIES[algorithm].title, "n + m": size, "Lines run": lines}
        for algorithm, points in experiments.operations(shape).items()
        for size, lines in points
    ]
    router = {"field": "Router", "sort": _TITLES, "legend": {"orient": "top-left", "title": None}}
    st.vega_lite_chart(
        {
            "data": {"values": rows},
            "height": 370,
            "mark": {"type": "line", "point": {"size": 70}, "tooltip": True},
            "encoding": {
                "x": {"field": "n + m", "type": "quantitative"},
                "y": {"field": "Lines run", "type": "quantitative"},
                "color": {**router, "scale": scale},
                "shape": router,
            },
        },
        width="stretch",
    )


def _loads_chart(shape: str, scale: dict[str, Any]) -> None:
    """A histogram for each router, all on the same axes."""
    found = experiments.loads(shape)
    counts = {name: Counter(ceil(10 * load) for load in found[name]) for name in ROUTERS}
    most = max(max(tenths.values()) for tenths in counts.values())
    for (name, tenths), colour in zip(counts.items(), cycle(scale["range"]), strict=False):
        last = name == list(counts)[-1]
        x = {"scale": {"domain": [0, 2]}, "title": "Largest load / Δ" if last else None}
        y = {"scale": {"domain": [0, most]}, "title": STORIES[name].title}
        bars = {
            "x": {"field": "from", "type": "quantitative", "bin": "binned", **x},
            "x2": {"field": "to"},
            "y": {"field": "runs", "type": "quantitative", **y},
        }
        rows = [{"from": (i - 1) / 10, "to": i / 10, "runs": n} for i, n in tenths.items()]
        rule = {"type": "rule", "color": "gray", "strokeDash": [4, 3]}
        layers = [
            {"mark": {"type": "bar", "tooltip": True, "color": colour}, "encoding": bars},
            {"mark": rule, "encoding": {"x": {"datum": 1}}},
        ]
        chart = {"data": {"values": rows}, "layer": layers}
        st.vega_lite_chart(chart, width="stretch", height=145 if last else 115)
