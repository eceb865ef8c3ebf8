"""Files that could pass for another graph than the one that was meant."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from scc_route import InputError, max_flow
from scc_route.formats import read
from scc_route.numbers import to_text
from scc_route.python_graphs import as_instance

NODES = '{"nodes": [%s], "links": [{"source": %s, "target": %s}]}'
READ = [
    ("to_city,from_city\na,b", "b>a"),
    ("id,from_stop_id,to_stop_id,capacity\n1,a,b,4", "a>b:4"),
    ("Airline,Source airport,Destination airport\nAA,JFK,LAX", "JFK>LAX"),
    ("source,origin,destination\nweb,a,b", "a>b"),
    ("source,dest,start,end\na,b,9,17", "a>b"),
    ("From Node  To Node  Capacity (t)\n1 2 5\n2 1 3", "1>2:5|2>1:3"),
    ("edge,p,q,capacity\ne1,a,b,5\ne2,b,a,3", "a>b:5|b>a:3"),
    (",p,q,capacity\n0,a,b,5\n1,b,a,3", "a>b:5|b>a:3"),
    ("0,1,2\na,b,5\nb,a,4", "a>b:5|b>a:4"),
    (",0,1\n0,a,b\n1,b,c\n2,c,a", "a>b|b>c|c>a"),
    ("0,1,2\n1,2,5\n2,0,4\n0,2,1", "0>1:2|1>2:5|2>0:4|0>2:1"),
    ("V1,V2,V3\n1,2,5\n2,3,4\n3,1,1", "1>2|2>3|3>1"),
    ("3 3\n1 2\n2 3\n3 1", "1>2|2>3|3>1"),
    ("3 3\n1 2 5\n2 3 5\n3 1 5", "1>2:5|2>3:5|3>1:5"),
    ("3 3\n0 1 0\n0 0 1\n1 0 0", "1>2|2>3|3>1"),
    ("0,1,2\n0,1,0\n0,0,1\n1,0,0", "0>1|1>2|2>0"),
    ("V1,V2,V3\n0,1,0\n0,0,1\n1,0,0", "V1>V2|V2>V3|V3>V1"),
    ('"","V1","V2","V3"\n"1",0,1,0\n"2",0,0,1\n"3",1,0,0', "V1>V2|V2>V3|V3>V1"),
    (",A,B,C\n0,0,5,0\n1,0,0,1\n2,1,0,0", "A>B:5|B>C:1|C>A:1"),
    ("A B C\n1 0 1 0\n2 0 0 1\n3 1 0 0", "A>B|B>C|C>A"),
    ("(1,2)\n(2,1)\n", "1>2|2>1"),
    ("('a', 'b', 5),\n('b', 'a', 3),", "a>b:5|b>a:3"),
    ("(a,b), (b,c), (c,a)", "a>b|b>c|c>a"),
    ("E = {(1,2), (2,1)}", "1>2|2>1"),
    ("array([[0, 2],\n [3, 0]])", "1>2:2|2>1:3"),
    ("(0,0)\t(0,1)\n(0,1)\t(0,0)", "(0,0)>(0,1)|(0,1)>(0,0)"),
    ("a ---> b\na <--- b", "a>b|b>a"),
    ("- a -> b\n- b -> a", "a>b|b>a"),
    ("1. a -> b 2\n2. b -> a", "a>b:2|b>a"),
    ("1. FC -> Rio (BR) 2", "1. FC>Rio (BR):2"),
    ("digraph { a -> b [capacity=1]; b -> a [Cap=2] }", "a>b:1|b>a:2"),
    ("*Vertices 2\n1 Los Angeles 0.1 0.2\n2 'New York' ic Red\n*Arcs\n1 2", "Los Angeles>New York"),
    ("*Vertices 2\n1 a ic Red\n2 c box\n*Arcs\n1 2 1.000 % remark", "a>c"),
    ('*Vertices 2\n1 "&#268;ile"\n2 "R&D &#34;2&#34;"\n*Arcs\n1 2', 'Čile>R&D "2"'),
    ("*Vertices 2\n*Matrix\n0.0e+00 2\n3 0", "1>2:2|2>1:3"),
    ('<graphml><graph><edge source="a" target="b" capacity="4"/></graph></graphml>', "a>b:4"),
    (NODES % ('{"name": "a"}, {"name": "b"}', '"1"', '"0"'), "b>a"),
    (NODES % ('{"id": 7, "name": "a"}, {"id": 8, "name": "b"}', '"b"', '"a"'), "8>7"),
    (NODES % ('{"node": 1, "name": "a"}, {"node": 0, "name": "b"}', 1, 0), "a>b"),
    (NODES % ('"a", "b"', '{"id": "a", "x": 1}', '{"id": "b"}'), "a>b"),
    ('{"options": {"type": "undirected"}, "edges": [["a", "b"]]}', "a>b|b>a"),
    ('[{"source": "a", "target": "b", "directed": "false"}]', "a>b|b>a"),
    ('{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]}', "a>a"),
    ('{"graph": {"format_version": 1.0}, "nodes": ["a"], "edges": [["a", "a"]]}', "a>a"),
    ('[["source", "target"], ["a", "b"]]', "a>b"),
    ("1 -> 2, 7\n2 -> 1, 2", "1>2:7|2>1:2"),
    ("1 -> 2, 3\n1 -> 3, 2\n3 -> 1", "1>2:3|1>3:2|3>1"),
    ("My graph\na b\nb a", "a>b|b>a"),
    ("Two towns\n\na b\nb a", "a>b|b>a"),
    ("Two towns\n---------\na b\nb a", "a>b|b>a"),
    ("Two towns:\na b\nb a", "a>b|b>a"),
    ("Example 1\n1 2\n2 1", "1>2|2>1"),
    ("network hub\nhub a\na hub", "network>hub|hub>a|a>hub"),
    ("x y\n\na b\n\nb a", "x>y|a>b|b>a"),
    ("s 1\n\n1 2\n2 1", "s>1|1>2|2>1"),
    ("  from to cap\n1    a  b   5\n2    b  a   4", "a>b:5|b>a:4"),  # as R prints it
    ("source target\n0 1 2\n1 0 3", "0>1:2|1>0:3"),
    ("0: 1 2\n1: 2 0\n2: 0 1", "0>1|0>2|1>2|1>0|2>0|2>1"),
    ("a: b c\nb: c\nc: a", "a>b|a>c|b>c|c>a"),
    ("1 -> 2\n2 -> 3, 4, 1\n3 -> 4\n4 -> 1", "1>2|2>3|2>4|2>1|3>4|4>1"),
]
REFUSED = [
    ("a-b 5\nb-a 3", "'a-b' has no direction"),
    (",x,y,z\na,0,1,0\nb,1,0,1", "Expected the columns 'source' and 'target'"),
    ("1 -> 2,3\n2 -> 3\n3 -> 1", "may be typed text or an adjacency list"),
    ("a -5-> b", "found 'a -5'"),
    ("a -->|5| b", "A capacity stands alone"),
    ("a -> b [label=5]", "A capacity stands alone"),
    ("a -> b 5 3\nb -> a 2 1", "Expected one number after 'b'"),
    ("digraph { web-app -> db }", "double quotes around the name with '-app'"),
    ("version https://git-lfs.github.com/spec/v1\nsize 5", "Git LFS pointer"),
]


@pytest.mark.parametrize(("text", "expected"), READ)
def test_read(text: str, expected: str) -> None:
    instance = read(text).instance
    amounts = ["" if c is None else f":{to_text(c)}" for c in instance.capacity]
    assert "|".join(">".join(instance.ends(e)) + c for e, c in enumerate(amounts)) == expected
    assert instance.n == len({*instance.tail, *instance.head})


@pytest.mark.parametrize(("text", "message"), REFUSED)
def test_refused(text: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("4 3\n1 2\n2 3\n3 1", "If it counts the vertices and edges"),
        ('{"edges": [["a", "b"]], "imports": {"a": 1}}', "Ignored the file's 'imports'"),
    ],
)
def test_a_doubt_is_noted(text: str, note: str) -> None:
    assert note in " ".join(read(text).notes)


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 1]}),
        pd.DataFrame({"from": ["New York", "b"], "to": ["b", "New York"], "capacity": [5, 2.5]}),
        pd.DataFrame({"source": range(12), "target": range(1, 13)}).iloc[::-3],
        pd.DataFrame([[1, 2], [2, 3], [3, 1]]),
        pd.DataFrame([["a", "b", 3], ["b", "c", 4], ["c", "a", 5]]),
        pd.DataFrame([[0, 2, 0], [0, 0, 3], [4, 0, 0]]),
    ],
)
def test_a_printed_frame_reads_like_its_csv(frame: pd.DataFrame) -> None:
    instance = read(str(frame)).instance
    assert instance == read(frame.to_csv()).instance
    assert instance.m == len(frame)


def test_a_printed_frame_of_imports() -> None:
    frame = pd.DataFrame({"vertex": [1, 0], "import": [3, -3]})
    assert read("0 1\n1 0", imports=str(frame)).instance.b == (-3, 3)


def test_a_printed_frame_with_rows_left_out() -> None:
    with pytest.raises(InputError, match="Line 7: pandas printed"):
        read(str(pd.DataFrame({"source": range(100), "target": range(1, 101)})))


def test_each_vertex_may_spell_its_import_differently() -> None:
    assert read("digraph { u [import=3]; v [Import=-1]; w [b=-2] }").instance.b == (3, -1, -2)


def test_a_longer_heading_for_demands_keeps_their_sign() -> None:
    assert read("a b\nb a", imports="city,demand_MW\na,3\nb,-3").instance.b == (-3, 3)


def test_a_networkx_graph_names_its_terminals() -> None:
    graph = nx.DiGraph([(0, 1, {"capacity": 4})], source=0, sink=1)
    assert max_flow(graph).value == 4
    graph.graph["source"] = "a survey"
    assert as_instance(graph).source is None


def test_numpy_infinity_is_no_capacity() -> None:
    graph = nx.DiGraph([(0, 1, {"capacity": np.float32("inf")})])
    assert as_instance(graph).capacity == (None,)
