import copy
import json
import re
from html import unescape

import networkx as nx
import pytest
from pyvis.network import Network

from scc_route import InputError, Instance, route
from scc_route.algorithms.dfs import dfs
from scc_route.generate import generate
from viz_app.document.examples import example
from viz_app.exports.pyvis_network import to_pyvis


def ring(*nodes, kind=nx.DiGraph):
    graph = kind()
    nx.add_cycle(graph, nodes)
    graph.nodes[nodes[0]]["demand"], graph.nodes[nodes[-1]]["demand"] = 3, -3
    return graph


def on_page(page, name):
    return json.loads(re.search(rf"var {name} = new vis.DataSet\((.*)\);", page)[1])


@pytest.mark.parametrize("seed", range(3))
def test_it_has_each_edge_with_its_flow_and_dashes_the_lowlinks(seed):
    instance = generate(14, 2.5, seed=seed)
    network, lowlinks = to_pyvis(instance), set(dfs(instance).lowlink)
    assert isinstance(network, Network) and network.directed
    assert [(e["from"], e["to"]) for e in network.edges] == [*map(instance.ends, range(instance.m))]
    assert [bool(e["dashes"]) for e in network.edges] == [e in lowlinks for e in range(instance.m)]
    assert [int(e["label"].partition("/")[0] or 0) for e in network.edges] == [
        *route(instance).flow
    ]


def test_a_step_has_its_own_labels():
    network = to_pyvis(example("fig2"), 63)
    assert network.get_node("2")["label"] == "2\nφ 1→7"
    assert "(4, 2)" in network.get_node("3")["title"]  # its lowlink
    assert "2→8" in [edge["label"] for edge in network.edges]
    assert not any(edge["dashes"] for edge in to_pyvis(example("fig2"), 0).edges)


def test_nodes_keep_their_ids_and_the_graph_is_left_alone():
    graph = ring(1, "1", "007", (0, 1), 2**60)
    before = copy.deepcopy(graph)
    network = to_pyvis(graph)
    assert nx.utils.graphs_equal(graph, before)
    assert network.get_nodes() == [1, "1 #2", "007", "(0, 1)", str(2**60)]


def test_the_user_can_go_on_with_pyvis(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    network = to_pyvis(ring(1, 2, "φ"))
    network.add_node(2)
    network.add_node("new")
    network.add_edge(2, "new", label="mine")
    network.get_node(1)["font"]["size"] = 40
    network.toggle_physics(False)
    network.write_html(tmp_path / "graph.html")
    assert [path.name for path in tmp_path.iterdir()] == ["graph.html"]
    page = (tmp_path / "graph.html").read_text("utf-8")
    assert [node["id"] for node in on_page(page, "nodes")] == [1, 2, "φ", "new"]
    assert [node["font"].get("size") for node in on_page(page, "nodes")] == [40, None, None, None]
    assert on_page(page, "edges")[-1]["label"] == "mine"
    assert not re.search(r"<(script|link)[^>]*(src|href)=.(?!data:)", page)


def test_names_are_no_markup_and_a_notebook_needs_no_file():
    name = '</script><a href="x">'
    network = to_pyvis(ring(name, "b"))
    page = network.generate_html()
    assert name not in page and page.count("</script>") == 2
    assert on_page(page, "nodes")[0]["title"].startswith(name)
    assert unescape(re.search('srcdoc="([^"]*)"', network._repr_html_())[1]) == page


@pytest.mark.parametrize(("forth", "back"), [(1, 1), (2, 1), (3, 3), (12, 1)])
def test_edges_with_the_same_ends_lie_apart(forth, back):
    edges = to_pyvis(Instance.from_edges(["ab"] * forth + ["ba"] * back + ["aa"] * 3)).edges
    sides = set()
    for edge in edges[:-3]:
        smooth = edge.get("smooth", {"type": "", "roundness": 0})
        assert smooth["roundness"] <= 1
        left = (smooth["type"] == "curvedCW") == (edge["from"] == "a")
        sides.add(smooth["roundness"] * (1 if left else -1))
    assert len(sides) == forth + back
    assert len({str(edge["selfReference"]) for edge in edges[-3:]}) == 3


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [({"step": 77}, "no step 77"), ({"theme": "blue"}, "no theme"), ({"algorithm": "x"}, "'x'")],
)
def test_bad_arguments_are_named(arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        to_pyvis(example("fig2"), **arguments)


SOLVERS = {
    "barnes_hut": "barnesHut",
    "force_atlas_2based": "forceAtlas2Based",
    "repulsion": "repulsion",
    "hrepulsion": "hierarchicalRepulsion",
}


@pytest.mark.parametrize("method", SOLVERS)
def test_the_last_solver_chosen_is_the_one_used(method):
    network = to_pyvis(ring(1, 2, 3))
    for earlier in SOLVERS:
        getattr(network, earlier)()
    getattr(network, method)(spring_length=321)
    physics = json.loads(network.get_network_data()[-1])["physics"]
    assert physics["solver"] == SOLVERS[method]
    assert physics[SOLVERS[method]]["springLength"] == 321


@pytest.mark.parametrize(
    ("method", "argument", "effect"),
    [
        ("set_edge_smooth", "cubicBezier", '"type": "cubicBezier"'),
        ("toggle_hide_edges_on_drag", True, '"hideEdgesOnDrag": true'),
        ("toggle_hide_nodes_on_drag", True, '"hideNodesOnDrag": true'),
        ("toggle_drag_nodes", False, '"dragNodes": false'),
        ("toggle_stabilization", False, '"enabled": false,\n            "fit"'),
        ("inherit_edge_colors", "to", '"inherit": "to"'),
        ("show_buttons", ["physics"], '<div id="config">'),
        ("set_options", '{"physics": {"maxVelocity": 7}}', '"maxVelocity": 7'),
        ("from_nx", nx.path_graph(["new", "newer"]), '"id": "newer"'),
    ],
)
def test_the_other_settings_of_pyvis_reach_the_page(method, argument, effect):
    network = to_pyvis(ring(1, 2, 3))
    assert effect not in network.generate_html()
    getattr(network, method)(argument)
    assert effect in network.generate_html()
