"""The one function that makes the next document."""

from dataclasses import replace

from scc_route import InputError, Instance
from scc_route.formats import Progress

from ..scene import what_if
from ..scene.catalog import STORIES
from ..scene.text import clean
from . import editing, loading
from .checklist import vertex_name
from .document import Change, Document
from .links import Position, read_saved
from .shell import Message, Shell

_SWITCHES = {
    "as_network": "Chose the network of the Max flow page.",
    "random_capacities": "Switched the random capacities.",
    "formulas": "Switched the formulas.",
}


def apply(
    document: Document, message: Message, shell: Shell, progress: Progress | None = None
) -> Document:
    """Raises InputError if the message is refused.

    One with `graph` is meant for the document with that key alone. One with `network` comes from
    the Max flow page.
    """
    if message.get("graph", document.key) != document.key:
        raise InputError("The graph was replaced before that edit arrived.")
    if message.get("network"):
        document = document.network
    match message["op"]:
        case op if op in editing.OPS:
            return editing.edit(document, message)
        case "example":
            new = loading.offered(document, message["name"], shell)
            if document.example is None and "page" in message:
                return loading.borrowed(document, new, "Back to your graph", message["page"])
            return replace(new, as_network=True) if message.get("network") else new
        case "load":
            return loading.load(document, message, progress)
        case "random":
            return loading.random_graph(document, message, shell)
        case "blank":
            blank = replace(Document.of(Instance.from_edges([])), start=Position(layout="drawn"))
            blank = loading.following(document, blank, "Started a new graph.")
            return replace(blank, key=message.get("key", blank.key), drawn=True)
        case "open":
            return loading.reopened(message)
        case "derive":  # a page has made another graph of this one
            new = Document.of(read_saved(message["saved"]))
            new = loading.following(document, new, message["report"])
            if "back" in message:
                return loading.borrowed(document, new, *message["back"])
            return new
        case "back":
            earlier = document.back.document if document.back else document
            return replace(earlier, change=Change("Went back to the graph before."))
        case "role":
            return _given_role(document, message["role"], message["value"])
        case "router":
            return _routed_by(document, message["value"])
        case "whatIf":
            return _what_if(document, what_if.Choice(message["mistake"], message["example"]))
        case "flow":
            file = message["file"]
            flow = (loading.content(file), file.get("name", "")) if file else None
            report = "Gave a flow to check." if file else "Cleared the flow to check."
            return replace(document, flow=flow, change=Change(report))
        case "switch":
            name = message["name"]
            return replace(document, change=Change(_SWITCHES[name]), **{name: message["value"]})
    raise InputError(f"'{clean(message['op'], 40)}' is not a known action. Reload the page.")


def _given_role(document: Document, role: str, name: str) -> Document:
    instance = document.instance
    v = instance.vertex(name)
    if role == "root":
        return editing.edit(document, {"op": "root", "id": document.vertex_ids[v]})
    change = Change(f"Made {vertex_name(instance, v)} the {role}.")
    instance = replace(instance, source=v) if role == "source" else replace(instance, sink=v)
    return replace(document, instance=instance, own=True, change=change)


def _routed_by(document: Document, algorithm: str) -> Document:
    change = Change(f"Chose “{STORIES[algorithm].title}”.")
    return replace(document, algorithm=algorithm, change=change)


def _what_if(document: Document, choice: what_if.Choice) -> Document:
    if choice.example:
        scene, step = what_if.example(choice.mistake)
        new = replace(Document.of(scene.instance), start=Position(step), flow=document.flow)
        document = loading.borrowed(document, new, "Back to the graph before", "step")
    return _routed_by(document, choice.algorithm)
