"""The scene of a maximum flow by binary blocking flow. It draws the residual network."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from scc_route import Instance
from scc_route.algorithms.binary_blocking_flow import Iteration, Run
from scc_route.routers import ROUTERS

from ...layout.arrange import add_layouts
from ...model import Scene
from .board import Board


def max_flow_scene(run: Run, iterations: Sequence[Iteration], *, formulas: bool = True) -> Scene:
    """The scene of a finished run. Without `formulas` it has the same steps, in words alone."""
    board = Board(run, iterations, formulas)
    board.start()
    after = [iteration.u for iteration in iterations[1:]] + [run.u]
    for number, (iteration, u) in enumerate(zip(iterations, after, strict=False), 1):
        board.iterate(number, iteration, u)
    board.finish()
    board.scene.view = "close-up"
    board.scene.opens = partial(component, run, iterations)
    board.scene.router = next(name for name, x in ROUTERS.items() if x.solve is run.solve)
    return add_layouts(board.scene)


def component(run: Run, iterations: Sequence[Iteration], action: int) -> Instance:
    """The routing problem that a step's action opens, in the network's own amounts."""
    numbered = [(i, routing) for i, it in enumerate(iterations, 1) for routing in it.routings]
    number, routing = numbered[action]
    instance = routing.solution.instance
    arcs = zip(routing.arcs, instance.edges(), instance.c, strict=True)
    return replace(
        instance,
        b=tuple(map(run.amount, instance.b)),
        labels=run.network.labels,
        title=f"A component in iteration {number}",
        description="Its edges are the component's wide arcs, and its imports are the flow that "
        "starts, ends, enters or leaves there.",
    ).with_edges(
        edge._replace(capacity=math.inf if a in run.unbounded else run.amount(u))
        for a, edge, u in arcs
    )
