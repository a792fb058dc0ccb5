"""One run: each morning an export and a plan, and then a day's work."""

import csv
import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .floor import Floor, Lists
from .shop import (
    CHANGEOVER,
    CHANGING_CENTERS,
    DAY,
    FAMILIES,
    MACHINES,
    Order,
    Step,
    clock,
    draw_orders,
)

PIECES = 100


@dataclass(frozen=True)
class Story:
    load: float
    changeovers: bool
    first_plan: tuple[str, ...]  # a command, with its flags
    each_morning: tuple[str, ...]
    days: int
    work: int
    seed: int


@dataclass(frozen=True)
class Outcome:
    late: float  # percent of the orders that were due
    tardiness: float  # open hours for each of those orders
    reordered: float  # percent of the waiting steps on the mornings' lists


def jsrpdb(folder: Path, minute: int, *arguments: str) -> str:
    command = [os.environ["JSRPDB"], "--db", "shop.db", "--now", clock(minute), *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(command)} failed: {done.stderr}")
    return done.stdout


def write_csv(path: Path, header: str, rows: Iterable[Sequence[object]]) -> str:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([header.split(), *rows])
    return path.name


def write_plant(folder: Path, changeovers: bool) -> list[str]:
    files = [
        write_csv(folder / "machines.csv", "machine work_center", MACHINES.items()),
        write_csv(folder / "calendar.csv", "days from to", [("Mon-Fri", "07:00", "19:00")]),
    ]
    if changeovers:
        rows = [
            (center, before, after, f"{CHANGEOVER}m")
            for center in CHANGING_CENTERS
            for before in FAMILIES
            for after in FAMILIES
            if before != after
        ]
        files.append(write_csv(folder / "changeovers.csv", "machine from to duration", rows))
    return files


def progress(step: Step, now: int) -> tuple[str, int]:
    if step.start is None or step.finish is None:
        return "released", 0
    if step.finish <= now:
        return "complete", PIECES
    return "in process", max(0, PIECES * (now - step.start) // step.real)


def write_export(folder: Path, orders: list[Order], now: int) -> str:
    rows = [
        (
            *(order.name, number, step.center, f"{step.standard}m", order.family),
            *(clock((order.due + 1) * DAY - 1), PIECES, *progress(step, now)),
        )
        for order in orders
        for number, step in enumerate(order.steps)
    ]
    header = "job op machine duration family due quantity status quantity_done"
    return write_csv(folder / "orders.csv", header, rows)


def read_lists(folder: Path, now: int) -> Lists:
    lists: Lists = {}
    rows = csv.DictReader(jsrpdb(folder, now, "export").splitlines())
    for row in sorted(rows, key=lambda row: row["start"]):
        if row["state"] == "planned":
            lists.setdefault(row["machine"], []).append((row["job"], int(row["op"])))
    return lists


def lateness(order: Order, end: int) -> int:
    finish = order.steps[-1].finish
    return max(0, (end + 1 if finish is None else min(finish, end + 1)) - (order.due + 1) * DAY)


def play(story: Story, each_day: Callable[[Path, int], None] | None = None) -> Outcome:
    """`each_day` gets the folder with the morning's plan, and the day."""
    orders = draw_orders(story.days, story.load, story.changeovers, story.seed)
    floor = Floor(story.changeovers, story.seed)
    limits = ("--work", str(story.work), "--threads", "1", "--format", "json")
    reordered = listed = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for day in range(story.days):
            now = day * DAY
            live = [o for o in orders if o.arrives <= day and o.next_step(now) is not None]
            more = (
                [*write_plant(folder, story.changeovers), "--zone=UTC"] if day == 0 else ["--sync"]
            )
            jsrpdb(folder, now, "import", write_export(folder, live, now), *more, "-i", "shop")
            command = story.each_morning if day > 0 else story.first_plan
            summary = json.loads(jsrpdb(folder, now, *command, *limits))
            reordered += summary["reordered"] or 0
            listed += summary["listed"] or 0
            if each_day:
                each_day(folder, day)
            floor.work(day, live, read_lists(folder, now))
        jsrpdb(folder, now, "verify")
    delays = [lateness(order, story.days * DAY) for order in orders if order.due < story.days]
    return Outcome(
        late=100 * sum(delay > 0 for delay in delays) / len(delays),
        tardiness=sum(delays) / 60 / len(delays),
        reordered=100 * reordered / max(1, listed),
    )
