"""LINES:ROLES, such as '6-10:tail,head,_,capacity', and the rows that it picks out.

LINES is '7', '6-10' or '2-', or several of these between commas.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...wording import count
from .. import progress
from ..faults import Fault, listed, shown
from .lines import Lines

ROLES = {"edge": ("tail", "head", "capacity", "lower"), "vertex": ("name", "import", "demand")}
SKIP = "_"
_EXAMPLES = {"edge": "6-10:tail,head,capacity", "vertex": "2-5:name,import"}
_SPAN = re.compile(r"([0-9]{1,9})(?:(-)([0-9]{1,9})?)?")
_COMMENT = re.compile(r"\s*(?:#|%|//)+(?:\s|$)")


class Marks(NamedTuple):
    spans: tuple[tuple[int, int | None], ...]
    """Each stretch's first and last line; None runs to the end."""
    roles: tuple[str, ...]

    def __str__(self) -> str:
        spans = (str(a) if a == b else f"{a}-{b or ''}" for a, b in self.spans)
        return f"{','.join(spans)}:{','.join(self.roles)}"

    def lines(self, total: int) -> list[int]:
        found: list[int] = []
        end = 0
        for first, last in sorted(self.spans, key=lambda span: span[0]):
            found += range(max(first, end + 1), min(last or total, total) + 1)
            end = max(end, last or total)
        return found


def parse_spans(text: str, kind: str) -> tuple[tuple[int, int | None], ...]:
    spans = []
    for span in re.sub(r"\s", "", text).replace("–", "-").split(","):
        match = _SPAN.fullmatch(span)
        if not match or not 0 < int(match[1]) <= int(match[3] or match[1]):
            expected = "lines like '7', '6-10' or '2-', which count from 1"
            raise Fault(None, f"The {kind} rows begin with {shown(span)}; expected {expected}.")
        first = int(match[1])
        spans.append((first, int(match[3]) if match[3] else None if match[2] else first))
    return tuple(spans)


def parse_marks(text: object, kind: str) -> Marks:
    """`kind` is "edge" or "vertex"."""
    if not isinstance(text, str) or ":" not in text:
        example = f"LINES:ROLES, such as '{_EXAMPLES[kind]}'"
        raise Fault(None, f"Expected the {kind} rows as {example}, not {shown(text)}.")
    spans, _, words = text.partition(":")
    marks = Marks(
        parse_spans(spans, kind), tuple(x.strip().lower() or SKIP for x in words.split(","))
    )
    uses = Counter(role for role in marks.roles if role != SKIP)
    for role, times in uses.items():
        if role not in ROLES[kind]:
            known = listed((*ROLES[kind], SKIP))
            raise Fault(None, f"The {kind} rows have no role {shown(role)}; expected {known}.")
        if times > 1 and not (role in ("tail", "head") and uses["tail"] == uses["head"]):
            raise Fault(None, f"The {kind} rows have {times} cells as '{role}'; expected one.")
    if kind == "edge" and not (uses["tail"] and uses["head"]):
        raise Fault(None, "The edge rows need a cell as 'tail' and one as 'head'.")
    if not uses:
        raise Fault(None, "The vertex rows need a cell as 'name', 'import' or 'demand'.")
    return marks


def marks_of(lines: Iterable[int], roles: Iterable[str], others: set[int]) -> Marks:
    """The shortest way to name these lines, and none of the `others`."""
    spans: list[tuple[int, int | None]] = []
    for line in lines:
        if spans and others.isdisjoint(range((spans[-1][1] or 0) + 1, line)):
            spans[-1] = spans[-1][0], line
        else:
            spans.append((line, line))
    roles = list(roles)
    while roles[-1] == SKIP:
        roles.pop()
    return Marks(tuple(spans), tuple(roles))


def is_comment(text: str) -> bool:
    return bool(_COMMENT.match(text))


def marked_rows(
    lines: Lines, marks: Marks, kind: str, notes: list[str]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's line, and its cells by role."""
    texts, total = lines.texts, len(lines.texts)
    if (first := max(first for first, _ in marks.spans)) > total:
        raise Fault(None, f"The {kind} rows begin at line {first}, but there are only {total:,}.")
    numbers = [line for line in marks.lines(total) if texts[line - 1].strip()]
    data = [line for line in numbers if not is_comment(texts[line - 1])] or numbers
    if len(data) < len(numbers):
        notes.append(f"Skipped {count(len(numbers) - len(data), 'comment')} among the {kind} rows.")
    wanted = [(i, role) for i, role in enumerate(marks.roles) if role != SKIP]
    seen: set[str] = set()
    for done, line in enumerate(data, 1):
        if not done % progress.EVERY:
            progress.report("Reading rows", done, len(data))
        if not (cells := lines.cells(line)):
            continue
        row: dict[str, str] = {}
        for i, role in wanted:
            if i < len(cells) and cells[i]:
                row[role] = f"{row[role]} {cells[i]}" if role in row else cells[i]
            elif role in ("tail", "head", "name"):
                found = shown(texts[line - 1].strip())
                raise Fault(line, f"Expected the {role} in cell {i + 1}, but {found} has none.")
        seen.update(row)
        yield line, row
    for i, role in wanted:
        if role not in seen:
            raise Fault(None, f"None of the {kind} rows has a cell {i + 1}, for the {role}.")
