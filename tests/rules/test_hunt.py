"""Hunts, counted in tries so that they come out the same on any machine."""

import json
import pickle
import sys
from random import Random

import psutil
import pytest

import gsviz
from gsviz.cli import main
from gsviz.engine.options import Options
from gsviz.formats.samples import sample_setup
from gsviz.hunting import expedition
from gsviz.hunting.changes import random_specimen, renumbered, reshaped
from gsviz.hunting.forecast import forecast_of
from gsviz.hunting.quarry import choose_quarry
from gsviz.hunting.specimen import COST_KINDS, SHAPES, Family
from gsviz.jobs import by_value
from gsviz.jobs import hunt as crew
from tests.support import brute


def assert_true_and_neat(found, algorithm, size):
    instance = found.instance
    assert found.optimum == pytest.approx(brute.optimum(instance, found.objective))
    assert found.cost == gsviz.solve(instance, algorithm, objective=found.objective).cost
    assert instance.n <= size
    assert all(x.is_integer() for x in [*instance.weights, *instance.costs.matrix.flat])


@pytest.mark.parametrize(
    ("algorithm", "objective", "family", "promise"),
    [
        ("tree-separator", "average", ("tree", "vertex"), 4.5),
        ("lp-rounding", "worst", ("tree", "monotone"), 2),
        ("graph-cut", "average", ("graph", "vertex"), 11.9),
        ("centroid", "average", ("tree", "uniform"), 2),
        ("star-fptas", "average", ("star", "vertex"), 1.5),
        ("path-dp", "average", ("path", "arbitrary"), 1),
        ("greedy", "average", ("tree", "vertex"), None),
    ],
)
def test_by_default_it_stays_where_the_promise_holds(algorithm, objective, family, promise):
    quarry = choose_quarry(algorithm, Options(objective))
    assert (quarry.family[:2], quarry.promise) == (family, promise)
    found = gsviz.hunt(algorithm, objective=objective, size=4, tries=50)
    assert_true_and_neat(found, algorithm, 4)
    assert found.ratio == found.cost / found.optimum <= (promise or found.ratio)
    assert bool(found.promise) == bool(promise)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("costs", COST_KINDS)
def test_changes_never_leave_the_family(shape, costs):
    if (shape, costs) == ("graph", "monotone"):
        with pytest.raises(gsviz.InputError, match="defined on trees"):
            gsviz.hunt("greedy", shape=shape, costs=costs)
        return
    rng = Random(shape + costs)
    specimen = random_specimen(Family(shape, costs, 6, True), 4, rng)
    for _ in range(100):
        specimen = rng.choice([reshaped, renumbered])(specimen, rng)
        instance = specimen.instance()
        busiest = max(map(len, instance.adjacency))
        assert instance.n <= 6
        assert instance.is_tree or (shape == "graph" and not instance.disconnection())
        assert {"path": busiest <= 2, "star": busiest == instance.n - 1}.get(shape, True)
        assert costs == "arbitrary" or instance.costs.kind in ("uniform", costs)


@pytest.mark.parametrize("objective", ["average", "worst"])
@pytest.mark.parametrize("costs", COST_KINDS[1:])
def test_a_forecast_is_the_ratio_of_the_old_trees_on_the_new_numbers(costs, objective):
    quarry, rng = choose_quarry("centroid", Options(objective), costs=costs), Random(costs)
    for _ in range(10):
        specimen = random_specimen(quarry.family, 5, rng)
        score, duel = quarry.trial(specimen)
        if duel:
            forecast, other = forecast_of(specimen, duel), renumbered(specimen, rng)
            own, best = (gsviz.DecisionTree(other.instance(), t).cost(objective) for t in duel)
            assert forecast(specimen) == pytest.approx(score.ratio)
            assert forecast(other) * best == pytest.approx(own if best else 0)
        else:
            assert brute.optimum(specimen.instance(), objective) == 0


def test_it_climbs_far_above_what_random_trees_give():
    found = gsviz.hunt("tree-separator", size=4, tries=600)
    assert found.ratio > 1.9
    assert max(found.instance.weights) < 1000


def test_a_planted_bug_is_found_by_a_hunt_and_located_by_its_regret():
    def best_first(part, bug):
        def least(vertices):
            if not vertices:
                return 0, None
            outside = set(part.vertices) - set(vertices)
            return min(
                (
                    part.cost(v) * part.weight(vertices)
                    + sum(least(piece)[0] for piece in part.components({v, *outside})),
                    v,
                )
                for v in vertices
            )

        return part.vertices[-1] if bug and len(part) == 3 else least(part.vertices)[1]

    assert gsviz.hunt(lambda part: best_first(part, False), size=4, tries=100).ratio == 1

    def buggy(part):
        return best_first(part, True)

    found = gsviz.hunt(buggy, size=4, tries=100)
    assert found.ratio > 2
    result = gsviz.solve(found.instance, buggy)
    [culprit] = [v for v, lost in result.regret().items() if lost]
    assert len(result.tree.candidates(found.instance.index[culprit])) == 3


def test_a_failed_claim_or_an_error_ends_the_hunt_on_the_smallest_case():
    def claims(part):
        part.check("no part has 3 vertices", len(part) != 3)
        return part.vertices[0]

    found = gsviz.hunt(claims, seek="claim", tries=5000, cores=1)
    assert (found.failure, found.instance.n, found.tries) == ("no part has 3 vertices", 3, 50)
    assert max(found.instance.weights) == 1
    found = gsviz.hunt(lambda part: part.vertices[1 // (len(part) != 4)], tries=5000, cores=1)
    assert (found.instance.n, found.ratio) == (4, None)
    assert "ZeroDivisionError" in found.summary
    assert gsviz.hunt("centroid", seek="claim", tries=50).summary.startswith("No claim failed.")
    outside = gsviz.hunt(
        "lp-rounding", seek="claim", costs="arbitrary", size=4, tries=2000, cores=1
    )
    assert outside.failure
    assert outside.promise is None


def test_an_endless_loop_is_shrunk_too(monkeypatch):
    def endless(part):
        while len(part) > 2:
            pass
        return part.vertices[0]

    monkeypatch.setattr("gsviz.hunting.quarry._RULE_SECONDS", 0.3)
    found = gsviz.hunt(endless, size=4, tries=50, cores=1)
    assert (found.instance.n, max(found.instance.weights)) == (3, 1)
    assert "still running after 0.3 s" in found.failure


def test_the_integrality_gap():
    found = gsviz.hunt("lp-rounding", objective="worst", seek="gap", size=4, tries=100)
    assert_true_and_neat(found, "lp-rounding", 4)
    assert 1.2 < found.ratio == found.optimum / found.lp_value <= 2


@pytest.mark.parametrize(
    ("name", "cost", "optimum"),
    [
        ("separator-trap", 96, 34),
        ("lopsided-path", 6355, 4244),
        ("rounding-trap", 55, 28),
        ("cut-trap", 106265, 71787),
    ],
)
def test_the_finds_kept_as_samples_are_as_bad_as_they_say(name, cost, optimum):
    instance, (algorithm, objective) = gsviz.load(name), sample_setup(name)
    result = gsviz.solve(instance, algorithm, objective=objective)
    assert (result.cost, brute.optimum(instance, objective)) == (cost, optimum)
    assert result.promise
    assert f"{algorithm} costs {cost} and the optimum {optimum}," in instance.description


def test_the_sample_of_the_gap_reaches_2():
    instance = gsviz.load("half-gap")
    assert gsviz.solve(instance, "lp-rounding", objective="worst").lp_value == pytest.approx(0.5)
    assert brute.optimum(instance, "worst") == 1


CELL = """
import math
def score(part, v, depth=2):
    return score(part, v, depth - 1) if depth else math.sqrt(part.cost(v)) * SIGN
def scaled(by):
    return lambda part: min(part.vertices, key=lambda v: by * score(part, v))
SIGN = 1
choose = scaled(2)
"""


def test_a_rule_from_a_cell_finds_the_same_on_any_number_of_cores(monkeypatch):
    cell = {"__name__": "__main__"}
    exec(CELL, cell)
    copied = pickle.loads(by_value.dumps(cell["choose"]))
    assert copied.__globals__ is not cell
    monkeypatch.setattr(expedition, "_LEGS", 2)
    done_here = []
    real = crew.expedition
    monkeypatch.setattr(crew, "expedition", lambda *a: done_here.append(a[2]) or real(*a))
    before = set(psutil.Process().children(recursive=True))
    alone = gsviz.hunt(cell["choose"], size=4, tries=200, seed=3, cores=1)
    assert gsviz.hunt(cell["choose"], size=4, tries=200, seed=3, cores=2) == alone
    assert done_here == [0, 1, 0]
    assert set(psutil.Process().children(recursive=True)) <= before

    # A class from a cell cannot travel, whether that shows here or only in the worker.
    for module in ("nowhere", "__main__"):
        rule = type("Rule", (), {"__module__": module, "__call__": lambda _, p: cell["choose"](p)})
        monkeypatch.setattr(sys.modules["__main__"], "Rule", rule, raising=False)
        assert gsviz.hunt(rule(), size=4, tries=200, seed=3, cores=2).ratio == alone.ratio


def test_the_command_prints_one_object_and_saves_the_find(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    rule, out = tmp_path / "mine.py", tmp_path / "found.json"
    rule.write_text(
        "print('noise')\ndef choose(part):\n    print('noise')\n    return part.vertices[0]"
    )
    flags = ["hunt", "--algorithm", str(rule), "--size", "3", "--tries", "50"]
    assert main([*flags, "-o", str(out), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["ratio"] == pytest.approx(answer["cost"] / brute.optimum(gsviz.load(out)))
    assert main(flags) == 0
    assert f"mine.py costs {answer['cost']} and the optimum" in capsys.readouterr().out
    rule.write_text("def choose(")
    for more, message in [
        ([], "mine.py, line 1: SyntaxError"),
        (["--size", "40"], "from 3 to 14"),
        (["-o", str(tmp_path / "no" / "x.json")], "there is no folder"),
        (["--algorithm", "tree-separator", "--costs", "monotone"], "do not depend on the target"),
        (["--algorithm", "tree-separator", "--objective", "worst"], "only the average"),
        (["--algorithm", "greedy", "--seek", "gap"], "goes with lp-rounding"),
    ]:
        assert main([*flags, *more]) == 2
        assert message in capsys.readouterr().err
