"""The browser's end of a Tab's exchange, as web/shell/connection.js has it, without a browser."""

import json
from itertools import count

from viz_app.document.document import Document
from viz_app.document.packing import pack
from viz_app.document.shell import Shell
from viz_app.document.tab import Tab

_CLIENTS = count()


def file(text, name=""):
    return {"name": name, "packed": pack(text.encode())}


class Browser:
    def __init__(self, instance=None, page="learn", query=None, shell=None, **greeting):
        self.shell = shell or Shell(instance and Document.of(instance))
        self.page, self.texts, self.state, self.records = page, {}, None, {}
        self.reload(query, followed=bool(query), **greeting)

    def reload(self, query=None, **greeting):
        """A new page, and a server that has never heard of this tab."""
        self.client, self.number, self.count = next(_CLIENTS), 0, 0
        if query is None:
            query = self.state["query"] if self.state else {}
        self.restart(query=query, **greeting)

    def restart(self, **greeting):
        self.tab = Tab(self.shell)
        if self.state:
            kept = {"texts": self.texts}
            greeting["layouts"] = self.state.get("step", {}).get("kept_layouts")
            greeting["history"] = self.state["history"] | kept
        self.post([], greeting=greeting)

    def post(self, messages, times=1, **more):
        self.number += 1
        packet = {"client": self.client, "number": self.number, "messages": messages, **more}
        packet |= {"page": self.page, "have": list(self.texts), "shown": {"records": self.records}}
        for _ in range(times):
            line, _, self.scene = self.tab.receive(json.loads(json.dumps(packet))).partition(b"\n")
        self.state = json.loads(line)
        self.all_texts = self.texts | self.state["history"]["texts"]
        names = [name for entry in self.state["history"]["entries"] for name in entry]
        self.texts = {name: self.all_texts[name] for name in names}
        if (host := self.state.get("step", {}).get("host")) and host["record"]:
            self.records[host["place"]] = host["record"]

    def send(self, *messages, times=1):
        """The last one's answer."""
        numbered = [{**message, "n": self.count + i} for i, message in enumerate(messages, 1)]
        self.count += len(messages)
        self.post(numbered, times)
        return self.state["answers"][str(self.count)]

    def do(self, op, **fields):
        return self.send({"op": op, **fields})

    def visit(self, page):
        self.page = page
        self.post([])
        return self.state.get(page)

    def listed(self, i=-1):
        """What Your graphs would hold of a graph in the last reply."""
        names = self.state["graphs"][i]["names"]
        return {"record": names[0], "texts": {name: self.all_texts[name] for name in names}}

    @property
    def document(self):
        return self.tab.document

    @property
    def instance(self):
        return self.document.instance

    @property
    def edges(self):
        return ["".join(self.instance.ends(e)) for e in range(self.instance.m)]
