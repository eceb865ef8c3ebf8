"""Read the short typed form: `a -> b 5` for an edge and `a: +3` for an import."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .. import progress
from ..attributes import find_ends
from ..content import Content
from ..draft import Draft
from ..faults import Declined, Evidence, Fault, shown
from ..numerals import is_numeric, is_serial
from .table import sample_lines

_ARROW = r"<[-−–—=]{1,6}>|[-−–—=]{1,6}>|<[-−–—]{1,6}|(?<![^\s\w])--(?!-)|[→⟶⇒➔➜➝←⟵↔⟷]"
_QUOTED = r'"[^"\n]*"|“[^“”\n]*”'
_PIECE = re.compile(rf"({_QUOTED})|(?<!\S)(?://|[#%](?!\S)).*|(;)|({_ARROW})|([\w.]+|.)")
_AMOUNT = re.compile(
    r"(?:\s|[:,=(\[]|(?<=[\"”]))(?:(?:capacity|cap)\s?[=:]?\s?)?"
    r"((?:[\d.]+ ?/ ?)?[-+−–]?(?:[.]?\d[\d./]*(?:,[\d.]+){0,5}(?:e[-+]?\d+)?|inf(?:inity)?|nan|∞))"
    r"[)\]]?$",
    re.IGNORECASE,
)
_FIRST_BREAK = re.compile(rf"\s|:|{_ARROW}")
_LABEL = re.compile(r"\s-+\(?\d[\d./]*\)?$|^\|.*\||[(\[][^)\]]*$|\[\w+ ?=")
"""What other notations put on an arrow or after it: 'a -5-> b', '-->|5| b', 'b [label=5]'."""
_ALONE = "A capacity stands alone after the edge, as in 'a -> b 5'."
_EXPECTED = "an edge like 'a -> b 5' or an import like 'a: +3'"

_Statement = tuple[int, list[str], list[str]]
"""The line, the stretches of text between arrows, and the arrows."""


def is_typed(text: str) -> bool:
    """Whether this is the typed form rather than a table."""
    lines = [line[:300] for line in sample_lines(text)]
    if lines and not _is_edge(lines[0]) and find_ends(re.split("[,;\t]", lines[0])):
        return False
    edges, imports = sum(map(_is_edge, lines)), sum(map(_is_import, lines))
    if not edges:
        return 0 < imports >= len(lines) - 1 and not any("," in x for x in lines if ":" not in x)
    return 3 * (edges + imports) >= len(lines)


def _is_import(line: str) -> bool:
    return bool(re.fullmatch(r"(?:[^,;\t]+:(?:\s|(?=[-+−]))|[^\s,;]+:)\s*[-+−–]?[\d.,/]+", line))


def _is_edge(line: str) -> bool:
    """An arrow, unless it is part of a name in a table's row."""
    arrow = re.search(_ARROW, line)
    if arrow is None or (
        re.search(r"[,|]|\w(?:\t|;\w)", line[: arrow.start()].strip()) and ":" not in line
    ):
        return False
    if arrow[0] == "--" and not re.fullmatch(r"\S+(?:\s+[\d.,]+)?|.*\s--\s.*", line):
        return False
    return not re.fullmatch(r"[^,;\t]+([,;\t])[^\d\s>][^>→:]*\1\d[\d.,]*", line[arrow.end() :])


def _without_bullets(text: str) -> str:
    numbered = re.compile(r"^[ \t]*(\d+)[.)] ", re.MULTILINE)
    numbers = numbered.findall(text)
    if len(numbers) > 1 and is_serial(numbers):
        text = numbered.sub("", text)
    return re.sub(rf"(?m)^[ \t]*[-*•][ \t]+(?![ \t]|{_ARROW})", "", text)


def _statements(text: str) -> Iterator[_Statement]:
    # '#1 -> b' is an edge, not a comment, if an arrow somewhere points at '#1'.
    heads = set(re.findall(rf"(?:{_ARROW}) *([#%][^\s;:,]+)", text))
    for number, line in enumerate(map(str.strip, _without_bullets(text).split("\n")), 1):
        if not number % progress.EVERY:
            progress.report("Parsing", number)
        if line.startswith(("#", "%")) and _FIRST_BREAK.split(line, 1)[0] not in heads:
            continue
        parts: list[list[str]] = [[]]
        arrows: list[str] = []
        for quoted, stop, arrow, other in [*_PIECE.findall(line), ("", ";", "", "")]:
            if arrow:
                arrows.append(arrow)
                parts.append([])
            elif stop:
                texts = ["".join(part).strip() for part in parts]
                if arrows or texts[0]:
                    yield number, texts, arrows
                parts, arrows = [[]], []
            else:
                parts[-1].append(quoted or other)


def _name(text: str, line: int) -> str:
    if re.fullmatch(_QUOTED, text):
        return text[1:-1]
    if not text:
        raise Fault(line, f"A name is missing; expected {_EXPECTED}.")
    if re.search(r'["“”,{}]|:\s', text):
        hint = "A name with a comma, colon or brace goes in double quotes."
        if re.search(r"[\s,:={(]\d|(?i:\b(?:cap|capacity|cost|flow|weight)\b)", text):
            hint = _ALONE
        elif text.count('"') % 2:
            hint = "Its quotation mark is not closed."
        raise Fault(line, f"Expected the name of one vertex, but found {shown(text)}. {hint}")
    if _LABEL.search(text[-200:]):
        raise Fault(line, f"Expected the name of a vertex, but found {shown(text)}. {_ALONE}")
    return text


def _stem(name: str) -> str:
    return name.rstrip("0123456789")


def read_typed(content: Content) -> Draft:
    if not (content.asks_for("typed") or is_typed(content.text)):
        raise Declined(1, f"Expected {_EXPECTED}.")
    draft = parse_typed(content.text)
    draft.evidence = Evidence.MARKS if draft.m else Evidence.SHAPE
    return draft


def parse_typed(text: str) -> Draft:
    """Flows and imports are typed the same way as a graph."""
    draft = Draft("typed text")
    statements = list(_statements(text))
    # Names that no capacity can follow. They tell 'Gate 2' from 'Gate' with capacity 2.
    sure = {part for _, parts, _ in statements for part in parts[:-1]}
    sure |= {parts[0].rpartition(":")[0].strip() for _, parts, arrows in statements if not arrows}
    stems = {_stem(name) for name in sure}
    for index, (line, parts, arrows) in enumerate(statements):
        if arrows:
            last, capacity = _split_amount(parts[-1], line, sure, stems)
            _read_edges(
                draft, [_name(part, line) for part in (*parts[:-1], last)], arrows, line, capacity
            )
            continue
        name, colon, value = (part.strip() for part in parts[0].rpartition(":"))
        if colon and is_numeric(value):
            _read_import(draft, _name(name, line), value, line)
        elif index == 0 and len(statements) > 1 and not _begins_with(parts[0], sure):
            draft.graph["title"] = parts[0]
            draft.note(f"Line {line} was read as a title: {shown(parts[0])}.")
        else:
            raise Fault(line, f"Expected {_EXPECTED}, but found {shown(parts[0])}.")
    return draft


def _begins_with(text: str, names: set[str]) -> bool:
    first = re.split(r"[\s:>-]", text, maxsplit=1)[0]
    return bool(first) and (first in names or text.rpartition(":")[0] in names - {""})


def _split_amount(text: str, line: int, sure: set[str], stems: set[str]) -> tuple[str, str | None]:
    """The last name of a chain, and the capacity after it."""
    if text in sure:
        return text, None
    if match := _AMOUNT.search(text):
        name = text[: match.start()].rstrip(" \t:,=([")
        shorter, _, extra = name.rpartition(" ")
        if shorter in sure and is_numeric(extra) and name not in sure and _stem(name) not in stems:
            message = f"Expected one number after {shown(shorter)}, but found {shown(text)}."
            raise Fault(line, f"{message} {_ALONE}")
        return (text, None) if name not in sure and _stem(text) in stems else (name, match[1])
    name, *rest = text.rsplit(None, 1) or [""]
    if rest and name in sure:
        hint = "If all of it is a name, put it in double quotes." if rest[0].isalpha() else _ALONE
        raise Fault(
            line, f"Expected a capacity after {shown(name)}, but found {shown(rest[0])}. {hint}"
        )
    return text, None


def _read_edges(
    draft: Draft, names: list[str], arrows: list[str], line: int, capacity: str | None
) -> None:
    data = {} if capacity is None else {"capacity": capacity}
    for name in names:
        draft.vertex(name, line)
    for (u, v), arrow in zip(pairwise(names), arrows, strict=True):
        backward, forward = arrow[0] in "<←⟵↔⟷", arrow[-1] in ">→⟶⇒➔➜➝↔⟷"
        if backward and not forward:
            u, v = v, u
        draft.edge(u, v, line, data, backward != forward)


def _read_import(draft: Draft, name: str, value: str, line: int) -> None:
    v = draft.vertex(name, line)
    if draft.vertices.get(v, "import") is not None:
        first = draft.vertices.places[v]
        raise Fault(line, f"Vertex {shown(name)} has an import at line {first}; expected only one.")
    draft.vertices.places[v] = line
    draft.vertices.update(v, {"import": value})
