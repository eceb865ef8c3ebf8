"""What a test found, and the same in words."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from scc_route.algorithms.mistakes import MISTAKES
from scc_route.numbers import to_text
from scc_route.wording import count

from ..explanation import Explanation, lesson
from ..protocol import input_text
from .program import Outcome

_MOST_SHOWN = 40  # edges


@dataclass(frozen=True)
class Report:
    runs: int
    """How many instances were tried, up to the first failure."""
    failure: Outcome | None = None
    mistakes: Sequence[str] = ()
    explanation: Explanation = field(default_factory=Explanation)

    def lines(self) -> list[str]:
        if self.failure is None:
            return [
                f"Passed: a valid flow on {'all ' * (self.runs > 1)}{count(self.runs, 'instance')}."
            ]
        instance, errors = self.failure.instance, self.failure.errors
        size = f"{count(instance.n, 'vertex', 'vertices')} and {count(instance.m, 'edge')}"
        lines = [f"Failed on a graph of {size}. {self.failure.reason}", ""]
        if instance.m <= _MOST_SHOWN:
            lines += [*self._table(self.failure), ""]
        if errors:
            lines += ["Its standard error ends:", *(f"  {line}" for line in errors.split("\n")), ""]
        for name in self.mistakes:
            lines += [f"Likely mistake: {MISTAKES[name].title} ({name}).", lesson(name)]
        if not self.mistakes:
            lines.append("No classic mistake fits what it does on other graphs, so none is named.")
        if instance.m > _MOST_SHOWN and not self.failure.answer:
            slow, short = (
                "some step slower than linear",
                "the recursion too deep, or an array short",
            )
            lines.append(
                f"It passes on small graphs. Is {slow if self.failure.timed_out else short}?"
            )
        return lines + self.explanation.where(instance)

    def _table(self, failure: Outcome) -> list[str]:
        """The input, with both flows beside its edges."""
        instance = failure.instance
        size, imports, *edges = input_text(instance).splitlines()
        ours = self.explanation.choices.flow(instance)
        rows = [("input", "", "", ""), (size, "", "", ""), (imports, "yours", "ours", "")]
        if not edges:
            rows[2] = (imports, "", "", "")
        for e, (edge, x) in enumerate(zip(edges, ours, strict=True)):
            f = failure.answer.flow[e] if failure.answer else None
            differs = "differs" if f not in (None, x) else ""
            rows.append((edge, "-" if f is None else to_text(f), to_text(x), differs))
        left, middle, right, _ = (max(map(len, column)) for column in zip(*rows, strict=True))
        return [f"  {a:{left}}    {b:>{middle}}  {c:>{right}}  {d}".rstrip() for a, b, c, d in rows]
