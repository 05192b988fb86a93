"""Solves the LP on one warm HiGHS model, adding rows as they are violated."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gsviz.algorithms.lp import highs
from gsviz.algorithms.lp.program import Program, Rows
from gsviz.model.costs import Floats
from gsviz.model.errors import GsvizError

# The worst-case LP minimises M + η × the mean mass, so that no target's set is needlessly large.
# η falls until the duals show that M is the least possible.
_TIE_BREAKS = (1e-2, 1e-4, 1e-6, 0.0)
_GAP = 1e-9


@dataclass(frozen=True)
class Round:
    violated: int  # pairs that the point before it did not separate
    value: float


@dataclass(frozen=True)
class Relaxation:
    x: Floats | None  # x[u, v]; None if time ran out
    value: float
    bound: float  # proven by the duals, whatever the solver's tolerances
    rounds: Sequence[Round] = ()


class _Stopped(Exception):
    """The time is up."""


def solve_relaxation(
    program: Program,
    seconds: float = math.inf,
    report: Callable[[Round], None] = lambda _: None,
) -> Relaxation:
    solver = _Solver(program, time.monotonic() + seconds, report)
    try:
        x = solver.solve()
    except _Stopped:
        return Relaxation(None, solver.bound * program.scale, solver.bound * program.scale)
    value, bound = program.value(x) * program.scale, solver.bound * program.scale
    return Relaxation(x.reshape(program.n, program.n), value, min(bound, value), solver.rounds)


class _Solver:
    def __init__(self, program: Program, deadline: float, report: Callable[[Round], None]) -> None:
        self.program, self.deadline, self.report = program, deadline, report
        self.model = highs.new_model(
            program, program.most, presolve="off", primal_feasibility_tolerance=1e-9
        )
        self.rows: list[Rows] = []
        self.rounds: list[Round] = []
        self.x, self.prices = program.least, program.costs
        self.bound = program.value(self.x)

    def solve(self) -> Floats:
        program = self.program
        if not program.worst:
            return self._separate_all()
        for tie_break in _TIE_BREAKS:
            highs.set_costs(self.model, program.costs * tie_break / program.n)
            self._run()
            x = self._separate_all()
            highs.set_costs(self.model, program.costs * 0)
            self._run()
            if self.bound >= program.value(x) * (1 - _GAP):
                break
        return x

    def _separate_all(self) -> Floats:
        program = self.program
        while len(pairs := program.violated(self.x)):
            rows = program.rows(pairs, self.x, self.prices)
            self.rows.append(rows)
            ones = np.ones(len(rows.variables))
            highs.add_rows(self.model, ones[: len(pairs)], rows.starts, rows.variables, ones)
            self._run()
            self.rounds.append(Round(len(pairs), program.value(self.x) * program.scale))
            self.report(self.rounds[-1])
        return self.x

    def _run(self) -> None:
        status = highs.run_for(self.model, self.deadline - time.monotonic())
        if status == "TimeLimit":
            raise _Stopped
        if status != "Optimal":
            raise GsvizError(f"The LP solver failed on these costs ({status}). Use greedy.")
        program, solution = self.program, self.model.getSolution()
        size = program.n**2
        x = np.minimum(solution.col_value[:size], 1)
        self.x, self.prices = np.where(x > 1e-11, x, 0), np.array(solution.col_dual[:size])
        duals = np.maximum(solution.row_dual, 0)
        shares, duals = np.split(duals, [program.n * program.worst])
        loads, at = np.zeros(size), 0
        for rows in self.rows:
            lengths = np.diff(rows.starts, append=len(rows.variables))
            spread = np.repeat(duals[at : at + len(lengths)], lengths)
            loads += np.bincount(rows.variables, spread, size)
            at += len(lengths)
        self.bound = max(self.bound, program.bound(float(duals.sum()), loads, shares)[0])
