"""What the formats of drawings share: the graph is what a reader of the picture sees."""

import html
import re
from collections.abc import Iterable

from ...wording import count
from ..draft import Draft


def follow_arrows(draft: Draft, e: int, at_tail: bool, at_head: bool) -> None:
    """Let an edge run the way its arrowheads point, or both ways if it has two or none."""
    if at_tail == at_head:
        draft.undirected.add(e)
        return
    draft.undirected.discard(e)
    if at_tail:
        draft.reverse(e)
        draft.note("An edge with its arrowhead at the start runs the way the arrow points.")


def drop_frames(draft: Draft, frames: Iterable[int]) -> None:
    frames = list(frames)
    if dropped := draft.drop(frames):
        draft.note(f"Left out {count(dropped, 'frame')} of a group; the vertices inside are kept.")
    if dropped < len(frames):
        draft.note("A group with edges of its own stays as a vertex.")


def note_invisible(draft: Draft, edges: int) -> None:
    if edges:
        draft.note(f"Left out {count(edges, 'invisible edge')}.")


def without_markup(text: str) -> str:
    """
    >>> without_markup("<b>x</b><sub>1</sub><br/>R&amp;D")
    'x1 R&D'
    """
    text = re.sub(r"(?i)<(?:br|/td)\b[^<>]*>", " ", text)
    return " ".join(html.unescape(re.sub(r"</?[A-Za-z][^<>]*>", "", text)).split())


def name_by_labels(draft: Draft) -> None:
    """For formats whose ids are of no interest to their users."""
    labels = draft.vertices.columns.pop("label", [])
    draft.names = {v: str(label) for v, label in enumerate(labels) if label}
