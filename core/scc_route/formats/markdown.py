"""Find the graph in a Markdown document: in a fenced block, or in a table."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from .content import Content
from .draft import Draft
from .faults import Declined
from .parts import one_part
from .tables.imports_table import add_vertex_table
from .tables.readers import read_cells
from .tables.table import Table

RULE = r"^(?=[^\n]*\|)[ \t|:]*-[-:| \t]*$"
FENCE = r"^[ \t]*(?:```|~~~)[`~]* ?[\w+{}-]*[ \t]*$"
_COMMANDS = ("sh", "bash", "shell", "console", "powershell", "math", "latex", "tex")
_EMPHASIS = re.compile(r"(\*\*|__|\*|`|\$)(.+)\1")


def read_markdown(content: Content, parse: Callable[[Content], Draft]) -> Draft:
    """`parse` reads the text of a block, whatever its format."""
    lines = [(i, line) for i, line in enumerate(content.text.split("\n"), 1) if line.strip()]
    if content.asks_for("markdown"):
        content = replace(content, format=None)
    parts: dict[str, Callable[[], Draft]] = {}
    tables: dict[str, Table] = {}

    def heads_table(at: int) -> bool:
        return at + 1 < len(lines) and "|" in lines[at][1] and _is_rule(lines[at + 1][1])

    at, prose = 0, False
    while at < len(lines):
        (first, line), end = lines[at], at + 1
        if re.match(FENCE, line):
            while end < len(lines) and not lines[end][1].lstrip().startswith(("```", "~~~")):
                end += 1
            if end > at + 1 and line.strip("`~ \t") not in _COMMANDS:
                block = dict(lines[at + 1 : end])
                parts[f"block at line {first}"] = partial(_read_block, content, block, parse)
            end += 1
        elif heads_table(at) and any(_cells(line)):
            while end < len(lines) and "|" in lines[end][1]:
                if lines[end][0] > lines[end - 1][0] + 1 and heads_table(end):
                    break
                end += 1
            name = f"table at line {first}"
            tables[name] = Table.of((i, _cells(x)) for i, x in lines[at:end] if not _is_rule(x))
            parts[name] = partial(read_cells, content, tables[name])
        else:
            prose = True
        at = end
    if not parts:
        raise Declined(None, "Expected a fenced block or a table in this Markdown.")
    draft = one_part(parts, content.sheet, "part")
    if prose:
        draft.note("Ignored the text around the graph.")
    for name, table in tables.items():
        if name != draft.sheet and add_vertex_table(draft, table, f"the {name}"):
            break
    return draft


def _read_block(
    content: Content, lines: dict[int, str], parse: Callable[[Content], Draft]
) -> Draft:
    text = "\n".join(lines.get(i, "") for i in range(1, max(lines) + 1))  # to keep their numbers
    return parse(replace(content, text=text, name="", sheet=None))


def _is_rule(line: str) -> bool:
    return bool(re.match(RULE, line))


def _cells(line: str) -> list[str]:
    cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))
    cells = [cell.strip().replace("\\|", "|") for cell in cells]
    return [match[2] if (match := _EMPHASIS.fullmatch(cell)) else cell for cell in cells]
