"""Read Pajek networks."""

import html
import re
from collections.abc import Iterator
from itertools import groupby, takewhile

from ...wording import count
from ..attributes import import_names
from ..draft import Draft
from ..faults import Fault, shown
from ..numerals import ONE, ZERO, is_numeric, whole

_WORD = re.compile(r'"([^"]*(?:"(?=\S)[^"]*)*)"(?!\S)|(\S+)')
_CHARACTER = re.compile(r"&#[0-9]{1,7};")  # how Pajek and igraph write quotes and other scripts
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_OPTIONS = ("ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "x_fact", "y_fact", "s_size")
_EXTRAS = ("partition", "vector", "permutation", "cluster", "hierarchy")

_Line = tuple[int, list[str]]


def _words(line: str, number: int) -> list[str]:
    if '"' not in line:
        return line.partition(" % ")[0].split()
    words = []
    for match in _WORD.finditer(line):
        if match[2] and match[2].startswith('"'):
            raise Fault(number, "Expected '\"' to close the label.")
        words.append(match[2] or match[1])
    return words


def _vertex_words(line: str, number: int) -> list[str]:
    """Keeps a label whole though it lacks its double quotes."""
    if '"' in line:
        return _words(line, number)
    if match := re.fullmatch(r"(\d+)\s+'(.*)'((?:\s[^']*)?)", line):
        return [match[1], match[2], *match[3].split()]
    key, *words = _words(line, number)
    more = list(takewhile(_continues_label, words[1:]))
    return [key, " ".join(words[:1] + more), *words[1 + len(more) :]]


def _continues_label(word: str) -> bool:
    known = word.lower() in _SHAPES + _OPTIONS or import_names([word])
    return word[0].isalpha() and not known


def _sections(text: str) -> Iterator[tuple[int, str, str, list[_Line]]]:
    """Each section's line, keyword, the rest of that line, and its body."""
    head: tuple[int, str, str] | None = None
    body: list[_Line] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if match := re.match(r"\*\s*(\w*)\s*(.*)", line):
            if head:
                yield *head, body
            head, body = (number, match[1].lower(), match[2]), []
        elif line and not line.startswith(("%", "#", "//", "/*")):
            if head is None:
                raise Fault(number, f"Expected '*Vertices', but found {shown(line)}.")
            split = _vertex_words if head[1] == "vertices" else _words
            body.append((number, split(line, number)))
    if head:
        yield *head, body


def parse_pajek(text: str) -> Draft:
    draft = Draft("Pajek")
    sizes: list[int] = []  # the number of vertices, then that of a two-mode network's first mode
    in_extra = False
    for number, keyword, rest, body in _sections(text):
        if keyword in _EXTRAS or (in_extra and keyword == "vertices"):
            in_extra = True
            draft.note("Ignored the file's partitions, vectors and clusters.")
        elif keyword in ("network", "vertices") and sizes:
            raise Fault(number, "A second network begins here; expected one network in a file.")
        elif keyword == "network":
            draft.graph["title"], in_extra = rest.strip('"'), False
        elif keyword == "vertices":
            counts = rest.partition("%")[0].split()[:2] or [""]
            sizes = [whole(word, number, "the number of vertices") for word in counts]
            _read_vertices(draft, sizes[0], number, body)
        elif keyword not in ("arcs", "edges", "arcslist", "edgeslist", "matrix"):
            expected = "*Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix"
            raise Fault(number, f"Expected {expected}, but found {shown('*' + keyword)}.")
        elif not sizes:
            raise Fault(number, f"Expected '*Vertices' before '*{keyword}'.")
        elif keyword == "matrix":
            _read_matrix(draft, sizes, number, body)
        else:
            if rest.startswith(":"):
                draft.note("The edges of all relations were read into one graph.")
            _read_edges(draft, keyword, body)
    if not sizes:
        raise Fault(None, "Expected a line '*Vertices' with the number of vertices.")
    values = draft.edges.values("value")
    # Tools write 1 for "no weight", and signed networks use negative values.
    if not all(map(ONE.fullmatch, values)) and not any(value.startswith("-") for value in values):
        draft.unnamed_capacity = "value"
    return draft


def _pairs(words: list[str]) -> dict[str, object]:
    return dict(zip(words[::2], words[1::2], strict=False))


def _read_vertices(draft: Draft, n: int, number: int, body: list[_Line]) -> None:
    first = 0 if body and body[0][1][0] == "0" else 1  # some exporters count from 0
    draft.number_vertices(first, n, number)
    for line, (word, *rest) in body:
        v = draft.ids[_key(draft, word, line)]
        if draft.vertices.places[v] != number:
            raise Fault(
                line, f"Vertex {shown(word)} is described twice; expected '*Arcs' or '*Edges'."
            )
        draft.vertices.places[v] = line
        if rest and (label := rest.pop(0)):
            draft.names[v] = _CHARACTER.sub(lambda code: html.unescape(code[0]), label)
        numeric, run = next(groupby(rest, is_numeric), (False, iter(())))
        position = list(run) if numeric else []
        rest = [w for w in rest[len(position) :] if w.lower() not in _SHAPES]
        draft.vertices.update(v, dict(zip("xy", position, strict=False)) | _pairs(rest))
    columns = draft.vertices.columns
    if draft.vertices.values("x") | draft.vertices.values("y") == {"0.0"}:
        columns.pop("x", None)  # what networkx writes for a graph that was never laid out
        columns.pop("y", None)


def _key(draft: Draft, word: str, line: int) -> str:
    key = word if word in draft.ids else str(whole(word, line, "the number of a vertex"))
    if key not in draft.ids:
        known = count(len(draft.ids), "vertex", "vertices")
        raise Fault(
            line, f"There is no vertex {shown(word)}; expected one of the {known} declared."
        )
    return key


def _read_edges(draft: Draft, keyword: str, body: list[_Line]) -> None:
    directed = keyword.startswith("arcs")
    keys = list(draft.ids)
    by_label = {label: keys[v] for v, label in draft.names.items() if not label.isdigit()}
    if len(by_label) < len(draft.names):
        by_label = {}

    def end(word: str, line: int) -> str:
        return by_label.get(word) or _key(draft, word, line)

    for line, words in body:
        if words[0].endswith(":"):
            draft.note("The edges of all relations were read into one graph.")
            words = words[1:]
        if keyword.endswith("list"):
            ends = [end(word.removeprefix("-"), line) for word in words]
            for head in ends[1:]:
                draft.edge(ends[0], head, line, {}, directed)
            continue
        if len(words) < 2:
            raise Fault(line, "Expected the numbers of two vertices, then perhaps a value.")
        rest = words[2:]
        valued = rest and (is_numeric(rest[0]) or (len(rest) == 1 and rest[0][:1] != "["))
        data = {"value": rest[0], **_pairs(rest[1:])} if valued else _pairs(rest)
        draft.edge(end(words[0], line), end(words[1], line), line, data, directed)


def _read_matrix(draft: Draft, sizes: list[int], number: int, body: list[_Line]) -> None:
    keys = list(draft.ids)
    split = sizes[1] if len(sizes) > 1 else 0
    tails, heads = (keys[:split], keys[split:]) if split else (keys, keys)
    cells = [(line, word) for line, words in body for word in words]  # rows may wrap
    if len(cells) != len(tails) * len(heads):
        size = f"{len(tails):,} × {len(heads):,}"
        raise Fault(number, f"Expected {size} numbers in the matrix, but found {len(cells):,}.")
    for i, (line, word) in enumerate(cells):
        if not is_numeric(word):
            raise Fault(line, f"Expected a number in the matrix, but found {shown(word)}.")
        if not ZERO.fullmatch(word):
            row, column = divmod(i, len(heads))
            draft.edge(tails[row], heads[column], line, {"value": word}, not split)
