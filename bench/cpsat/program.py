"""One problem in a database of its own, and jsrpdb as its solver and as the judge of any plan."""

import csv
import json
import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Operation:
    job: str
    op: str
    machine: str
    start: int  # in the quick plan, which is CP-SAT's hint
    length: int
    earliest: int
    fixed: bool  # it has started, or its job is marked
    planned: int | None  # the parent's start, if its deviation counts


@dataclass(frozen=True)
class Result:
    cost: float
    seconds: float


def jsrpdb(database: Path, *arguments: object) -> str:
    command = [os.environ["JSRPDB"], "--db", str(database), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed: {done.stderr}")
    return done.stdout


def select(database: Path, query: str) -> list[Any]:
    with closing(sqlite3.connect(database)) as connection:
        return connection.execute(query).fetchall()


class Problem:
    """A job shop to solve or, with a plan and an event, to repair. Times are whole numbers."""

    def __init__(self, folder: Path, shop: Path, plan: Path | None, event: list[str]) -> None:
        self.database = folder / "posed.db"
        self.trial = folder / "trial.db"
        self.timetable = folder / "timetable.csv"
        self.command = "reschedule" if plan else "solve"
        self.as_of = 0
        self.database.unlink(missing_ok=True)
        jsrpdb(self.database, "import", shop, "-i", "shop")
        if plan:
            jsrpdb(self.database, "import", plan, "--as", "timetable", "-i", "shop")
            jsrpdb(self.database, "disrupt", *event)
            self.as_of = select(self.database, "SELECT at FROM events")[0][0]

    def _copy(self) -> Path:
        return Path(shutil.copy(self.database, self.trial))

    def _cost_of_trial(self) -> float:
        latest = "SELECT makespan + coalesce(deviation, 0) FROM revisions ORDER BY revision DESC"
        return float(select(self.trial, latest)[0][0])

    def solve(self, *flags: object) -> Result:
        """The program checks its own timetable before it stores it."""
        printed = json.loads(jsrpdb(self._copy(), self.command, "--format", "json", *flags))
        return Result(self._cost_of_trial(), printed["seconds"])

    def operations(self) -> list[Operation]:
        """Each job's in order, as `affected` or, with no plan to repair, `dispatch` places them."""
        self.solve("--algorithm", "affected" if self.command == "reschedule" else "dispatch")
        urgent = "SELECT job FROM events WHERE kind = 'urgent-job'"
        marked = {job for (job,) in select(self.trial, urgent)}
        failures = "SELECT machine, at + duration FROM events WHERE kind = 'failure'"
        repaired_at = dict(select(self.trial, failures))
        rows = select(
            self.trial,
            """SELECT t.job, t.op, t.machine, t.start, t.finish, parent.start
               FROM timetables t JOIN operations o USING (job, op)
               LEFT JOIN timetables parent
                   ON (parent.job, parent.op, parent.revision) = (t.job, t.op, t.revision - 1)
               WHERE t.revision = (SELECT max(revision) FROM revisions)
               ORDER BY t.job, o.position""",
        )
        return [
            Operation(
                job,
                op,
                machine,
                start,
                finish - start,
                earliest=repaired_at.get(machine, self.as_of),
                fixed=start < self.as_of or job in marked,
                planned=planned if start >= self.as_of else None,
            )
            for job, op, machine, start, finish, planned in rows
        ]

    def judge(self, operations: list[Operation], starts: list[int]) -> float:
        """The cost of another solver's plan, once the program's checker has accepted it."""
        with self.timetable.open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["job", "op", "machine", "start"])
            for operation, start in zip(operations, starts, strict=True):
                writer.writerow([operation.job, operation.op, operation.machine, start])
        arguments = ["--as", "timetable", "-i", "shop", "--at", self.as_of]
        jsrpdb(self._copy(), "import", self.timetable, *arguments)
        return self._cost_of_trial()
