"""One graph in every format: a -> b (5), b -> c (2.5), c -> a (4), with b(a) = 2 and b(c) = −2."""

import pytest

SAMPLES = {
    "g.json": """{"directed": true, "nodes": [{"id": "a", "import": 2}, {"id": "b"},
 {"id": "c", "import": -2}],
 "links": [{"source": "a", "target": "b", "capacity": 5},
  {"source": "b", "target": "c", "capacity": 2.5},
  {"source": "c", "target": "a", "capacity": 4}]}
""",
    "g.graphml": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="demand"/>
<key id="d1" for="edge" attr.name="capacity"><default>4</default></key>
<graph edgedefault="directed">
<node id="a"><data key="d0">-2</data></node>
<node id="b"/>
<node id="c"><data key="d0">2</data></node>
<edge source="a" target="b"><data key="d1">5</data></edge>
<edge source="b" target="c"><data key="d1">2.5</data></edge>
<edge source="c" target="a"/>
</graph>
</graphml>
""",
    "g.gml": """Creator "me"
graph [
 directed 1
 node [ id 7 label "a" supply 2 ]
 node [ id 8 label "b" ]
 node [ id 9 label "c" supply -2 ]
 edge [ source 7 target 8 capacity 5 ]
 edge [ source 8 target 9 capacity 2.5 ]
 edge [ source 9 target 7 capacity 4 ]
]
""",
    "g.dot": """digraph {
 a [import=2];
 a -> b [cap=5];
 b -> c [cap="2.5"];
 c -> a [cap=4];
 c [import=-2];
}
""",
    "g.net": '*Vertices 3\n1 "a" import 2\n2 "b"\n3 "c" import -2\n*Arcs\n1 2 5\n2 3 2.5\n3 1 4\n',
    "g.min": """c scc-route vertex 1 {"id": "a"}
c scc-route vertex 2 {"id": "b"}
c scc-route vertex 3 {"id": "c"}
p min 3 3
n 1 2
n 3 -2
a 1 2 0 5 1
a 2 3 0 2.5 1
a 3 1 0 4 1
""",
    "typed.txt": "a -> b 5\nb -> c 2.5\nc -> a 4\na: +2\nc: -2\n",
    "edges.csv": "source,target,capacity\na,b,5\nb,c,2.5\nc,a,4\n",
    "edges.tsv": "from\tto\tcap\na\tb\t5\nb\tc\t2.5\nc\ta\t4\n",
    "edges.txt": "a b 5\nb c 2.5\nc a 4\n",
    "square.csv": ",a,b,c\na,0,5,0\nb,0,0,2.5\nc,4,0,0\n",
}


@pytest.fixture(params=SAMPLES)
def sample(request: pytest.FixtureRequest) -> tuple[str, str]:
    """A file's name and its text."""
    return request.param, SAMPLES[request.param]
