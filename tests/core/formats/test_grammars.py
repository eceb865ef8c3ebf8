"""Each format as other tools and people write it."""

import io
from fractions import Fraction

import networkx as nx
import pytest

from scc_route.formats import read
from scc_route.numbers import to_text


def edges(text: str | bytes, name: str = "") -> str:
    """The edges as 'tail>head:capacity', joined by '|'."""
    instance = read(text, name).instance
    return "|".join(
        ">".join(instance.ends(e)) + ("" if c is None else f":{to_text(c)}")
        for e, c in enumerate(instance.capacity)
    )


def graphml(body: str, keys: str = "", default: str = "directed") -> str:
    return f'<graphml>{keys}<graph edgedefault="{default}">{body}</graph></graphml>'


@pytest.mark.parametrize("hint", ["right", "", "wrong.json", "wrong.csv", "wrong.min"])
def test_every_format_gives_the_same_graph(sample: tuple[str, str], hint: str) -> None:
    name, text = sample
    imports = "a,2\nc,-2" if name.startswith(("edges", "square")) else None
    instance = read(text.encode(), name if hint == "right" else hint, imports=imports).instance
    assert instance.names == ("a", "b", "c")
    assert instance.b == (2, 0, -2)
    assert (instance.tail, instance.head) == ((0, 1, 2), (1, 2, 0))
    assert instance.capacity == (5, Fraction(5, 2), 4)


JSON = [
    ('{"directed": false, "nodes": [1, 2], "edges": [{"source": 1, "target": "2"}]}', "1>2|2>1"),
    ('{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}', "y>x"),
    ('{"nodes": [{"id": [0, 1]}], "edges": [{"source": [0, 1], "target": 1.50}]}', "(0, 1)>1.50"),
    ('{"edges": [{"from": "a", "to": "b", "Capacity": "1/3"}]}', "a>b:1/3"),
    ('{"elements": {"edges": [{"data": {"source": "a", "target": "b", "cap": 1}}]}}', "a>b:1"),
    ('{"graph": {"nodes": {"a": {}}, "edges": [{"source": "a", "target": "a"}]}}', "a>a"),
    ('[["a", "b", 0.1], ["b", "a"]]', "a>b:0.1|b>a"),
    ('// mine\n{"edges": [["a//", "b", Infinity],], /* end */}', "a//>b"),
    ('{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}], []]}', "a>b"),
]
DOT = [
    ("digraph{a->b->c[capacity=2]}", "a>b:2|b>c:2"),
    ("digraph G { a -> {b c} -> d }", "a>b|a>c|b>d|c>d"),
    ("digraph { subgraph cluster_1 { edge [cap=3]; a -> b } b -> a }", "a>b:3|b>a"),
    ("digraph { subgraph s { a b } c -> subgraph s {} }", "c>a|c>b"),
    ("digraph { a:p:ne -> b:s; a, b -> c }", "a>b|a>c|b>c"),
    ('digraph { a [label=<<b>x -- "y</b>>]; "a" + "b" -> <c> }', "ab>c"),
    ('digraph { "say \\"hi\\"" -> "two\\\nlines" }', 'say "hi">twolines'),
    ('/* c */\n# 1 "x"\nDiGraph "n" { // a -> z\n007 -> -1.5; é → "node" }', "007>-1.5|é>node"),
    ("strict digraph { a -> b; a -> b [cap=2]; b -> a }", "a>b:2|b>a"),
    ("digraph { a -> b; a -> c; a -> b }", "a>b|a>c|a>b"),
    ("graph { a--b [cap=1][x=y] }", "a>b:1|b>a:1"),
    ("graph {}\n", ""),
]
GML = [
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "1>2|2>1"),
    (
        'graph [ directed 1 edge [ source 1 target 1 ] node [ id 1 label "&#233;&amp;ü" ] ]',
        "é&ü>é&ü",
    ),
    (
        '# c\ngraph[directed 1 node[id 1 label "x"]node[id 2 label "x"]'
        "edge[source 1 target 2]edge[source 1 target 2 capacity 1e2]]",
        "1>2|1>2:100",
    ),
]
PAJEK = [
    ('*vertices 3\n1 "New York" 0.1 0.2 0.5 box ic Red\n*arcs\n1 3 c Blue', "New York>3"),
    ("*Vertices 2\n*Arcs\n1 2 1\n*Edges\n2 1 1", "1>2|2>1|1>2"),
    ("*Vertices 3\n*Arcslist\n1 3 2\n*Edgeslist\n2 3", "1>3|1>2|2>3|3>2"),
    ("*Vertices 2\n*Matrix\n0 2\n3 0", "1>2:2|2>1:3"),
    ("*Vertices 3 1\n*Matrix\n1 0", "1>2|2>1"),
    ('*Vertices 2\n*Arcs :1 "likes"\n1 2 -1\n*Partition p\n*Vertices 2\n1\n2', "1>2"),
]
DIMACS = [
    ("c x\np max 2 1\nn 1 s\nn 2 t\na 1 2 7", "1>2:7"),
    ("p sp 2 1\na 2 1 9", "2>1"),
    ("p edge 2 1\ne 1 2", "1>2|2>1"),
]
GRAPHML = [
    (graphml('<edge source="b" target="a"/><node id="a"/>', default="undirected"), "b>a|a>b"),
    (graphml('<edge source="a" target="b" directed="false"/>'), "a>b|b>a"),
    (graphml('<node id="g"><graph><edge source="x" target="g"/></graph></node>'), "x>g"),
    ('\n<?xml version="1.0"?>' + graphml('<edge source="&lt;" target="&#233;"/>'), "<>é"),
]
TABLES = [
    ("from,to\nA -> x,B", "A -> x>B"),
    ("null NA\nNA null", "null>NA|NA>null"),
    ("0 0", "0>0"),
    ("Survey: 2024\na,b", "a>b"),
    ("```csv\na,b,５\n```\n", "a>b:5"),
    ("007,NA\nNA,null\nnull,007", "007>NA|NA>null|null>007"),
    ("New York,São Paulo,3\nSão Paulo,C#,4", "New York>São Paulo:3|São Paulo>C#:4"),
    ('"a,1"," b ",3\n"x""y","two\nlines",4', 'a,1> b :3|x"y>two\nlines:4'),
    ("from,to\n#1,#2\n#2,a\n# a remark, really\na,#1", "#1>#2|#2>a|a>#1"),
    ("a,b,1\n#a,c,2\nb,a,3 # back", "a>b:1|b>a:3"),
    ("a#1 b\nb a#1 # back", "a#1>b|b>a#1"),
    ("Roads, 2024\n\n,,\nTo,FROM,Capacity (t)\nb,a,1\n\na,b,", "a>b:1|b>a"),
    ("Roads from A to B\nsource target\n1 2\n2 1", "1>2|2>1"),
    ("My small graph\n1 2\n2 3\n3 1", "1>2|2>3|3>1"),
    ("sep=;\nvon;nach;Kapazität\na;b;1,5\nb;a;1.000", "a>b:1.5|b>a:1000"),
    ('a,b,"1,234.5"\nb,a,"2,000"', "a>b:1234.5|b>a:2000"),
    ("a b 1,5\nb a 2", "a>b:1.5|b>a:2"),
    ("a\tb\t1 000\nb c\ta\t2", "a>b:1000|b c>a:2"),
    (",source,target,weight\n0,a,b,9\n1,b,a,9", "a>b|b>a"),
    ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a>b|b>c"),
    ("source,target\n1,2,5\n2,1,6", "1>2:5|2>1:6"),
    ("Ort,Nachbar,km\na,b,3\nb,a,4", "a>b|b>a"),
    ("u v\nv w\nw u", "u>v|v>w|w>u"),
    ("source,sink,5\nsink,source,6", "source>sink:5|sink>source:6"),
    ("Source,Target,Type\na,b,Undirected\nb,c,Directed", "a>b|b>a|b>c"),
    ("# Directed graph\n# FromNodeId\tToNodeId\n0\t1\n1\t0", "0>1|1>0"),
    ("# source target weight\na b 9", "a>b"),
    ("% sym unweighted\n% 1 2 2\n1 2", "1>2|2>1"),
    ("a b {'capacity': 0.1, 'w': 2}\nb a {}", "a>b:0.1|b>a"),
    ("| from | to |\n|---|---|\n| a | b |", "a>b"),
    ("2 3\n1 2 5\n2 1 6\n1 1 7", "1>2:5|2>1:6|1>1:7"),
    ("a->b,c,1\nc,a->b,2", "a->b>c:1|c>a->b:2"),
    ("c p 1\np c 2", "c>p:1|p>c:2"),
    ("graph node\nnode graph", "graph>node|node>graph"),
    ("1 2 5\n2 3 5\n3 1 5", "1>2:5|2>3:5|3>1:5"),
    ("0 1\n1 0", "0>1|1>0"),
    ("1 2\n2 1", "1>2|2>1"),
    ("1,2,3\n2,3,4\n3,1,5", "1>2:3|2>3:4|3>1:5"),
    ("[(1, 2), (2, 3), (3, 1)]", "1>2|2>3|3>1"),
]
MATRICES = [
    (",a,b\na,０,５\nb,2,0", "a>b:5|b>a:2"),
    ("0 1 2\n1 0 0\n2 0 0", "1>2:1|1>3:2|2>1:1|3>1:2"),
    ("id,A,#b\na,0,2\n#b,3,0", "a>#b:2|#b>a:3"),
    ("0 1 0\n0 0 1\n1 0 0", "1>2|2>3|3>1"),
    ("0,5\n3,0", "1>2:5|2>1:3"),
    ("[[0 2 0]\n [0 0 1]\n [1 0 0]]", "1>2:2|2>3:1|3>1:1"),
    ("  a b\na 0 2\nb 3 0", "a>b:2|b>a:3"),
    ("Title\nfrom/to;a;b\nb;1,5;\na;;2", "b>a:1.5|a>b:2"),
    (",0,1\n0,0.0,1.0\n1,1.0,0.0", "0>1|1>0"),
    ("x,y,z\n0,1,0\n0,0,1\n1,0,0", "x>y|y>z|z>x"),
    ("x 0 1 0\ny 0 0 1\nz 1 0 0", "x>y|y>z|z>x"),
    ("%%MatrixMarket matrix coordinate real symmetric\n% c\n2 2 1\n2 1 3", "2>1:3|1>2:3"),
]
TYPED = [
    ("a->b->c 2; c <- d; d <-> a", "a>b:2|b>c:2|d>c|d>a|a>d"),
    ("a → b: 1/3\nb –> a (2,5)\na -- c [cap=1]", "a>b:1/3|b>a:2.5|a>c:1|c>a:1"),
    ("My graph\n# remark\nNew York -> Rio 5 # far\nRio -> New York", "New York>Rio:5|Rio>New York"),
    (
        "Gate 1 -> Gate 2\nGate 2 -> Gate 3 4\nGate 3 -> Gate 4",
        "Gate 1>Gate 2|Gate 2>Gate 3:4|Gate 3>Gate 4",
    ),
    ('"a -> b" -> "c 5" 6', "a -> b>c 5:6"),
    ("#1 -> #2\n#2 -> #1\n#a -> b", "#1>#2|#2>#1"),
    ("1 -> 2\n2 -> 01 3\n1: −3", "1>2|2>01:3"),
    ("a\t->\tb\t5", "a>b:5"),
]


@pytest.mark.parametrize(
    ("text", "expected"), JSON + DOT + GML + PAJEK + DIMACS + GRAPHML + TABLES + MATRICES + TYPED
)
def test_edges(text: str, expected: str) -> None:
    assert edges(text) == expected


@pytest.mark.parametrize(
    "writer", [nx.write_graphml, nx.write_gml, nx.write_pajek, nx.write_edgelist]
)
@pytest.mark.filterwarnings("ignore")
def test_files_from_networkx(writer) -> None:
    graph = nx.MultiDiGraph()
    graph.add_edges_from([("é", "b"), ("é", "b"), ("b", "é")], capacity="7", weight=2)
    file = io.BytesIO()
    writer(graph, file)
    assert edges(file.getvalue()) == "é>b:7|é>b:7|b>é:7"
    assert read(file.getvalue()).instance.positions == ()


def test_yed_labels_and_centres() -> None:
    node = (
        '<node id="n{}"><data key="g"><y:ShapeNode><y:Geometry x="10" y="20" width="4" height="6"/>'
        "<y:NodeLabel>{}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
    )
    body = node.format(0, "A") + node.format(1, "B") + '<edge source="n1" target="n0"/>'
    instance = read(graphml(body, '<key id="g" for="node" yfiles.type="nodegraphics"/>')).instance
    assert instance.ends(0) == ("B", "A")
    assert instance.positions == ((12, 23), (12, 23))


def test_a_colour_is_not_an_import() -> None:
    colour = "".join(f'<data key="{key}">153</data>' for key in "rgb")
    assert read(graphml(f'<node id="a">{colour}</node>')).instance.b == (0,)


def test_dot_defaults_apply_to_later_vertices_and_y_is_flipped() -> None:
    instance = read('digraph { a [pos="1,2!"]; node [b=3]; a -> c; { node [b=4]; d } e }').instance
    assert instance.b == (0, 3, 4, 3)
    assert instance.positions == ((1, -2), None, None, None)


def test_a_maximum_flow_problem_has_terminals_and_no_imports() -> None:
    instance = read("p max 3 1\nn 3 s\nn 1 t\na 3 1 7").instance
    assert (instance.source, instance.sink, instance.b) == (2, 0, (0, 0, 0))


def test_notes_say_what_was_ignored() -> None:
    reading = read("p min 2 1\nn 1 1\nn 2 -1\na 1 2 1 5 3")
    assert reading.summary == "Read 2 vertices and 1 edge as DIMACS."
    assert reading.notes == (
        "Lower bounds were taken from 'lower bound'. Flows are judged by them too.",
        "Ignored edge data: 'cost'.",
    )


@pytest.mark.parametrize(
    ("choice", "column", "expected"), [(None, "cap", 1), ("KM", "km", 2), ("", None, None)]
)
def test_choosing_the_capacity(choice: str | None, column: str | None, expected: object) -> None:
    reading = read("from,to,cap,km,road\na,b,1,2,A9", capacity=choice)
    assert reading.columns == ("cap", "km")
    assert (reading.capacity_column, reading.instance.capacity) == (column, (expected,))
