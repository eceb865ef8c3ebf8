"""Using the close-up, the preorder line and the Free layout, in a saved player."""

import pytest
from playwright.sync_api import expect

from tests.shapes import shaped
from viz_app.scene.catalog import build_scene
from viz_app.scene.text import plain

GRAPH = shaped("random", 60)
SCENE = build_scene(GRAPH)


def first(wanted):
    return next((i, step) for i, step in enumerate(SCENE.steps) if wanted(step))


@pytest.fixture
def app(player_on):
    return player_on(GRAPH)


def click(app, method, argument, part="sketch"):
    """Click where a method of the view that shows says that something is."""
    x, y = app.root.evaluate(f"(root, x) => root.player.stage.view.{method}(x)", argument)
    app.part(part).click(position={"x": x, "y": y})


def test_a_fold_opens_and_the_whole_graph_follows_the_step(app):
    expect(app.part("layout")).to_have_value("close-up")
    index, step = first(lambda step: step.section == 1 and step.vertices and step.close_up.folds)
    fold = step.close_up.filled().folds[0]
    held = {GRAPH.names[v] for span in fold.members for v in SCENE.members[slice(*span)]}
    app.seek(index)
    click(app, "onScreen", [fold.x, fold.y + 90])
    expect(app.part("back")).to_contain_text(f"these {len(held)} vertices")
    inside = set(app.drawn_text()) & set(GRAPH.names)
    assert len(inside) > 1 and inside <= held
    app.part("back").click()
    name = GRAPH.names[step.vertices[0]]
    assert name in app.drawn_text()

    app.click("Whole graph")
    box = app.part("picture").bounding_box()

    def in_view(step):
        x, y = app.point(GRAPH.names[step.vertices[0]])
        return 0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"]

    assert in_view(step)
    app.seek(1)
    assert in_view(SCENE.steps[1])
    app.page.keyboard.press("Shift+ArrowLeft")
    app.seek(index)
    assert not in_view(step)  # the camera is the user's now


def test_the_line_leads_to_a_turn_and_shows_why_delta_is_enough(app):
    app.click("Phase 2: Pushes")
    box = app.part("line").bounding_box()
    app.part("line").click(position={"x": box["width"] * 30.5 / 60, "y": box["height"] / 2})
    expect(app.narration).to_contain_text(f"It is {GRAPH.names[SCENE.order[30]]}'s turn.")
    app.seek(first(lambda step: step.marked)[0])
    app.click("Why is Δ enough?")
    expect(app.narration).to_contain_text("The lowlink")
    app.click("← Back to the run")
    expect(app.part("sketch")).to_contain_class("shown")


def test_predict_why_and_breakpoints_take_clicks_in_the_close_up(app):
    index, step = first(lambda step: step.question and step.question.close_up)
    app.seek(index - 1)
    app.click("Predict")
    app.click("Next step")
    expect(app.part("quiz").get_by_role("option")).not_to_have_count(2)  # there is a choice
    click(app, "locate", {"kind": "edge", "index": step.edges[0]})
    expect(app.part("quiz")).to_contain_text("Right")
    app.click("Predict")
    (v,) = step.vertices
    click(app, "locate", {"kind": "vertex", "index": v})
    expect(app.part("panel")).to_contain_text(f"pre({GRAPH.names[v]})")
    app.click("Break here")
    app.click("Phase 3: Tree flow")
    app.page.keyboard.press("r")
    assert SCENE.steps[app.step].vertices == (v,) and GRAPH.names[v] in app.drawn_text()


def test_symbols_are_explained_on_hover_and_focus(app):
    app.click("Phase 2: Pushes")
    app.narration.get_by_text("φ", exact=True).hover()
    expect(app.page.get_by_role("tooltip")).to_contain_text("what v has to spare")
    app.narration.get_by_text("b", exact=True).focus()
    expect(app.page.get_by_role("tooltip")).to_contain_text("v's import")


def test_in_the_free_layout_vis_network_has_the_lowlinks_and_phi(app):
    index, step = first(lambda step: step.marked)
    v, (e,) = step.vertices[0], step.edges
    app.part("layout").select_option("free")
    read = """({player: {stage: {view: {network: {body}}}}}, [v, e]) =>
      [body.edgeIndices.length, body.edges[e].options.dashes, body.nodes[v].options.label]"""
    assert app.root.evaluate(read, [v, e])[:2] == [GRAPH.m, False]
    for i in (index - 1, index):
        app.seek(i)
        _, dashes, label = app.root.evaluate(read, [v, e])
        assert dashes and label == f"{GRAPH.names[v]}\n{plain(SCENE.frame(i)['label'][v])}"
