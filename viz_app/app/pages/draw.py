"""The Draw page. web/editor/ draws it."""

from ..components import view


def show() -> None:
    view("draw", key="player-editor")
