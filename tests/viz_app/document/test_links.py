import base64
import zlib
from urllib.parse import parse_qsl

import pytest

from scc_route import InputError, Instance
from scc_route.generate import generate
from tests.instances import neat
from viz_app.document import links
from viz_app.document.examples import example
from viz_app.document.links import Link, Position


def query(link):
    return dict(parse_qsl(links.encode(link)))


def test_round_trip():
    for seed in range(30):
        link = Link(neat(seed, tight=seed % 2), "two-trees", Position(seed, "drawn", {0: (-5, 7)}))
        assert links.decode(query(link)) == link


def test_a_link_of_format_1_opens():
    g = (
        "1.eNpVjUEKwkAMRfc9xZB1RYquvIqIhJlYB2xT0lSQ0pu582KmU-zYXfJ4__-xcA5CFPJKAU5OZaByZs3w0FgLdv"
        "d_-gMj3Fga1OuTpI_cGqpKB8KsdsLnDVPyWw7UGznb4ywV5w1AMDc2HUuyq_1h0bNhBRtllxxTLqmWQr2p7XkQT2"
        "u1otSkucdjhz7qy8hxHcqZRcohXJaKqfgCP4RQog"
    )
    link = links.decode({"g": g, "step": "3"})
    instance = Instance.from_edges([("a", "ü", 4), ("ü", "a")], {"a": "1/3", "ü": "-1/3"}, root="ü")
    assert link == Link(instance, "scc-route", Position(3))


def test_every_truncation_and_change_is_noticed():
    good = query(Link(example("first")))["g"]
    damaged = [good[:i] for i in range(len(good))]
    damaged += [good[:i] + "é" + good[i + 1 :] for i in range(len(good))]
    for text in damaged:
        with pytest.raises(InputError, match="damaged"):
            links.decode({"g": text})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"step": "-1"}, "not a step number"),
        ({"layout": "x"}, "no layout is named 'x'"),
        ({"algorithm": "x"}, "no algorithm is named 'x'"),
        ({"moved": "99_0_0"}, "not a vertex's position"),
        ({"g": "2.abc"}, "newer scc-route"),
        ({"g": "1." + "a" * 9000}, "too long"),
        ({"g": "1." + base64.urlsafe_b64encode(zlib.compress(b" " * 4_000_000)).decode()}, "bytes"),
    ],
)
def test_bad_links(change, words):
    with pytest.raises(InputError, match=words):
        links.decode({**query(Link(example("first"))), **change})


def test_a_large_graph_gets_no_link():
    assert links.decode(query(Link(generate(200, 3)))).instance.n == 200
    with pytest.raises(InputError, match="too large for a link"):
        links.encode(Link(generate(2000, 3)))
