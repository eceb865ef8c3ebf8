"""Which graph a tab shows when Python first hears of it: on a first visit, a reload or a restart.

The browser's greeting (web/shell/connection.js) may have:

    history   the tab's own copy: `entries`, `graphs`, `at`, `texts`, and the `opening` it knew
    query     our parameters in the address, if the page has just been loaded
    followed  whether the user asked for what those say, by a link or by Back to another graph
    graph     one of Your graphs: the latest, or the one that `kept` in the address names
    layouts   where everything was in the player's last picture
    drawing, kept   what an earlier release stored
"""

from dataclasses import dataclass, field, replace

from scc_route import InputError

from . import links, released
from .document import Change, Document
from .history import Entry, History
from .loading import following, reopened
from .shell import Message, Shell
from .stored import MALFORMED, Stored, TooLarge

_NOT_KEPT = (
    "This address does not hold its graph, which is too large for a link. Load its file again, or "
    "ask for the HTML file, which Share offers."
)
_DAMAGED = "A drawing that this browser kept is damaged, and cannot be opened."


@dataclass
class Arrival:
    history: History
    position: links.Position | None = None
    problem: str = ""
    adopted: list[Document] = field(default_factory=list)
    """An earlier release's drawings, for Your graphs."""
    damaged: bool = False
    given: bool = False
    """Whether it came to the shell's own graph."""


def arrive(greeting: Message, shell: Shell) -> Arrival:
    arrival, query = Arrival(History([Entry.of(shell.opening)])), greeting.get("query")
    if drawing := greeting.get("drawing"):
        try:
            arrival.adopted = released.drawings(drawing, shell)
        except MALFORMED:
            arrival.problem, arrival.damaged = _DAMAGED, True
    kept = greeting.get("history")
    resumed = bool(kept) and _resume(arrival, greeting["history"], shell)
    try:
        if greeting.get("followed") or (query and not resumed):
            document, arrival.position = _addressed(greeting, arrival.history, shell)
        elif query is None or "g" in query or "kept" in query:
            return arrival
        elif not resumed or _newly_given(greeting["history"], shell):
            document = _by_default(greeting, arrival, shell)
        else:
            return arrival
    except MALFORMED as error:
        cause = error if isinstance(error, InputError) else "This address is damaged."
        shown = "Your last graph" if resumed else "The opening graph" if shell.given else "Fig. 2"
        arrival.problem = f"{cause} {shown} is shown instead."
        return arrival
    if resumed:
        arrival.history.do(document)
    else:
        arrival.history = History([Entry.of(document)])
    return arrival


def _resume(arrival: Arrival, kept: Message, shell: Shell) -> bool:
    try:
        texts, at = kept["texts"], kept["at"]
        entries = [
            Entry(Stored(names[0], {name: texts[name] for name in names if name in texts}, graph))
            for names, graph in zip(kept["entries"], kept["graphs"], strict=True)
        ]
        entries[at].document  # noqa: B018
    except TooLarge as error:
        if kept["graphs"][at] != shell.opening.graph_digest:
            arrival.problem = str(error)
        entries[at] = Entry.of(shell.opening)
    except MALFORMED as error:
        arrival.problem = str(error) if isinstance(error, InputError) else ""
        return False
    arrival.history = History(entries, at)
    return True


def _newly_given(kept: Message, shell: Shell) -> bool:
    """Whether the server has been started on another FILE since this tab last heard from it."""
    return bool(shell.given) and kept.get("opening") != shell.opening.graph_digest


def _by_default(greeting: Message, arrival: Arrival, shell: Shell) -> Document:
    """At the plain address: the FILE, or else the last graph that the user worked on."""
    if shell.given:
        arrival.given = True
        return replace(shell.given, change=Change("Opened the server's file."))
    if graph := greeting.get("graph"):
        return reopened(graph)
    return arrival.adopted[-1] if arrival.adopted else shell.opening


def _addressed(
    greeting: Message, history: History, shell: Shell
) -> tuple[Document, links.Position | None]:
    query, graph, kept = greeting["query"], greeting.get("graph"), greeting.get("kept") or ""
    found: Document | None = None if "g" in query else shell.opening
    if "kept" in query:
        found = history.holding(query["kept"]) or (reopened(graph) if graph else None)
        if not (found := found or released.kept_graph(kept, query["kept"])):
            raise InputError(_NOT_KEPT)
    link = links.decode(query, found.instance if found else None)
    found = found or Document.of(link.instance)
    # The tab may know more of that graph than a link holds, such as its file.
    if not (document := history.holding(found.graph_digest)):
        document = following(history.now, found, "Opened a link.")
    elif document is not history.now:
        document = replace(document, change=Change("Opened a link."))
    if link.algorithm != document.algorithm:
        document = replace(document, algorithm=link.algorithm, change=Change("Opened a link."))
    if "tab" in query:
        document = released.with_rest(document, kept, query["tab"])
    return document, link.position if query.keys() & {"step", "layout", "moved"} else None
