"""Read adjacency lists: a vertex in each line, and then the heads of its edges.

s: a b          s -> a, b          s: a(7) b(4)          s a b
"""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from ...wording import graph_size
from ..attributes import CAPACITY, find
from ..content import Content
from ..draft import Draft
from ..faults import Declined, Evidence, Fault, shown
from ..numerals import is_numeric
from .cells import MARKERS
from .table import Table

_LINE = re.compile(r'("[^"]*"|[^:",>→]+?) ?(:|-{1,6}>|=>|→)(.*)')
_AMOUNT = r"[\d.]+(?:/[\d.]+)?|inf|∞"
_NAME = r""""[^"]*"|'[^']*'|(?!'[^']*')[^\s,;:=()\[\]{}"]+"""
_PAIR = re.compile(rf"[(\[] ?({_NAME}) ?[,:] ?({_AMOUNT}) ?[)\]]")
_WEIGHTED = re.compile(rf"({_NAME}) ?(?:[(\[] ?({_AMOUNT}) ?[)\]]|[:=/] ?({_AMOUNT}))")
_ITEM = re.compile(rf"[ ,;]*(?:{_PAIR.pattern}|{_WEIGHTED.pattern}|({_NAME}))")
_NOTHING = ("", "-", "–", "—", "∅", "none", "(none)", "null", "nil", "/")
_COUNTS = re.compile(
    r"(\d{1,9}) (?:vertices|nodes),? (?:and )?(\d{1,9}) (?:edges|arcs)", re.IGNORECASE
)
_CAPTION = re.compile(
    r"^(?:(?:adjacency list|neighbou?rs) (?:of|for) )?(?:vertex|node) (?=\d+ ?(?::|-+>|→))",
    re.IGNORECASE,
)
_ARROW = re.compile(r" ?(?:->|→) ?")
_TERMINATED = re.compile(r"(?:->|→) ?(?:NULL|null|nullptr|NIL|nil|None|∅|/)$")
_TITLE = re.compile(r".*(?:graph|list)s?:", re.IGNORECASE)
_EXPECTED = "Expected a vertex and the heads of its edges, like 'a: b c'"

_Head = tuple[str, str | None]
"""A name, and perhaps a capacity."""


class _List(NamedTuple):
    line: int
    tail: str
    heads: list[_Head]


def read_adjacency(content: Content) -> Draft:
    asked = content.asks_for("adjacency-list") or content.path.suffix == ".adjlist"
    draft = Draft("adjacency list", otherwise="If each line lists the heads of a vertex's edges")
    top = list(islice(_lines(content.text), 500))
    counts = _COUNTS.fullmatch(top[0][1]) if top else None
    marked = next(filter(None, (_LINE.fullmatch(text[:300]) for _, text in top[1::-1])), None)
    note = "Edges run from the first vertex of a line to each of the others."
    if marked:
        lists = _marked_lists(Draft(""), top[bool(counts) :])  # spares a long text of another kind
        if asked or len({own.tail for own in lists}) == len(lists):
            lists = _marked_lists(draft, list(_lines(content.text))[bool(counts) :])
        draft.evidence = _marked_evidence(lists, marked[2] == ":", content.text)
        texts = [text for _, text in top[bool(counts) :]]
        if len({own.tail for own in lists}) == len(lists) > 1 and _are_linked(texts):
            draft.evidence = Evidence.COUNTS
        elif marked[2] != ":" and any(len(_ARROW.findall(text)) > 1 for text in texts):
            draft.evidence = Evidence.POSSIBLE if _are_doubled(lists) else Evidence.NONE
    elif lists := _counted_lists(content.table):
        draft.evidence = Evidence.SURE
        note = "Below the counts, line v was read as the neighbours of vertex v, as in METIS."
    else:
        asked = asked or any(row.text.startswith("# GMT") for row in content.table.comments)
        lists = _bare_lists(content, asked)  # that comment is networkx's
        draft.evidence = _bare_evidence(lists)
    if asked or counts:
        draft.evidence = max(draft.evidence, Evidence.COUNTS)
    if draft.evidence == Evidence.NONE:
        raise Declined(lists[0].line if lists else 1, f"{_EXPECTED}.")
    for line, tail, _ in lists if marked else ():
        draft.vertex(tail, line)
    for line, tail, heads in lists:
        draft.vertex(tail, line)
        for head, capacity in heads:
            draft.vertex(head, line)
            draft.edge(tail, head, line, {} if capacity is None else {"capacity": capacity})
    if counts:
        _check_counts(draft, counts, top[0][0])
    draft.note(note)
    return draft


def _are_linked(lines: list[str]) -> bool:
    """Linked lists as programs print them: '0 -> 1 -> NULL' or '0: -> 1'."""
    marked = [text for text in lines if _ARROW.search(text)]
    ended = len(marked) > 1 and all(map(_TERMINATED.search, marked))
    return ended or (bool(marked) and all(re.match(r"\w+ ?: ?(?:->|→)", x) for x in marked))


def _are_doubled(lists: list[_List]) -> bool:
    """Whether the lines, as paths, would give an edge twice."""
    pairs = [x for own in lists for x in pairwise([own.tail, *(v for v, _ in own.heads)])]
    return len({own.tail for own in lists}) == len(lists) > 2 and len(set(pairs)) < len(pairs)


def _counted_lists(table: Table) -> list[_List]:
    """METIS has 'n m', and then in line v the neighbours of v. Each edge stands at both ends."""
    top, n = table.rows[0], len(table.rows) - 1 + table.left_out * bool(table.middle)
    if len(top.cells) != 2 or top.cells[0] != str(n) or {len(x.cells) for x in table.rows} == {2}:
        return []
    rows = list(enumerate(table.all_rows()[1:], 1))
    pairs = {(str(u), v) for u, row in rows for v in row.cells}
    if top.cells[1] != str(len(pairs) // 2) or any(u == v or (v, u) not in pairs for u, v in pairs):
        return []
    return [_List(row.line, str(u), [(v, None) for v in row.cells]) for u, row in rows]


def _check_counts(draft: Draft, counts: re.Match[str], line: int) -> None:
    n, m = map(int, counts.groups())
    if n != len(draft.ids) or draft.m not in (m, 2 * m):  # an undirected edge is in two lists
        found = graph_size(len(draft.ids), draft.m)
        raise Fault(line, f"This announces {counts[0]}, but the lists have {found}.")


def _lines(text: str) -> Iterator[tuple[int, str]]:
    line, at = 1, 0
    for match in re.finditer(r"\S[^\n]*", text):
        line, at = line + text.count("\n", at, match.start()), match.start()
        if not match[0].startswith(MARKERS):
            yield line, " ".join(re.split(r"\s(?:#|//)\s", match[0])[0].split()).lstrip("•")


def _marked_lists(draft: Draft, lines: list[tuple[int, str]]) -> list[_List]:
    lines = [(line, _CAPTION.sub("", text)) for line, text in lines]
    found = [(line, text, _LINE.fullmatch(text)) for line, text in lines]
    if len(found) > 2 and (not found[0][2] or _TITLE.fullmatch(found[0][1])):
        draft.note(f"Line {found[0][0]} was read as a title: {shown(found.pop(0)[1])}.")
    tails = {_unquoted(match[1]) for _, _, match in found if match}
    numbered = all(map(is_numeric, tails))
    lists = []
    for line, text, match in found:
        heads = _heads(match[3].strip(), tails, numbered, match[2]) if match else []
        if heads is None or not (match or re.fullmatch(r"\w+", text)):
            raise Declined(line, f"{_EXPECTED}, but found {shown(text)}.")
        lists.append(_List(line, _unquoted(match[1] if match else text), heads))
    return lists


def _unquoted(name: str) -> str:
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] in "\"'" else name


def _heads(text: str, tails: set[str], numbered: bool, mark: str) -> list[_Head] | None:
    text = text.rstrip(",;")
    if text[:1] + text[-1:] in ("[]", "{}") and (numbered or not _PAIR.fullmatch(text)):
        text = text[1:-1].strip()
    if text.lower() in _NOTHING and text not in tails:
        return []
    # Textbooks draw each list as a chain.
    text = _ARROW.sub(", ", _TERMINATED.sub("", text).strip()).removeprefix(", ")
    if not text:
        return []
    if re.search(r"[-=]>|[→←]|<-", text) or (mark != ":" and ";" in text):
        return None
    pieces = [piece.strip() for piece in text.split(",")]
    simple = all(pieces) and not re.search(r"""[()\[\]:="']""", text)
    if simple and (len(pieces) > 1 or text in tails):  # between commas, a name may hold spaces
        return [_spaced(piece, tails) for piece in pieces]
    heads: list[_Head] = []
    at = 0
    while at < len(text):
        if not (match := _ITEM.match(text, at)):
            return None
        at = match.end()
        name, *amounts = filter(None, match.groups())
        if not numbered and is_numeric(name) and name not in tails and heads and not heads[-1][1]:
            heads[-1] = heads[-1][0], name  # as in 's: a 7 b 4'
        else:
            heads.append((_unquoted(name), amounts[0] if amounts else None))
    return heads


def _spaced(piece: str, tails: set[str]) -> _Head:
    name, _, amount = piece.rpartition(" ")
    return (name, amount) if name and is_numeric(amount) and piece not in tails else (piece, None)


def _marked_evidence(lists: list[_List], colons: bool, text: str) -> Evidence:
    tails = {tail for _, tail, _ in lists}
    heads = [head for own in lists for head, _ in own.heads]
    if len(tails) < len(lists) or not heads:
        return Evidence.NONE
    strangers = [head for head in heads if head not in tails]
    if not all(map(is_numeric, tails)) and any(map(is_numeric, strangers)):
        return Evidence.NONE  # imports or capacities
    if colons:
        imports = all(len(own.heads) == 1 and is_numeric(own.heads[0][0]) for own in lists)
        if imports and any(head[0] in "+-−" for head in heads):
            return Evidence.NONE
        shared = len(strangers) < len(heads) or len(set(heads)) < len(heads)
        words = len(set(strangers)) > 2 * len(tails)  # as in prose
        return Evidence.MARKS if shared and not words else Evidence.POSSIBLE
    # After an arrow, typed text has one name and perhaps a capacity.
    several = [own.heads for own in lists if len(own.heads) > 1]
    known = tails | {own.heads[0][0] for own in lists if own.heads}
    closed = all(head in known for own in several for head, _ in own)
    if not several or find(strangers, CAPACITY):
        return Evidence.NONE
    if not any(is_numeric(own[-1][0]) and not own[-1][1] for own in several):
        return Evidence.MARKS if closed or "," in text else Evidence.NONE
    if max(map(len, several)) > 2 and (closed or ", " in text):
        return Evidence.COUNTS
    if not (closed and _is_simple(lists)):
        return Evidence.NONE
    return Evidence.MARKS if "," in text else Evidence.POSSIBLE


def _is_simple(lists: list[_List]) -> bool:
    """Capacities that were taken for heads would soon give a loop or a parallel edge."""
    return all(len({own.tail, *dict(own.heads)}) == 1 + len(own.heads) for own in lists)


def _bare_lists(content: Content, asked: bool) -> list[_List]:
    table = content.table
    rows = table.rows
    widths = {len(row.cells) for row in rows}
    edges = len(widths) == 1 and (max(widths) < 3 or is_numeric(rows[-1].cells[2]))
    repeats = len({row.cells[0] for row in rows}) < len(rows)
    if not asked and (repeats or edges or (table.middle and len(widths) < 4)):
        raise Declined(rows[0].line, f"{_EXPECTED}.")
    for row in rows:
        if not row.cells[0]:
            raise Declined(row.line, f"{_EXPECTED}, but found {shown(row.text)}.")
    return [
        _List(row.line, row.cells[0], [(cell, None) for cell in row.cells[1:] if cell])
        for row in table.all_rows()
    ]


def _bare_evidence(lists: list[_List]) -> Evidence:
    """With no mark after the tail, only heads that have their own lines tell this from a table."""
    tails = {tail for _, tail, _ in lists}
    heads = {head for own in lists for head, _ in own.heads}
    sizes = {len(own.heads) for own in lists}
    if len(lists) < 2 or max(sizes) < 2 or len(heads - tails) > (len(heads) > 2):
        return Evidence.NONE
    if not any(map(is_numeric, heads)):
        return Evidence.MARKS if heads <= tails or len(sizes) > 1 else Evidence.POSSIBLE
    if not (heads <= tails and len(sizes) > 1 and _is_simple(lists)):
        return Evidence.POSSIBLE
    # With one or two heads in each line, the second may as well be a capacity.
    return Evidence.MARKS if len(lists) > 3 and sizes != {1, 2} else Evidence.SHAPE
