"""The main page. web/shell/step-page.js draws it."""

from ..components import view


def show() -> None:
    view("step", key="player-step")  # page.css gives a "player-" the rest of the page's height
