"""At the last step every edge of a small graph has a label. All show, and none covers a text."""

from collections import Counter
from itertools import combinations

import pytest

from scc_route.generate import generate
from tests.browser.scenes import show
from tests.crowded import BUNDLES_AND_LOOPS, crowded
from viz_app.exports.pyvis_network import to_pyvis
from viz_app.scene.catalog import build_scene
from viz_app.scene.text import plain

GRAPHS = [BUNDLES_AND_LOOPS, *map(crowded, range(4)), generate(10, 2)]
TEXTS = """network => {
  const ctx = network.canvas.getContext(), texts = [];
  ctx.fillText = (words, x, y) => {
    const ink = ctx.measureText(words);
    const [left, right] = [x - ink.actualBoundingBoxLeft, x + ink.actualBoundingBoxRight];
    const [top, bottom] = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
    if (right > left) texts.push([words, left, top, right, bottom]);
  };
  network.redraw();
  delete ctx.fillText;
  return texts;
}"""


def faults(scene, texts):
    wanted = Counter(plain(text) for text in scene.frame(-1)["edge_label"])
    assert wanted.total() == scene.instance.m
    missing = wanted - Counter(words for words, *_ in texts)
    return [*missing.elements()] + [
        (a[0], b[0])
        for a, b in combinations(texts, 2)
        if a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]
    ]


@pytest.mark.parametrize("view", ["tree", "free"])
def test_in_the_player(player, view):
    found = {}
    for i, instance in enumerate(GRAPHS):
        scene = build_scene(instance)
        show(player, scene, view)
        player.seek(len(scene.steps) - 1)
        player.root.locator(".graph.shown:not([aria-busy])").wait_for()
        network = player.root.evaluate_handle("root => root.player.stage.view.network")
        found[i] = faults(scene, network.evaluate(TEXTS))
    assert {i: some for i, some in found.items() if some} == {}


def test_in_a_pyvis_page(new_page, tmp_path):
    page, found = new_page(offline=True), {}
    for i, instance in enumerate(GRAPHS[:3]):
        to_pyvis(instance).write_html(file := tmp_path / f"{i}.html")
        page.goto(file.as_uri())
        page.wait_for_function("network.physics.stabilized")
        found[i] = faults(build_scene(instance), page.evaluate_handle("network").evaluate(TEXTS))
    assert {i: some for i, some in found.items() if some} == {}
