"""CP-SAT's model: intervals that do not overlap, and the makespan plus the mean deviation."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from .program import Operation, Result


@dataclass(frozen=True)
class Search:
    starts: list[int]
    trace: list[Result]  # each better solution, from the hint on
    proven: bool


class Tracer(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    def __init__(self, hinted: float, scale: int) -> None:
        super().__init__()
        self.scale = scale
        self.trace = [Result(hinted, 0)]

    def on_solution_callback(self) -> None:
        cost = self.objective_value / self.scale
        if cost < self.trace[-1].cost:
            self.trace.append(Result(cost, self.wall_time))


def add_starts(model: Any, operations: list[Operation], horizon: int) -> list[Any]:
    starts = []
    intervals = defaultdict(list)
    for operation in operations:
        low, high = operation.earliest, horizon - operation.length
        if operation.fixed:
            low = high = operation.start
        start = model.new_int_var(low, high, "")
        model.add_hint(start, operation.start)
        starts.append(start)
        if operation.length > 0:
            interval = model.new_fixed_size_interval_var(start, operation.length, "")
            intervals[operation.machine].append(interval)
    for on_machine in intervals.values():
        model.add_no_overlap(on_machine)
    for (first, start), (second, next_start) in pairwise(zip(operations, starts, strict=True)):
        if first.job == second.job:
            model.add(next_start >= start + first.length)
    return starts


def search(operations: list[Operation], seconds: float, workers: int) -> Search:
    """The objective is scaled by the size of R, so that it is whole."""
    shifts = [abs(o.start - o.planned) for o in operations if o.planned is not None]
    scale = max(1, len(shifts))
    hinted_makespan = max(o.start + o.length for o in operations)
    hinted = hinted_makespan * scale + sum(shifts)
    horizon = hinted // scale

    model = cp_model.CpModel()
    starts = add_starts(model, operations, horizon)
    makespan = model.new_int_var(0, horizon, "")
    model.add_hint(makespan, hinted_makespan)
    deviations = []
    for operation, start in zip(operations, starts, strict=True):
        model.add(makespan >= start + operation.length)
        if operation.planned is not None:
            deviation = model.new_int_var(0, max(horizon, operation.planned), "")
            model.add_hint(deviation, abs(operation.start - operation.planned))
            model.add(deviation >= start - operation.planned)
            model.add(deviation >= operation.planned - start)
            deviations.append(deviation)
    model.minimize(scale * makespan + sum(deviations))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    tracer = Tracer(hinted / scale, scale)
    status = solver.solve(model, tracer)
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise SystemExit(f"CP-SAT's model is wrong: {solver.status_name(status)}")
    improved = len(tracer.trace) > 1
    best = [solver.value(start) for start in starts] if improved else [o.start for o in operations]
    return Search(best, tracer.trace, status == cp_model.OPTIMAL)
