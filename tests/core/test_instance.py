from decimal import Decimal
from fractions import Fraction

import pytest

from scc_route import InputError, Instance, check, route
from scc_route.numbers import exact, to_json, to_text


@pytest.mark.parametrize(
    ("given", "value"),
    [
        ("007", 7),
        ("−2.50", Fraction(-5, 2)),
        (0.3, Fraction(3, 10)),
        (Decimal("1e2"), 100),
        (" 1 / 3 ", Fraction(1, 3)),
        (Fraction(4, 2), 2),
    ],
)
def test_exact(given, value):
    assert (exact(given), type(exact(given))) == (value, type(value))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (float("nan"), "NaN"),
        ("-inf", "infinite"),
        ("1/0", "divides by zero"),
        ("1e999999999999", "digits"),
        (True, "expected a number"),
        ("", "expected a number"),
    ],
)
def test_what_is_no_number(given, words):
    with pytest.raises(InputError, match=words):
        exact(given)


def test_numbers_past_pythons_digit_limit():
    huge = 10**5000 + 1
    instance = Instance.from_edges(["ab", "ba"], {"a": huge, "b": -huge})
    assert route(instance).flow == (huge, 0)
    assert exact(to_text(huge)) == exact(to_json(huge)) == huge


def test_a_single_vertex_with_a_loop():
    instance = Instance.from_edges(["aa"])
    assert (route(instance).flow, route(instance).lowlink) == ((0,), {})


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Instance.from_edges([("a", "b", -1)]), r"edge \(a, b\) is negative"),
        (lambda: Instance.from_edges([], {"a": "x"}), "import of vertex 'a'"),
        (lambda: Instance.from_edges([(1, "1")]), "Two vertices are named '1'"),
        (lambda: Instance(("a",), (0,), (0,), (1,), (None,)), "outside 0..0"),
        (lambda: Instance(("a",), (), (), (), ()), "one entry for each vertex"),
    ],
)
def test_bad_instances(build, words):
    with pytest.raises(InputError, match=words):
        build()


def test_the_checker_finds_each_kind_of_fault():
    instance = Instance.from_edges([("a", "b", 3), ("b", "a", 3)], {"a": 2, "b": -2})

    def found(flow):
        return [(v.constraint, v.index) for v in check(instance, flow)]

    assert found([2, 0]) == found([3, 1]) == []
    assert found([4, 2]) == [("capacity", 0)]
    assert found([1, -1]) == [("capacity", 1)]
    assert found([1, 0]) == [("conservation", 0), ("conservation", 1)]
    with pytest.raises(InputError, match="2 edges"):
        found([2])
