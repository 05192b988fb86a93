import itertools

import pytest

from gsviz.formats.samples import load_sample
from gsviz.model.decision_tree import OBJECTIVES, DecisionTree, InvalidTree
from tests.support import brute
from tests.support.instances import SLIDES_TREE, make, random_instance


@pytest.mark.parametrize("seed", range(8))
def test_accepts_exactly_the_strategies_and_costs_them_right(seed):
    instance = random_instance(seed, "graph", ["vertex", "matrix"][seed % 2], n=4 + seed // 6)
    valid = brute.all_strategies(instance)
    for above in itertools.product([None, *range(instance.n)], repeat=instance.n):
        if dict(enumerate(above)) not in valid:
            with pytest.raises(InvalidTree):
                DecisionTree(instance, above)
            continue
        for objective in OBJECTIVES:
            expected = brute.strategy_cost(instance, above, objective)
            assert DecisionTree(instance, above).cost(objective) == pytest.approx(expected)


def test_the_tree_on_the_slides_costs_259():
    assert DecisionTree.from_parents(load_sample("thirteen"), SLIDES_TREE).cost() == 259


@pytest.mark.parametrize(
    ("parent", "query", "says"),
    [
        ({"a": None, "b": "a", "c": "a"}, "a", "one response, {b, c}, with more than one"),
        ({"b": None, "a": "b", "c": "a"}, "b", "tells a from c"),
        ({"a": None, "b": "a"}, "c", "never queries c"),
        ({"a": None, "b": "c", "c": "b"}, "b", "loop"),
        ({"a": None, "b": "a", "c": "z"}, None, "“z”, which is not in the graph"),
    ],
)
def test_names_the_query_at_fault(parent, query, says):
    with pytest.raises(InvalidTree) as caught:
        DecisionTree.from_parents(make("a-b b-c"), parent)
    assert caught.value.query == query
    assert says in str(caught.value)
