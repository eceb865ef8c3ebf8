"""The messages that bring another graph, or read its file again."""

from dataclasses import replace
from typing import Any, cast

from scc_route import InputError, Instance
from scc_route.formats import Options, Progress
from scc_route.formats.limits import most_bytes
from scc_route.generate import generate

from ..analysis.exercises import exercise
from ..scene.text import clean
from . import packing
from .document import Change, Document, WayBack, new_key
from .examples import EXAMPLES, example
from .shell import Message, Shell
from .source import Source
from .stored import restore

RANDOM_VERTICES = 100_000
SHARED_RANDOM_VERTICES = 10_000


def following(document: Document, new: Document, report: str) -> Document:
    """A graph that replaces another. The router and the flow stay; What if is for one graph."""
    same = (new.instance, new.source) == (document.instance, document.source)
    if same and new.instance.n and document.algorithm == document.router:
        return document  # as after a double click
    return replace(
        new,
        key=new_key(),
        algorithm=document.router,
        flow=new.flow or document.flow,
        formulas=document.formulas,
        change=Change(report),
    )


def title_of(document: Document) -> str:
    name = document.source.name if document.source else ""
    return clean(document.instance.title or name, 60)


def offered(document: Document, name: str, shell: Shell) -> Document:
    """An example, or one of the shell's files."""
    if name not in shell.files and name not in EXAMPLES:
        raise InputError(f"No example is named '{clean(name, 40)}'.")
    chosen = replace(shell.files.get(name) or Document.of(example(name)), own=False)
    report = f"Chose “{title_of(chosen)}”."
    new = following(document, chosen, report)
    return replace(new, algorithm="scc-route", change=Change(report))  # as its description assumes


def reopened(graph: Message) -> Document:
    """One of Your graphs. Its key is new, as another tab may be editing it too."""
    document = restore(graph["record"], graph["texts"])
    return replace(document, key=new_key(), change=Change("Opened one of your graphs."))


def borrowed(document: Document, new: Document, caption: str, page: str) -> Document:
    """With a way back. One borrowed graph after another leads back to the same place."""
    earlier = document.back.document if document.back else document
    return replace(new, own=False, back=WayBack(replace(earlier, back=None), caption, page))


def random_graph(document: Document, message: Message, shell: Shell) -> Document:
    most = SHARED_RANDOM_VERTICES if shell.shared else RANDOM_VERTICES
    n, density = int(message["vertices"]), float(message["density"])
    if not (1 <= n <= most and 1 <= density <= 10):
        raise InputError(f"Choose 1 to {most:,} vertices, with 1 to 10 edges for each.")
    seed, features = int(message["seed"]), message.get("features")
    if features:
        instance = exercise(n, features, seed)
    else:
        instance = generate(n, density, message["shape"], seed)
    # Its seed brings it back, so it takes no drawing's place in Your graphs.
    return following(document, replace(Document.of(instance), own=False), "Made a random graph.")


def content(file: Message) -> bytes | str:
    """A file from the browser has a `name`, and either typed `text` or `packed` bytes."""
    return str(file["text"]) if "text" in file else packing.unpack(file["packed"], most_bytes())


def source_for(document: Document, message: Message) -> Source:
    """The message's `file` or else the document's, with its `options` and its `imports` table."""
    source = document.source
    if file := message.get("file"):
        source = Source(content(file), str(file.get("name", "")))
    if source is None:
        raise InputError("This graph did not come from a file. Load its file first.")
    if "imports" in message:
        table = message["imports"]
        data = cast(bytes, content(table)) if table else None
        source = replace(source, imports=data, imports_name=table["name"] if table else "")
        if source.options.get("vertex_rows"):  # they were about another file
            source = source.changed(vertex_rows=None)
    options = cast(Options, message.get("options", {}))
    return source.changed(**options) if options else source


def load(document: Document, message: Message, progress: Progress | None) -> Document:
    source = source_for(document, message)
    instance = source.read(progress).instance
    earlier, notice = document.source, ""
    if not message.get("file"):
        if document.edited and earlier and source.imports != earlier.imports:
            return _with_imports(document, source, instance)
        return _read_again(document, source, instance)
    if "imports" not in message and earlier and earlier.imports:
        source = _with_table(source, earlier)
        outcome = "still apply" if source.imports else "do not fit this graph, and were left out"
        notice = f"The imports from {clean(earlier.imports_name, 60) or 'the table'} {outcome}."
    new = replace(Document.of(source.read().instance), source=source)
    new = following(document, new, f"Loaded {clean(source.name, 60) or 'the text'}.")
    return replace(new, change=new.change._replace(notice=notice))


def _with_imports(document: Document, source: Source, read: Instance) -> Document:
    """Another table changes the imports of an edited graph, and nothing else."""
    b = dict(zip(read.names, read.b, strict=True))
    instance = document.instance
    instance = replace(instance, b=tuple(map(b.get, instance.names, instance.b)))
    return replace(document, instance=instance, source=source, change=Change("Changed the table."))


def _with_table(source: Source, earlier: Source) -> Source:
    """Corrected edges keep the table of imports, if they have none and the table fits them."""
    joined = replace(source, imports=earlier.imports, imports_name=earlier.imports_name)
    if rows := earlier.options.get("vertex_rows"):
        joined = joined.changed(vertex_rows=rows)
    try:
        alone = source.read().instance
        fits = not any(alone.b) and joined.read().instance.n == alone.n
    except InputError:
        return source
    return joined if fits else source


def _read_again(document: Document, source: Source, instance: Instance) -> Document:
    """The root, source and sink that the user chose stay, if their vertices do."""
    old, chosen = document.instance, dict[str, Any]()
    as_read = document.source.read().instance if document.source else old
    for role in ("root", "source", "sink"):
        v, w = getattr(old, role), getattr(as_read, role)
        own = v is not None and (w is None or old.names[v] != as_read.names[w])
        if own and old.names[v] in instance.names:
            chosen[role] = instance.vertex(old.names[v])
    new = replace(Document.of(replace(instance, **chosen)), source=source)
    new = following(document, new, "Read the file in another way.")
    new = replace(new, as_network=document.as_network)
    if not document.edited:  # else it has a new key, so that the edited graph stays in Your graphs
        return replace(new, key=document.key)
    notice = "The file was read again, without your edits. The edited graph is in Your graphs."
    return replace(new, change=new.change._replace(notice=notice))
