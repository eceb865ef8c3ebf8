"""A program's source as the lines of the code pane, and what a line did in words."""

import re
from collections import defaultdict
from collections.abc import Sequence

from scc_route.wording import listed

from ....analysis.testing.recording import WORD, Place, Recording, Write, indexed
from ...text import clean, mark

_WHOLE_FILE, _AROUND = 600, 3  # of a longer file, only the lines around those that were run
_MOST_TOLD = 3
_ASSIGNS = re.compile(r"for ([\w, ()]+) in |([\w, *]+?) *(?:[-+*|]|//)?=(?!=)")


def said(words: str) -> str:
    """A sentence from the matcher, as scene text."""
    parts = clean(words, 900).split("`")
    return "".join(
        mark("code", part) if i % 2 else part.replace("T_v", "T⟦sub|v⟧")
        for i, part in enumerate(parts)
    )


def code(text: str) -> str:
    return mark("code", clean(text, 60))


class Listing:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.lines: list[str] = []
        self.rows: dict[Place | None, int] = {}
        run: dict[str, set[int]] = defaultdict(set)
        for place in filter(None, (step.place for step in recording.steps)):
            run[place.file].add(place.number)
        self._several = len(run) > 1
        for file, numbers in run.items():
            source = recording.sources.get(file, ())
            every = range(1, len(source) + 1)
            if len(source) <= _WHOLE_FILE:
                numbers = numbers.union(every)
            else:
                numbers |= {
                    i + k for i in numbers for k in range(-_AROUND, _AROUND + 1) if i + k in every
                }
            self.lines.append(mark("number", "") + mark("file", clean(file, 80)))
            for number in sorted(numbers):
                text = source[number - 1].expandtabs(4) if number in every else ""
                self.rows[Place(file, number)] = len(self.lines)
                self.lines.append(mark("number", str(number)) + clean(text, 300))

    def lit(self, place: Place | None) -> tuple[int, ...]:
        return (self.rows[place],) if place in self.rows else ()

    def name(self, place: Place | None) -> str:
        if not place:
            return "Your program"
        return f"Line {place.number}" + f" of {clean(place.file, 40)}" * self._several

    def deed(self, i: int, writes: Sequence[Write]) -> str:
        """What step i does, to follow the name of its line."""
        if writes:
            return self._written(writes)
        steps, text = self.recording.steps, self.recording.text(self.recording.steps[i].place)
        step, after = steps[i], steps[min(i + 1, len(steps) - 1)]
        if after.depth > step.depth:
            return "runs another file" if text.startswith(("import ", "from ")) else "makes a call"
        if after.depth < step.depth:
            return "ends this call"
        enters = self._indent(after.place) > self._indent(step.place)
        if text.endswith(":") and text.startswith(("if ", "elif ", "while ")):
            return f"finds its condition {'true' if enters else 'false'}"
        if text.endswith(":") and text.startswith("for ") and not enters:
            return "ends its loop"
        target = _ASSIGNS.match(text)
        names = WORD.findall(target[1] or target[2]) if target else []
        values = [f"{code(name)} to {clean(x, 30)}" for name, x in step.values if name in names]
        return f"sets {listed(values, _MOST_TOLD)}" if values else "is run"

    def _indent(self, place: Place | None) -> int:
        lines = self.recording.sources.get(place.file, ()) if place else ()
        line = lines[place.number - 1] if place and place.number <= len(lines) else ""
        return len(line) - len(line.lstrip())

    def _written(self, writes: Sequence[Write]) -> str:
        by_variable = defaultdict(list)
        for write in writes:
            by_variable[self.recording.names[write.variable]].append(write)
        sets, fills = [], []
        for name, some in by_variable.items():
            if len(some) > 1:
                fills.append(code(name.removesuffix("[]")))
            else:
                sets.append(f"{code(indexed(name, some[0].at))} to {clean(some[0].said, 30)}")
        deeds = (("sets", sets), ("fills", fills))
        return ", and ".join(f"{verb} {listed(x, _MOST_TOLD)}" for verb, x in deeds if x)
