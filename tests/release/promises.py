"""What each release documents, and the inputs from which the record scripts had it fill saved/.

The first part is a9dcdb8's. What 5e77bee added is named LATER, and lies in saved/5e77bee/.
"""

import inspect
import io
import json
import math
import sys
from contextlib import chdir, redirect_stdout
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from pathlib import Path

import scc_route
import viz_app
from scc_route import Instance
from scc_route.instance import Edge
from viz_app.cli.main import main

SAVED = Path(__file__).with_name("saved")

GRAPHS = {
    # Every field of an instance, with names and numbers that each format has to escape.
    "towns": Instance(
        ("São Paulo", "007", 'a "b" <c> & d\\', "=1+1", "東京", "node"),
        (Fraction(1, 3), Fraction(-1, 10), 10**30, -(10**30), Fraction(-7, 30), 0),
        (0, 1, 1, 2, 3, 3, 4, 5, 1),
        (1, 2, 2, 3, 3, 4, 5, 0, 0),
        (None, Fraction(5, 2), 10**31, None, 0, None, 10**31, None, Fraction(1, 3)),
        root=1,
        positions=((0.0, 0.0), (120.5, -40.0), (240.0, 0.0), (240.0, 130.0), None, (0.0, 130.0)),
        title="Towns: “six”",
        description="Two lines,\nthe second with a # and a ; in it.",
        source=0,
        sink=4,
    ),
    # No imports, so DIMACS has it as `p max`.
    "network": Instance(
        tuple("sabt"), (0,) * 4, (0, 0, 1, 1, 2), (1, 2, 2, 3, 3), (7, 4, 3, 5, 6), source=0, sink=3
    ),
    # Its traces have every kind of event.
    "small": Instance.from_edges(
        [("a", "b"), ("b", "c"), ("c", "a"), ("a", "d"), ("d", "c"), ("d", "a")],
        {"a": -1, "b": -2, "d": 3},
    ),
    "narrow": Instance.from_edges([("a", "b", 1), ("b", "a", 1)], {"a": 2, "b": -2}),
}
FILES = [
    *(f"towns.{suffix}" for suffix in ("json", "graphml", "dot", "min")),
    *(f"network.{suffix}" for suffix in ("json", "graphml", "dot", "max")),
    "small.json",
    "narrow.json",
]

# A link's graph, algorithm, step, layout and dragged vertices.
LINKS = [
    ("small", "scc-route", 0, "", {}),
    ("towns", "scc-route", 17, "drawn", {0: (-30, 45), 5: (200, -10)}),
    ("small", "two-trees", 5, "tree", {}),
    ("small", "capped-trees", 999, "tree", {}),
    ("small", "highest-head", 3, "", {}),
]

CALLABLES = [
    *("load", "save", "route", "trace", "check", "max_flow", "Instance", "Trace.flow_at"),
    *("Trace.records", "Instance.from_edges", "Instance.vertex", "Instance.ends"),
    "Instance.with_root",
]

# Command lines, run in saved/.
COMMANDS = [
    "solve towns.json --json",
    "solve towns.json --csv",
    "solve small.json --root c --json",
    "solve small.json --algorithm two-trees --json",
    "solve small.json --algorithm capped-trees --json",
    "solve narrow.json --json",
    "solve network.max --json",
    "solve absent.json --json",
    "solve ../inputs/roads.csv --imports ../inputs/imports.csv --capacity tonnes --encoding cp1250"
    " --largest-component --json",
    "trace small.json --algorithm scc-route --json",
    "trace small.json --algorithm two-trees --root b --json",
    "trace small.json --algorithm capped-trees --json",
    "trace narrow.json --json",
    *(f"info {name} --json" for name in ("towns.graphml", "towns.dot", "network.max")),
    "check towns.json towns-flow.csv --json",
    "check towns.json towns-flow.json --json",
    "check small.json ../inputs/other-flow.csv --root a --json",
    "check small.json ../inputs/wrong-flow.csv --json",
    "maxflow network.max --json",
    "maxflow network.json --source a --sink t --algorithm two-trees --json",
]

LATER = SAVED / "5e77bee"
GRAPHS["bounded"] = replace(GRAPHS["small"], labels={"a": "Depot", "d": "Mill & <Co>"}).with_edges(
    [
        Edge(0, 1, 5, 1),
        Edge(1, 2, math.inf),
        Edge(2, 0),
        Edge(0, 3, 4),
        Edge(3, 2),
        Edge(3, 0, 9, 2),
    ]
)
LATER_FILES = [f"bounded.{suffix}" for suffix in ("json", "graphml", "dot", "min")]
LATER_LINKS = [
    ("bounded", "wheels", 4, "close-up", {}),
    ("small", "own-phi", 9, "line", {}),
    ("small", "scc-route", 2, "free", {1: (10, 20)}),
]
LATER_CALLABLES = [
    *CALLABLES,
    *("Instance.to_networkx", "viz_app.show", "viz_app.to_pyvis", "viz_app.assert_routes"),
]
LATER_COMMANDS = [
    "solve 5e77bee/bounded.json --json",
    "solve small.json --algorithm wheels --json",
    "trace small.json --algorithm wheels --json",
    "info 5e77bee/bounded.dot --json",
    "info ../inputs/roads.csv --encoding cp1250 --format edge-list --header"
    " --direction reversed --json",
    "check 5e77bee/failing.json 5e77bee/failing.json.flow --json",
    "maxflow network.max --algorithm wheels --json",
    "test --runs 5 --seed 1 --timeout 60 --json -- PYTHON ../inputs/no_flow.py",
]


def parameters(name):
    """Each parameter's name, kind and default."""
    package = viz_app if name.startswith("viz_app.") else scc_route
    path = name.removeprefix("viz_app.").split(".")
    signature = inspect.signature(reduce(getattr, path, package))
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in signature.parameters.values()
    ]


def printed(command):
    """A command's exit status and standard output."""
    with chdir(SAVED), redirect_stdout(io.StringIO()) as output:
        return main(
            [sys.executable if x == "PYTHON" else x for x in command.split()]
        ), output.getvalue()


def outcome(command):
    """A command's exit status, then each line that it prints."""
    status, output = printed(command)
    return [status, *map(json.loads if "--json" in command else str, output.splitlines())]


def saved(name):
    return json.loads((SAVED / name).read_text("utf-8"))


def queries():
    """The query string of each of LINKS, then of LATER_LINKS."""
    return [x for folder in (SAVED, LATER) for x in (folder / "links.txt").read_text().split()]


def keep(name, text):
    (SAVED / name).write_bytes(text.encode())


def keep_lists(name, lists):
    """As JSON with an item on each line."""

    def entry(key, items):
        lines = ",\n".join(f"  {json.dumps(item, ensure_ascii=False)}" for item in items)
        return f" {json.dumps(key)}: [\n{lines}\n ]"

    keep(name, "{\n" + ",\n".join(entry(*pair) for pair in lists.items()) + "\n}\n")
