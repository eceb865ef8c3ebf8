"""Read the edges and the vertices of marked rows."""

from collections.abc import Collection

from ...wording import count
from ..draft import Draft
from ..faults import Fault, listed, shown
from .lines import Lines
from .marks import Marks, marked_rows


def read_edge_rows(lines: Lines, marks: Marks) -> Draft:
    draft = Draft("marked rows", semicolons=lines.semicolons)
    draft.sheet, draft.sheets = lines.sheet, lines.sheets
    for line, row in marked_rows(lines, marks, "edge", draft.notes):
        draft.edge(row.pop("tail"), row.pop("head"), line, row)
    return draft


def check_apart(edges: Marks, vertices: Marks, total: int) -> None:
    if both := set(edges.lines(total)).intersection(vertices.lines(total)):
        raise Fault(min(both), "This line is among both the edge rows and the vertex rows.")


def without(lines: Lines, marks: Marks) -> str:
    """The text with these lines left blank, for a reader that finds the edges by itself."""
    texts = list(lines.texts)
    for line in marks.lines(len(texts)):
        texts[line - 1] = ""
    return "\n".join(texts)


def read_vertex_rows(lines: Lines, marks: Marks, ends: Collection[str], notes: list[str]) -> Draft:
    """`ends` are the names that the edges use."""
    draft = Draft("imports", notes=notes, semicolons=lines.semicolons)
    first = 0 if "name" in marks.roles else _lowest(ends)
    for v, (line, row) in enumerate(marked_rows(lines, marks, "vertex", notes), first):
        if "demand" in marks.roles and "import" in row:  # so that the two are netted
            row["supply"] = row.pop("import")
        draft.declare(row.pop("name", str(v)), line, row)
    if "name" not in marks.roles:
        notes.append(f"The vertex rows were read as the vertices {first} to {list(draft.ids)[-1]}.")
    return draft


def _lowest(ends: Collection[str]) -> int:
    for name in ends:
        if not (name.isascii() and name.isdigit() and len(name) < 19 and name == str(int(name))):
            raise Fault(
                None,
                f"The vertex rows need a cell as 'name', since the vertex {shown(name)} is no "
                "plain number.",
            )
    return min(map(int, ends), default=0)


def add_vertices(draft: Draft, found: Draft) -> None:
    """Give the draft of the edges the vertices that were `found`."""
    if draft.mentions and not any(found.find(key) is not None for key in draft.mentions):
        message = f"No edge has an end {shown(next(iter(found.ids)))}"
        raise Fault(found.vertices.places[0], f"{message}; expected {listed(draft.mentions, 4)}.")
    for key, v in found.ids.items():
        at = draft.vertex(key, None)
        draft.vertices.places[at] = found.vertices.places[v]
        draft.vertices.update(at, {x: found.vertices.get(v, x) for x in found.vertices.columns})
    if lonely := [key for key in found.ids if key not in draft.mentions]:
        draft.note(f"No edge meets {count(len(lonely), 'vertex', 'vertices')}: {listed(lonely)}.")
