"""Random shops, as files in the folders of a pair."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from .pair import START, Pair

KINDS = ("job-shop", "flexible", "due-dates", "changeovers", "calendars", "plant", "everything")
EXTRAS = ("flexible", "due-dates", "changeovers", "releases", "lags", "assemblies", "no_split")
FAMILIES = ("steel", "brass", "nylon")
CALENDAR = """machine,days,from,to,status
,Mon-Fri,06:00,14:00,open
,Mon-Fri,10:00,10:15,closed
M1,Mon-Sun,06:00,22:00,open
"""


@dataclass
class Shop:
    """Times are whole numbers from the start: of plain time, or minutes."""

    files: list[str]
    has_clock: bool

    def instant(self, time: float) -> str:
        if not self.has_clock:
            return str(round(time))
        return f"{datetime.fromisoformat(START) + timedelta(minutes=round(time)):%Y-%m-%d %H:%M}"

    def length(self, time: int) -> str:
        return f"{time}m" if self.has_clock else str(time)

    def time_of(self, instant: str) -> float:
        if not self.has_clock:
            return float(instant)
        local = datetime.fromisoformat(instant).replace(tzinfo=None)
        return (local - datetime.fromisoformat(START)) / timedelta(minutes=1)


def orders(shop: Shop, features: set[str], random: Random) -> str:
    jobs, machines = random.randint(4, 14), [f"M{i + 1}" for i in range(random.randint(3, 6))]
    unit = " [min]" if shop.has_clock else ""

    def cell(feature: str, chance: float, value: object) -> str:
        return str(value) if feature in features and random.random() < chance else ""

    rows = []
    for job in range(1, jobs + 1):
        of_job = {
            "release": cell("releases", 0.5, shop.instant(random.randint(0, 150))),
            "due": cell("due-dates", 0.9, shop.instant(random.randint(160, 160 + 30 * jobs))),
            "weight": cell("due-dates", 1, random.randint(1, 4)),
            "after": cell("assemblies", 0.3, f"J{random.randint(1, job - 1)}") if job > 1 else "",
        }
        route = random.sample(machines, random.randint(2, len(machines)))
        if job == 1:
            route = machines
        for op, machine in enumerate(route, 1):
            other = random.choice([name for name in machines if name != machine])
            rows.append(
                {
                    "job": f"J{job}",
                    "op": str(op),
                    "machine": machine + cell("flexible", 0.6, f"|{other}"),
                    f"duration{unit}": str(random.randint(5, 90)),
                    "family": cell("changeovers", 0.9, random.choice(FAMILIES)),
                    f"lag{unit}": cell("lags", 0.3, random.randint(5, 60)),
                    "no_split": cell("no_split", 0.3, "yes"),
                    **of_job,
                }
            )
    columns = [name for name in rows[0] if any(row[name] for row in rows)]
    lines = [columns, *([row[name] for name in columns] for row in rows)]
    return "".join(",".join(line) + "\n" for line in lines)


def changeovers(shop: Shop, random: Random) -> str:
    rows = [f"{a},{b},{random.randint(1, 30)}\n" for a in FAMILIES for b in FAMILIES if a != b]
    return f"from,to,duration{' [min]' if shop.has_clock else ''}\n" + "".join(rows)


def generated_shop(pair: Pair, kind: str, random: Random) -> Shop:
    size = f"--jobs {random.randint(5, 14)} --machines {random.randint(4, 8)}"
    line = f"generate {kind} {size} --seed {random.randint(1, 9999)}"
    if kind == "job-shop":
        pair.call(f"{line} -o orders.csv", writes=("orders.csv",))
        return Shop(["orders.csv"], has_clock=False)
    files = tuple(f"plant/{name}.csv" for name in ("orders", "machines", "calendar", "changeovers"))
    pair.call(f"{line} --families 3 --tightness 0.8 --start {START[:10]} -o plant", writes=files)
    return Shop(list(files), has_clock=True)


def make_shop(pair: Pair, kind: str, random: Random) -> Shop:
    if kind in ("job-shop", "plant"):
        return generated_shop(pair, kind, random)
    features = {kind}
    if kind == "everything":
        features |= {"calendars", *EXTRAS}
    elif kind != "flexible" and random.random() < 0.7:
        features |= {extra for extra in EXTRAS if random.random() < 0.4}
    shop = Shop(["orders.csv"], has_clock="calendars" in features)
    pair.write("orders.csv", orders(shop, features, random))
    if "changeovers" in features:
        pair.write("changeovers.csv", changeovers(shop, random))
        shop.files.append("changeovers.csv")
    if "calendars" in features:
        pair.write("calendar.csv", CALENDAR)
        shop.files.append("calendar.csv")
    return shop
