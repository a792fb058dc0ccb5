"""A job shop and its stream of orders. Times are open minutes from the first morning."""

import random
from dataclasses import dataclass
from datetime import datetime, timedelta

CENTERS = {"Saw": 1, "Lathe": 3, "Mill": 3, "Drill": 1, "Grinder": 2, "Welder": 1, "Press": 1}
MACHINES = {f"{name} {n + 1}": name for name, count in CENTERS.items() for n in range(count)}
FIRST_MORNING = datetime(2027, 5, 3, 7)  # a Monday
DAY = 720  # from 07:00 to 19:00, Monday to Friday

ORDERS_A_DAY = 18
FEWEST_STEPS, MOST_STEPS = 2, 6
DAYS_OF_BACKLOG = 3  # of orders that are there on the first morning
NOISE = 0.2  # the standard deviation of the logarithm of a real time over its standard

FAMILIES = "ABCD"
CHANGING_CENTERS = ("Lathe", "Mill", "Grinder")
CHANGEOVER = 45


def clock(minute: int) -> str:
    day, rest = divmod(minute, DAY)
    time = FIRST_MORNING + timedelta(days=day // 5 * 7 + day % 5, minutes=rest)
    return f"{time:%Y-%m-%d %H:%M}"


@dataclass
class Step:
    center: str
    standard: int
    real: int
    start: int | None = None
    finish: int | None = None  # set at the start, so it may lie ahead
    machine: str = ""


@dataclass
class Order:
    name: str
    arrives: int  # a day, as is `due`
    due: int
    family: str
    steps: list[Step]

    def next_step(self, now: int) -> int | None:
        """The first that has not finished."""
        unfinished = (
            number
            for number, step in enumerate(self.steps)
            if step.finish is None or step.finish > now
        )
        return next(unfinished, None)


def draw_step(center: str, load: float, changeovers: bool, chance: random.Random) -> Step:
    """The load counts a changeover before every other step."""
    steps_a_day = ORDERS_A_DAY * (FEWEST_STEPS + MOST_STEPS) / 2 / len(CENTERS)
    mean = load * CENTERS[center] * DAY / steps_a_day
    mean -= CHANGEOVER / 2 if changeovers and center in CHANGING_CENTERS else 0
    standard = max(5, round(chance.gammavariate(3, mean / 3)))
    real = max(1, round(standard * chance.lognormvariate(-(NOISE**2) / 2, NOISE)))
    return Step(center, standard, real)


def draw_orders(days: int, load: float, changeovers: bool, seed: int) -> list[Order]:
    """Each visits some centres in any order, and is due 2 to 4 days on, plus its own work."""
    chance = random.Random(seed)
    orders: list[Order] = []
    for day in range(1 - DAYS_OF_BACKLOG, days):
        for _ in range(ORDERS_A_DAY + chance.randint(-4, 4)):
            route = chance.sample(list(CENTERS), chance.randint(FEWEST_STEPS, MOST_STEPS))
            steps = [draw_step(center, load, changeovers, chance) for center in route]
            work = sum(step.standard for step in steps)
            due = day + DAYS_OF_BACKLOG - 1 + chance.randint(0, 2) + work // DAY
            orders.append(Order(f"O{len(orders) + 1}", day, due, chance.choice(FAMILIES), steps))
    return orders
