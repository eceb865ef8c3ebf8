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

    def click(self, words):
        self.find("button, a", words).click()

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
            client.cleanup()
            client.instance.close(clean=True)
