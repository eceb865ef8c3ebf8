"""A program written against the release keeps working. Additions are welcome."""

from fractions import Fraction
from math import inf

import networkx as nx
import pytest

import scc_route
import viz_app
from scc_route import InputError, Instance, NotNeatError, events
from tests.release import promises
from tests.release.promises import GRAPHS, SAVED, saved
from viz_app.cli import serve
from viz_app.cli.main import main

NAMES = """InputError Instance MaxFlow NotNeatError Solution Trace Violation
check events load max_flow route save trace"""
PARAMETERS = [*saved("parameters.json").items(), *saved("5e77bee/parameters.json").items()]
COMMANDS = saved("commands.json") | saved("5e77bee/commands.json")
SENTENCES = ("faults", "notes", "violations", "findings")


def test_the_names_are_still_exported():
    assert set(NAMES.split()) <= set(scc_route.__all__)
    assert {name[7:] for name, _ in PARAMETERS if name.startswith("events.")} <= set(events.__all__)
    assert {"assert_routes", "show", "to_pyvis"} <= set(viz_app.__all__)
    assert issubclass(NotNeatError, InputError) and issubclass(InputError, ValueError)


@pytest.mark.parametrize(("name", "then"), PARAMETERS)
def test_every_call_that_was_valid_still_is(name, then):
    now = promises.parameters(name)
    then = [p for p in then if not p[0].startswith("_")]
    positional = [p for p in then if p[1] != "KEYWORD_ONLY"]
    assert [p[:2] for p in now[: len(positional)]] == [p[:2] for p in positional]
    defaults = {key: default for key, _, default in now}
    for key, _, default in then:
        assert default in (defaults.pop(key), None), key
    assert None not in defaults.values(), "a new parameter needs a default"


def test_the_members_of_an_instance():
    instance = Instance.from_edges(
        [("a", "b", 0.5), ("b", "a")], {"a": 2, "b": -2}, vertices="b", root="a", title="Two"
    )
    members = {
        "n": 2, "m": 2, "names": ("b", "a"), "b": (-2, 2), "tail": (1, 0), "head": (0, 1),
        "capacity": (Fraction(1, 2), None), "c": (Fraction(1, 2), 2), "supply": 2, "demand": 2,
        "root": 1, "source": None, "sink": None, "positions": (), "title": "Two", "description": "",
    }  # fmt: skip
    assert {name: getattr(instance, name) for name in members} == members
    assert (instance.vertex("a"), instance.ends(0)) == (1, ("a", "b"))
    assert instance.with_root("b").root == 0


def test_bounds_labels_and_networkx():
    instance = GRAPHS["bounded"]
    assert (instance.lower, instance.upper) == ((1, 0, 0, 0, 0, 2), (5, inf, 3, 4, 3, 9))
    assert instance.labels == {"a": "Depot", "d": "Mill & <Co>"}
    graph = instance.to_networkx(merge=True)
    assert (graph.nodes["d"]["demand"], graph.edges["d", "a"]["capacity"]) == (-3, 9)
    flows = scc_route.route(instance).flow_dict
    assert flows["d"] == {"c": 0, "a": 3} and scc_route.check(instance, flows) == []


def test_the_members_of_the_results():
    instance = GRAPHS["small"]
    solution = scc_route.route(instance, "a", algorithm="scc-route")
    assert isinstance(solution, scc_route.Solution)
    assert (solution.flow, solution.instance) == ((2, 0, 0, 0, 0, 3), instance)
    assert (solution.feasible, solution.overloaded, solution.root) == (True, (), "a")
    assert (solution.preorder, solution.pushes) == (["a", "b", "c", "d"], [("d", 3)])
    assert solution.lowlink == {"b": ("c", "a"), "c": ("c", "a"), "d": ("d", "a")}

    run = scc_route.trace(instance)
    assert isinstance(run, scc_route.Trace)
    assert (run[0], run[-1]) == (events.Start(0), events.Done())
    assert events.Push(vertex=3, edge=5, amount=3, flow=3, phi=0, phi_head=2) in run
    assert all(isinstance(event, events.Event) for event in run)
    assert (run.flow_at(0), run.flow_at(-1)) == ((0,) * 6, solution.flow)
    assert_kept(COMMANDS["trace small.json --algorithm scc-route --json"][1:], [*run.records()])

    violations = scc_route.check(GRAPHS["narrow"], (3, 0))
    assert all(isinstance(v, scc_route.Violation) and v.message for v in violations)
    found = {(v.constraint, v.index) for v in violations}
    assert found == {("capacity", 0), ("conservation", 0), ("conservation", 1)}

    reports = []
    best = scc_route.max_flow(GRAPHS["network"], progress=lambda *report: reports.append(report))
    assert isinstance(best, scc_route.MaxFlow)
    assert (best.value, best.flow, list(best.cut)) == (11, (7, 4, 2, 5, 6), ["s"])
    assert best.iterations > 0 and {len(report) for report in reports} == {2}

    with pytest.raises(NotNeatError):
        scc_route.route(GRAPHS["network"])


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_networkx_graphs_are_taken(kind):
    graph = kind([(1, 2, {"capacity": 5}), (2, 1, {"capacity": 5})])
    nx.set_node_attributes(graph, {1: 0.3, 2: -0.3}, "demand")
    solution = scc_route.route(graph)
    assert (solution.flow, solution.preorder) == ((0, Fraction(3, 10)), ["1", "2"])
    assert scc_route.check(graph, solution.flow) == []
    assert scc_route.trace(graph, 2).flow_at() == solution.flow
    assert scc_route.max_flow(graph, 1, 2).value == 5


def assert_kept(then, now, key=None):
    """Objects may gain keys, sentences may be reworded, and a run may take other iterations."""
    assert type(now) is type(then), key
    if key in SENTENCES:
        assert all(isinstance(sentence, str) for sentence in now)
        assert key in ("notes", "findings") or len(now) == len(then)
    elif isinstance(then, dict):
        for name, value in then.items():
            assert_kept(value, now[name], name)
    elif isinstance(then, list):
        for old, new in zip(then, now, strict=True):
            assert_kept(old, new, key)
    elif key not in ("iterations", "reason", "difference"):
        assert now == then, key


@pytest.mark.parametrize("command", COMMANDS)
def test_commands_give_the_same_status_and_output(command):
    assert_kept(COMMANDS[command], promises.outcome(command))


@pytest.mark.parametrize(
    ("options", "start"),
    [
        ("-o a.html --step 3 --layout drawn --root b --algorithm capped-trees", b"<!"),
        ("-o a.svg --panels --theme dark", b"<"),
        ("--output a.png --graph-only --step -1 --theme light", b"\x89PNG"),
        ("-o a.tex --layout tree", b"%"),
        ("-o a.tikz", b"%"),
        ("-o a.pdf --steps all --graph-only", b"%PDF"),
        ("-o a.pdf --worksheet", b"%PDF"),
        ("-o a.pdf --worksheet --part key --paper letter --phase 2 --layout close-up", b"%PDF"),
        ("-o a.pdf --phase 1 --layout line", b"%PDF"),
        ("-o a.svg --layout free --format json", b"<"),
        ("-o a.gif --steps key --graph-only", b"GIF"),
        ("-o a.json", b"{"),
        ("-o a.graphml", b"<?xml"),
        *((f"-o a.{suffix}", b"digraph") for suffix in ("dot", "gv")),
        *((f"-o a.{suffix}", b"c") for suffix in ("min", "max", "dimacs")),
    ],
)
def test_export_takes_its_flags_and_suffixes(options, start, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["export", str(SAVED / "narrow.json"), *options.split()]) == 0
    (written,) = tmp_path.iterdir()
    assert written.read_bytes().startswith(start)


def test_the_app_takes_its_flags(monkeypatch):
    calls = []
    monkeypatch.setattr(serve, "serve", lambda *arguments: calls.append(arguments))
    assert main([str(SAVED / "small.json"), "--port", "9", "--host", "::1", "--no-browser"]) == 0
    assert main([]) == 0
    assert (calls[0][0].instance, *calls[0][1:]) == (GRAPHS["small"], "::1", 9, False)
    assert calls[1] == (None, "localhost", None, True)
