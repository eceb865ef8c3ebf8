"""Gives an open player any scene, which is much sooner than loading a page for each."""

import zlib
from base64 import b64encode

from scc_route.maximum_flow import start
from viz_app.document.examples import example
from viz_app.scene.stories.max_flow import max_flow_scene
from viz_app.scene.wire import scene_json
from viz_app.web import assets

OPEN = f"""packed => {{
  {assets.script("player/wire.js")}
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return entry.readScene(bytes);
}}"""


def opened(app, scene):
    """The scene as the browser has it."""
    return app.page.evaluate_handle(OPEN, b64encode(zlib.compress(scene_json(scene), 1)).decode())


def show(app, scene, layout=""):
    load = """({player}, [scene, layout]) =>
      player.load(scene, {place: `${Math.random()}`, start: {layout}}, "light")"""
    app.root.evaluate(load, [opened(app, scene), layout])


def as_in_the_app(app):
    """Leave a saved player only the room that the app's top bar and sidebar leave it."""
    app.page.add_style_tag(
        content="main { margin: 60px 16px 0 280px; height: calc(100dvh - 67px) }"
    )
    return app


def max_flow(network=None, algorithm="scc-route"):
    run = start(network or example("max-flow"), None, None, algorithm)
    return max_flow_scene(run, list(run.iterations()))
