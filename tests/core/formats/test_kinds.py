"""Course files, drawings, documents and program data, as people and their tools write them."""

import json
import pprint

import networkx as nx
import numpy as np
import pytest

from scc_route import InputError, max_flow
from scc_route.formats import Unreadable, progress, read
from scc_route.numbers import to_text

ARCS = [(0, 1, 7), (0, 2, 4), (1, 2, 3), (1, 3, 5), (2, 3, 6)]
BODY = "".join(f"{u} {v} {c}\n" for u, v, c in ARCS)
NETWORK = "0>1:7 0>2:4 1>2:3 1>3:5 2>3:6"
BARE = "0>1 0>2 1>2 1>3 2>3"
GEXF = '<gexf><graph %s><nodes><node id="0" label="a"/><node id="1" label="b"/></nodes>%s'
YED = (
    '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>'
    '<edge source="a" target="b"><data key="d"><y:Arc><y:Arrows source="%s" target="%s"/>'
    "<y:EdgeLabel>0/7</y:EdgeLabel></y:Arc></data></edge></graph></graphml>"
)


def edges(text, **options):
    instance = read(text, **options).instance
    amounts = ["" if c is None else f":{to_text(c)}" for c in instance.capacity]
    return " ".join(">".join(instance.ends(e)) + c for e, c in enumerate(amounts))


READ = [
    # flow/capacity
    ("a b 3/7\nb a 1/2", "a>b:3/7 b>a:0.5"),
    ("a b 3/7\nb a 2/4", "a>b:7 b>a:4"),
    ("a -> b 0/7\nb -> a 4", "a>b:7 b>a:4"),
    ("a -> b 2/4\nb -> a 4", "a>b:0.5 b>a:4"),
    ("from,to,flow/capacity\na,b,3/7", "a>b:7"),
    ("from,to,capacity/flow\na,b,7/3", "a>b:7"),
    # capacities under other names
    ("from,to,length,capacity_MW\na,b,1,5", "a>b:5"),
    ("from,to,residual capacity\na,b,1", "a>b"),
    ("i,j,c,u\n1,2,9,5", "1>2:5"),
    ("from,to,weight\na,b,5", "a>b"),
    ('digraph { a -> b [label="cap = 7"] }', "a>b:7"),
    ('digraph { a -> b [label="7 km"] }', "a>b"),
    ("digraph { a -> b [label=7]; b -> a }", "a>b b>a"),
    # what is drawn
    (YED % ("standard", "none"), "b>a:7"),
    (YED % ("none", "none"), "a>b:7 b>a:7"),
    ("digraph { a -> b [dir=both] }", "a>b b>a"),
    ("digraph { a -> b [key=x, c=1]; a -> b [key=x, c=2]; a -> b [key=y, c=3] }", "a>b:2 a>b:3"),
    ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 1 4", "2>1:4"),
    ("%%MatrixMarket matrix array real general\n2 2\n0\n3\n5\n0", "1>2:5 2>1:3"),
    ('graph LR\nS((s)) -- "0/7" --> A[a]:::x\nA ==>|0/4| S\nclassDef x fill:#f9f;', "S>A:7 A>S:4"),
    ("flowchart TD;a-->b & c;b<-.->c;a~~~d", "a>b a>c b>c c>b"),
    ("flowchart LR\nsubgraph g [G]\ndirection TB\na-->b-->a\nend", "a>b b>a"),
    (GEXF % ("", '<edges><edge source="0" target="1"/></edges></graph></gexf>'), "a>b b>a"),
    ("1 New York\n2 Ulm\n#\n1 2 7\n2 1 4", "New York>Ulm:7 Ulm>New York:4"),
    ("@nodes\nlabel\n0\n1\n@edges\n label cap\n0 1 9 5", "0>1:5 1>0:5"),
    ("<NUMBER OF NODES> 2\n~\tInit node \tTerm node \tCapacity\t;\n\t1\t2\t2.25\t;", "1>2:2.25"),
    # adjacency lists
    ("Vertex 0: 1 2\nVertex 1: 2 3\nVertex 2: 3\nVertex 3:", BARE),
    ("0 -> 1 -> 2 -> NULL\n1 -> 2 -> 3 -> NULL\n2 -> 3 -> NULL\n3 -> NULL", BARE),
    ("0: -> 1 -> 2\n1: -> 2 -> 3\n2: -> 3", BARE),
    ("0: (1, 7), (2, 4)\n1: (2, 3), (3, 5)\n2: (3, 6)", NETWORK),
    ("3 2\n2\n1 3\n2", "1>2 2>1 2>3 3>2"),
    ("a -> b -> c\nb -> d\nc -> a", "a>b b>c b>d c>a"),
    # tables
    ("Pipes:\n\n| Edge | Capacity |\n|:--|--:|\n| s → a | 7 |\n| (a, t) | **4** |", "s>a:7 a>t:4"),
    ("from|s|s|a\n-|-|-|-\nto|a|b|b\nc|7|4|3", "s>a:7 s>b:4 a>b:3"),
    ("| | s | a |\n|--|--|--|\n| **s** | – | 7 |\n| **a** | – | – |", "s>a:7"),
    ("source,target,capacity\n-,-,t\n1,2,5\nTotal,,5", "1>2:5"),
    (",a,b,Total\na,0,7,7\nb,4,0,4\nTotal,4,7,11", "a>b:7 b>a:4"),
    (",a,sum\na,0,7\nsum,4,0", "a>sum:7 sum>a:4"),
    ("source,target\n1,2.0\n2,1.0", "1>2 2>1"),
    ("source,target\n1.0,2.0\n2.0,1.1", "1.0>2.0 2.0>1.1"),
    (",São\xa0Paulo,b\nSão Paulo,０.０,2\nb,3,0", "São Paulo>b:2 b>São Paulo:3"),
    ("source s\nsink t\ns sink\nt source", "source>s sink>t s>sink t>source"),
    # programs
    ("#define V 2\nint main() {\nint g[V][V] = {{0, 7}, {4, 0}};\ncout << f(g);\n}", "0>1:7 1>0:4"),
    ("struct edge { int u, v, c; };\nstruct edge edges[] = {{0,1,7}, {1,2,3}};", "0>1:7 1>2:3"),
    ("vector<vector<int>> adj = {{1,2},{2,3},{3},{}};", BARE),
    ("graph = [[1,2,3],[0,2],[0,1],[0,2]]", "0>1 0>2 0>3 1>0 1>2 2>0 2>1 3>0 3>2"),
    ("cap = {('s', 'a'): 10**3, ('a', 's'): 2}", "s>a:1000 a>s:2"),
    ("{'a': {'u': 1, 'v': 2}, 'b': {'u': 3, 'v': 4}}", "a>u:1 a>v:2 b>u:3 b>v:4"),
    ("G = nx.DiGraph()\nG.add_edge(1, 2, capacity=1)\nG.add_edge(1, 2, capacity=5)", "1>2:5"),
    ("G = nx.MultiDiGraph()\nG.add_edge(1, 2)\nG.add_edge(1, 2)", "1>2 1>2"),
    ("G = nx.Graph()\nG.add_edge(1, 2)\nG.add_edge(2, 1)", "1>2 2>1"),
    ("[('a', 'b', 0), ('a', 'b', 1), ('b', 'a', 0)]", "a>b a>b b>a"),
]  # fmt: skip
REFUSED = [
    ("Dear students\nplease read\nchapter seven\nby Monday", "No two rows share a vertex"),
    ("name,city,age\nAnn,Ulm,30\nBob,Ulm,41\nCy,Bonn,22", "table of vertices"),
    ("1 0.5 0.2\n2 0.5 0.7\n3 0.1 0.2\n4 0.9 0.7", "table of vertices"),
    (f"n = 4\nm = 6\n{BODY}", "Line 2: .*5 edges"),
    (f"s = 0\nt = 9\n{BODY}", "Line 2: The sink is no vertex"),
    (f"4 5\n{BODY}7", "Line 7: Expected the end"),
    ("1 2\n2 3\n3 4 2\n4 5\n5 2 3", "may be an adjacency list or an edge list"),
    ("graph LR\na --> b\nwhat now", "Line 3: Expected a link"),
    ("@nodes\nlabel\n0\n@arcs\ncap\n0 1 5", "Line 6: The edge ends at '1'"),
    ("<NUMBER OF LINKS> 2\n1 2 5 ;", "Line 1: This announces 2 links"),
    ("G.add_edge(1, 2)\nH.add_edge(5, 6)", "Line 2: 'H' is a second graph"),
    ("arcs = load('g.csv')", "Line 1: .*never run"),
    ("edges = [(1, 2)]\nedges.append((2, 1))", "Line 2: .*never run"),
    ("```\na -> b\n```\n```\nb -> c\n```", "Several parts hold a graph"),
    ("<mxfile><diagram/></mxfile>", "draw.io"),
    ("graph LR\n" + "subgraph a\n" * 101, "nesting is deeper"),
    ("<gexf>" + "<a>" * 101, "nesting is deeper"),
    ("g = " + "{1: " * 101, "nesting is deeper"),
    ("g = " + "np.array(" * 101, "nesting is deeper"),
    ("```dot\ndigraph " + "{" * 101, "nesting is deeper"),
    ("<NUMBER OF NODES> 99999999999\n1 2 5", "more than 5,000,000 vertices"),
    ("graph LR\n" + " --> ".join(["&".join("a" * 5000)] * 2), "more than 20,000,000 edges"),
]


@pytest.mark.parametrize(("text", "expected"), READ, ids=range(len(READ)))
def test_read(text, expected):
    assert edges(text) == expected


@pytest.mark.parametrize(("text", "message"), REFUSED, ids=range(len(REFUSED)))
def test_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "layout",
    [
        *("4 5 0 3\n@", "4 5\n0 3\n@", "4 5\n@0 3", "4\n0 3 5\n@0", "4\n0 3\n5\n@", "0 3\n@"),
        *("1\n4 5 0 3\n@", "source: 0\nsink: 3\n@", "n = 4\nm = 5\n@s = 0\nt = 3"),
    ],
)
def test_counts_and_terminals_are_no_edges(layout):
    text = layout.replace("@", BODY)
    assert edges(text) == NETWORK
    assert max_flow(read(text).instance).value == 11


def test_what_tools_write():
    graph = nx.DiGraph([(u, v, {"capacity": c}) for u, v, c in ARCS])
    frame, matrix = nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph, weight="capacity")
    orients = ("columns", "index", "records", "split", "table", "values")
    for text in (
        "\n".join(nx.generate_gexf(nx.MultiDiGraph(graph))),
        *("\n".join(nx.generate_edgelist(graph, delimiter)) for delimiter in " ,\t"),
        *map(repr, (graph.adj, graph.edges(data=True), graph.edges(data="capacity"))),
        str(nx.MultiDiGraph(graph).edges(keys=True, data=True)),
        pprint.pformat(nx.to_dict_of_dicts(graph), width=20),
        json.dumps(nx.cytoscape_data(graph)),
        *(frame.to_json(orient=orient) for orient in orients),
        frame.to_json(orient="records", lines=True),
        *(str(frame.to_dict(orient)) for orient in ("dict", "list")),
        *(matrix.to_json(orient=orient) for orient in ("index", "split")),
        str(np.array(ARCS, dtype=float)),
    ):
        assert edges(text) == NETWORK, text
    assert edges("\n".join(nx.generate_adjlist(graph)), format="adjacency-list") == BARE
    assert edges(matrix.to_json(), direction="reversed") == NETWORK
    assert "as in pandas, reverse" in " ".join(read(matrix.to_json()).notes)
    with pytest.raises(InputError, match="each repeated tail as a blank"):
        read(str(frame.set_index(["source", "target"])))


def test_a_maximum_flow_takes_labels_that_solve_only_offers():
    text = 'digraph { a -> b [label="7 Mbps"]; b -> c [label="4 Mbps"]; c -> a }'
    assert read(text).weight_column == "label"
    assert edges(text, weights=True) == "a>b:7 b>c:4 c>a"
    assert edges(text.replace("7 M", "7 G"), weights=True) == "a>b b>c c>a"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "a>b:3/7 b>a:0.5"),
        ({"capacity": "cap (flow/capacity)"}, "a>b:7 b>a:2"),
        ({"capacity": "km", "direction": "reversed"}, "b>a:1 a>b:2"),
        ({"capacity": "", "direction": "undirected"}, "a>b b>a b>a a>b"),
        ({"capacity": "", "header": False}, "from>to a>b b>a"),
    ],
)
def test_the_user_overrides_what_is_detected(options, expected):
    assert edges("from,to,cap,km\na,b,3/7,1\nb,a,1/2,2", **options) == expected


def test_an_ambiguous_file_names_readings_that_work():
    text = "1 2 5 1\n2 3 5 1\n3 4 5 1\n4 1 5 1"
    with pytest.raises(Unreadable) as caught:
        read(text)
    sizes = {x.format: read(text, format=x.format).instance.m for x in caught.value.choices}
    assert sizes == {"matrix": 16, "edge-list": 4}


@pytest.mark.parametrize(
    ("top", "row", "end"),
    [
        ("source,target,capacity\n", "{},{},{}\n", ""),
        ("source,target,capacity\n", '"{}", {},{}\n', ""),
        ("p max 700 3000\n", "a {} {} {}\n", ""),
        ("700 3000\n", "{} {} {}\n", ""),
        ("", "{} -> {} {}\n", ""),
        ("digraph {", "{} -> {} [label={}]; ", "}"),
        ("[", "({}, {}, {}), ", "]"),
    ],
)
def test_a_long_file_is_read_in_full_with_progress(top, row, end, monkeypatch):
    monkeypatch.setattr(progress, "EVERY", 100)
    arcs = [(e % 700 + 1, e * e % 700 + 1, e + 1) for e in range(3000)]
    text, shares = top + "".join(row.format(*arc) for arc in arcs) + end, []
    found = edges(text, progress=lambda _, share: shares.append(share))
    assert found == " ".join("{}>{}:{}".format(*arc) for arc in arcs)
    assert any(0 < share < 1 for share in shares)


def test_a_fault_in_the_middle_of_a_long_table_has_its_line():
    rows = [f"{e},{e + 1},5" for e in range(3000)]
    rows[1500] = "1,2,five"
    with pytest.raises(InputError, match=r"Line 1501: .*'five'"):
        read("\n".join(rows))
