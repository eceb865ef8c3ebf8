"""Read a Mermaid flowchart."""

import html
import re
from itertools import pairwise, product

from .. import limits
from ..draft import Draft
from ..faults import Fault, shown
from .drawing import drop_frames, follow_arrows, note_invisible, without_markup

_FRONT_MATTER = re.compile(r"\s*---[ \t]*\n(.*?\n)---[ \t]*(?=\n)", re.DOTALL)
_SKIPPED = re.compile(r"(?:[\s;]+|%%\{.*?\}%%|%%[^\n]*)*", re.DOTALL)
_HEADER = re.compile(
    r"(?:flowchart(?:-elk)?|graph)(?:[ \t]+(?:TD|TB|LR|RL|BT|[<>^v]))?(?=[ \t]*(?:[;\n]|%%|\Z))",
    re.IGNORECASE,
)
_STYLING = re.compile(
    r"(?:classDef|class|style|linkStyle|click|direction)[ \t]+[\w\"][^\n;]*"
    r"|accDescr[ \t]*\{[^}]*\}|acc(?:Title|Descr)[ \t]*:[^\n]*"
)
_SUBGRAPH = re.compile(r"subgraph\b[ \t]*([^\s\[;]*)[^\n;]*")
_END = re.compile(r"end(?=[ \t]*(?:[;\n]|%%|\Z))")
_ID = re.compile(r"[ \t]*(\w+(?:[-.]\w+)*)")
_SHAPE = re.compile(
    r""" ?(?:[(\[{]{1,3}[/\\]?|>)(?:[ ]*"([^"]*)"[ ]*|([^"()\[\]{}\n]*?))[/\\]?[)\]}]{1,3}"""
    r"""|@\{((?:[^"}]|"[^"]*")*)\}"""
)
_CLASS = re.compile(r":::\w+(?:-\w+)*")
_AND = re.compile(r"[ \t]*&")
_LINK = re.compile(
    r"""(?![ \t]*\n\s*[ox][-=.~])  # the next line begins with a vertex named o or x
    \s*(?:(?P<id>\w+)@)?(?P<tail>[<ox])?
    (?: (?P<invisible>~{3,})
      | (?:-{2,}|={2,}|-?\.+-)(?P<head>[>ox])
      | -{3,}|={3,}|-?\.+-
      | (?:--|==|-\.)(?P<text>"[^"]*"|[^\n]{1,500}?)
        (?:(?:-{2,}|={2,}|\.+-)(?P<last>[>ox])|-{3,}|={3,}|\.+-)
    )(?:[ \t]*\|(?P<piped>[ ]*"[^"\n]*"[ ]*|[^|\n]*)\|)?\s*""",
    re.VERBOSE,
)


def parse_mermaid(text: str) -> Draft:
    return _Parser(text).flowchart()


def _plain(label: str) -> str:
    label = re.sub(
        r"#(\d{1,7});|#([a-z]{2,8});",
        lambda x: html.escape(html.unescape(f"&#{x[1]};" if x[1] else f"&{x[2]};")),
        label,
    )
    return without_markup(label.strip().strip('"').strip("`").replace("**", ""))


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at, self.line = text, 0, 1
        self.draft = Draft("Mermaid")
        self.edge_ids: set[str] = set()
        self.invisible = 0

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at, self.line = match.end(), self.line + match[0].count("\n")
        return match

    def _unexpected(self, what: str) -> Fault:
        rest = self.text[self.at : self.at + 60].partition("\n")[0].strip()
        return Fault(
            self.line,
            f"Expected {what}, but {f'found {shown(rest)}' if rest else 'the line ends'}.",
        )

    def flowchart(self) -> Draft:
        draft, depth, frames = self.draft, 0, []
        if (front := self._take(_FRONT_MATTER)) and (
            title := re.search(r"(?m)^title:(.*)", front[1])
        ):
            draft.graph["title"] = _plain(title[1])
        self._take(_SKIPPED)
        if not self._take(_HEADER):
            raise self._unexpected("a first line like 'flowchart LR'")
        while self._take(_SKIPPED) and self.at < len(self.text):
            if match := self._take(_SUBGRAPH):
                depth += 1
                limits.check_nesting(self.line, depth)
                frames.append(match[1])
            elif depth and self._take(_END):
                depth -= 1
            elif not self._take(_STYLING):
                self._chain()
        if depth:
            raise self._unexpected("'end' to close the subgraph")
        drop_frames(draft, {draft.ids[key] for key in frames if key in draft.ids})
        draft.drop(draft.ids[key] for key in self.edge_ids if key in draft.ids)
        note_invisible(draft, self.invisible)
        return draft

    def _chain(self) -> None:
        draft, line = self.draft, self.line
        groups, links = [self._vertices()], []
        while link := self._take(_LINK):
            links.append(link)
            groups.append(self._vertices())
        if not re.compile(r"[ \t]*(?:[;\n]|%%|\Z)").match(self.text, self.at):
            raise self._unexpected("a link like '-->' or the end of the line")
        for (tails, heads), link in zip(pairwise(groups), links, strict=True):
            limits.check_size(line, edges=draft.m + len(tails) * len(heads))
            self.edge_ids.add(link["id"])
            if link["invisible"]:
                self.invisible += len(tails) * len(heads)
                continue
            label = _plain(link["text"] or link["piped"] or "")
            for u, v in product(tails, heads):
                e = draft.edge(u, v, line, {"label": label} if label else {})
                follow_arrows(draft, e, bool(link["tail"]), bool(link["head"] or link["last"]))

    def _vertices(self) -> list[str]:
        keys: list[str] = []
        while not keys or self._take(_AND):
            if not (match := self._take(_ID)):
                raise self._unexpected("the id of a vertex")
            keys.append(match[1])
            v = self.draft.vertex(match[1], self.line)
            if shape := self._take(_SHAPE):
                given = re.search(r'label:\s*("[^"]*"|[^,]*)', shape[3] or "")
                if label := _plain(given[1] if given else shape[1] or shape[2] or ""):
                    self.draft.vertices.update(v, {"label": label})
            self._take(_CLASS)
        return keys
