"""What each query lost, against brute force."""

import pickle
from functools import cache
from itertools import permutations
from random import Random

import pytest

import gsviz
from gsviz.analysis.lost import where_it_lost
from gsviz.model.graphs import elimination_parents
from gsviz.regret import parts
from gsviz.regret.average import Losses
from gsviz.trace.panels import Note
from gsviz.trace.serialise import trace_json
from gsviz.trace.text import unmarked
from tests.support import brute
from tests.support.instances import make, random_instance

KINDS = [("tree", "vertex"), ("graph", "vertex"), ("graph", "monotone"), ("graph", "matrix")]


def at_random(seed, objective="average"):
    rng = Random(seed)
    instance = random_instance(
        seed // 4, *KINDS[seed % 4], largest=8 if objective == "average" else 6
    )
    return gsviz.solve(instance, lambda part: rng.choice(part.vertices), objective=objective)


def true_regrets(tree):
    instance, graph = tree.instance, brute.graph_of(tree.instance)

    @cache
    def starting_with(v, part):
        rest = sum(min(starting_with(u, p) for u in p) for p in brute.pieces(graph, part - {v}))
        return rest + sum(instance.weights[x] * instance.costs(v, x) for x in part)

    left = {v: frozenset(tree.candidates(v)) for v in range(instance.n)}
    return {
        instance.ids[v]: starting_with(v, part) - min(starting_with(u, part) for u in part)
        for v, part in left.items()
    }


@pytest.mark.parametrize("seed", range(40))
def test_the_regrets_are_as_defined_and_add_up(seed, monkeypatch):
    if seed % 5 == 0:  # as parts too large for a direct search are solved
        monkeypatch.setattr(parts, "_SEARCH_SIZE", 3)
    result = at_random(seed)
    lost = result.regret(time_limit=600)
    assert lost == pytest.approx(true_regrets(result.tree), abs=1e-6)
    optimum = brute.optimum(result.tree.instance)
    assert sum(lost.values()) == pytest.approx(result.cost - optimum, abs=1e-6)
    assert all(each.exact and (each.better is None) == (each == 0) for each in lost.values())


@pytest.mark.parametrize("seed", range(12))
def test_parts_left_unsolved_give_ranges_that_hold_the_truth(seed, monkeypatch):
    monkeypatch.setattr(parts, "_SEARCH_SIZE", 3)
    monkeypatch.setattr(parts, "_LEAST_SECONDS", 1e9)
    result = gsviz.solve(random_instance(3 * seed, *KINDS[seed % 4], n=8), lambda p: p.vertices[0])
    with pytest.warns(UserWarning, match="too large to solve"):
        lost = pickle.loads(pickle.dumps(result.regret()))
    for v, truth in true_regrets(result.tree).items():
        assert lost[v].low - 1e-6 <= truth <= lost[v].high + 1e-6
    assert "between" in repr(lost)
    assert "too large to solve" in where_it_lost(result.tree, "average").steps[0].text


@pytest.mark.parametrize("objective", ["average", "worst"])
def test_a_known_tree_and_bound_are_the_ones_shown(objective):
    path = make("a-b b-c c-d d-e e-f f-g")
    best = gsviz.solve(path, "centroid").tree
    tree = gsviz.solve(path, lambda part: part.vertices[0]).tree
    cost = best.cost(objective)
    [step] = where_it_lost(tree, objective, known=parts.Known(best, cost - 0.5)).steps
    assert f"{cost - 0.5:g} {'and' if objective == 'average' else 'to'} {cost:g}." in step.text


@pytest.mark.parametrize("objective", ["average", "worst"])
def test_a_tree_proven_optimal_lost_nothing_and_needs_no_time(objective):
    result = gsviz.solve(gsviz.load("thirteen"), "exact", objective=objective)
    assert {(each, each.exact) for each in result.regret(time_limit=1e-9).values()} == {(0, True)}


def test_a_click_shows_the_better_query_and_both_subtrees():
    star = make("a-b a-c a-d", costs=[10, 1, 1, 1])
    trace = where_it_lost(gsviz.solve(star, "centroid").tree, "average")
    [step] = trace.steps
    assert "costs 43 and the optimum 19: it loses 24, all at a." in unmarked(step.text)
    assert (step.heat, step.tree_values.by_vertex) == ({0: 1}, {0: "24"})
    frame = step.frames[step.picks[0]]
    assert "starts with a costs 43. Starting with b costs 19. So a loses 24." in unmarked(
        frame.text
    )
    notes = [each for each in frame.show[0].panel.shapes if isinstance(each, Note)]
    assert [(each.text, each.x < 1) for each in notes if each.y >= 0] == [
        ("costs 43", True),
        ("a", True),
        ("costs 19", False),
        ("b", False),
    ]
    assert "no query beats" in step.frames[step.picks[1]].text


@pytest.mark.parametrize("seed", range(16))
def test_the_trees_on_show_cost_what_is_said(seed):
    tree = at_random(seed).tree
    losses, n = Losses(tree, 600), tree.instance.n
    for keeping in (True, False):
        shown = losses.best_tree(tree.root, keeping=keeping)
        said = losses.kept[tree.root] if keeping else losses.optima[tree.root].upper
        assert gsviz.DecisionTree(
            tree.instance, [shown[v] for v in range(n)]
        ).cost() == pytest.approx(said)
    trace = where_it_lost(tree, "average")
    assert trace.failed_checks == []
    trace_json(trace)


def test_the_sum_goes_red_if_a_share_is_wrong():
    tree = gsviz.solve(make("a-b a-c a-d", costs=[10, 1, 1, 1]), "centroid").tree
    tree.candidate_weights[0] += 1
    assert where_it_lost(tree, "average").failed_checks


@pytest.mark.parametrize("seed", range(8))
def test_for_the_worst_case_the_dearest_searches_stand_side_by_side(seed):
    result = at_random(seed, "worst")
    [step] = where_it_lost(result.tree, "worst", seconds=600).steps
    bars = step.show[0].panel.bars
    ends = {bar.lane: bar.end for bar in bars}
    assert ends[0] == pytest.approx(result.cost)
    assert ends[max(ends)] == pytest.approx(brute.optimum(result.tree.instance, "worst"))


def true_worst_regrets(tree):
    """From the definition: over every strategy, those that begin as this one does."""
    instance = tree.instance
    orders = permutations(range(instance.n))
    every = {tuple(sorted(elimination_parents(instance.adjacency, o).items())) for o in orders}
    trees = [gsviz.DecisionTree(instance, [above for _, above in each]) for each in every]

    def reachable(route):
        return min(t.cost("worst") for t in trees if not route or t.route(route[-1]) == route)

    routes = {instance.ids[v]: tree.route(v) for v in range(instance.n)}
    return {v: reachable(route) - reachable(route[:-1]) for v, route in routes.items()}


@pytest.mark.parametrize("seed", range(32))
def test_worst_case_regrets_are_as_defined_and_add_up_along_the_dearest_search(seed, monkeypatch):
    if seed % 5 == 0:
        monkeypatch.setattr(parts, "_SEARCH_SIZE", 2)
    result = at_random(seed, "worst")
    tree, lost = result.tree, result.regret(time_limit=600)
    assert lost == pytest.approx(true_worst_regrets(tree), abs=1e-6)
    dearest = tree.route(tree.target_costs.index(result.cost))
    assert sum(lost[tree.instance.ids[v]] for v in dearest) == pytest.approx(
        result.cost - brute.optimum(tree.instance, "worst"), abs=1e-6
    )
    assert all(each.exact and (each.better is None) == (each == 0) for each in lost.values())


@pytest.mark.parametrize("seed", range(4))
def test_worst_case_parts_left_unsolved_give_ranges_that_hold_the_truth(seed, monkeypatch):
    monkeypatch.setattr(parts, "_SEARCH_SIZE", 2)
    monkeypatch.setattr(parts, "_LEAST_SECONDS", 1e9)
    instance = random_instance(3 * seed, *KINDS[seed], n=6)
    result = gsviz.solve(instance, lambda p: p.vertices[0], objective="worst")
    with pytest.warns(UserWarning, match="too large to solve"):
        lost = result.regret()
    for v, truth in true_worst_regrets(result.tree).items():
        assert lost[v].low - 1e-6 <= truth <= lost[v].high + 1e-6


def test_the_worst_case_names_the_query_that_lost_most():
    result = gsviz.solve(make("a-b b-c"), lambda part: part.vertices[0], objective="worst")
    assert result.regret() == {"a": 1, "b": 0, "c": 0}
    [step] = where_it_lost(result.tree, "worst").steps
    assert "Of the 1 lost, querying a loses all: there b is better." in unmarked(step.text)
