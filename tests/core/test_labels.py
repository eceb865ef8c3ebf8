"""A warning calls a labelled vertex what the pictures call it."""

from dataclasses import replace

import pytest

from scc_route import InputError, Instance, max_flow
from scc_route.neat import faults, throughput_warning


def towns(edges, imports=None):
    return replace(Instance.from_edges(edges, imports or {}), labels={"a": "Aachen", "b": "Bonn"})


def test_faults_and_warnings():
    assert "from 'Bonn' to 'Aachen'" in faults(towns(["ab"]))[0]
    narrow = towns([("a", "b", 1), ("b", "a")], {"a": 2, "b": -2})
    assert "edge (Aachen, Bonn) has capacity 1" in throughput_warning(narrow)


@pytest.mark.parametrize(("sink", "complaint"), [("a", "both 'Aachen'"), ("b", "Aachen.*Bonn")])
def test_maximum_flow(sink, complaint):
    with pytest.raises(InputError, match=complaint):
        max_flow(towns(["ab"]), "a", sink)
