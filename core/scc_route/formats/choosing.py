"""Decide among the readers of formats that do not announce themselves.

Each reader accounts for every line, or says where it stops. Both outcomes come with the evidence
that the text is of the reader's kind, and the strongest evidence decides.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..wording import count, listed
from .content import Content
from .draft import Draft
from .faults import Choice, Declined, Evidence, Fault, article


class Reader(NamedTuple):
    name: str
    title: str
    read: Callable[[Content], Draft | list[Draft]]
    suffixes: tuple[str, ...] = ()
    evidence: Evidence = Evidence.SURE
    """What its readings and complaints carry, unless they say otherwise."""
    opening: str = ""
    """Matches the start of a file in this format, below any comments."""
    trace: str = ""
    """Found in such a file even if its start is damaged."""


def choose(readers: Sequence[Reader], content: Content) -> Draft:
    """The best reading. The last reader fits nearly anything, and is spared if it must lose."""
    readers = [reader for reader in readers if content.asks_for(reader.name)] or readers
    fits: list[tuple[Evidence, Draft]] = []
    faults: list[tuple[Evidence, Fault]] = []
    for reader in readers:
        if reader is readers[-1] and any(weight > reader.evidence for weight, _ in fits):
            break
        try:
            found = reader.read(content)
        except Fault as fault:
            weight = Evidence.NONE if isinstance(fault, Declined) else reader.evidence
            faults.append((fault.evidence or weight, fault))
            continue
        for draft in found if isinstance(found, list) else [found]:
            draft.choice = draft.choice or reader.name
            fits.append((draft.evidence or reader.evidence, draft))

    best = max((weight for weight, _ in fits), default=Evidence.NONE)
    if len(readers) > 1 and faults:
        # Among equal complaints, the reader that came furthest is the nearest.
        weight, nearest = max(reversed(faults), key=lambda x: (x[0], x[1].line * bool(x[0])))
        if weight > best or best <= Evidence.POSSIBLE:
            raise _with_ways_out(nearest, [draft for _, draft in fits])
    if not fits:
        raise faults[0][1]
    drafts = different([draft for weight, draft in fits if weight == best])
    if len(drafts) > 1:
        raise _ambiguous(drafts)
    taken = drafts[0]
    for other in different([taken, *(draft for _, draft in fits if draft.otherwise)])[1:]:
        taken.note(f"{other.otherwise}, set the format to '{other.choice}'.")
        taken.others.append(other.choice)
    return taken


def different(drafts: list[Draft]) -> list[Draft]:
    """The first of each group of drafts that have the same graph."""

    def graph(draft: Draft) -> object:
        values = [draft.edges.column(name) for name in draft.edges.names()]
        return {*draft.ids, *draft.mentions}, list(draft.pairs()), values

    graphs = list(map(graph, drafts)) if len(drafts) > 1 else [None]
    return [draft for i, draft in enumerate(drafts) if graphs[i] not in graphs[:i]]


def size(draft: Draft) -> str:
    vertices = count(len({*draft.ids, *draft.mentions}), "vertex", "vertices")
    return f"{vertices}, {count(draft.m + len(draft.undirected), 'edge')}"


def _choices(drafts: list[Draft]) -> tuple[Choice, ...]:
    kinds = [
        f"{article(draft.format)} {draft.choice.partition(':')[2]}".strip() for draft in drafts
    ]
    pairs = zip(kinds, drafts, strict=True)
    return tuple(Choice(f"Read as {kind} ({size(draft)})", draft.choice) for kind, draft in pairs)


def _ambiguous(drafts: list[Draft]) -> Fault:
    kinds = listed(list(dict.fromkeys(article(draft.format) for draft in drafts)), last="or")
    ways = listed([f"'{draft.choice}' ({size(draft)})" for draft in drafts], last="or")
    if len({draft.format for draft in drafts}) == 1:
        kinds += " in more than one layout"
    return Fault(None, f"This may be {kinds}. Set the format to {ways}.", choices=_choices(drafts))


def _with_ways_out(fault: Fault, drafts: list[Draft]) -> Fault:
    drafts = [x for x in drafts if not any("->" in key for key in x.mentions)]  # no way out
    if not drafts:
        return fault
    drafts = different(drafts)
    ways = "".join(
        f" To read it as {article(d.format)}, set the format to '{d.choice}'." for d in drafts
    )
    return Fault(fault.place, f"{fault}{ways}", choices=_choices(drafts))
