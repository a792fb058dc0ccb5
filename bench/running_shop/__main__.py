"""Runs a shop of 12 machines day after day. Each morning its export is imported and a plan is made;
then the floor works from the lists, with real times that are about a fifth off the standard. It
prints the means over the seeds for each load, without and with changeovers, and each method."""

import argparse
import os
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean

from .midday import WAYS, midday_repairs
from .plot import Panel, plot
from .story import Outcome, Story, play

STARTS = ("--stability", "starts")
DISPATCH = (*STARTS, "--algorithm", "dispatch")

# The first plan, and each later morning's. Those that keep lists come by rising change cost.
METHODS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "0h": (("solve",), ("reschedule", "--change-cost", "0h")),
    "2h": (("solve",), ("reschedule", "--change-cost", "2h")),
    "default": (("solve",), ("reschedule",)),
    "30h": (("solve",), ("reschedule", "--change-cost", "30h")),
    "starts": (("solve", *STARTS), ("reschedule", *STARTS)),
    "dispatch": (("solve", *DISPATCH), ("reschedule", *DISPATCH)),
    "solve": (("solve",), ("solve",)),
}


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/running", description=__doc__)
    parser.add_argument("--seeds", type=int, default=6, help="from 1 to this (default: 6)")
    parser.add_argument("--days", type=int, default=20, help="(default: 20)")
    parser.add_argument("--work", type=int, default=40000, help="of each search (default: 40000)")
    parser.add_argument("--loads", type=float, nargs="+", default=[0.85, 0.95, 1.05])
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=list(METHODS))
    parser.add_argument("--svg", type=Path, help="where to write the picture")
    parser.add_argument(
        "--midday",
        action="store_true",
        help="measure what a breakdown or a rush order at noon changes, in place of the methods",
    )
    return parser.parse_args()


def mean_outcome(outcomes: list[Outcome]) -> Outcome:
    return Outcome(
        late=mean(outcome.late for outcome in outcomes),
        tardiness=mean(outcome.tardiness for outcome in outcomes),
        reordered=mean(outcome.reordered for outcome in outcomes),
    )


def measure(
    pool: ProcessPoolExecutor, given: argparse.Namespace, load: float, changeovers: bool
) -> Panel:
    panel: Panel = {}
    for method in given.methods:
        stories = [
            Story(load, changeovers, *METHODS[method], given.days, given.work, seed)
            for seed in range(1, given.seeds + 1)
        ]
        outcome = panel[method] = mean_outcome(list(pool.map(play, stories)))
        print(
            f"{load:4.2f} {'yes' if changeovers else 'no':11} {method:8} {outcome.reordered:11.1f}"
            f" {outcome.late:6.1f} {outcome.tardiness:11.2f}",
            flush=True,
        )
    return panel


def measure_midday(given: argparse.Namespace) -> None:
    stories = [
        Story(load, changeovers, *METHODS["default"], given.days, given.work, seed)
        for load in given.loads
        for changeovers in (False, True)
        for seed in range(1, given.seeds + 1)
    ]
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        repairs = [repair for run in pool.map(midday_repairs, stories) for repair in run]
    print("event      repair   changed_lists reordered late_jobs")
    for event in sorted({repair.event for repair in repairs}):
        for way in WAYS:
            alike = [repair for repair in repairs if (repair.event, repair.way) == (event, way)]
            print(
                f"{event:10} {way:8} {mean(repair.lists for repair in alike):13.1f}"
                f" {mean(repair.reordered for repair in alike):9.1f}"
                f" {mean(repair.late_jobs for repair in alike):9.1f}"
            )


def main() -> None:
    given = read_arguments()
    if given.midday:
        measure_midday(given)
        return
    print("load changeovers method   reordered_% late_% tardiness_h")
    panels = {}
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for changeovers in (False, True):
            for load in given.loads:
                title = f"Load {100 * load:.0f} %{', with changeovers' if changeovers else ''}"
                panels[title] = measure(pool, given, load, changeovers)
    if given.svg:
        given.svg.write_text(plot(panels), encoding="utf-8")


if __name__ == "__main__":
    main()
