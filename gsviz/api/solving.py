"""Solving and comparing, from Python."""

from collections.abc import Iterable, Mapping
from typing import Any

from gsviz.algorithms.registry import from_python
from gsviz.algorithms.rule.code import Choose
from gsviz.analysis.comparison import Comparison, compare_all
from gsviz.analysis.own_rule import with_result
from gsviz.api.keywords import with_plain_options
from gsviz.engine.options import Options
from gsviz.model.decision_tree import DecisionTree, InvalidTree, Objective
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance, as_instance
from gsviz.model.words import quoted
from gsviz.solving import Result, run_algorithm

Strategy = Mapping[Any, Any] | Choose


@with_plain_options
def solve(
    instance: Instance | Any,
    algorithm: str | Choose = "best",
    *,
    objective: Objective = "average",
    epsilon: float = 0.5,
    oracle: str = "auto",
    time_limit: float | None = None,
    exact: bool = True,
) -> Result:
    """Build a decision tree for `instance`, which may be a networkx graph.

    `algorithm` is an id, or a rule `choose(part)` of your own (see `Part`). `objective` is
    "average" or "worst". `epsilon` is the accuracy of tree-separator and the FPTASes, `oracle` that
    of graph-cut, and `time_limit` is in seconds. Without `exact`, best does not try exact.

    Raises InputError if the algorithm does not apply, RuleError if a rule fails, and GsvizError
    if time runs out before there is a tree.

    >>> gsviz.solve(gsviz.load("thirteen"), "exact").cost
    235.0
    """
    options = Options(objective, epsilon, oracle, time_limit, exact)
    return run_algorithm(as_instance(instance), from_python(algorithm), options, record=False)


@with_plain_options
def compare(
    instance: Instance | Any,
    trees: Mapping[str, Strategy] | Choose | Iterable[Choose] | None = None,
    *,
    objective: Objective = "average",
    epsilon: float = 0.5,
    time_limit: float | None = None,
) -> Comparison:
    """Run every algorithm that applies to `instance`, for at most `time_limit` seconds each.

    `trees` adds strategies of your own: a rule, a list of rules, or a map from a name to either a
    rule or a map from vertex id to parent id. `objective` and `epsilon` are as for `solve`.

    Raises InvalidTree, which names the query at fault, if one is not a decision tree, and
    RuleError if a rule fails.

    >>> def first(part):
    ...     return part.vertices[0]
    >>> gsviz.compare(nx.path_graph(7), first).entries[-1].name
    'first'
    """
    instance, options = as_instance(instance), Options(objective, epsilon, time_limit=time_limit)
    checked, results = {}, []
    for name, strategy in _named(trees):
        if callable(strategy):
            rule = from_python(strategy, name)
            results.append(run_algorithm(instance, rule, options, record=False))
            continue
        try:
            checked[name] = DecisionTree.from_parents(instance, strategy)
        except InvalidTree as error:
            raise InvalidTree(f"{name}: {error}", error.query) from None
    comparison = compare_all(instance, options)
    for name, tree in checked.items():
        comparison = comparison.with_tree(name, tree)
    for result in results:
        comparison = with_result(comparison, result)
    return comparison


def _named(trees: Any) -> list[tuple[str, Strategy]]:
    """A rule's name is empty where its own will do."""
    if isinstance(trees, Mapping):
        named = [(str(name), each) for name, each in trees.items()]
    elif isinstance(trees, list | tuple):
        named = [("", each) for each in trees]
    else:
        named = [] if trees is None else [("", trees)]
    for name, each in named:
        if not (callable(each) or (name and hasattr(each, "items"))):
            raise InputError(
                f"{quoted(each)} is not a strategy. Give a rule choose(part), or a name for a map "
                "from each vertex to its parent: {'mine': {'a': None, 'b': 'a'}}."
            )
    return named
