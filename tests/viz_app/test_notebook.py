import json
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import networkx as nx
import pytest

from scc_route import InputError, NotNeatError
from viz_app import show, to_pyvis

EXAMPLE = Path(__file__).parents[2] / "examples/notebook.ipynb"


def tags(html):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(html)
    return found


def test_a_cell_holds_the_whole_page_and_names_stay_text():
    graph = nx.cycle_graph(['"></iframe><b>', "&amp;", (0, 1)], nx.DiGraph)
    graph.name = '"><i>'
    player = show(graph, (0, 1), step=-1, height=400)
    found = tags(player._repr_html_())
    assert [tag for tag, _ in found] == ["iframe", "p", "style"]
    assert found[0][1]["srcdoc"] == player.page
    assert "height: 400px" in found[0][1]["style"]
    assert "default-src 'none'" in player.page
    assert len(repr(player)) < 100


def test_to_pyvis_is_public():
    assert len(to_pyvis(nx.cycle_graph(3, nx.DiGraph)).edges) == 3


def test_show_says_what_is_wrong():
    ring = nx.cycle_graph(3, nx.DiGraph)
    with pytest.raises(NotNeatError, match="not strongly connected"):
        show(nx.path_graph(3, nx.DiGraph))
    for options, words in [
        ({"step": 999}, "no step 999"),
        ({"layout": "ring"}, "no 'ring' layout"),
        ({"algorithm": "fast"}, "No algorithm is named 'fast'"),
        ({"height": "50%"}, "number of pixels"),
    ]:
        with pytest.raises(InputError, match=words):
            show(ring, **options)
    with pytest.raises(InputError, match="to_directed"):
        show(nx.cycle_graph(3))


def test_the_example_notebook_runs(capsys):
    names = {}
    for cell in json.loads(EXAMPLE.read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert capsys.readouterr().out.startswith("[]\nVertex bakery has 1 left over")


def test_the_package_loads_nothing_until_it_is_used():
    code = "import sys, viz_app; assert not {'matplotlib', 'pyvis'} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=EXAMPLE.parents[1])
