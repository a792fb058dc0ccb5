"""The life of one shop: plans, disruptions, repairs, and all that reads them."""

import csv
import io
from dataclasses import dataclass
from random import Random

from .pair import START, Outcome, Pair
from .shops import Shop

AFRESH = ("dispatch", "genetic", "transgenic", "memetic")
REPAIRING = ("right-shift", "affected", *AFRESH)
FORMATS = ("table", "csv", "json")
VIEWS = (
    "instances settings jobs machines operations alternatives imports events actuals pins "
    "revisions timetables changes stability proposals proposed_timetables runs memes ledger"
)
EVENTS = (
    "failure --machine {machine} --duration {length}",
    "failure --machine {machine} --duration {length} --restart",
    "maintenance --machine {machine} --from {later} --duration {length}",
    "absenteeism --machine {machine} --duration {length}",
    "tool-failure --machine {machine} --until {later}",
    "transport-delay --job {job} --duration {length}",
    "material-shortage --job {job} --op {op} --duration {length}",
    "time-variation --job {job} --op {op} --factor 1.5",
    "machine-performance --machine {machine} --factor 1.25 --duration {length}",
    "tool-wear --machine {machine} --factor 1.1",
    "setup-variation --machine {machine} --by {length}",
    "new-job --job {new} --route {route} --due {later}",
    "rework --job {begun.job} --op {begun.op}",
    "rejection --job {begun.job}",
    "urgent-job --job {new} --route {route}",
    "priority-shift --job {job} --rank 1 --weight 3",
    "cancellation --job {job}",
    "outsourcing --job {job} --op {op} --duration {length}",
)
TERMS = (
    "--stability-weight {weight}",
    "--stability-factor 0.4",
    "--freeze {length}",
    "--machine-change-cost {length}",
    "--objective makespan",
    "--target {length}",
)
READINGS = (
    "show", "show --all", "show --machine {machine}", "show --job {job} --chart",
    "show --from {now} --until {later}", "show --as-of {now}", "export -r 1", "diff", "diff 1 2",
    "explain --job {job}", "explain --job J1 -r 1", "status", "history", "history --job {job}",
    "events", "events --job {job}", "stability", "stability --baseline 2", "memes", "memes --all",
    "list", "proposals --all", "imports", "set", "verify",
    "query 'select run, algorithm, parameters, seed, threads, work, cost from runs'",
)  # fmt: skip
UPKEEP = (
    "rename hall", "archive hall", "list --all", "retract 2 -i hall", "archive hall --off",
    "rename hall shop", "backup copy.db",
)  # fmt: skip
EXPERIMENTS = (
    "predictive {file} --algorithm memetic,transgenic,dispatch --runs 2 --work 300,600",
    "reactive -i shop --class I,III --treatment 2 --scenarios 1 --runs 1 --plan-work 500 "
    "--algorithm memetic,affected,transgenic --work memetic:800,transgenic:200 "
    "--stability-weight 1,5",
    "simulate -i shop --runs 1 --algorithm memetic,affected --work 300 --plan-work 500 "
    "--failures 2 --overruns 1 --arrivals 1",
    "reactive --size 4x4 --class II,IV,V --treatment 1 --scenarios 1 --runs 2 --work 200 "
    "--plan-algorithm dispatch --population 10,20 --stability-factor 0,0.5 --freeze 20",
)


@dataclass
class Step:
    job: str
    op: str
    machine: str
    start: float
    finish: float


class Story:
    def __init__(self, pair: Pair, shop: Shop, random: Random) -> None:
        self.pair = pair
        self.shop = shop
        self.random = random
        self.time = 0.0
        self.steps: list[Step] = []  # of the old build's timetable in force

    def fill(self, line: str) -> str:
        """Puts in names and times of this shop; the operation has not started, if any has not."""
        random, shop = self.random, self.shop
        step = random.choice([s for s in self.steps if s.start > self.time + 1] or self.steps)
        machines = [random.choice(self.steps).machine for _ in range(3)]
        return line.format(
            job=step.job,
            op=step.op,
            begun=random.choice([s for s in self.steps if s.start < self.time] or self.steps),
            machine=f"'{step.machine}'",
            start=f"'{shop.instant(step.start + random.randint(1, 40))}'",
            now=f"'{shop.instant(self.time)}'",
            later=f"'{shop.instant(self.time + random.randint(20, 200))}'",
            length=shop.length(random.randint(10, 120)),
            new=f"N{random.randint(1, 9999)}",
            route=",".join(f"{name}:{shop.length(random.randint(5, 60))}" for name in machines),
            weight=random.choice((0, 0.3, 5, 100)),
            file=shop.files[0],
        )

    def call(self, line: str) -> Outcome:
        return self.pair.call(f"{line} --format {self.random.choice(FORMATS)}")

    def in_all_formats(self, line: str) -> None:
        for name in FORMATS:
            self.pair.call(f"{line} --format {name}")

    def search_flags(self, algorithm: str, threads: int) -> str:
        work = self.random.choice((3000, 8000, 20000) if algorithm == "memetic" else (200, 600))
        flags = f"--algorithm {algorithm} --work {work} --threads {threads}"
        if algorithm in ("genetic", "transgenic") and self.random.random() < 0.5:
            flags += " --population 12 --stall-limit 15"
        if algorithm == "transgenic" and self.random.random() < 0.5:
            flags += " --immunity-limit 2 --info-quality 0.3"
        return f"{flags} --seed {self.random.randint(1, 999)}"

    def revise(self, line: str, maker: str) -> None:
        """A call that may make a revision, whose timetable is then compared whole."""
        outcome = self.call(line)
        if not outcome.done or "stays in force" in outcome.notes or "No revision" in outcome.notes:
            return
        rows = csv.DictReader(io.StringIO(self.pair.call("export").output))
        time_of = self.shop.time_of
        self.steps = [
            Step(
                row["job"], row["op"], row["machine"], time_of(row["start"]), time_of(row["finish"])
            )
            for row in rows
            if row["machine"]
        ]
        self.pair.tally.timetables[maker] += 1

    def plan(self) -> None:
        for algorithm in AFRESH:
            for threads in (1, 2):
                self.revise(f"solve {self.search_flags(algorithm, threads)}", algorithm)
        self.call(f"solve {self.search_flags('memetic', 1)} --objective makespan --dry-run")

    def advance(self) -> None:
        starts = sorted(step.start for step in self.steps if step.start > self.time)
        self.time = (starts[len(starts) // 6] if starts else self.time) + self.random.randint(1, 9)
        if self.shop.has_clock:
            self.pair.now = self.shop.instant(self.time)

    def disrupt(self) -> None:
        self.advance()
        for event in self.random.sample(EVENTS, self.random.randint(1, 4)):
            if self.call(self.fill(f"disrupt {event} --at {{now}} -m 'it, \"happened\"'")).done:
                self.pair.tally.events[event.split()[0]] += 1
        if self.random.random() < 0.5:
            pin = self.random.choice(("", "--machine {machine}", "--start {start}", "--off"))
            self.call(self.fill(f"pin --job {{job}} --op {{op}} {pin}"))
        begun = [step for step in self.steps if step.start + 1 < self.time]
        if begun and self.random.random() < 0.5:
            step, instant = self.random.choice(begun), self.shop.instant
            line = f"progress --job {step.job} --op {step.op} --start '{instant(step.start + 1)}'"
            if step.finish + 3 < self.time:
                line += f" --finish '{instant(step.finish + 3)}'"
            self.call(f"{line} --author foreman")
        self.call("status")
        self.call("events --pending")

    def repair(self, algorithm: str, threads: int) -> None:
        terms = " ".join(term for term in TERMS if self.random.random() < 0.15)
        line = f"reschedule {self.search_flags(algorithm, threads)} --at {{now}} {terms}"
        self.revise(self.fill(line), algorithm)

    def repair_in_every_way(self) -> None:
        steps = self.steps
        for algorithm in REPAIRING:
            for threads in (1, 2):
                with self.pair.aside():
                    self.repair(algorithm, threads)
                self.steps = steps
        self.call(f"reschedule {self.search_flags('memetic', 2)} --dry-run")
        self.repair("memetic", self.random.randint(1, 2))

    def choose(self) -> None:
        flags = self.search_flags("memetic", self.random.randint(1, 2))
        self.call(self.fill(f"reschedule --options {flags} --at {{now}}"))
        for line in ("proposals", "show --proposal 1", "diff --proposal 1", "accept 1 --dry-run"):
            self.call(line)
        self.revise("accept 1 -m 'the calmest'", "accept")
        self.call("accept 2")

    def go_back(self) -> None:
        self.call(self.fill("set policy=hybrid period={length} threshold={length}"))
        self.call(self.fill(self.random.choice(("set freeze={length}", "set stability-weight=2"))))
        self.call(self.random.choice(("retract 1", "disrupt failure --amends 1 --restart")))
        self.revise(f"reschedule --if-due {self.search_flags('memetic', 1)}", "memetic")
        self.call("revert 1 --dry-run")
        self.revise(f"revert {self.random.randint(1, 8)}", "revert")
        flags = self.search_flags("transgenic", 1)
        self.revise(self.fill(f"solve {flags} --memes 5 --at {{now}}"), "transgenic")

    def read(self) -> None:
        for line in self.random.sample(READINGS, len(READINGS) // 2):
            self.in_all_formats(self.fill(line))
        for view in self.random.sample(VIEWS.split(), 4):
            self.pair.call(f"query 'select * from {view}' --format json")
        self.pair.call("query 'select run, parameters, work, cost, optimal from runs' --format csv")
        self.pair.call("export -o plan.svg", writes=("plan.svg",))
        if not self.pair.call("verify").done:
            self.pair.fail("the old build's database is not sound")

    def experiment(self) -> None:
        design = self.fill(self.random.choice(EXPERIMENTS))
        self.call(f"experiment {design} --name trial --workers {self.random.randint(1, 2)}")
        self.in_all_formats("experiment show trial")
        self.call("experiment list")
        order = "class, treatment, scenario, variant, run"
        self.pair.call(f"query 'select * from experiment_results order by {order}' --format json")

    def put_away(self) -> None:
        for line in UPKEEP:
            self.call(line)

    def play(self) -> bool:
        """False if the shop got no plan."""
        clock = f"--zone Europe/Berlin --start '{START}'" if self.shop.has_clock else ""
        imported = self.call(f"import {' '.join(self.shop.files)} -i shop {clock}")
        self.plan()
        if not self.steps:
            self.pair.fail(f"the old build made no plan. {imported.notes.strip()}")
            return False
        self.experiment()
        for _ in range(2):
            self.disrupt()
            self.repair_in_every_way()
        self.disrupt()
        self.choose()
        self.go_back()
        self.read()
        self.put_away()
        return True
