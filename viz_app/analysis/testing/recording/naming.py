"""Turns what the recorder saw into writes to named variables.

A box is named after the list or dict that holds most boxes, as in `vertices[3]`, or else after its
first variable or attribute. Numbers in that name are the index, and the rest is the variable.
"""

import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from ..program import Outcome
from . import WORD, Crash, Index, Place, Recording, Step, Value, Write, indexed, source_lines

_INTEGER = re.compile(r"-?[0-9]{1,18}")


class _Path(NamedTuple):
    name: str
    at: Index
    origin: str
    """The line that made the outermost box, which tells variables of one name apart."""


class _Holder(NamedTuple):
    step: int
    box: int | None
    """None for a variable."""
    key: Any


class _Boxes:
    def __init__(self, seen: dict[str, Any]) -> None:
        self.kinds, self.steps = seen["boxes"], seen["steps"]
        self.holders: dict[int, list[_Holder]] = defaultdict(list)
        self.held: dict[int, set[int]] = defaultdict(set)
        for step, box, name in seen["bindings"]:
            self.holders[box].append(_Holder(step, None, name))
        for step, box, key, value in seen["changes"]:
            if isinstance(value, dict):
                self.holders[value["box"]].append(_Holder(step, box, key))
                self.held[box].add(value["box"])
        for holders in self.holders.values():
            holders.sort(key=lambda holder: holder.step)
        self.classes: dict[str, list[int]] = defaultdict(list)
        for box, (kind, name) in enumerate(self.kinds):
            if kind == "object" and name != "type":
                self.classes[name].append(box)
        self.paths: dict[int, _Path | None] = {}
        self.homes: dict[int, _Holder] = {}

    def is_name(self, holder: _Holder) -> bool:
        return isinstance(holder.key, str) and not _INTEGER.fullmatch(holder.key)

    def path(self, box: int) -> _Path | None:
        if box not in self.paths:
            self.paths[box] = None  # against a circle of boxes
            self.paths[box] = self._path(box)
        return self.paths[box]

    def _path(self, box: int) -> _Path | None:
        holders, cls = self.holders[box], self.kinds[box][1]
        numbered = [holder for holder in holders if not self.is_name(holder)]
        for holder in sorted(numbered, key=lambda holder: -len(self.held[holder.box or 0])):
            if path := self.entry(holder.box or 0, holder.key):
                self.homes[box] = holder
                return path
        if len(alike := self.classes.get(cls, ())) > 1:
            return _Path(f"{cls}[]", (alike.index(box),), "")
        for holder in filter(self.is_name, holders):
            origin = ":".join(map(str, self.steps[holder.step][:2]))
            outermost = _Path(holder.key, (), origin)
            if path := outermost if holder.box is None else self.entry(holder.box, holder.key):
                self.homes[box] = holder
                return path
        return None

    def entry(self, box: int, key: Any) -> _Path | None:
        if not (path := self.path(box)):
            return None
        if self.is_name(_Holder(0, box, key)):
            part = f".{key}" if self.kinds[box][0] == "object" else f'["{key}"]'
            return path._replace(name=path.name + part)
        value = self.value(key)
        parts = value if isinstance(value, tuple) else (value,)
        numbers = tuple(part for part in parts if isinstance(part, int))
        if len(numbers) < len(parts):
            return None
        return path._replace(name=f"{path.name}[]", at=path.at + numbers)

    def value(self, seen: Any) -> Value:
        if isinstance(seen, dict):
            path = self.path(seen["box"])
            return None if not (path and path.at) else path.at if path.at[1:] else path.at[0]
        if isinstance(seen, list):
            return tuple(map(self.value, seen))
        if isinstance(seen, str):
            return int(seen) if _INTEGER.fullmatch(seen) else seen
        return None if seen is None else int(seen)

    def said(self, seen: Any) -> str:
        if isinstance(seen, dict):
            path = self.path(seen["box"])
            return indexed(path.name, path.at) if path else "…"
        return f"({', '.join(map(self.said, seen))})" if isinstance(seen, list) else str(seen)


def shown(path: str, folder: Path) -> str:
    file, folder = Path(path), folder.resolve()
    return file.relative_to(folder).as_posix() if folder in file.parents else file.name


def named(seen: dict[str, Any], outcome: Outcome, folder: Path) -> Recording:
    """`seen` is a recorder's result. Files are named as from `folder`."""
    files = [shown(path, folder) for path, _ in seen["sources"]]
    sources = {file: source_lines(seen["sources"][i][1]) for i, file in enumerate(files)}
    boxes = _Boxes(seen)

    def plain(value: Any) -> bool:
        return not isinstance(value, dict) or boxes.value(value) is not None

    steps = [
        Step(
            Place(files[file], line),
            depth,
            [(name, boxes.said(value)) for name, value in values.items() if plain(value)],
        )
        for file, line, depth, values in seen["steps"]
    ]
    writes, names, whole = [], {}, {}
    for step, box, key, value in seen["changes"]:
        path = boxes.entry(box, key)
        if not path or not plain(value) or value == "…":
            continue
        if isinstance(value, dict) and boxes.homes.get(value["box"]) == (step, box, key):
            continue  # it only gives that box its name
        variable = f"{path.name}@{path.origin}"
        names[variable] = path.name
        if len(path.at) and path.name.count("[]") == 1 and path.name.endswith("[]"):
            whole[variable] = box
        writes.append(Write(step, variable, path.at, boxes.value(value), boxes.said(value)))

    crash = seen["crash"] and Crash(
        Place(files[seen["crash"][0]], seen["crash"][1]), seen["crash"][2]
    )
    aliases: dict[str, dict[str, int]] = {}
    recording = Recording(outcome, steps, writes, names, sources, aliases, crash, seen["cut"])
    for variable, box in whole.items():
        holders = filter(boxes.is_name, reversed(boxes.holders[box]))
        if len(since := {holder.key: holder.step for holder in holders}) > 1:
            aliases[variable] = since
            names[variable] = _usual_name(recording, variable)
    return recording


def _usual_name(recording: Recording, variable: str) -> str:
    """Of several names, the one that most of the lines that write to it use."""
    first, since = recording.names[variable], recording.aliases[variable]
    steps = {write.step for write in recording.writes if write.variable == variable}
    uses = Counter(name for step in steps for name in recording.mentions(step) if name in since)
    usual = max(sorted(since, key=since.__getitem__), key=lambda name: (uses[name], since[name]))
    return first if usual in WORD.findall(first) or not uses else f"{usual}[]"
