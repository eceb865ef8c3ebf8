"""The run of a program in any language, from the lines that it prints:

    set NAME INDEX VALUE [FILE:LINE]

An index or a value is an integer, or a pair such as `1,2`. Any other value is taken as a word.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..program import Outcome
from . import Place, Recording, Step, Value, Write, source_lines
from .recorder import MOST_STEPS

_SET = re.compile(
    r"^[ \t]*set[ \t]+(\S{1,80})[ \t]+(\S+)[ \t]+(\S+)"
    r"(?:[ \t]+(\S.{0,400}):([0-9]{1,7}))?[ \t\r]*$",
    re.MULTILINE,
)
_NUMBERS = re.compile(r"\(?-?[0-9]{1,30}(\.0*)?(,-?[0-9]{1,30})*\)?")
_MOST_FILES, _LARGEST_FILE = 20, 200_000  # bytes


def _numbers(word: str) -> tuple[int, ...]:
    return tuple(
        map(int, re.findall(r"(?<![.0-9])-?[0-9]+", word) * bool(_NUMBERS.fullmatch(word)))
    )


def _source(name: str, folders: Sequence[Path]) -> list[str]:
    """A compiler may have known the file by another path."""
    for path in (Path(name), *(folder / Path(name).name for folder in folders)):
        with suppress(OSError, ValueError):
            if path.is_file() and path.stat().st_size <= _LARGEST_FILE:
                return source_lines(path.read_text("utf-8", errors="replace"))
    return []


def printed(outcome: Outcome, folders: Sequence[Path]) -> Recording | None:
    """None if it printed no such line. Its source is also sought in `folders`."""
    steps: list[Step] = []
    writes, cut = [], outcome.timed_out
    text = outcome.output.decode(errors="replace")
    for line in _SET.finditer(text if outcome.answer else text.rpartition("\n")[0]):
        name, index, word, file, number = line.groups()
        if len(steps) == MOST_STEPS:
            cut = True
            break
        if at := _numbers(index):
            numbers = _numbers(word)
            value: Value = numbers[0] if len(numbers) == 1 else numbers or word[:40]
            writes.append(Write(len(steps), name, at, value, word[:40]))
            steps.append(Step(Place(file, int(number)) if file else None))
    if not writes:
        return None
    files = list(dict.fromkeys(step.place.file for step in steps if step.place))[:_MOST_FILES]
    sources = {file: lines for file in files if (lines := _source(file, folders))}
    names = {write.variable: f"{write.variable}[]" for write in writes}
    return Recording(outcome, steps, writes, names, sources, cut=cut, whole=False)
