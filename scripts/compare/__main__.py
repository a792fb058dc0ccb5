"""Shows that two builds of jsrpdb behave alike, or where they do not."""

import argparse
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from .mistakes import play_help, play_mistakes
from .pair import Pair, Tally
from .shops import KINDS, make_shop
from .story import Story


def program(text: str) -> Path:
    path = Path(text).resolve()
    if not path.is_file() or not os.access(path, os.X_OK):
        raise argparse.ArgumentTypeError(f"{text} is not a program")
    return path


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give 1 or more")
    return int(text)


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/compare-builds", description=__doc__)
    parser.add_argument("old", type=program, metavar="OLD_BINARY")
    parser.add_argument("new", type=program, metavar="NEW_BINARY")
    parser.add_argument("--shops", type=positive, default=20, metavar="N", help="(default: 20)")
    parser.add_argument(
        "--first", type=positive, default=1, metavar="N", help="the first shop, which is its seed"
    )
    parser.add_argument("--verbose", action="store_true", help="print each call and its status")
    return parser.parse_args()


def in_words(title: str, counts: Counter[str]) -> str:
    parts = ", ".join(f"{name} {count}" for name, count in sorted(counts.items()))
    return f"{title:<12}{counts.total()} ({parts})"


def main() -> int:
    arguments = read_arguments()
    tally = Tally()
    kinds: Counter[str] = Counter()
    for number in range(arguments.first, arguments.first + arguments.shops):
        kind = KINDS[number % len(KINDS)]
        random = Random(number)
        with tempfile.TemporaryDirectory() as folder:
            programs = (arguments.old, arguments.new)
            pair = Pair(programs, Path(folder), f"shop {number}", tally, arguments.verbose)
            if number == 1:
                play_help(pair)
            story = Story(pair, make_shop(pair, kind, random), random)
            if story.play():
                kinds[kind] += 1
                play_mistakes(story, number)
    print(in_words("shops", kinds))
    print(in_words("timetables", tally.timetables))
    print(in_words("events", tally.events))
    print(in_words("calls", tally.calls))
    print(f"{'differences':<12}{tally.differences}")
    if tally.failures:
        print(f"{'failures':<12}{tally.failures}")
    return 1 if tally.differences or tally.failures else 0


if __name__ == "__main__":
    sys.exit(main())
