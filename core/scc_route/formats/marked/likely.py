"""The likely marking of a file. It is only ever offered, and never applied unasked."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import combinations, groupby, pairwise

from ..attributes import CAPACITY, LOWER, find, find_ends, import_names, is_coordinate, plain
from ..numerals import is_missing, is_numeric, is_serial
from ..tables.cells import Row
from .lines import Lines
from .marks import SKIP, Marks, is_comment, marks_of

REACH = 20_000
"""How many lines are looked at. Rows that go on beyond them are taken to run to the end."""
_SAMPLE, _WIDEST, _BLOCKS, _SPANS = 300, 30, 8, 20
_NO_NAME = re.compile(r"[-+−]\d.*|\d*[.,/]\d*[1-9]\d*|")

Block = list[Row]
"""Rows of one kind, such as the edges."""


def likely_edges(lines: Lines) -> Marks | None:
    rows, best = _rows(lines), None
    for block in _blocks(rows):
        header, block = _split_header(block)
        if len(
            points := [i for i, name in enumerate(header) if is_coordinate(name)]
        ) == 4 and not find_ends(header):
            roles = dict(zip(points, ("tail", "tail", "head", "head"), strict=True))
            return _marks(lines, rows, block, roles | _bounds(header, block, points))
        block = _without_counts(block)
        if (ends := _ends(header, block)) is None:
            continue
        merit, i, j = ends
        if best is None or merit * len(block) > best[0]:
            best = merit * len(block), header, block, i, j
    if best is None:
        return None
    _, header, block, i, j = best
    roles = {i: "tail", j: "head"} | _bounds(header, block, (i, j))
    return _marks(lines, rows, block, roles)


def likely_vertices(lines: Lines, ends: Collection[str], edges: Marks | None) -> Marks | None:
    """`edges` is None for an imports table, in which any numbers beside the names will do."""
    rows = _rows(lines)
    taken = set(edges.lines(REACH)) if edges else set()
    for block in _blocks([row for row in rows if row.line not in taken], ends):
        header, block = _split_header(block)
        columns = _columns(block, len(block))
        naming = [i for i, x in enumerate(columns) if _names_some(x, ends)]
        if not naming and all(name.isdigit() for name in ends) and len(block) >= len(ends):
            block = block[-len(ends) :]  # counts may stand above them
            columns = _columns(block, len(block))
        elif not naming:
            continue
        roles = dict.fromkeys(naming[:1], "name")
        amounts = {i: x for i, c in enumerate(columns) if i not in roles and (x := _amounts(c))}
        named = {header.index(x): role for role, x in import_names(header).items()}
        signed = [i for i, x in amounts.items() if min(x) < 0]
        balanced = [i for i in signed if abs(sum(amounts[i])) < 1e-9]
        if found := {i: x.replace("supply", "import") for i, x in named.items() if i in amounts}:
            return _marks(lines, rows, block, roles | found)
        if at := balanced or ([] if edges else signed or list(amounts)):
            word = plain(header[at[-1]]) if header else ""
            return _marks(
                lines, rows, block, roles | {at[-1]: "demand" if "demand" in word else "import"}
            )
    return None


def counts_the_rest(first: Sequence[str], rest: Sequence[tuple[str, str]]) -> bool:
    """Whether a row is likelier to hold counts, such as 'n m' or 'm s t', than the first edge."""
    if len(rest) < 3 or len(first) < 2 or not all(cell.isdigit() for cell in first):
        return False
    tails, heads = {u for u, _ in rest}, {v for _, v in rest}
    n, m = str(len(tails | heads)), str(len(rest))
    strangers = set(first[:2]) - tails - heads
    terminals = (
        s in tails - heads
        and t in heads - tails
        and not {n, m}.isdisjoint([*first[:i], *first[i + 2 :]])
        for i, (s, t) in enumerate(pairwise(first))
    )
    return m in strangers or n in strangers & {first[0]} or any(terminals)


def is_numbering(names: Collection[object]) -> bool:
    """Whether these are all the numbers from 0 or 1 up to some n."""
    return any(all(str(v + first) in names for v in range(len(names))) for first in (0, 1))


def _rows(lines: Lines) -> list[Row]:
    texts = enumerate(lines.texts[:REACH], 1)
    rows = (Row(i, lines.cells(i), x) for i, x in texts if len(x) < 5_000 and not is_comment(x))
    return [row for row in rows if row.cells]


def _blocks(rows: list[Row], names: Collection[str] = ()) -> list[Block]:
    """The largest groups of equally wide rows that begin with one tag, or else stand together."""
    inner = {*names, *(cell for row in rows for cell in row.cells[1:])}  # these are no tags
    blocks: list[Block] = []
    tagged: dict[tuple[str, int], Block] = defaultdict(list)
    for width, run in groupby(rows, lambda row: len(row.cells)):
        block = list(run)
        firsts = {row.cells[0] for row in block}
        words = {x for x in firsts - inner if not is_numeric(x)}
        if firsts == words and len(words) < 4:
            for row in block:
                tagged[row.cells[0], width].append(row)
        else:
            blocks += _after_vertices(block)
    return sorted([*blocks, *tagged.values()], key=len, reverse=True)[:_BLOCKS]


def _after_vertices(block: Block) -> list[Block]:
    """Numbered vertices, say with coordinates, may stand right above edges that are as wide."""
    first = int(block[0].cells[0] == "1")
    n = next((v for v, row in enumerate(block) if row.cells[0] != str(v + first)), 0)
    known = {row.cells[0] for row in block[:n]}
    inside = [known.issuperset(row.cells[:2]) for row in block]
    return [block[:n], block[n:]] if n > 2 and all(inside[n:]) and not all(inside) else [block]


def _split_header(block: Block) -> tuple[list[str], Block]:
    top = block[0].cells
    if len(block) > 1 and not any(map(is_numeric, top)):
        fresh = {*top}.isdisjoint(cell for row in block[1:_SAMPLE] for cell in row.cells)
        if any(map(is_numeric, block[1].cells)) or (fresh and find_ends(top)):
            return top, block[1:]
    return [], block


def _without_counts(block: Block) -> Block:
    if len(block) > 3 and (ends := _ends([], block[1:])):
        _, i, j = ends
        if counts_the_rest(block[0].cells[i:], [(x.cells[i], x.cells[j]) for x in block[1:]]):
            return block[1:]
    return block


def _columns(block: Block, most: int = _SAMPLE) -> list[tuple[str, ...]]:
    """Of rows from all over the block."""
    rows = block[:: len(block) // most + 1] if len(block) > most else block
    return list(zip(*(row.cells[:_WIDEST] for row in rows), strict=True))


def _ends(header: list[str], block: Block) -> tuple[float, int, int] | None:
    """The two columns that most look like ends, after how much they do."""
    if named := find_ends(header):
        return 2, header.index(named[0]), header.index(named[1])
    columns = _columns(block, 10 * _SAMPLE)
    names = {i: set(x) for i, x in enumerate(columns) if not any(map(_NO_NAME.fullmatch, set(x)))}
    found = []
    for rank, (i, j) in enumerate(combinations(names, 2)):
        pairs = list(zip(columns[i], columns[j], strict=True))
        shared = len(names[i] & names[j]) / len(names[i] | names[j])
        simple = len({(u, v) for u, v in pairs if u != v}) / len(pairs)
        if not shared and len(pairs) in (len(names[i]), len(names[j])):
            continue  # as in a table of vertices
        merit = (0.1 + shared**0.5) * simple**2 * (1 if rank else 1.2)
        if min(len(names[i]), len(names[j])) == 1:
            merit *= 0.2
        if any(len(set(x)) > 1 for x in columns[i + 1 : j]):
            merit *= 0.7
        if is_numbering(names[i] | names[j]):
            merit *= 1.5
        if len(names) > 2 and is_serial(list(columns[i])):  # it may number the edges
            merit *= 0.6
        found.append((merit, -rank, i, j))
    if not found or max(found)[0] == 0:
        return None
    merit, _, i, j = max(found)
    return merit, i, j


def _amounts(cells: Sequence[str]) -> list[float]:
    """Empty unless all are numbers. Of flow/capacity it takes the capacity."""
    with suppress(ValueError):
        texts = (x.rpartition("/")[2].replace(",", ".").replace("−", "-") for x in cells)
        return [float(x.replace("∞", "inf")) for x in texts if not is_missing(x)]
    return []


def _bounds(header: list[str], block: Block, ends: Collection[int]) -> dict[int, str]:
    columns = _columns(block)
    amounts = {
        i: x
        for i, cells in enumerate(columns)
        if i not in ends and (x := _amounts(cells)) and min(x) >= 0
        if not (i == 0 and is_serial([row.cells[0] for row in block]))
    }
    # Without a header, a word before each value names it, as in 'capacity=7'.
    words = header or ["", *(cells[0] if len(set(cells)) == 1 else "" for cells in columns)]
    known = {i: words[i] for i in amounts}
    if name := find(known.values(), CAPACITY):
        lower = find(known.values(), LOWER)
        return {
            i: "capacity" if x == name else "lower" for i, x in known.items() if x in (name, lower)
        }
    if not amounts:
        return {}
    at = max(list(amounts)[:4], key=lambda i: sum(amounts[i]))
    before = amounts.get(at - 1, [])
    if 0 in before and all(map(float.__le__, before, amounts[at])):
        return {at - 1: "lower", at: "capacity"}
    return {at: "capacity"}


def _names_some(cells: Sequence[str], ends: Collection[str]) -> bool:
    return len(set(cells)) == len(cells) > 1 and 4 * sum(x in ends for x in cells) > 3 * len(cells)


def _marks(lines: Lines, rows: list[Row], block: Block, roles: dict[int, str]) -> Marks | None:
    own = [row.line for row in block]
    words = [roles.get(i, SKIP) for i in range(max(roles) + 1)]
    marks = marks_of(own, words, {row.line for row in rows}.difference(own))
    if len(lines.texts) > REACH and own[-1] == rows[-1].line:
        return marks._replace(spans=(*marks.spans[:-1], (marks.spans[-1][0], None)))
    return marks if len(marks.spans) <= _SPANS else None
