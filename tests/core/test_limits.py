"""No small input takes long: it is answered, or refused at a stated limit."""

import gzip
import random
from decimal import ROUND_DOWN, Context, Decimal
from fractions import Fraction

import pytest

from scc_route import InputError, Instance, max_flow, route
from scc_route.formats import SHARED, Limits, limited, read
from scc_route.wording import num

GROUP = " ".join(f"v{i}" for i in range(1100))


def ring(supplies):
    b = [*supplies, *(-x for x in supplies)]
    return Instance.from_edges([(v, (v + 1) % len(b)) for v in range(len(b))], dict(enumerate(b)))


@pytest.mark.parametrize(
    "text",
    [
        "p max 5000000 1\nn 1 s\nn 2 t\na 1 2 1",
        "*Vertices 5000000\n*Arcs\n1 2",
        "%%MatrixMarket matrix coordinate integer general\n5000000 5000000 1\n1 2 1",
        f"digraph {{ {{{GROUP}}} -> {{{GROUP}}} }}",
        "graph LR\n{0} --> {0}".format(GROUP.replace(" ", " & ")),
    ],
    ids=lambda text: text[:7],
)
def test_a_short_text_cannot_ask_for_a_huge_graph(text):
    with pytest.raises(InputError, match="at most 1,000,000 may go unlisted"):
        read(text)


def test_tighter_limits_hold_only_inside():
    text = "p max 40000 1\nn 1 s\nn 2 t\na 1 2 1"
    with limited(SHARED):
        with pytest.raises(InputError, match="30,000 vertices, the limit here"):
            read(text)
        with pytest.raises(InputError, match="larger than 5 MiB"):
            read(gzip.compress(b"a b\n" * 2**21))
    assert read(text).instance.n == 40_000


@pytest.mark.parametrize("more", [{"direction": "undirected"}, {"imports": "a,1\nc,-1"}])
def test_options_do_not_get_past_the_limits(more):
    with limited(Limits(100, 2, 2)), pytest.raises(InputError, match="the limit"):
        read("a -> b; b -> a", **more)


def test_the_limit_is_on_the_numbers_together():
    assert route(ring([Fraction(1, k) for k in range(1, 1000)])).feasible
    assert route(ring([10**9999] * 50)).feasible
    with pytest.raises(InputError, match="The imports, written over their common denominator,"):
        ring([Fraction(1, k) for k in range(1, 6000)])
    with pytest.raises(InputError, match="The imports have too many digits"):
        ring([10**9999] * 150)
    with pytest.raises(InputError, match="The capacities have too many digits"):
        read("a -> b 1e9999\n" * 300)
    with pytest.raises(InputError, match=r"Line 20\d: The numbers up to here"):
        read("".join(f"a -> b {k}e9990\n" for k in range(1, 5000)))


def test_a_maximum_flow_is_limited_by_its_own_digits():
    wide = read("s -> a 1e9990; a -> t 1e9990; s -> t 1e-9990").instance
    with pytest.raises(InputError, match="more than 2,000 digits, the limit"):
        max_flow(wide, "s", "t")
    assert max_flow(read("s -> a 1e9990; a -> t 3").instance, "s", "t").value == 3


def test_long_numbers_are_cut_off_rightly():
    rng, context = random.Random(1), Context(prec=3, rounding=ROUND_DOWN)
    for _ in range(200):
        x = Fraction(rng.getrandbits(rng.randint(90, 900)), -rng.getrandbits(rng.randint(90, 900)))
        written = Decimal(num(x).replace("…", "").replace("−", "-"))
        assert written == context.divide(x.numerator, x.denominator)
