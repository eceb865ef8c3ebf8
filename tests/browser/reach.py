"""The player's first screen leaves most controls out. These get to them as a user would."""

GROUPS = ("tools", "zoom", "panels")
_TOOLS = ("Edit", "Predict", "Present", "Share", "Export")
_ZOOM = ("Zoom in", "Zoom out", "Follow the step", "Fit the whole graph")
_TABS = ("Values", "Vertices", "Edges", "Arrays", "Proof", "Why?", "Breakpoints")
_GROUP_OF = {
    name: group
    for group, names in zip(GROUPS, (_TOOLS, _ZOOM, _TABS), strict=True)
    for name in names
}


def unfold(page, *groups):
    """Open these groups of controls, or all. They then stay open, also for other graphs."""
    page.locator(".player [data-opens][aria-expanded]").first.wait_for(state="attached")
    for group in groups or GROUPS:
        opener = page.locator(f'.player [data-opens="{group}"][aria-expanded="false"]')
        if opener.is_visible():
            opener.click()


def press(page, name):
    """Click the button of this name, wherever it is on the page."""
    button = page.get_by_role("button", name=name, exact=True)
    if name in _GROUP_OF and not button.is_visible():
        button.or_(page.locator(".player")).first.wait_for()
        if not button.is_visible():
            unfold(page, _GROUP_OF[name])
    if name in ("Next push", "Next routing") and not button.is_visible():
        first = page.locator(".player").evaluate("root => root.player.transport.marksFrom")
        page.get_by_role("slider", name="Step").fill(str(first))  # they come with their phase
    button.click()
