"""The `gsviz` command."""

import argparse
import json
from pathlib import Path

from gsviz.algorithms.base import Options
from gsviz.algorithms.solving import run_algorithm
from gsviz.formats.reading import read_file, read_graph
from gsviz.model.errors import GsvizError


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("verb")
    parser.add_argument("files", nargs="+")
    parser.add_argument("--algorithm", default="best")
    parser.add_argument("--objective", default="average")
    parser.add_argument("--oracle", default="auto")
    parser.add_argument("--epsilon", type=float, default=0.5)
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--no-exact", action="store_true")
    parser.add_argument("--json", action="store_true")
    a = parser.parse_args()
    status = 0
    for file in a.files:
        try:
            instance = read_graph(read_file(Path(file))).instance
            answer: dict[str, object] = {
                "vertices": instance.n,
                "edges": len(instance.edges),
                "components": len(instance.components),
            }
            if a.verb == "solve":
                r = run_algorithm(
                    instance,
                    a.algorithm,
                    Options(a.objective, a.epsilon, a.oracle, a.time_limit, not a.no_exact),
                    record=False,
                )
                answer = {
                    "cost": r.cost,
                    "lower_bound": r.lower_bound,
                    "optimal": r.optimal,
                    "parent": r.parent,
                    "lp_value": r.lp_value,
                }
        except GsvizError as error:
            answer, status = {"file": file, "error": str(error)}, 2
        print(json.dumps(answer), flush=True)
    return status
