"""Two builds, each in a folder of its own, that are given the same calls."""

import difflib
import os
import shlex
import subprocess
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from .masks import HASH, mask

START = "2021-03-26 06:00"  # the Friday before Europe's clocks went forward
LONGEST_SECONDS = 120
MOST_DIFF_LINES = 12


@dataclass
class Tally:
    calls: Counter[str] = field(default_factory=Counter)  # by the old build's exit status
    timetables: Counter[str] = field(default_factory=Counter)  # by what made them
    events: Counter[str] = field(default_factory=Counter)  # that were recorded, by kind
    differences: int = 0
    failures: int = 0  # crashes and the like, which are wrong even where both builds agree


@dataclass
class Outcome:
    status: int
    output: str
    notes: str

    @property
    def done(self) -> bool:
        return self.status == 0


def as_text(data: bytes) -> str:
    return data.decode(errors="backslashreplace")


def finish(process: subprocess.Popen[bytes]) -> Outcome:
    try:
        output, notes = process.communicate(timeout=LONGEST_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        output, notes = process.communicate()
    return Outcome(process.returncode, as_text(output), as_text(notes))


def diff(title: str, old: str, new: str) -> list[str]:
    if old == new:
        return []
    lines = list(difflib.unified_diff(old.split("\n"), new.split("\n"), n=0, lineterm=""))[2:]
    more = ["..."] if len(lines) > MOST_DIFF_LINES else []
    return [f"{title}:", *lines[:MOST_DIFF_LINES], *more]


class Pair:
    def __init__(
        self, programs: tuple[Path, Path], folder: Path, name: str, tally: Tally, verbose: bool
    ) -> None:
        self.programs = programs
        self.folders = (folder / "old", folder / "new")
        self.name = name
        self.tally = tally
        self.verbose = verbose
        self.now = START
        for own in self.folders:
            own.mkdir()

    def write(self, name: str, text: str) -> None:
        for folder in self.folders:
            (folder / name).write_text(text, encoding="utf-8")

    def start(self, side: int, words: list[str]) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            [self.programs[side], *words],
            cwd=self.folders[side],
            env={
                "PATH": os.environ.get("PATH", os.defpath),
                "TZ": "UTC",
                "COLUMNS": "100",
                "JSRPDB_AUTHOR": "planner",
                "JSRPDB_NOW": self.now,
            },
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )

    def read(self, side: int, name: str) -> str:
        path = self.folders[side] / name
        return as_text(path.read_bytes()) if path.exists() else "<no such file>"

    def masked(self, side: int, text: str) -> str:
        ledger = []
        if HASH.search(text):
            words = ["query", "select hash from ledger order by entry"]
            ledger = HASH.findall(finish(self.start(side, words)).output)
        return mask(text, ledger)

    def call(self, line: str, writes: tuple[str, ...] = ()) -> Outcome:
        """Compares a call and the files that it `writes`, and gives the old build's outcome."""
        words = shlex.split(line)
        processes = [self.start(side, words) for side in (0, 1)]
        old, new = (finish(process) for process in processes)
        found = [
            *diff("exit status", str(old.status), str(new.status)),
            *diff("standard output", self.masked(0, old.output), self.masked(1, new.output)),
            *diff("standard error", self.masked(0, old.notes), self.masked(1, new.notes)),
        ]
        for name in writes:
            found += diff(name, self.read(0, name), self.read(1, name))
        self.tally.calls[f"status {old.status}:"] += 1
        if self.verbose:
            print(f"{self.name}: {old.status}: jsrpdb {line}")
        if found:
            self.tally.differences += 1
            print(f"{self.name} differs: jsrpdb {line}", *found, sep="\n    ", flush=True)
        if min(old.status, new.status) < 0:
            self.fail(f"jsrpdb {line} crashed or hung")
        return old

    def fail(self, reason: str) -> None:
        self.tally.failures += 1
        print(f"{self.name} fails: {reason}", flush=True)

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Afterwards each database is as it was before."""
        paths = [folder / "jsrpdb.db" for folder in self.folders]
        kept = {path: path.read_bytes() for path in paths if path.exists()}
        yield
        for path, data in kept.items():
            path.write_bytes(data)
