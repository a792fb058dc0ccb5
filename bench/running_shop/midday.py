"""A breakdown or a rush order at noon, repaired on a copy of each morning's plan."""

import csv
import json
import random
import shutil
from dataclasses import dataclass
from pathlib import Path

from .shop import CENTERS, DAY, MACHINES, clock, draw_step
from .story import Story, jsrpdb, play

NOON = 300
RUSH_STEPS = 3
WAYS = {"default": (), "anyway": ("--anyway",), "affected": ("--algorithm", "affected")}


@dataclass(frozen=True)
class Repair:
    event: str
    way: str
    lists: int  # that `diff --lists` names
    reordered: int
    late_jobs: int  # in the plan


def draw_event(story: Story, day: int) -> tuple[str, ...]:
    chance = random.Random(1000 * story.seed + day)
    if day % 2 == 0:
        machine, hours = chance.choice(list(MACHINES)), chance.choice([2, 4, 6])
        return "failure", "--machine", machine, "--duration", f"{hours}h"
    route = ",".join(
        f"{center}:{draw_step(center, story.load, story.changeovers, chance).standard}m"
        for center in chance.sample(list(CENTERS), RUSH_STEPS)
    )
    return "urgent-job", "--job", "Rush", "--route", route, "--due", clock((day + 2) * DAY - 1)


def repair(story: Story, folder: Path, day: int, way: str) -> Repair:
    copy = folder / way
    copy.mkdir(exist_ok=True)
    shutil.copy(folder / "shop.db", copy)
    now = day * DAY + NOON
    event = draw_event(story, day)
    jsrpdb(copy, now, "disrupt", *event)
    limits = ("--work", str(story.work), "--threads", "1", "--format", "json")
    summary = json.loads(jsrpdb(copy, now, "reschedule", *WAYS[way], *limits))
    changes = csv.DictReader(jsrpdb(copy, now, "diff", "--lists", "--format", "csv").splitlines())
    lists = len({change["machine"] for change in changes})
    return Repair(event[0], way, lists, summary["reordered"], summary["late_jobs"])


def midday_repairs(story: Story) -> list[Repair]:
    repairs: list[Repair] = []
    play(story, lambda folder, day: repairs.extend(repair(story, folder, day, w) for w in WAYS))
    return repairs
