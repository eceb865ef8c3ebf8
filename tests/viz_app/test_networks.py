from scc_route import Instance, max_flow
from tests.shapes import shaped
from viz_app.analysis.networks import posed
from viz_app.document.examples import example


def ends(edges, imports=None):
    network = posed(Instance.from_edges(edges, imports)).network
    return network.names[network.source], network.names[network.sink]


def test_the_ends_are_guessed_by_name_then_import_then_edges():
    assert ends([("t", "a"), ("a", "S"), ("S", "t")], {"a": 1, "S": -1}) == ("S", "t")
    assert ends([(1, 2), (2, 3), (3, 1)], {2: 1, 1: -1}) == ("2", "1")
    assert ends([(2, 3), (1, 2), (2, 4), (4, 2)]) == ("1", "3")


def test_only_what_is_missing_is_made_up_and_the_notice_says_so():
    assert posed(example("max-flow")) == (example("max-flow"), "")
    network, notice = posed(shaped("star", 9))
    assert max_flow(network).value == 1
    assert "no source or sink" in notice and "each is 1" in notice
    network, notice = posed(shaped("star", 9), varied=True)
    assert len(set(network.capacity)) > 3 and "random" in notice
