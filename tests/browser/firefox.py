"""Drives an installed Firefox through Mozilla's Marionette. Playwright needs a build of its own."""

import shutil
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from tests.driving import PATIENCE, SCREEN, free_port

_FIND = """
const within = (root, css) => [...root.querySelectorAll("*")].flatMap((e) =>
  [...(e.matches(css) ? [e] : []), ...(e.shadowRoot ? within(e.shadowRoot, css) : [])]);
const [css, words] = arguments;
const says = (e) => `${e.ariaLabel} ${e.textContent} ${e.value}`.includes(words);
return within(document, css).find((e) => says(e) && e.checkVisibility() && !e.disabled);
"""
_BOX = "return arguments[0].getBoundingClientRect().toJSON()"
_PICK = """
const { editing } = arguments[0].player;
editing.toggle(true);
editing.pick({ kind: "vertex", index: 0 });
"""


def find_firefox():
    names = ("firefox", "firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox")
    return next(filter(None, map(shutil.which, names)), None)


class Firefox:
    def __init__(self, client):
        self.client = client

    def find(self, css, words=""):
        """Wait for a visible element with these words, also inside components."""
        from marionette_driver import Wait

        return Wait(self.client, timeout=PATIENCE / 1000, interval=0.2).until(
            lambda client: client.execute_script(_FIND, [css, words]),
            message=f"nothing matches {css} with {words!r}",
        )

    def click(self, words, css="button, a"):
        """With the mouse, as an element's own `click` cannot see into every component."""
        box = self.client.execute_script(_BOX, [self.find(css, words)])
        x, y = (round(box[at] + box[size] / 2) for at, size in (("x", "width"), ("y", "height")))
        mouse = self.client.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(x, y).click().perform()

    def set_import(self, value):
        """Of the first vertex, in the player's card."""
        from marionette_driver.keys import Keys

        self.client.execute_script(_PICK, [self.find(".player")], sandbox=None)
        self.find("input:focus")
        self.client.actions.sequence("key", "keys").send_keys(f"{value}{Keys.ENTER}").perform()

    def narrates(self, words):
        self.find('[aria-label="Narration"]', words)


@contextmanager
def firefox():
    from marionette_driver.marionette import Marionette

    with TemporaryDirectory() as folder:
        client = Marionette(
            app="fxdesktop",
            bin=find_firefox(),
            port=free_port(),
            headless=True,
            workspace=folder,
            gecko_log=f"{folder}/log",
        )
        try:
            client.start_session()
            client.set_window_rect(width=SCREEN["width"], height=SCREEN["height"] + 100)
            yield Firefox(client)
        finally:
            client.instance.profile.restore = False  # it goes with the folder
            client.cleanup()
