"""Read the DIMACS formats for minimum-cost flow, maximum flow, shortest paths and plain graphs."""

import re

from ...numbers import to_text
from ...wording import count
from .. import limits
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
_OURS = re.compile(rf"c {DIMACS_MARK} (graph|vertex|uncapacitated) (\d*) ?(.*)")


def parse_dimacs(text: str) -> Draft:
    lines, comments = [], []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if match := _OURS.fullmatch(line):
            comments.append((number, match))
        elif line and line[0] not in "cC#%":
            lines.append((number, line))
    if not lines:
        raise Fault(None, "Expected a problem line such as 'p min 9 14'.")
    kind, n, m = _problem(*lines[0])
    draft = Draft("DIMACS")
    for v in range(n):
        draft.vertex(str(v + 1), lines[0][0])
    for number, line in lines[1:]:
        letter, *words = line.partition("#")[0].lower().split()
        if letter in ("a", "e"):
            _read_edge(draft, kind, letter, words, number)
        elif letter == "n":
            _read_node(draft, kind, words, number)
        else:
            raise Fault(number, f"Expected a line that begins with a, n or c, not {shown(line)}.")
    # Files of undirected edges disagree on whether to count each edge once or twice.
    if m not in (len(draft.ends), len(draft.ends) + len(draft.undirected)):
        found = f"but the file has {len(draft.ends):,}"
        raise Fault(lines[0][0], f"The problem line announces {count(m, 'edge')}, {found}.")
    if kind == "max":
        for role, letter in (("source", "s"), ("sink", "t")):
            if role not in draft.graph:
                draft.note(f"The file names no {role}: it lacks a line 'n VERTEX {letter}'.")
        draft.note("A maximum-flow problem has a source and a sink but no imports, so all are 0.")
    for name in ("lower bound", "cost"):  # zeros lose nothing by being ignored
        if set(draft.edges.column(name).values()) == {"0"}:
            del draft.edges.columns[name]
    _restore(draft, comments)
    return draft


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
        if v in draft.vertices.column("import"):
            raise Fault(number, f"Vertex {v + 1} already has an import; expected one 'n' line.")
        draft.vertices.places[v] = number
        draft.vertices.update(v, {"import": words[1]})


def _restore(draft: Draft, comments: list[tuple[int, re.Match[str]]]) -> None:
    """Bring back what our writer kept in comments, unless the data lines were edited since."""
    graph: dict[str, object] = {}
    uncapacitated = []
    for number, match in comments:
        try:
            if match[1] == "graph":
                graph = as_object(parse_json(match[3]), number)
            elif match[1] == "vertex":
                v = draft.ids[_key(draft, match[2], number)]
                data = as_object(parse_json(match[3]), number)
                draft.labels[v] = as_name(data.pop("id", None), number)
                draft.vertices.update(v, data)
            else:
                uncapacitated.append(whole(match[2], number, "an edge") - 1)
        except Fault:
            draft.note(f"Ignored a '{DIMACS_MARK}' comment that does not fit the file.")
    for role, key in draft.graph.items():
        graph[role] = draft.labels.get(draft.ids[str(key)], key)
    draft.graph = graph
    if uncapacitated:
        delta = to_text(sum(x for x in imports_of(draft, tuple(draft.ids)) if x > 0))
        capacities = draft.edges.column("capacity")
        for e in uncapacitated:
            if capacities.get(e) == delta:
                del capacities[e]
