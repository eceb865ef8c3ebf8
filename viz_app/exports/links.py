"""Share links. All that they show is in their query string, so the server stores nothing.

    ?g=1.<the saved JSON, zlib-compressed, in URL-safe base64>&step=63&layout=tree

`algorithm` and `moved` (dragged vertices, as number_x_y joined by ~) are optional.
"""

import base64
import binascii
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from scc_route import InputError, Instance
from scc_route.formats import read, write

from ..scene.catalog import STORIES
from ..scene.layout.positions import Point

MAX_LENGTH = 8000
"""Of the query string. Common proxies refuse a request line above 8 KiB."""
_MAX_UNPACKED = 2_000_000
_DAMAGED = "This link is damaged: {}. Ask for it again, and copy all of it."


@dataclass(frozen=True)
class Position:
    """Where someone is in a scene."""

    step: int = 0
    layout: str = ""
    moved: Mapping[int, Point] = field(default_factory=dict)


@dataclass(frozen=True)
class Link:
    instance: Instance
    algorithm: str = "scc-route"
    position: Position = field(default_factory=Position)


def encode(link: Link) -> str:
    """The query string. Raises InputError if the graph is too large for one."""
    saved = write(link.instance, "json").encode()
    packed = base64.urlsafe_b64encode(zlib.compress(saved, 9)).decode().rstrip("=")
    position = link.position
    fields = {
        "g": f"1.{packed}",
        "algorithm": "" if link.algorithm == "scc-route" else link.algorithm,
        "moved": "~".join(f"{v}_{round(x)}_{round(y)}" for v, (x, y) in position.moved.items()),
        "layout": position.layout,
        "step": str(position.step),
    }
    query = urlencode({key: value for key, value in fields.items() if value})
    if len(query) > MAX_LENGTH or len(saved) > _MAX_UNPACKED:
        raise InputError(
            f"This graph is too large for a link, which holds {MAX_LENGTH:,} characters. "
            "Send it as a file instead."
        )
    return query


def decode(query: Mapping[str, str]) -> Link:
    if len(query["g"]) > MAX_LENGTH:
        raise InputError(
            f"This link is too long: it has {len(query['g']):,} characters, and the limit is "
            f"{MAX_LENGTH:,}. Ask for the graph as a file."
        )
    instance = _unpack(query["g"])
    algorithm, layout = query.get("algorithm", "scc-route"), query.get("layout", "")
    step = query.get("step", "0")
    if algorithm not in STORIES:
        raise InputError(_DAMAGED.format(f"no algorithm is named '{algorithm[:40]}'"))
    if layout not in ("", "tree", "drawn"):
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


def _unpack(text: str) -> Instance:
    version, _, packed = text.partition(".")
    if version != "1":
        if re.fullmatch("[0-9]{1,3}", version) and packed:
            raise InputError(f"This link has format {version}, from a newer scc-route. Upgrade.")
        raise InputError(_DAMAGED.format("its graph does not start with a format number"))
    unpacker = zlib.decompressobj()
    try:
        saved = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), _MAX_UNPACKED + 1)
    except (binascii.Error, ValueError, zlib.error):
        raise InputError(_DAMAGED.format("its graph was changed or cut short")) from None
    if len(saved) > _MAX_UNPACKED:
        raise InputError(
            f"This link's graph is over {_MAX_UNPACKED:,} bytes. Ask for it as a file."
        )
    if not unpacker.eof:
        raise InputError(_DAMAGED.format("its graph was changed or cut short"))
    return read(saved, "The link's graph").instance
