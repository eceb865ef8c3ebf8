"""A step for each moment of a replay: its sentence, its bar and its close-up."""

from collections.abc import Callable
from functools import partial
from itertools import islice, pairwise

from scc_route.numbers import Number
from scc_route.wording import num

from ..model import BarPart, ProofBar, Step
from ..text import braced, mark, short
from .picture import close_up
from .replay import ANCESTORS, COMING, END, KEPT, Moment, Replay
from .words import WORDS

BAR = {
    "length": 10_000,
    "least": 60,  # so that one unit in a million still shows
    "spare": 600,  # beyond Δ, at least, if the bar overflows
    "letter": 190,  # a part shows its amount if it has so much room for each letter
    "pushes": 12,  # of more pushes, only the last is marked off
}
_SUBSCRIPT = 6  # letters; a longer name gives way to its preorder number
_NAMED = 6  # of the vertices in A


def proof_steps(replay: Replay) -> list[Step]:
    longest = max(sum(replay.parts(moment)) for moment in replay.moments)
    return [_step(replay, moment, longest) for moment in replay.moments]


def fields(replay: Replay, moment: Moment, number: Callable[[Number], str]) -> dict[str, str]:
    data, v, z = replay.data, replay.v, moment.z
    kept, passed, comes = replay.parts(moment)
    terms = [("demand", kept), ("lowlink", passed), ("supply", comes)]
    terms = terms[replay.lemma == 3 : 2 if moment.stage == END else 3]
    total = kept + passed + comes
    amounts = {
        "delta": replay.delta,
        "kept": replay.kept,
        "passed": passed,
        "flow": kept + passed,
        "q": data.pushed[z],
        "supply": moment.supply,
        "before": moment.before,
        "comes": moment.supply - replay.kept,
        "came": moment.before - replay.kept,
    }
    vertices = {"v": v, "z": z, "a": replay.a, "y": replay.scene.instance.head[replay.link(z)]}
    members = [data.names[w] for w in islice(reversed(replay.A), _NAMED)]
    if len(replay.A) > _NAMED:
        members[2:] = [f"… {len(replay.A) - 3:,} more", data.names[v]]
    index = data.names[v] if len(data.names[v]) <= _SUBSCRIPT else f"#{replay.rank[v] + 1}"
    return {
        **{name: number(x) for name, x in amounts.items()},
        **{name: mark("name", data.names[w]) for name, w in vertices.items()},
        "T": f"T⟦sub|{index}⟧",
        "B": f"B⟦sub|{index}⟧",
        "A": braced(members, _NAMED),
        "edge": data.edges[replay.e],
        "size": f"{data.size[v]:,}",
        "sum": f"{' + '.join(mark(role, number(x)) for role, x in terms)} = {number(total)}",
        "sign": "≤" if total <= replay.delta else mark("bad", ">"),
    }


def _step(replay: Replay, moment: Moment, longest: Number) -> Step:
    kinds, notes = WORDS[replay.lemma]
    line, sentence, formula = kinds[moment.kind]
    exact, brief = fields(replay, moment, num), fields(replay, moment, short)

    def say(name: str, **more: str) -> str:
        return notes[name].format(**brief, **more)

    step = Step(0, (line,), sentence.format(**exact), formula=formula.format(**exact), key=True)
    step.close_up = close_up(replay, moment, say)
    step.proof_bar = _bar(replay, moment, longest, say)
    step.edges = (replay.e,)
    if moment.kind.endswith("push"):
        z, link = moment.z, replay.link(moment.z)
        tail = replay.scene.instance.tail[link]
        step.vertices, step.trail = (z,), (z, tail) if z != tail else None
        step.moving = [(link, mark("lowlink", brief["q"]))]
    elif moment.stage == ANCESTORS:
        step.vertices = [w for w in replay.spine(moment.z) if w in replay.A]
    return step


def _bar(replay: Replay, moment: Moment, longest: Number, say: Callable[[str], str]) -> ProofBar:
    delta, stage, k, full = replay.delta, moment.stage, moment.pushes, BAR["length"]
    kept, passed, comes = replay.parts(moment)
    over = kept + passed + comes - delta
    amounts = [kept, passed, comes, max(-over, 0)]
    bound = end = full
    if (spare := longest - delta) > 0:
        bound = min(full * delta // longest, full - BAR["spare"])
        end = bound if over <= 0 else full - (full - bound) * (spare - over) // spare
    free = end - BAR["least"] * sum(map(bool, amounts))
    widths = [BAR["least"] + free * x // sum(amounts) if x else 0 for x in amounts]

    part = partial(_part, stage >= COMING)
    parts = [
        part("lowlink", 0, widths[1], say("passed"), say("passed value")),
        part("supply", comes, widths[2], say("comes"), say("comes value") if stage < END else "0"),
        part("muted", amounts[3], widths[3], say("never"), short(amounts[3])),
    ]
    if over > 0:
        parts[-1] = part("bad", 0, 0, say("over"), short(over))
    if replay.lemma == 4:
        words = say("kept"), say("kept value")
        parts.insert(0, _part(stage >= KEPT, "demand", kept, widths[0], *words))
    sums = [0, *replay.passed[1 if k <= BAR["pushes"] else k - 1 : k + 1]]
    pushes = [
        (widths[0] + widths[1] * x // passed, _inscribed(y - x, widths[1] * (y - x) // passed))
        for x, y in pairwise(sums)
    ]
    return ProofBar(parts, pushes, bound, end, say("bound"))


def _inscribed(x: Number, width: int) -> str:
    return short(x) if x and width >= BAR["letter"] * (len(short(x)) + 1) else ""


def _part(known: bool, colour: str, x: Number, width: int, caption: str, value: str) -> BarPart:
    if not known:
        return BarPart(colour, 0, "", "", "")
    return BarPart(colour, width, _inscribed(x, width), caption, value)
