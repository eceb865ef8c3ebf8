"""Read what a program under test is given: `n m`, the n imports, then m lines `tail head`."""

from ..draft import Draft
from ..numerals import is_numeric


def parse_contest(text: str) -> Draft | None:
    rows = [(i, line.split()) for i, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(rows) < 2 or rows[0][1] != [str(len(rows[1][1])), str(len(rows) - 2)]:
        return None
    line, imports = rows[1]
    draft = Draft("contest file")
    for v, b in enumerate(imports):
        draft.declare(str(v), line, {"import": b})
    for line, ends in rows[2:]:
        if len(ends) != 2 or not all(end in draft.ids for end in ends):
            return None
        draft.edge(ends[0], ends[1], line, {})
    return draft if all(map(is_numeric, imports)) else None
