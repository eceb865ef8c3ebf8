"""Lends browser tabs to tests, each in a profile of its own.

A new profile downloads and compiles Streamlit's front end, which costs more than most tests. So a
tab is wiped and lent again: it keeps the browser's caches, and nothing that a page has stored.
"""

from contextlib import contextmanager
from uuid import uuid4

from tests.driving import PATIENCE, SCREEN

# What a test sets up with these cannot be undone, so its tab is not lent again.
_LASTING = ("add_init_script", "expose_binding", "expose_function", "route", "route_web_socket")
_LASTING_IN_PROFILE = (*_LASTING, "grant_permissions", "new_cdp_session", "set_offline")
# Only a page can empty its session storage. Each does so on its first load in a test.
_EMPTY_SESSION = """try {{
  if (!sessionStorage["{0}"]) {{ sessionStorage.clear(); sessionStorage["{0}"] = 1; }}
}} catch {{}}"""


class Tab:
    def __init__(self, browser, options):
        self.options, self.context = options, browser.new_context(**options)
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self._devtools = self.context.new_cdp_session(self.page)
        self._devtools.send("Page.enable")
        self._origins, self._listeners, self._spent, self._script = set(), [], False, None
        self.page.on("framenavigated", lambda frame: self._note_origin(frame.url))
        _watch(self.page, "on", lambda *listener: self._listeners.append(listener))
        for owner, names in ((self.page, _LASTING), (self.context, _LASTING_IN_PROFILE)):
            for name in names:
                _watch(owner, name, self._spend)

    def _note_origin(self, url):
        if url.startswith(("http:", "file:")):
            self._origins.add("/".join(url.split("/")[:3]))

    def _spend(self, *_):
        self._spent = True

    def wipe(self):
        """Forget the last test. Returns whether that was possible."""
        if self._spent or self.context.pages != [self.page]:
            return False
        while self._listeners:
            self.page.remove_listener(*self._listeners.pop())
        self.page.goto("about:blank")
        self.page.mouse.move(0, 0)
        self.context.clear_cookies()
        send = self._devtools.send
        send("Page.resetNavigationHistory")
        while self._origins:
            storage = {"origin": self._origins.pop(), "storageTypes": "local_storage"}
            send("Storage.clearDataForOrigin", storage)
        if self._script:
            send("Page.removeScriptToEvaluateOnNewDocument", self._script)
        source = _EMPTY_SESSION.format(uuid4())
        self._script = send("Page.addScriptToEvaluateOnNewDocument", {"source": source})
        return True


def _watch(owner, name, notice):
    """Have `notice` hear of each call of a method."""
    method = getattr(owner, name)

    def call(*arguments, **options):
        notice(*arguments)
        return method(*arguments, **options)

    setattr(owner, name, call)


class Profiles:
    def __init__(self, browser):
        self._browser, self._idle = browser, []

    @contextmanager
    def page(self, viewport=SCREEN, color_scheme="light", reduced_motion="reduce", **options):
        """Takes the options of Playwright's `new_context`."""
        tab = next((tab for tab in reversed(self._idle) if tab.options == options), None)
        if tab:
            self._idle.remove(tab)
        else:
            tab = Tab(self._browser, options)
        tab.page.set_viewport_size(viewport)
        tab.page.emulate_media(
            color_scheme=color_scheme,
            reduced_motion=reduced_motion,
            media="null",
            forced_colors="null",
        )
        yield tab.page
        if tab.wipe():
            self._idle.append(tab)
        else:
            tab.context.close()
