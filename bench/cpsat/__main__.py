"""Runs both solvers on each problem, and prints their gaps and their times to the same quality."""

import argparse
import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean
from tempfile import TemporaryDirectory

from .model import search
from .plot import plot
from .program import Problem

ROUNDING = 1e-4  # costs in tables have four decimals
LEAST_SECONDS = 0.005  # a shorter time counts as this much in a ratio


@dataclass(frozen=True)
class Duel:
    reference: float
    ours: dict[float, float]  # the cost by each limit
    theirs: dict[float, float]
    ratio: float  # CP-SAT's time over ours, to the worse of the two final costs

    def gap(self, cost: float) -> float:
        return 100 * (cost - self.reference) / self.reference


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/versus", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the shops, as for bench/solve or /repair")
    parser.add_argument("table", type=Path, help="has instance,best_known or shop,event,cost")
    parser.add_argument("--match", default="", help="only the rows whose name has this pattern")
    parser.add_argument("--time-limit", default="1", help="ours, in seconds; or several, as 0.1,1")
    parser.add_argument("--rival-limit", type=float, help="CP-SAT's (default: our longest)")
    parser.add_argument("--workers", type=int, default=8, help="CP-SAT's, on the same cores")
    parser.add_argument("--plot", type=Path, help="an SVG file for mean gap against time")
    return parser.parse_args()


def problems(arguments: argparse.Namespace, scratch: Path) -> Iterator[tuple[str, float, Problem]]:
    with arguments.table.open(newline="") as file:
        for row in csv.DictReader(file):
            shop = row.get("instance") or row["shop"]
            event = row.get("event", "").split()
            name = " ".join([shop, *event[:1]])
            if re.search(arguments.match, name):
                plan = arguments.folder / f"{shop}-plan.csv" if event else None
                problem = Problem(scratch, arguments.folder / f"{shop}.txt", plan, event)
                yield name, float(row.get("best_known") or row["cost"]), problem


def fight(
    name: str, reference: float, problem: Problem, limits: list[float], rival: float, workers: int
) -> Duel:
    ours = {limit: problem.solve("--time-limit", limit).cost for limit in limits}
    operations = problem.operations()
    found = search(operations, rival, workers)
    final = problem.judge(operations, found.starts)
    if final > found.trace[-1].cost + ROUNDING:
        raise SystemExit(f"{name}: CP-SAT's plan costs {final}, and not {found.trace[-1].cost}")
    if found.proven and min(ours.values()) < final - ROUNDING:
        raise SystemExit(f"{name}: a cost is below the optimum that CP-SAT proved")
    theirs = {
        limit: min(result.cost for result in found.trace if result.seconds <= limit)
        for limit in limits
    } | {rival: final}

    both_reach = max(ours[limits[-1]], final)
    their_seconds = next(
        (result.seconds for result in found.trace if result.cost <= both_reach + ROUNDING),
        found.trace[-1].seconds,
    )
    target = f"{both_reach + 5 * ROUNDING:.3f}"
    our_seconds = problem.solve("--time-limit", limits[-1], "--target", target).seconds
    ratio = max(their_seconds, LEAST_SECONDS) / max(our_seconds, LEAST_SECONDS)
    print(
        f"{name:24} {reference:10.2f} {ours[limits[-1]]:10.2f} {final:10.2f}"
        f" {'yes' if found.proven else 'no':>6} {our_seconds:8.3f} {their_seconds:8.3f}",
        flush=True,
    )
    return Duel(reference, ours, theirs, ratio)


def summarise(duels: list[Duel], ours: float, theirs: float, picture: Path | None) -> None:
    curves = {
        "jsrpdb": [(t, mean(d.gap(d.ours[t]) for d in duels)) for t in sorted(duels[0].ours)],
        "CP-SAT": [(t, mean(d.gap(d.theirs[t]) for d in duels)) for t in sorted(duels[0].theirs)],
    }
    print()
    for solver, curve in curves.items():
        print(f"{solver}: mean gap", ", ".join(f"{gap:.3f} % at {t:g} s" for t, gap in curve))
    leads = [duel.theirs[theirs] - duel.ours[ours] for duel in duels]
    better = sum(lead > ROUNDING for lead in leads)
    worse = sum(lead < -ROUNDING for lead in leads)
    print(
        f"{ours:g} s of jsrpdb against {theirs:g} s of CP-SAT: better on {better},"
        f" equal on {len(duels) - better - worse}, worse on {worse}"
    )
    ratio = geometric_mean(duel.ratio for duel in duels)
    print(f"CP-SAT takes {ratio:.1f} times as long to the cost that both reach (geometric mean)")
    if picture:
        picture.write_text(plot(curves, f"Mean gap to the best known, over {len(duels)} problems"))


def main() -> None:
    arguments = read_arguments()
    limits = sorted(float(limit) for limit in arguments.time_limit.split(","))
    rival = arguments.rival_limit or limits[-1]
    if arguments.plot and len({*limits, rival}) == 1:
        raise SystemExit("--plot needs several limits, as --time-limit 0.1,1,10")
    print(f"{'problem':24}  reference     jsrpdb     CP-SAT proven  seconds to the same")
    with TemporaryDirectory() as scratch:
        duels = [
            fight(name, reference, problem, limits, rival, arguments.workers)
            for name, reference, problem in problems(arguments, Path(scratch))
        ]
    if not duels:
        raise SystemExit("no row of the table matches")
    summarise(duels, limits[-1], rival, arguments.plot)


main()
