"""The browser and the exports draw the same views, each with its own code. Their texts agree."""

from collections import Counter

import pytest

from tests.browser.scenes import max_flow, show
from tests.shapes import shaped
from viz_app.document.examples import example
from viz_app.exports.picture.shapes import Text
from viz_app.exports.picture.stage import Stage
from viz_app.scene.catalog import build_scene

TEXTS = """({player}) => {
  const {stage, scene} = player, real = CanvasRenderingContext2D.prototype;
  const spied = ["fillText", "clearRect", "fill", "stroke"].map(name => [name, real[name]]);
  let words = [];
  Object.assign(real, {
    fillText: text => text && words.push(text),
    clearRect: () => { words = []; },
    fill() {},
    stroke() {},
  });
  const all = scene.steps.map((_, i) => {
    player.jump(i);
    stage.animate(0, false);
    stage.view.draw();
    return words;
  });
  Object.assign(real, Object.fromEntries(spied));
  return all;
}"""
SCENES = {
    **{
        name: lambda name=name: build_scene(example("fig2"), name)
        for name in ("scc-route", "two-trees", "capped-trees", "wheels", "highest-head")
    },
    "multigraph": lambda: build_scene(example("multigraph")),
    "long names": lambda: build_scene(shaped("random", 20, True)),
    "maximum flow": max_flow,
}


def exported_texts(scene, view):
    stage = Stage(scene, view)
    for frame, step in zip(scene.frames(), scene.steps, strict=True):
        texts = (shape for shape in stage.shapes(frame, step) if isinstance(shape, Text))
        yield Counter(filter(None, ("".join(run.words for run in text.runs) for text in texts)))


@pytest.mark.parametrize("name", SCENES)
def test_every_step_has_the_same_texts_in_every_view(player, name):
    player.page.set_viewport_size({"width": 1920, "height": 1080})
    scene = SCENES[name]()
    # Free is vis-network's in the browser, and a large graph is cropped or thinned out there.
    views = set(scene.views) - {"free"} - set(scene.layouts if scene.instance.n > 12 else ())
    assert len(views) >= 2
    for view in sorted(views):
        show(player, scene, view)
        drawn = map(Counter, player.root.evaluate(TEXTS))
        for step, (ours, theirs) in enumerate(zip(drawn, exported_texts(scene, view), strict=True)):
            assert ours == theirs, (view, step)
