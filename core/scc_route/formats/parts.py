"""Pick the graph among the parts of a file: a workbook's sheets, or a document's blocks."""

from collections.abc import Callable, Collection, Mapping

from .choosing import different, size
from .draft import Draft
from .faults import Choice, Fault, listed, shown


def part_named(parts: Collection[str], wanted: str, kind: str) -> str:
    by_number = {str(i): name for i, name in enumerate(parts, 1)}
    spelled = by_number | {name.lower(): name for name in parts} | {x: x for x in parts}
    found = spelled.get(wanted) or spelled.get(wanted.lower())
    if found is None:
        raise Fault(None, f"There is no {kind} {shown(wanted)}; expected {listed(parts, 20)}.")
    return found


def one_part(parts: Mapping[str, Callable[[], Draft]], wanted: str | None, kind: str) -> Draft:
    """Read the `wanted` part, or else the only one that holds a graph."""
    names = list(parts) if wanted is None else [part_named(parts, wanted, kind)]
    drafts, faults = [], []
    for name in names:
        try:
            drafts.append(parts[name]())
            drafts[-1].sheet = name
        except Fault as fault:
            faults.append((name, fault))
    # Any two words make an edge list, so a short one without a header counts for little.
    drafts = [x for x in drafts if x.header is not False or x.m > 2] or ([] if faults else drafts)
    if not drafts:
        name, nearest = max(faults, key=lambda x: x[1].line)
        where = f"In {shown(name)}: " if len(parts) > 1 else ""
        choices = tuple(choice._replace(sheet=name) for choice in nearest.choices)
        raise Fault(nearest.place, f"{where}{nearest}", choices=choices)
    drafts = different(drafts)
    if len(drafts) > 1:
        choices = tuple(Choice(f"Read {shown(x.sheet)} ({size(x)})", None, x.sheet) for x in drafts)
        ways = listed(draft.sheet for draft in drafts)
        raise Fault(
            None, f"Several {kind}s hold a graph. Set the sheet to one of {ways}.", choices=choices
        )
    draft = drafts[0]
    draft.sheets = tuple(parts)
    if len(parts) > 1:
        others = listed(name for name in parts if name != draft.sheet)
        draft.note(f"The graph was taken from the {kind} {shown(draft.sheet)}, not from {others}.")
    return draft
