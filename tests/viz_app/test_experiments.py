from dataclasses import replace
from fractions import Fraction

from scc_route.generate import generate
from viz_app.analysis import experiments


def test_lines_are_counted():
    def work(times):
        for _ in range(times):
            pass

    assert experiments.lines_run(lambda: work(30)) - experiments.lines_run(lambda: work(10)) == 40


def test_work_for_each_vertex_and_edge_stays_level():
    for points in experiments.operations("random").values():
        rates = [lines / size for size, lines in points]
        assert max(rates) < 1.15 * min(rates)


def test_only_two_trees_goes_above_delta():
    worst = {name: max(loads) for name, loads in experiments.loads("random").items()}
    assert (
        worst["scc-route"]
        == worst["capped-trees"]
        == worst["wheels"]
        == 1
        < worst["two-trees"]
        <= 2
    )


def test_work_leaves_out_the_arithmetic():
    whole = generate(20)
    tenths = replace(whole, b=tuple(Fraction(b, 10) for b in whole.b))
    assert experiments.work(whole, "wheels") == experiments.work(tenths, "wheels") > 20
