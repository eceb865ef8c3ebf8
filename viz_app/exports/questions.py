"""What the browser may ask of a tab that needs the exports."""

from ..document.links import Position
from ..document.questions import file_stem
from ..document.shell import Message
from ..document.tab import Tab


def _html(tab: Tab, message: Message) -> Message:
    from .pages.offline import player_html  # the first picture should not wait for its fonts

    document = tab.document
    page = player_html(tab.step_page.run(document).scene, Position.of(message), document.algorithm)
    return {"name": f"{file_stem(document.instance.title)}-player.html", "text": page}


QUESTIONS = {"html": _html}
