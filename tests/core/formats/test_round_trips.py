"""What is saved reloads to an equal instance, and other tools can read it."""

import csv
import io
import json
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

from scc_route import InputError, Instance, load, max_flow, save
from scc_route.formats import SUFFIXES, flow_csv, read, read_flow, write

FORMATS = sorted(set(SUFFIXES.values()))
PIECES = [*"ab01 é東#%\"'\\<>&=+-@,;:{}[]|\t\n", "NA", "->", "node", "n0", "//", "&amp;", "source"]


def random_instance(seed: int) -> Instance:
    rng = random.Random(seed)

    def text() -> str:
        return "".join(rng.choices(PIECES, k=rng.randint(0, 4)))

    def number() -> Fraction:
        return Fraction(rng.choice((0, 1, 7, 1234, 10**30)), rng.choice((1, 1, 3, 10, 1000)))

    names = tuple(dict.fromkeys(text() for _ in range(rng.randint(1, 6))))
    vertices, m = range(len(names)), rng.randint(0, 8)
    return Instance(
        names,
        tuple(number() * rng.choice((-1, 1)) * (seed % 3 > 0) for _ in names),
        tuple(rng.choices(vertices, k=m)),
        tuple(rng.choices(vertices, k=m)),
        tuple(rng.choice((None, number())) for _ in range(m)),
        root=rng.choice(vertices),
        positions=tuple(rng.choice((None, (rng.uniform(-9, 9), -1e-7), (0, 0))) for _ in names),
        title=text(),
        description=text(),
        source=rng.choice((None, *vertices)),
        sink=rng.choice((None, *vertices)),
    )


@pytest.mark.parametrize("format", FORMATS)
def test_random_instances(format: str) -> None:
    for instance in (Instance((), (), (), (), ()), *map(random_instance, range(200))):
        assert read(write(instance, format).encode()).instance == instance


def test_saved_json_needs_no_notes() -> None:
    for seed in range(20):
        assert read(write(random_instance(seed), "json")).notes == ()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_save_and_load(tmp_path: Path, suffix: str) -> None:
    instance = Instance.from_edges([("é", "b", 10**5000), ("b", "é")], {"é": "1/3"}, root="b")
    save(instance, tmp_path / f"g{suffix.upper()}")
    assert load(tmp_path / f"g{suffix.upper()}") == instance


def test_what_cannot_be_saved(tmp_path: Path) -> None:
    instance = Instance.from_edges([("a\x01", "b")])
    for name, message in [
        ("g.png", "ends in"),
        ("no/g.json", "Cannot write"),
        ("g.dot", "control"),
    ]:
        with pytest.raises(InputError, match=message):
            save(instance, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_networkx_reads_json_and_graphml() -> None:
    instance = Instance.from_edges([("a", "b", 5), ("a", "b", 6), ("b", "a")], {"a": 3, "b": -3})
    for graph in (
        nx.node_link_graph(json.loads(write(instance, "json")), edges="edges"),
        nx.parse_graphml(write(instance, "graphml")),
    ):
        assert dict(graph.nodes(data="import")) == {"a": 3, "b": -3}
        assert list(graph.edges(data="capacity")) == [
            ("a", "b", 5),
            ("a", "b", 6),
            ("b", "a", None),
        ]


def test_networkx_computes_flows_on_a_saved_file(tmp_path: Path) -> None:
    edges = [("a", "b", "0.5"), ("a", "b", 2), ("b", "c"), ("c", "a")]
    save(Instance.from_edges(edges, {"a": "2.5", "c": "-2.5"}), tmp_path / "g.json")
    instance = load(tmp_path / "g.json")
    assert nx.min_cost_flow(instance.to_networkx())["a"] == {"b": {0: 0.5, 1: 2}}
    assert nx.maximum_flow_value(instance.to_networkx(merge=True), "a", "c") == 2.5


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_bounds_and_labels_are_saved(tmp_path: Path, suffix: str) -> None:
    instance = read(
        "digraph { a [label=Ulm, b=2]; c [b=-2]; a -> c [cap=inf, lower=1]; c -> a }"
    ).instance
    save(instance, tmp_path / f"g{suffix}")
    back = load(tmp_path / f"g{suffix}")
    assert (back, back.lower, back.unbounded, back.shown) == (instance, (1, 0), {0}, ("Ulm", "c"))


@pytest.mark.parametrize("terminals", [{}, {"source": 0, "sink": 2}])
@pytest.mark.parametrize("kind", ["min", "max"])
def test_other_programs_see_the_dimacs_problem_that_the_suffix_names(tmp_path, kind, terminals):
    edges = [("s", "a", "inf"), ("a", "t", 3)]
    save(
        replace(Instance.from_edges(edges, {"s": 3, "t": -3}), **terminals), tmp_path / f"g.{kind}"
    )
    lines = [x for x in (tmp_path / f"g.{kind}").read_text().splitlines() if x[0] != "c"]
    seen = read("\n".join(lines)).instance
    assert lines[0].startswith(f"p {kind} ") and seen.capacity[0] > 3
    assert (max_flow(seen).value if kind == "max" else seen.supply) == 3


def test_flow_csv_reads_back_and_holds_no_formula() -> None:
    for seed in range(400):
        instance = random_instance(seed)
        flow = tuple(Fraction(1234 * e, 1000 if e % 2 else 3) for e in range(instance.m))
        text = flow_csv(instance, flow)
        assert read_flow(text, instance) == (flow, ())
        for delimiter in ",;":
            cells = (
                cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row
            )
            assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in cells)
