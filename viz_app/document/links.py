"""Share links. All that they show is in their query string, so the server stores nothing.

    ?g=1.<the saved JSON, zlib-compressed, in URL-safe base64>&step=63&layout=tree

`algorithm` and `moved` (dragged vertices, as number_x_y joined by ~) are optional. The app's own
address leaves `g` out while it shows the graph that it opens on.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from scc_route import InputError, Instance
from scc_route.formats import SHARED, limited, read, write

from ..scene.catalog import STORIES
from ..scene.layout.positions import Point
from . import packing

MAX_LENGTH = 8000
"""Of the query string. Common proxies refuse a request line above 8 KiB."""
LAYOUTS = ("tree", "drawn", "close-up", "line", "free")
_MAX_UNPACKED = 2_000_000
_DAMAGED = "This link is damaged: {}. Ask for it again, and copy all of it."
_TOO_LARGE = f"This graph is too large for a link, which holds {MAX_LENGTH:,} characters."


@dataclass(frozen=True)
class Position:
    """Where someone is in a scene."""

    step: int = 0
    layout: str = ""
    moved: Mapping[int, Point] = field(default_factory=dict)

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> "Position":
        """From JSON."""
        moved = {int(v): (x, y) for v, (x, y) in data.get("moved", {}).items()}
        return cls(data.get("step", 0), data.get("layout", ""), moved)


@dataclass(frozen=True)
class Link:
    instance: Instance
    algorithm: str = "scc-route"
    position: Position = field(default_factory=Position)


def pack(saved: bytes) -> str:
    """A link's `g` for a graph's JSON, however long. Raises InputError if `unpack` would refuse."""
    if len(saved) > _MAX_UNPACKED:
        raise InputError(_TOO_LARGE)
    level = 9 if len(saved) < 20 * MAX_LENGTH else 1  # the effort pays only if it may fit
    return "1." + packing.pack(saved, level)


def encode(link: Link) -> str:
    """The query string. Raises InputError if the graph is too large for one."""
    position = link.position
    fields = {
        "g": pack(write(link.instance, "json").encode()),
        "algorithm": "" if link.algorithm == "scc-route" else link.algorithm,
        "moved": "~".join(f"{v}_{round(x)}_{round(y)}" for v, (x, y) in position.moved.items()),
        "layout": position.layout,
        "step": str(position.step),
    }
    query = urlencode({key: value for key, value in fields.items() if value})
    if len(query) > MAX_LENGTH:
        raise InputError(f"{_TOO_LARGE} This one would need {len(query):,}.")
    return query


def decode(query: Mapping[str, str], given: Instance | None = None) -> Link:
    """`given` is the graph, if the query does not hold it."""
    if given is None and len(query["g"]) > MAX_LENGTH:
        raise InputError(
            f"This link is too long: it has {len(query['g']):,} characters, and the limit is "
            f"{MAX_LENGTH:,}. Ask for the HTML file instead, which Share offers."
        )
    instance = unpack(query["g"]) if given is None else given
    algorithm, layout = query.get("algorithm", "scc-route"), query.get("layout", "")
    step = query.get("step", "0")
    if algorithm not in STORIES:
        raise InputError(_DAMAGED.format(f"no algorithm is named '{algorithm[:40]}'"))
    if layout and layout not in LAYOUTS:
        raise InputError(_DAMAGED.format(f"no layout is named '{layout[:40]}'"))
    if not re.fullmatch("[0-9]{1,9}", step):
        raise InputError(_DAMAGED.format(f"its step '{step[:40]}' is not a step number"))
    moved = {}
    for entry in filter(None, query.get("moved", "").split("~")):
        match = re.fullmatch("([0-9]{1,9})_(-?[0-9]{1,9})_(-?[0-9]{1,9})", entry)
        if not match or int(match[1]) >= instance.n:
            raise InputError(_DAMAGED.format(f"'{entry[:40]}' is not a vertex's position"))
        moved[int(match[1])] = (float(match[2]), float(match[3]))
    return Link(instance, algorithm, Position(int(step), layout, moved))


def unpack(text: str) -> Instance:
    version, _, packed = text.partition(".")
    if version != "1":
        if re.fullmatch("[0-9]{1,3}", version) and packed:
            raise InputError(f"This link has format {version}, from a newer scc-route. Upgrade.")
        raise InputError(_DAMAGED.format("its graph does not start with a format number"))
    try:
        saved = packing.unpack(packed, _MAX_UNPACKED)
    except packing.TooLarge:
        raise InputError(
            f"This link's graph is over {_MAX_UNPACKED:,} bytes. Ask for it as a file."
        ) from None
    except ValueError:
        raise InputError(_DAMAGED.format("its graph was changed or cut short")) from None
    with limited(SHARED):
        return read_saved(saved, "The link's graph")


def read_saved(saved: bytes | str, name: str = "") -> Instance:
    """JSON and nothing else, as other formats can declare a huge graph in a few bytes."""
    return read(saved, name, format="json").instance
