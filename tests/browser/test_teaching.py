from playwright.sync_api import expect

from tests.driving import App
from viz_app.document.examples import example


def test_why_this_value(player):
    player.click("Last step")
    player.page.mouse.click(*player.point(edge="(4, 2)"))
    reasons = player.root.locator(".why li")
    expect(reasons.nth(0)).to_contain_text("2 from the push at 4")
    expect(reasons.nth(1)).to_contain_text("6 from the push at 3")
    reasons.nth(0).get_by_role("button").click()
    expect(player.narration).to_contain_text("Push at 4")


def test_breakpoints_on_a_line_a_vertex_and_an_edge(player):
    player.click("Phase 2: Pushes")
    line = player.part("code").get_by_role("button", name="no push")
    line.click()
    player.click("Breakpoints")
    for name, step in [("Run", 49), ("Run", 53), ("Run back", 49), ("Run back", 0)]:
        player.click(name)
        assert player.step == step
    player.click("Remove")
    for target, stops in [
        ({"vertex": "7"}, [21, 22, 23, 47, 54]),
        ({"edge": "(7, 3)"}, [22, 23, 24, 55]),
    ]:
        player.seek(0)
        player.page.mouse.click(*player.point(**target))
        player.click("Break here")
        for step in stops:
            player.page.keyboard.press("r")
            assert player.step == step
        player.click("Break here")


def test_step_over_a_subtree(player):
    player.seek(5)
    player.page.keyboard.press("o")
    expect(player.narration).to_contain_text("3 is finished")


def test_the_what_if_switch_breaks_lemma_4(app_on):
    app = app_on(example("lowest-head"))
    expect(app.part("stats")).to_have_text("Δ = 1")
    app.click("Breakpoints")
    app.root.get_by_label("Break when a check fails").check()
    app.click("Run")
    expect(app.narration).to_contain_text("accepts")
    app.click("Proof")
    app.root.get_by_role("switch").check()
    expect(app.narration).to_contain_text("rejects")
    app.click("First step")
    app.page.keyboard.press("r")
    expect(app.narration).to_contain_text("Push at 2")
    expect(app.root.locator(".fails")).to_contain_text("Lemma 4")
    app.click("Present")
    assert app.root.locator(".checks").evaluate("x => x.scrollHeight <= x.clientHeight")
    app.click("Breakpoints")
    app.click("First step")
    expect(app.root.locator(".failing")).to_have_count(0)
    app.click("Run")
    expect(app.part("panel")).to_contain_text("Stopped at step 23. Lemma 4 fails: B(T4) = −2")
    expect(app.root.locator(".failing")).to_have_text("Proof")


def test_predicting_hides_the_description_and_keeps_the_score_when_paused(app_on):
    app = app_on(example("shared-lowlink"))
    description = app.page.get_by_text("all have the lowlink (D, A)")
    expect(description).to_be_visible()
    expect(app.part("stats")).to_have_text("Δ = 7")
    app.click("Predict")
    expect(description).to_be_hidden()
    app.seek(8)
    app.click("Next step")
    app.click("Show me")
    app.click("Predict")
    expect(description).to_be_visible()
    app.click("Predict")
    expect(app.part("quiz")).to_contain_text("0 of 1 right")
    app.click("Last step")
    app.click("Try again")
    expect(app.part("quiz")).to_contain_text("Step on.")


def test_right_and_wrong_predictions(player):
    quiz = player.part("quiz")
    player.click("Predict")
    player.seek(13)
    player.click("Next step")
    expect(player.narration).to_contain_text("Which edge is the lowlink of 4?")
    assert "(4, 2)" not in player.part("panel").inner_text()
    expect(player.root.locator(".mark").first).to_be_hidden()
    player.page.mouse.click(*player.point(edge="(4, 2)"))
    expect(quiz).to_contain_text("✓ Right")
    player.seek(61)
    player.click("Next step")
    player.page.keyboard.type("three\n")
    expect(player.narration).to_contain_text("Is there a push")
    quiz.get_by_role("textbox").fill("3")
    player.page.keyboard.press("Enter")
    expect(quiz).to_contain_text("✗ Not 3. The answer is a push of 6. φ(T3) = 6 + 3 − 3 = 6")
    player.seek(66)
    player.click("Next step")
    player.page.keyboard.type("6/2\n")
    player.click("Last step")
    expect(quiz).to_contain_text("Your score: 2 of 3 right")


def test_a_tie_is_accepted_by_keyboard(player_on):
    app = player_on(example("multigraph"))
    expect(app.part("stats")).to_have_text("Δ = 0.5")
    app.click("Predict")
    app.seek(11)
    app.page.keyboard.press("ArrowRight")
    expect(app.narration).to_contain_text("lowlink of Hof")
    for key in ("ArrowDown", "ArrowDown", "Tab", "Enter"):
        app.page.keyboard.press(key)
    expect(app.part("quiz")).to_contain_text("✓ Right: (Hof, Köln) or (Hof, Köln)#2")


def test_another_visitor_sees_a_graph_by_its_undamaged_link_alone(app_on, new_page, server):
    app = app_on(example("first"))
    expect(app.part("stats")).to_have_text("Δ = 5")
    app.choose("Root", "B")
    expect(app.part("hint")).to_contain_text("root, B")
    app.part("layout").select_option("free")
    app.seek(9)
    app.click("Share")
    link = app.page.get_by_role("dialog").locator("code:not(:empty)").inner_text()
    said, drawn = app.narration.inner_text(), app.drawn_text()
    new_page.close_all()

    other = App(new_page()).open(f"{server.url}/?g=1.eNqr&step=3")
    expect(other.page.get_by_role("alert")).to_contain_text("This link is damaged")
    expect(other.part("counter")).to_have_text("Step 0 of 76")
    expect(other.part("stats")).to_have_text("Δ = 15")
    other.open(link)
    assert (other.step, other.part("layout").input_value()) == (9, "free")
    assert (other.narration.inner_text(), other.drawn_text()) == (said, drawn)


def test_a_remote_gets_past_questions_and_the_score_outlasts_another_page(app):
    app.click("Predict")
    app.seek(61)
    app.page.keyboard.press("PageDown")
    assert {"φ = 3", "φ = 1"} <= set(app.drawn_text())  # not the last push's "5→3"
    for key, step in [("PageUp", 61), ("PageDown", 61), ("PageDown", 62)]:
        app.page.keyboard.press(key)
        assert app.step == step
    app.visit("How it works")
    expect(app.page.get_by_role("heading", name="Notation")).to_be_visible()
    app.visit("Step through")
    expect(app.part("quiz")).to_contain_text("0 of 1 right")
