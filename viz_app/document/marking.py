"""What the dialog for marking a file's rows shows (web/marking/).

Its question names a file as `load` does. It may have `marks`, which gives "edge" and "vertex"
each their `lines` and `roles`, and `around`, the lines that the user asked to see. The first has
no marks, and is answered with the trouble that the file gave and a marking to begin with.
"""

from contextlib import suppress
from typing import Any

from scc_route import InputError, Instance
from scc_route.formats import Options, Reading, Unreadable, flags, likely_marking
from scc_route.formats.files import IMPORTS_DOUBT
from scc_route.formats.marked.lines import Lines, lines_of
from scc_route.formats.marked.marks import ROLES, SKIP, Marks, is_comment, parse_marks, parse_spans
from scc_route.formats.tables.workbook import MAGIC
from scc_route.wording import graph_size, listed, num

from ..scene.text import clean
from .shell import Message
from .sidebar import doubts, edge_table, other_readings, use_column, ways_out
from .source import Source

_TOP, _BOTTOM, _NEAR, _MORE = 100, 10, 4, 100
"""How many lines are shown at the start, at the end, around a mark, and on request."""
_COLUMNS, _RUN = 40, 20_000
_DRAWN_VERTICES, _DRAWN_EDGES = 150, 500


def marking(source: Source, message: Message) -> dict[str, Any]:
    if "marks" in message:
        answer, marks = {}, message["marks"]
    else:
        answer = _opening(source)
        marks = answer["marks"]
    options = _options(source, marks)
    outcome = (source.changed(**options) if options else source).attempt()
    around = [int(line) for line in message.get("around", [])][-20:]
    given = {"imports": source.imports_name or None, **source.options, **options}
    return answer | {
        "files": _files(source, marks, outcome, around),
        "options": options,
        "flags": clean(flags(given), 2000),
        "result": _result(outcome),
    }


def _opening(source: Source) -> dict[str, Any]:
    outcome = source.attempt()
    if isinstance(outcome, Unreadable):
        trouble, ways = [clean(str(outcome), 2000)], ways_out(outcome)
        in_table, wanted = outcome.in_imports, outcome.markable
    else:
        trouble, ways = doubts(outcome), other_readings(outcome) if outcome.doubts else []
        in_table = any(doubt.startswith(IMPORTS_DOUBT) for doubt in outcome.doubts[:1])
        wanted = not trouble or any("-rows" in doubt for doubt in outcome.doubts)
    options = source.options | {"sheet": _sheet(source) or source.options.get("sheet")}
    likely = Options()
    marked = options.get("vertex_rows" if in_table else "edge_rows")
    if wanted and not marked:
        table = source.imports if in_table else None
        likely = likely_marking(source.data, source.name, table, options)
        if source.imports is not None and not in_table:
            likely.pop("vertex_rows", None)  # they would be taken for the table's
        options |= likely
    if trouble and not likely and isinstance(outcome, Reading) and len(outcome.columns) > 1:
        ways += map(use_column, outcome.columns[:4])
    return {
        "trouble": trouble,
        "refused": isinstance(outcome, Unreadable),
        "ways": ways,
        "guessed": bool(likely),
        "roles": ROLES,
        "kind": "vertex" if in_table else "edge",
        "marks": {kind: _plain(options.get(f"{kind}_rows"), kind) for kind in ROLES},
    }


def _sheet(source: Source) -> str | None:
    """The sheet that was read, if this is a workbook. It need not be the first."""
    if source.data[: len(MAGIC)] != MAGIC:
        return None
    outcome = source.attempt()
    found = outcome.sheet if isinstance(outcome, Reading) else None
    return found or source.options.get("sheet")


def _plain(text: object, kind: str) -> Message:
    with suppress(InputError):
        roles = parse_marks(text, kind).roles
        return {"lines": str(text).partition(":")[0], "roles": roles}
    return {"lines": "", "roles": ()}


def _options(source: Source, marks: Message) -> Options:
    """What to change in the source's options. Marked edges need none of the guesses' settings."""

    def text(kind: str) -> str | None:
        lines, roles = "".join(marks[kind]["lines"].split()), list(marks[kind]["roles"])
        while roles and roles[-1] == SKIP:
            roles.pop()
        return f"{lines}:{','.join(roles)}" if lines else None

    options = Options(edge_rows=text("edge"), vertex_rows=text("vertex"))
    if all(source.options.get(key) == value for key, value in options.items()):
        return Options()
    if options["edge_rows"]:
        options |= {"format": None, "header": None, "capacity": None, "sheet": _sheet(source)}
    return options


def _files(
    source: Source, marks: Message, outcome: Reading | Unreadable, around: list[int]
) -> list[dict[str, Any]]:
    """The graph's file, and then its imports table if it has one."""
    encoding, files = source.options.get("encoding"), []
    parts = [(source.data, source.name or "the text", _sheet(source), list(ROLES))]
    if source.imports is not None:
        parts[0][3].remove("vertex")
        parts.append((source.imports, source.imports_name or "the table", None, ["vertex"]))
    for i, (data, name, sheet, kinds) in enumerate(parts):
        lines = lines_of(data, encoding, sheet)
        fault = outcome.line if isinstance(outcome, Unreadable) and outcome.in_imports == i else 0
        spans = {}
        for kind in kinds:
            with suppress(InputError):
                spans[kind] = Marks(parse_spans(marks[kind]["lines"], kind), ())
        rows = _rows(lines, spans, fault, around)
        files.append(
            {
                "name": clean(name, 60),
                "kinds": kinds,
                "rows": rows,
                "sheets": lines.sheets,
                "sheet": lines.sheet,
            }
        )
    return files


def _rows(
    lines: Lines, marks: dict[str, Marks], fault: int, around: list[int]
) -> list[dict[str, Any]]:
    total = len(lines.texts)
    spans = [(a, b or total, kind) for kind, x in marks.items() for a, b in x.spans][:50]
    shown = {*range(1, _TOP + 1), *range(total - _BOTTOM, total + 1)}
    shown.update(*(range(line, line + _MORE) for line in around))
    for line in (fault, *(end for span in spans for end in span[:2])):
        shown.update(range(line - _NEAR, line + _NEAR + 1))
    rows, last = [], 0
    for line in sorted(x for x in shown if 1 <= x <= total):
        cells = lines.cells(line)
        last = last if line <= last else _last_alike(lines, line)
        kinds = (kind for a, b, kind in spans if a <= line <= b)
        skipped = not cells or is_comment(lines.texts[line - 1])
        rows.append(
            {
                "line": line,
                "text": clean(lines.texts[line - 1], 200),
                "cells": [clean(cell, 24) for cell in cells[:_COLUMNS]],
                "more": max(0, len(cells) - _COLUMNS),
                "kind": "" if skipped else next(kinds, ""),
                "last": last,
                "fault": line == fault,
            }
        )
    return rows


def _last_alike(lines: Lines, first: int) -> int:
    """Where the rows end that are as wide as this one, which a click marks with it."""
    width, last = len(lines.cells(first)), first
    if not width or is_comment(lines.texts[first - 1]):
        return first
    for line in range(first + 1, min(first + _RUN, len(lines.texts)) + 1):
        if (cells := lines.cells(line)) and not is_comment(lines.texts[line - 1]):
            if len(cells) != width:
                return last
            last = line
    return len(lines.texts) if first + _RUN < len(lines.texts) else last


def _result(outcome: Reading | Unreadable) -> Message:
    if isinstance(outcome, Unreadable):
        return {"refusal": clean(str(outcome), 2000)}
    instance = outcome.instance
    imports = []
    for word, sign, total in (("Supply", 1, instance.supply), ("Demand", -1, instance.demand)):
        if names := [x for x, b in zip(instance.shown, instance.b, strict=True) if sign * b > 0]:
            imports.append(f"{word} {num(total)} at {clean(listed(names, 3), 80)}.")
    return {
        "summary": f"{graph_size(instance.n, instance.m)}.",
        "imports": " ".join(imports),
        **edge_table(instance),
        "picture": _picture(instance),
    }


def _picture(instance: Instance) -> Message | None:
    if instance.n > _DRAWN_VERTICES or instance.m > _DRAWN_EDGES:
        return None
    roles = ("supply" if b > 0 else "demand" if b else "" for b in instance.b)
    return {
        "vertices": [(clean(x, 24), role) for x, role in zip(instance.shown, roles, strict=True)],
        "edges": sorted({*zip(instance.tail, instance.head, strict=True)}),
    }
