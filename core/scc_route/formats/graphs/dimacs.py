"""Read the DIMACS formats for minimum-cost flow, maximum flow, shortest paths and plain graphs."""

import re

from ...numbers import to_text
from ...wording import count
from .. import limits
from ..blocks import SPACES, alternating, blocks, columns_of
from ..draft import Draft
from ..faults import Fault, shown
from ..json_text import as_name, as_object, parse_json
from ..numerals import is_numeric, whole
from ..reading import imports_of
from ..writers import DIMACS_MARK

_COLUMNS = {
    "min": ("lower bound", "capacity", "cost"),
    "max": ("capacity",),
    "sp": ("length",),
    "asn": ("cost",),
    "edge": (),
    "col": (),
}
_OURS = re.compile(rf"c {DIMACS_MARK} (graph|vertex|uncapacitated|edge|added) (\d*) ?(.*)")

_Comment = tuple[int, re.Match[str]]


def parse_dimacs(text: str) -> Draft:
    draft = Draft("DIMACS")
    comments: list[_Comment] = []
    kind, m, problem_line = "", 0, 0
    for first, block in blocks(text):
        if kind and _read_arcs(draft, kind, block, first):
            continue
        for number, line in enumerate(map(str.strip, block.split("\n")), first):
            if not line or line[0] in "cC#%":
                comments += [(number, match)] if (match := _OURS.fullmatch(line)) else []
                continue
            letter, *words = line.partition("#")[0].lower().split()
            if not kind:
                (kind, n, m), problem_line = _problem(number, line), number
                draft.number_vertices(1, n, number)
                draft.mentions = draft.ids  # so that an end's number needs no looking up
            elif letter in ("a", "e"):
                _read_edge(draft, kind, letter, words, number)
            elif letter == "n":
                _read_node(draft, kind, words, number)
            else:
                raise Fault(
                    number, f"Expected a line that begins with a, n or c, not {shown(line)}."
                )
    if not kind:
        raise Fault(None, "Expected a problem line such as 'p min 9 14'.")
    # Files of undirected edges disagree on whether to count each edge once or twice.
    if m not in (draft.m, draft.m + len(draft.undirected)):
        found = f"but the file has {draft.m:,}"
        raise Fault(problem_line, f"The problem line announces {count(m, 'edge')}, {found}.")
    for name in ("lower bound", "cost"):  # zeros lose nothing by being ignored
        if draft.edges.columns.get(name, []).count("0") == draft.m > 0:
            del draft.edges.columns[name]
    if kind == "max" and not any(match[1] == "added" for _, match in comments):
        for role, letter in (("source", "s"), ("sink", "t")):
            if role not in draft.graph:
                draft.note(f"The file names no {role}: it lacks a line 'n VERTEX {letter}'.")
    _restore(draft, comments)
    if kind == "max" and "import" not in draft.vertices.columns:
        draft.note("A maximum-flow problem has a source and a sink but no imports, so all are 0.")
    return draft


def _read_arcs(draft: Draft, kind: str, block: str, line: int) -> bool:
    """Read a block at once, if it has nothing but arcs with whole numbers."""
    if not (block.startswith("a") and block.isascii()) or block.encode().translate(
        None, b"0123456789a \t\n"
    ):
        return False
    letters, *cells = columns_of(block, SPACES) or [[]]
    if len(cells) != 2 + len(_COLUMNS[kind]) or not letters.count("a") == block.count("a") == len(
        letters
    ):
        return False
    keys = alternating(cells[0], cells[1])
    if max(map(len, keys)) > 9:
        return False
    ends = [int(key) - 1 for key in keys]
    if not 0 <= min(ends) <= max(ends) < len(draft.ids):
        return False
    draft.extend(line, ends, dict(zip(_COLUMNS[kind], cells[2:], strict=True)))
    return True


def _problem(number: int, line: str) -> tuple[str, int, int]:
    words = line.partition("#")[0].lower().split()
    if len(words) != 4 or words[0] != "p" or words[1] not in _COLUMNS:
        expected = "'p min VERTICES EDGES' or 'p max VERTICES EDGES'"
        raise Fault(number, f"Expected the problem line {expected}, but found {shown(line)}.")
    n = whole(words[2], number, "the number of vertices")
    m = whole(words[3], number, "the number of edges")
    limits.check_size(number, vertices=n, edges=m)
    return words[1], n, m


def _key(draft: Draft, word: str, number: int) -> str:
    key = word if word in draft.ids else str(whole(word, number, "a vertex"))
    if key not in draft.ids:
        raise Fault(number, f"Expected a vertex from 1 to {len(draft.ids)}, not {shown(word)}.")
    return key


def _read_edge(draft: Draft, kind: str, letter: str, words: list[str], number: int) -> None:
    columns = _COLUMNS[kind] or ("weight",)[: len(words) - 2]
    if len(words) != 2 + len(columns):
        fields = ", ".join(("tail", "head", *columns))
        message = f"Expected {2 + len(columns)} numbers after '{letter}' ({fields})"
        raise Fault(number, f"{message}, but found {len(words)}.")
    data = dict(zip(columns, words[2:], strict=True))
    for name, word in data.items():
        if not (word.isdigit() or is_numeric(word)):
            raise Fault(number, f"Expected a number as the {name}, but found {shown(word)}.")
    tail, head = _key(draft, words[0], number), _key(draft, words[1], number)
    draft.edge(tail, head, number, data, letter == "a")


def _read_node(draft: Draft, kind: str, words: list[str], number: int) -> None:
    if kind not in ("min", "max"):
        draft.note("Ignored the 'n' lines.")
    elif len(words) != 2 or (kind == "max" and words[1] not in ("s", "t")):
        expected = "'n VERTEX s' or 'n VERTEX t'" if kind == "max" else "'n VERTEX IMPORT'"
        raise Fault(number, f"Expected {expected}, but found {shown(' '.join(['n', *words]))}.")
    elif kind == "max":
        role = "source" if words[1] == "s" else "sink"
        if role in draft.graph:
            raise Fault(number, f"This is a second {role}; expected one.")
        draft.graph[role] = _key(draft, words[0], number)
    else:
        v = draft.ids[_key(draft, words[0], number)]
        if draft.vertices.get(v, "import") is not None:
            raise Fault(number, f"Vertex {v + 1} already has an import; expected one 'n' line.")
        draft.vertices.places[v] = number
        draft.vertices.update(v, {"import": words[1]})


def _restore(draft: Draft, comments: list[_Comment]) -> None:
    """Bring back what our writer kept in comments, unless the data lines were edited since."""
    graph: dict[str, object] = {}
    uncapacitated, added = [], False
    for number, match in comments:
        try:
            if match[1] == "graph":
                graph = as_object(parse_json(match[3]), number)
            elif match[1] == "added":
                added = True
            elif match[1] == "vertex":
                v = draft.ids[_key(draft, match[2], number)]
                data = as_object(parse_json(match[3]), number)
                draft.names[v] = as_name(data.pop("id", None), number)
                draft.vertices.update(v, data)
            elif not 0 <= (e := whole(match[2], number, "an edge") - 1) < draft.m:
                raise Fault(number, "There is no such edge.")
            elif match[1] == "edge":
                data = as_object(parse_json(match[3]), number)
                if data.pop("written", None) != draft.edges.get(e, "capacity"):
                    data.pop("capacity", None)
                draft.edges.update(e, data)
            else:
                uncapacitated.append(e)
        except Fault:
            draft.note(f"Ignored a '{DIMACS_MARK}' comment that does not fit the file.")
    if added:
        _remove_terminals(draft)
    for role, key in draft.graph.items():
        graph[role] = draft.names.get(draft.ids[str(key)], key)
    draft.graph = graph
    if uncapacitated:
        delta = to_text(sum(x for x in imports_of(draft, tuple(draft.ids)) if x > 0))
        for e in uncapacitated:
            if draft.edges.get(e, "capacity") == delta:
                draft.edges.update(e, {"capacity": None})


def _remove_terminals(draft: Draft) -> None:
    """Turn the last edges, from an added source and to an added sink, back into imports."""
    source, sink = str(len(draft.ids) - 1), str(len(draft.ids))
    pairs = list(draft.pairs())
    m = next((e for e, pair in enumerate(pairs) if source in pair or sink in pair), len(pairs))
    inner = [v if u == source else u if v == sink else source for u, v in pairs[m:]]
    if (
        draft.graph != {"source": source, "sink": sink}
        or len({source, sink, *inner}) < len(inner) + 2
    ):
        draft.note(f"Ignored a '{DIMACS_MARK}' comment that does not fit the file.")
        return
    for e, key in enumerate(inner, m):
        sign = "" if pairs[e][0] == source else "-"
        draft.vertices.update(draft.ids[key], {"import": f"{sign}{draft.edges.get(e, 'capacity')}"})
    draft.truncate(m)
    draft.drop((draft.ids[source], draft.ids[sink]))
    draft.graph = {}
