"""Flows as other programs print them."""

from fractions import Fraction

import pytest

from scc_route import InputError, Instance
from scc_route.formats import read_flow

INSTANCE = Instance.from_edges([(1, 2), (2, 3), (1, 2), (3, 1)])


@pytest.mark.parametrize(
    "text",
    [
        "source,target,flow\n1,2,4\n2,3,0.5\n1,2,-1\n3,1,0",
        "My flow\nFlow;Capacity;To;From\n0,5;9;3;2\n4;9;2;1\n−1;9;2;1",
        "1 2 4\n1 2 -1\n2 3 1/2",
        "1\t2\t4\n1\t2\t-1\n2\t3\t.5\n",
        "1 -> 2: 4\n1 -> 2: -1\n2 -> 3: 0.5",
        "c solution\ns 12\nf 1 2 4\nf 2 3 0.5\nf 1 2 -1",
        '{"root": "1", "flow": [{"source": "1", "target": "2", "flow": 4},'
        '{"source": 2, "target": 3, "flow": "1/2"}, {"source": 1, "target": 2, "flow": -1}]}',
        "[[1, 2, 4], [1, 2, -1], [2, 3, 0.5]]",
        '{"1": {"2": {"0": 4, "1": -1}}, "2": {"3": 0.5}, "3": {}}',
        '{"value": 3, "flow": {"1": {"2": {"0": 4, "1": -1}}, "2": {"3": 0.5}}}',
        "{1: {2: {0: 4, 1: -1}}, 2: {3: 0.5}}",
        "source,target,flow\n-,-,t/h\n1,2,4\n2,3,0.5\n1,2,-1\nTotal,,3.5",
        "[4, 0.5, -1, 0]",
        "flow\n4\n0.5\n-1\n0",
        "4 0.5 -1 0",
    ],
)
def test_forms(text: str) -> None:
    assert read_flow(text.encode("utf-16"), INSTANCE)[0] == (4, Fraction(1, 2), -1, 0)


def test_pairs_as_keys_are_edges_or_else_vertices() -> None:
    assert read_flow("{(2, 3): 4, (3, 1): 1}", INSTANCE)[0] == (0, 4, 0, 1)
    grid = Instance.from_edges([((0, 0), (0, 1))])
    assert read_flow("{(0, 0): {(0, 1): 4}, (0, 1): {}}", grid)[0] == (4,)


def test_missing_edges_are_noted() -> None:
    flow, notes = read_flow("from,to,flow\n1,2,4", INSTANCE)
    assert flow == (4, 0, 0, 0)
    assert notes == ("Flow 0 was assumed on 3 edges not listed, such as (2, 3).",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2,4\n3,2,1", "line 2: The graph has no edge from '3' to '2'. It has one the other way"),
        ("1,9,4", "line 1: .*No vertex is named '9'"),
        ("2,3,1\n2,3,1", "line 2: .*has its flow already"),
        ("1,2,4\n2,3", "line 2: Expected a source, a target and a flow"),
        ("1,2,4\n2,3,NaN", r"line 2: The flow on edge \(2, 3\) is NaN"),
        ("source,target,capacity\n1,2,4", "Expected a column named 'flow'"),
        ("[1, 2]", "Expected 4 numbers"),
        ('{"flow": [{"source": 1}]}', r"flow\[0\]: Expected the keys"),
    ],
)
def test_refusals(text: str, message: str) -> None:
    with pytest.raises(InputError, match=f"^f.csv.*{message}"):
        read_flow(text, INSTANCE, "f.csv")
