"""The files and links that the release saved open whole. The browser tests open its drawing."""

from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from scc_route import load
from tests.release.promises import (
    FILES,
    GRAPHS,
    LATER,
    LATER_FILES,
    LATER_LINKS,
    LINKS,
    SAVED,
    queries,
)
from viz_app.analysis.protocol import read_answer
from viz_app.document import links


@pytest.mark.parametrize("name", [*FILES, *(f"5e77bee/{name}" for name in LATER_FILES)])
def test_files(name, tmp_path):
    nameless = tmp_path / "graph"
    nameless.write_bytes((SAVED / name).read_bytes())
    assert load(SAVED / name) == load(nameless) == GRAPHS[Path(name).stem]


@pytest.mark.parametrize("number", range(len(LINKS + LATER_LINKS)))
def test_links(number):
    graph, algorithm, step, layout, moved = (LINKS + LATER_LINKS)[number]
    link = links.decode(dict(parse_qsl(queries()[number])))
    assert (link.instance, link.algorithm) == (GRAPHS[graph], algorithm)
    assert (link.position.step, link.position.layout, link.position.moved) == (step, layout, moved)


def test_the_saved_counterexample():
    instance = load(LATER / "failing.json")
    assert (instance.b, instance.tail, instance.head) == ((1, -1), (0, 1), (1, 0))
    assert list(read_answer((LATER / "failing.json.flow").read_bytes(), instance, "").flow) == [
        0,
        0,
    ]
