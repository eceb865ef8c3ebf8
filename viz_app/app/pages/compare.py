"""The paper's introduction on the loaded graph, and measurements on random instances."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from heapq import nlargest
from itertools import cycle
from math import ceil
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st

from scc_route import Instance, Solution, route
from scc_route.generate import SHAPES
from scc_route.neat import throughput_warning
from scc_route.routers import ROUTERS
from scc_route.wording import listed, num

from ...analysis import experiments
from ...document.document import Document
from ...exports import step_svg
from ...scene.catalog import STORIES
from ...scene.stories.stills import flow_scene
from ...scene.styles import PALETTES
from ...scene.text import Names, short
from .. import navigation, ui
from ..state import cached, document, send

_LEGIBLE = 12  # the most vertices whose drawing can be read in a third of the page
_PICTURED = 1000  # vertices plus edges
_COUNTED = 50_000  # likewise
_BARS = 40
_STYLES = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
_INTRODUCTION = {
    "two-trees": ("Linear time, but 2Δ", "Goldberg and Rao", "O(n + m)"),
    "wheels": ("Δ, but not quite linear", "after Knuth and Tarjan", "O(m α(m, n))"),
    "scc-route": ("Both", "Erlebach and Hagerup", "O(n + m)"),
}
_CORNER_TITLE = {"titleAngle": 0, "titleAlign": "left", "titleX": 8, "titleY": 18}
_ORDER = list(dict.fromkeys([*_INTRODUCTION, *ROUTERS]))
_TITLES = [STORIES[algorithm].title for algorithm in _ORDER]


class _Result(NamedTuple):
    solution: Solution
    lines: int | None


def show() -> None:
    current = document()
    here, random = st.tabs(["On this graph", "On random graphs"], key="compare", on_change="rerun")
    if random.open:
        with random:
            _experiments()
    else:
        with here:
            _side_by_side(current)


def _side_by_side(current: Document) -> None:
    instance, theme = current.instance, ui.theme()
    if current.faults:
        ui.message(f"{' '.join(current.faults)} The Step through page can repair that.", "error")
        return
    results = cached("compare", instance, lambda: _results(instance))
    most = max(result.lines or 0 for result in results.values())
    colours = "".join(f"--{name}: {colour};" for name, colour in PALETTES[theme].items())
    st.html(f"<style>{_STYLES} .scc-router {{ {colours} }}</style>")
    _question(current)
    if warning := throughput_warning(instance):
        ui.message(warning, "warning")
    for column, algorithm in zip(st.columns(len(_INTRODUCTION)), _INTRODUCTION, strict=True):
        with column.container(gap="xsmall", key=f"router-{algorithm}"):
            result = results[algorithm]
            st.html(f'<div class="scc-router">{_claim(algorithm)}{_meters(result, most)}</div>')
            if instance.n <= _LEGIBLE and instance.m <= 3 * _LEGIBLE:
                ui.picture(*_picture(algorithm, result.solution))
            else:
                st.html(f'<div class="scc-router">{_busiest(result.solution)}</div>')
            _verdict(result.solution)
            _buttons(algorithm, result.solution)
    ui.caption(
        "Work is the lines of Python that a router ran. α, the inverse Ackermann function, is at "
        "most 4 on any real graph, so no count shows it grow."
        if most
        else f"Work is counted for graphs of up to {_COUNTED:,} vertices and edges."
    )
    for algorithm, result in results.items():
        if algorithm not in _INTRODUCTION:
            left, middle, right = st.columns(3, vertical_alignment="center")
            with left.container(gap="xsmall"):
                st.markdown(f"**Since the paper: {STORIES[algorithm].title}**")
                ui.caption(STORIES[algorithm].summary)
            middle.html(f'<div class="scc-router">{_meters(result, most)}</div>')
            with right.container(gap="xsmall"):
                _verdict(result.solution)
                _buttons(algorithm, result.solution)


def _question(current: Document) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            "**Can a router take linear time, and put at most Δ on each edge?** "
            f"Here Δ = {num(current.instance.supply)}, the total supply.",
            width="stretch",
        )
        if current.example != "two-trees":
            borrow = partial(send, op="example", name="two-trees", page="compare")
            st.button("Load a graph on which Two trees needs 2Δ", on_click=borrow)
        if current.back and current.back.page == "compare":
            st.button(current.back.caption, on_click=partial(send, op="back"))


def _results(instance: Instance) -> dict[str, _Result]:
    counted = instance.n + instance.m <= _COUNTED
    return {
        algorithm: _Result(
            route(instance, algorithm=algorithm),
            experiments.work(instance, algorithm) if counted else None,
        )
        for algorithm in ROUTERS
    }


def _claim(algorithm: str) -> str:
    moral, source, time = _INTRODUCTION[algorithm]
    k = ROUTERS[algorithm].k
    return (
        f"<p><b>{STORIES[algorithm].title}</b> <small>{source}</small></p><h3>{moral}</h3>"
        f"<p><small>Time {time}, at most {k if k > 1 else ''}Δ on an edge</small></p>"
    )


def _meters(result: _Result, most: int) -> str:
    """The largest load on a scale up to 2Δ, and the work against that of the busiest router."""
    flow = result.solution.flow
    load, amount = experiments.largest_load(result.solution.instance, flow), max(flow, default=0)
    rows = [("Load", "load over" if load > 1 else "load", float(load / 2), short(amount))]
    if result.lines:
        rows.append(("Work", "work", result.lines / most, f"{result.lines:,}"))
    return "".join(
        f'<div class="meter {kind}">{title}<span><i style="width: {share:.1%}"></i></span>'
        f"<b>{figure}</b></div>"
        for title, kind, share, figure in rows
    )


def _busiest(solution: Solution) -> str:
    """A bar for each of the edges that carry most. Unlike a drawing, it reads at any size."""
    instance = solution.instance
    loads = [experiments.largest_load(instance, [f]) for f in nlargest(_BARS, solution.flow)]
    bars = "".join(
        f'<i class="{"over" * (load > 1)}" style="height: {float(load / 2):.1%}"></i>'
        for load in loads
    )
    used = sum(map(bool, solution.flow))
    return (
        f'<div class="bars" aria-hidden="true">{bars}</div><p><small>The {len(loads)} busiest '
        f"edges. Of all {instance.m:,}, {used:,} carry flow.</small></p>"
    )


def _picture(algorithm: str, solution: Solution) -> tuple[str, str]:
    """The flow as SVG, and a description."""
    instance, theme = solution.instance, ui.theme()
    svg = cached(
        f"compare-{algorithm}",
        (instance, theme),
        lambda: step_svg(flow_scene(instance, solution.flow), 0, theme=theme, caption=False),
    )
    return svg, f"The flow that {STORIES[algorithm].title} finds"


def _buttons(algorithm: str, solution: Solution) -> None:
    buttons, instance = st.container(horizontal=True, gap="xsmall"), solution.instance
    if buttons.button("Step through it", key=f"step-{algorithm}"):
        send(op="router", value=algorithm)
        navigation.go_to("step")
    if instance.n + instance.m <= _PICTURED and buttons.button("Enlarge", key=f"large-{algorithm}"):
        dialog = st.dialog(STORIES[algorithm].title, width="large")
        dialog(_enlarged)(*_picture(algorithm, solution))


def _enlarged(picture: str, description: str) -> None:
    with st.container(key="enlarged"):
        ui.picture(picture, description)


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
        overloaded = listed([edges[e] for e in solution.overloaded], 2)
        ui.message(f"{text} Overloads {overloaded}.", "error")
    elif not solution.feasible:
        ui.message(f"{text} It misses a lower bound.", "error")
    else:
        ui.message(f"{text} No overload.", "success")


def _experiments() -> None:
    shape = st.selectbox("Shape of the graphs", SHAPES, width=200)
    palette = PALETTES[ui.theme()]
    colours = cycle(("demand", "flow", "lowlink", "supply"))
    scale = {"domain": _TITLES, "range": [palette[next(colours)] for _ in _TITLES]}
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown("**Work, by the size of the graph**")
        _operations_chart(shape, scale)
        ui.caption(
            "Lines of Python that each router ran, counted in real runs on seeded graphs with "
            "m ≥ 3n; a built-in call counts as one. Two trees and Capped trees almost coincide."
        )
    with right, st.container(gap=None):
        st.markdown("**Number of runs, by the largest load on an edge**")
        _loads_chart(shape, scale)
        loads = experiments.loads(shape)
        above = ", ".join(
            f"{STORIES[name].title} {sum(x > 1 for x in loads[name])}" for name in _ORDER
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
    lines = {
        "mark": {"type": "line", "point": {"size": 70}, "tooltip": True},
        "encoding": {
            "x": {"field": "n + m", "type": "quantitative"},
            "y": {"field": "Lines run", "type": "quantitative"},
            "color": {**router, "scale": scale},
            "shape": router,
        },
    }
    _chart(rows, [lines], 370)


def _loads_chart(shape: str, scale: dict[str, Any]) -> None:
    """A histogram for each router, all on the same axes."""
    found = experiments.loads(shape)
    counts = {name: Counter(ceil(10 * load) for load in found[name]) for name in _ORDER}
    most = max(max(tenths.values()) for tenths in counts.values())
    for (name, tenths), colour in zip(counts.items(), scale["range"], strict=True):
        last = name == list(counts)[-1]
        x_axis = {"title": "Largest load / Δ" if last else None, "labels": last}
        y_axis = {"title": STORIES[name].title, "values": [0, most], **_CORNER_TITLE}
        x = {"scale": {"domain": [0, 2]}, "axis": x_axis}
        y = {"scale": {"domain": [0, most]}, "axis": y_axis}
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
        _chart(rows, layers, 130 if last else 82)


def _chart(rows: Sequence[object], layers: Sequence[object], height: int) -> None:
    # Below the top level, Streamlit leaves data as JSON. Arrow would need numpy 2.
    chart = {"layer": [{"data": {"values": rows}, "layer": layers}]}
    st.vega_lite_chart(chart, width="stretch", height=height)
