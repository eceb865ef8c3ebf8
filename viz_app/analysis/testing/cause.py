"""Says what goes wrong at a line that a fix has shown to be faulty."""

from itertools import zip_longest
from typing import Literal

from .fixing import Fix
from .matching.departure import Departure
from .recording import Place, Recording, Write, indexed

_PLACE = "Check its indentation, its order and any `else`."
_OPENINGS = {
    "part": "goes wrong at `{}`.",
    "line": "is where it goes wrong.",
    "place": f"runs at the wrong times. {_PLACE}",
    "copy": "gives `{}` a second name, so a change under either changes both. Make a copy.",
    "before": "A statement is missing before this line.",
    "after": "A statement is missing after this line.",
    "below": "A statement is missing after the block that this line heads.",
}
_LONGEST_PART = 60  # letters


def _entry(recording: Recording, write: Write) -> str:
    return indexed(recording.names[write.variable], write.at)


def line_name(place: Place | None, blamed: Place) -> str:
    """Beside the line that is blamed."""
    if not place or place == blamed:
        return "this line"
    return f"line {place.number}" + f" of {place.file}" * (place.file != blamed.file)


def _visits(own: Recording, place: Place) -> list[int]:
    """The steps that run a line. One within a long statement, or an `else`, has none of its own."""
    above = {x.place for x in own.steps if x.place and x.place.file == place.file}
    ran = max((x for x in above if x <= place), default=None)
    return [i for i, step in enumerate(own.steps) if step.place == ran] or [0]


def _difference(own: Recording, fixed: Recording, fix: Fix) -> tuple[int, str] | None:
    """The step at which the line first matters, and the first write that the fix changes."""
    last = 0
    # Words, such as a file's path, may differ between any two runs.
    writes = ([x for x in run.writes if not isinstance(x.value, str)] for run in (own, fixed))
    for theirs, ours in zip_longest(*writes):
        same = theirs and ours and _entry(own, theirs) == _entry(fixed, ours)
        if not same or theirs.said != ours.said:
            break
        last = theirs.step
    else:
        return None
    visits = [i for i in _visits(own, fix.place) if not theirs or i <= theirs.step] or [last]
    if not theirs or (ours and fix.patch.adds):
        step = next((i for i in visits if i >= last), visits[-1])
        return step, f"{_entry(fixed, ours)} does not become {ours.said}."
    words = f"{line_name(own.steps[theirs.step].place, fix.place)} sets {_entry(own, theirs)} "
    words += f"to {theirs.said}"
    if same:
        return visits[-1], f"{words}, and not to {ours.said}."
    if ours:
        return visits[-1], f"{words}, where {_entry(fixed, ours)} should first become {ours.said}."
    return visits[-1], f"{words}, and should leave it as it is."


def caused(
    own: Recording, fixed: Recording | None, fix: Fix, effect: Departure | None
) -> Departure | None:
    """None if the line plays no part in this run.

    `fixed` is the run with the fix, on the same graph. `effect` is where `own` first departs.
    """
    patch, place = fix.patch, fix.place
    difference = _difference(own, fixed, fix) if fixed else None
    if fixed and fixed.outcome.reason and not difference:
        return None
    first = _visits(own, place)[0], ""
    step, words = difference if difference and patch.change != "copy" else first
    if effect and effect.place == place and not patch.adds:
        sets = words.removeprefix("this line ")
        if effect.due and sets != words and sets.split()[1] == effect.due[0].split()[0]:
            return effect._replace(kind="wrong", step=step, sentence=f"{sets} {effect.due[1]}")
        advice = f" {_PLACE}" * (patch.change == "place")
        return effect._replace(sentence=effect.sentence + advice)
    if effect and effect.due:
        words = " ".join(effect.due)
    elif effect:
        words = f"{line_name(effect.place, place)} {effect.sentence}"
    long = patch.change == "part" and len(patch.part) > _LONGEST_PART
    sentence = _OPENINGS["line" if long else patch.change].format(patch.part)
    sentence += f" As a result, {words}" * bool(words)
    kind: Literal["missing", "wrong"] = "missing" if patch.adds else "wrong"
    shown = effect.shown if effect and effect.due and patch.adds else None
    return Departure(kind, step, place, sentence, effect and effect.phase, shown)
