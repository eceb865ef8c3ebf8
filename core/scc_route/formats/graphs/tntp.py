"""Read TNTP, the format of the Transportation Networks collection of road networks."""

import re

from ...wording import count
from .. import limits
from ..attributes import find_ends
from ..draft import Draft
from ..faults import Fault, shown
from ..numerals import whole

_METADATA = re.compile(r"<([^<>]+)>(.*)")
_COLUMNS = ("capacity", "length", "free flow time", "b", "power", "speed", "toll", "link type")


def parse_tntp(text: str) -> Draft:
    draft = Draft("TNTP")
    declared: dict[str, tuple[int, str]] = {}
    columns = list(_COLUMNS)
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if match := _METADATA.match(line):
            declared[match[1].upper()] = number, (match[2].split() or [""])[0]
        elif line.startswith("~"):
            cells = line.strip("~; \t").split("\t" if "\t" in line[2:] else None)
            names = [cell.strip() for cell in cells if cell.strip()]
            if find_ends(names[:2]) and len(set(names)) == len(names) and not draft.m:
                columns = names[2:]
        elif words := line.partition("~")[0].replace(";", " ").split():
            if len(words) < 3 or not (words[0].isdigit() and words[1].isdigit()):
                expected = "a link of a network file: its two ends, its capacity and so on"
                raise Fault(number, f"Expected {expected}, but found {shown(line)}.")
            draft.edge(words[0], words[1], number, dict(zip(columns, words[2:], strict=False)))
    counts = {
        name: (line, whole(word, line, "a count"))
        for name, (line, word) in declared.items()
        if name in ("NUMBER OF NODES", "NUMBER OF LINKS", "FIRST THRU NODE")
    }
    place, m = counts.get("NUMBER OF LINKS", (None, draft.m))
    if m != draft.m:
        raise Fault(place, f"This announces {count(m, 'link')}, but the file has {draft.m:,}.")
    place, n = counts.get("NUMBER OF NODES", (None, len(draft.mentions)))
    limits.check_size(place, vertices=n)
    if n < len(draft.mentions):
        raise Fault(
            place, f"This announces {count(n, 'node')}, but the links have {len(draft.mentions):,}."
        )
    if all(1 <= whole(key, place, "a node") <= n and key[0] != "0" for key in draft.mentions):
        draft.number_vertices(1, n, place)
    if (first := counts.get("FIRST THRU NODE", (None, 1))[1]) > 1:
        draft.note(
            f"Flow may pass through the zones below node {first:,}, though the file forbids it."
        )
    return draft
