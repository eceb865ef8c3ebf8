"""What a test found, and the same in words."""

from dataclasses import dataclass, field

from scc_route.numbers import to_text
from scc_route.wording import count, graph_size, listed

from ..explanation import Explanation, lesson, likely
from ..protocol import input_text
from .cause import line_name
from .lines import Finding, Line
from .program import Outcome, last_lines

_MOST_SHOWN = 40  # edges
_WIDEST = 200  # letters of a line that the program printed
HOW_TO_BE_SEEN = (
    "To learn the line, print `set NAME INDEX VALUE FILE:LINE` at each write to an array, as the "
    "C and Java starters do. A Python file needs no change, if the command names it."
)


@dataclass(frozen=True)
class Report:
    runs: int
    """How many instances were tried, up to the first failure."""
    failure: Outcome | None = None
    explanation: Explanation = field(default_factory=Explanation)
    unusual: bool = False
    """Whether its root or edge order could not be made out."""
    finding: Finding | None = None
    """What its recorded runs show."""
    unseen: bool = False
    """Whether there was nothing to record, as it is no Python file and prints no `set` lines."""

    @property
    def line(self) -> Line | None:
        return self.finding.line if self.finding else None

    @property
    def recorded(self) -> bool:
        return bool(self.finding and self.finding.match.recording.steps)

    def lines(self) -> list[str]:
        if self.failure is None:
            return [
                f"Passed: a valid flow on {'all ' * (self.runs > 1)}{count(self.runs, 'instance')}."
            ]
        failure, instance = self.failure, self.failure.instance
        size = graph_size(instance.n, instance.m)
        lines = [f"Failed on a graph of {size}. {failure.reason}"]
        if instance.m <= _MOST_SHOWN:
            lines += ["", *self._table(failure)]
        output = last_lines(failure.output.decode(errors="replace")) if failure.unreadable else ""
        for name, text in (("output", output), ("error", failure.errors)):
            if text:
                lines += ["", f"Its standard {name} ends:"]
                lines += [f"  {line[:_WIDEST]}" for line in text.split("\n")]
        for paragraph in (self._line(failure), self._findings(failure), self._variables()):
            lines += [""] * bool(paragraph) + paragraph
        return lines

    def _line(self, failure: Outcome) -> list[str]:
        departure = self.finding and self.finding.is_borne_out and self.finding.match.departure
        if not (self.finding and departure):
            return []
        line, instance = self.line, self.finding.match.recording.outcome.instance
        where = "Your program" if departure.sentence[0].islower() else "In your program:"
        if line:
            where = f"{line.file}, line {line.number}:  {line.text[:_WIDEST]}"
        lines = [where.removesuffix(":  "), departure.sentence]
        if instance != failure.instance:
            given = " / ".join(input_text(instance).splitlines())
            lines.append(f"That is on another input, where it shows more clearly: {given}")
        if self.finding.matcher.base and departure.kind != "crash":
            lines.append("Here the vertices count from 1, as in your program.")
        return lines + self._fixes()

    def _fixes(self) -> list[str]:
        tried, line = self.finding and self.finding.tried, self.line
        if not (tried and tried.fixes and line):
            return []
        first, *more = (fix.place for fix in tried.fixes)
        if more and more[0] != first:
            second = line_name(more[0], first)
            return [f"There is a second fault, at {second}. Changes to both mend it."]
        lines = [
            "We tried small changes to your program, and one here mends every graph that we ran."
        ]
        others = [
            x for x in tried.others if x.file != first.file or abs(x.number - first.number) > 2
        ]
        if others and line.kind != "missing":
            lines.append(
                f"So does one at {line_name(others[0], first)}, which is less likely meant."
            )
        return lines

    def _variables(self) -> list[str]:
        """What the line rests on, or how to get one."""
        if self.unseen and self.failure and not self.failure.basic:
            optional = "Lines `pre V I`, `lowlink V E` and `push V Q` give the exact step."
            return [f"{HOW_TO_BE_SEEN} {optional}"]
        if not self.finding or (self.line and self.line.kind == "crash"):
            return []
        holders = self.finding.matcher.holders(self.finding.match.recording)
        known = listed([f"`{holder.name}` as {holder.holds}" for holder in holders], 16)
        lines = [f"Recognised by their values: {known}."] if known else []
        tried, departure = self.finding.tried, self.finding.match.departure
        if tried and not tried.fixes and not self.line:
            lines.append("No line is named, as no change that we tried to one line makes it pass.")
            lines += ["`scc-route debug` opens where its values first differ."] * bool(departure)
        elif not departure:
            lines.append(
                "That is too little evidence to name a line."
                if known
                else "No line is named, as no variable was recognised as one of SCC-route's."
            )
        elif tried and not tried.fixes:
            lines.append("A change to that line mends some failures, so there may be more to find.")
        elif not tried:
            lines.append(
                "The line is where these first go wrong. The cause may have run before it."
            )
        return lines

    def _findings(self, failure: Outcome) -> list[str]:
        if failure.unreadable and failure.output:
            return ["Standard output is for the flow. Print anything else to standard error."]
        if failure.basic:
            return []
        lines = [say(name) for name in self.explanation.mistakes for say in (likely, lesson)]
        if self.line:  # which is surer than a step that the flow alone suggests
            return lines
        if not lines and failure.instance.m > _MOST_SHOWN:
            slow, short = (
                "some step slower than linear",
                "the recursion too deep, or an array short",
            )
            lines = [f"It passes on small graphs. Is {slow if failure.timed_out else short}?"]
        lines = lines or ["We found no classic mistake that fits what it does on other graphs."]
        lines += self.explanation.where(failure.instance)
        if self.unusual:
            lines.append(
                "It seems to use another root or edge order than ours, which can hide a classic "
                "mistake and move that step. Start at vertex 0 and scan in input order, or print "
                "`pre` lines."
            )
        return lines

    def _table(self, failure: Outcome) -> list[str]:
        """The input, with both flows beside its edges."""
        instance = failure.instance
        size, imports, *edges = input_text(instance).splitlines()
        ours = self.explanation.choices.flow(instance)
        rows = [("input", "yours", "ours", "") if edges else ("input", "", "", "")]
        rows += [(size, "", "", ""), (imports, "", "", "")]
        for e, (edge, x) in enumerate(zip(edges, ours, strict=True)):
            f = failure.answer.flow[e] if failure.answer else None
            differs = "differs" if f not in (None, x) else ""
            rows.append((edge, "-" if f is None else to_text(f), to_text(x), differs))
        left, middle, right, _ = (max(map(len, column)) for column in zip(*rows, strict=True))
        return [f"  {a:{left}}    {b:>{middle}}  {c:>{right}}  {d}".rstrip() for a, b, c, d in rows]
