"""The second table, and the same attribute names on a networkx graph."""

import networkx as nx
import pytest

from scc_route import InputError
from scc_route.formats import read
from scc_route.python_graphs import as_instance

GRAPH = "a,b\nb,#c\n#c,a"


@pytest.mark.parametrize(
    "table",
    [
        "a,3\n#c,-3",
        "b 0\na +3\n#c −3",
        "Imports 2024\n\nVertex;Import (t)\na;3,0\nb;\n#c;-3\nTotal;0",
        "node,b\nb,0\na,3\n#c,(3)",
        "demand\tname\n-3\ta\n3\t#c",
        "city,supply,demand\na,4,1\n#c,,3",
        "# node demand\na -3\n#c 3",
        "place,amount\na,3\n#c,-3",
        'a: +3\n"#c": -3',
        '{"a": 3, "#c": -3}',
        '[{"id": "a", "supply": 3}, {"id": "#c", "demand": 3}]',
    ],
)
def test_tables(table: str) -> None:
    instance = read(GRAPH, imports=table).instance
    assert (instance.names, instance.b) == (("a", "b", "#c"), (3, 0, -3))


def test_an_extra_vertex_is_kept_and_old_imports_are_replaced() -> None:
    reading = read("a -> b; b: 5", imports="a,1\nz,-1")
    assert (reading.instance.names, reading.instance.b) == (("a", "b", "z"), (1, 0, -1))
    assert any("'z'" in note for note in reading.notes)
    assert any("replace" in note for note in reading.notes)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a,1\na,2", "line 2: Vertex 'a' is already given at line 1"),
        ("a,1\nb,inf", "line 2: The import of vertex 'b' is infinite"),
        ("x,1\ny,-1", "line 1: No vertex is named 'x'"),
        ("node,lat,lon\na,1,2", "line 1: Expected a column 'import'"),
        ("a\nb", "Expected"),
    ],
)
def test_refusals(table: str, message: str) -> None:
    with pytest.raises(InputError, match=f"^b.csv.*{message}"):
        read(GRAPH, imports=table, imports_name="b.csv")


def test_networkx_graphs_follow_the_same_names() -> None:
    graph = nx.DiGraph()
    graph.add_nodes_from([(1, {"Supply": 5, "demand": 2}), (2, {"demand": 3})])
    graph.add_edges_from([(1, 2, {"Cap": 4}), (2, 1, {"capacity": float("inf")})])
    instance = as_instance(graph)
    assert (instance.b, instance.capacity) == ((3, -3), (4, None))
