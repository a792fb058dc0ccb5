"""Help, and calls that are wrong or at the edge of what is allowed."""

from random import Random

from .pair import Pair
from .story import Story

COMMANDS = (
    "import solve generate disrupt retract progress pin reschedule proposals accept revert set "
    "list status show explain export report events history diff stability memes imports query "
    "experiment verify backup migrate rename archive help"
)
SOLVER_FLAGS = (
    "algorithm objective time-limit work target seed threads population stall-limit "
    "immunity-limit info-quality memes stability-weight stability-factor freeze "
    "machine-change-cost at"
)
# None is a limit that would let the clock decide a search, or let one run for long.
ODD_VALUES = ("x", "''", "-1", "0", "1e99", "99999999999999999999", "nan", "5x")
# The odd flags are added to each. {work} is a limit, unless --work is among them.
SEARCHES = (
    "solve --dry-run {work}",
    "solve --dry-run --algorithm transgenic {work}",
    "reschedule --dry-run {work}",
    "reschedule --dry-run --algorithm genetic {work}",
    "experiment reactive --size 3x3 --class I --treatment 1 --scenarios 1 --runs 1 "
    "--plan-algorithm dispatch --name odd {work}",
)
MISTAKES = (
    "",
    "slove",
    "solve --wrok 5",
    "solve extra",
    "solve --work",
    "solve --seed 1 --seed 2 --work 9",
    "solve --algorithm affected",
    "solve --algorithm right-shift",
    "solve --start {now} --work 9",
    "solve --algorithm dispatch --population 10",
    "solve --algorithm genetic --memes none",
    "solve --algorithm transgenic --memes 999",
    "solve --algorithm transgenic --population 1",
    "solve --algorithm transgenic --info-quality 1.5",
    "solve --threads 1025",
    "solve --work 1.5",
    "solve -i nowhere",
    "solve --db missing.db",
    "solve --format xml",
    "solve --now never",
    "reschedule --options --algorithm affected",
    "reschedule --options --stability-weight 2 --work 9",
    "reschedule --options --if-due --work 9",
    "reschedule --stability-factor 1.5",
    "reschedule --at 2099-01-01",
    "reschedule --freeze -5m",
    "accept",
    "accept 99",
    "accept x",
    "accept 1",
    "revert",
    "revert 0",
    "revert 999",
    "revert x",
    "revert 1 --at x",
    "retract",
    "retract 999",
    "retract x",
    "disrupt",
    "disrupt meteor",
    "disrupt failure",
    "disrupt failure --machine Nowhere --duration {length} --at {now}",
    "disrupt failure --machine {machine} --duration -5 --at {now}",
    "disrupt failure --machine {machine} --duration {length} --until {later} --at {now}",
    "disrupt failure --amends 999",
    "disrupt cancellation --job Nobody --at {now}",
    "disrupt rework --job {job} --op 999 --at {now}",
    "disrupt new-job --file missing.csv --at {now}",
    "disrupt new-job --job {job} --route {route} --at {now}",
    "disrupt tool-wear --machine {machine} --factor 0 --at {now}",
    "progress",
    "progress --job {job}",
    "progress --job Nobody --op 1 --start {now}",
    "progress --job {job} --op {op} --start {later} --finish {now}",
    "progress --job {job} --op {op} --quantity -1",
    "pin",
    "pin --job {job} --op 999",
    "pin --job {job} --op {op} --machine Nowhere",
    "pin --job {job} --op {op} --off --start {later}",
    "pin --job {job} --op {op} --start x",
    "set colour=red",
    "set policy=never",
    "set period=-1",
    "set policy",
    "set stability-weight=x",
    "show -r 999",
    "show -r 0",
    "show -r 1 --as-of {now}",
    "show --proposal 99",
    "show --proposal 1 -r 1",
    "show --job Nobody",
    "show --machine Nowhere",
    "show --from {later} --until {now}",
    "show --known-at 1999-01-01",
    "show --as-of x",
    "export -o plan.doc",
    "export -o missing/plan.csv",
    "export --proposal 99",
    "diff 1 999",
    "diff x",
    "diff 1 2 3",
    "diff 1 --proposal 1",
    "explain",
    "explain --job Nobody",
    "explain --job {job} -r 999",
    "status -i nowhere",
    "status extra",
    "history --job Nobody",
    "events --job Nobody",
    "stability --baseline 999",
    "memes 999",
    "memes 1",
    "memes x",
    "imports 999",
    "query",
    "query 'delete from jobs'",
    "query 'select nothing'",
    "verify --expect abc",
    "backup jsrpdb.db",
    "migrate",
    "rename",
    "rename ''",
    "rename nowhere else",
    "archive nowhere",
    "archive shop --off",
    "import",
    "import missing.csv",
    "import {file} --as poem",
    "import {file} -i shop",
    "import {file} -i other --map job=Nothing",
    "import {file} -i other --zone Mars/Olympus",
    "generate --jobs 0",
    "generate castle",
    "report --revisions 0",
    "report --experiment nothing",
    "help nothing",
    "experiment",
    "experiment guess",
    "experiment show nothing",
    "experiment show trial --table nothing",
    "experiment predictive missing.csv --name a",
    "experiment predictive {file} --name a --runs 0",
    "experiment predictive {file} --name a --algorithm affected",
    "experiment predictive {file} --name a --work nothing:5",
    "experiment predictive {file} --name a --work 5,5",
    "experiment predictive {file} --name a --freeze 5",
    "experiment predictive {file} --name a --algorithm dispatch --population 10",
    "experiment reactive --name a --class VI",
    "experiment reactive --name a --size 3",
    "experiment simulate --name a --policy never",
    "experiment simulate --name a --shard 3/2",
    "experiment merge missing.db",
)
CALLS_A_SHOP = 30


def search_with(search: str, values: dict[str, str]) -> str:
    if "algorithm" in values:
        search = search.replace(" --algorithm transgenic", "").replace(" --algorithm genetic", "")
    flags = " ".join(f"--{flag} {value}" for flag, value in values.items())
    return f"{search.format(work='' if 'work' in values else '--work 50')} {flags}"


def all_mistakes() -> list[str]:
    lines = [*MISTAKES, *(f"{command} --nonsense" for command in COMMANDS.split())]
    for search in SEARCHES:
        for flag in SOLVER_FLAGS.split():
            lines += [search_with(search, {flag: value}) for value in ODD_VALUES]
    Random(0).shuffle(lines)
    return lines


def play_mistakes(story: Story, number: int) -> None:
    """The shops take turns through the list. Two wrong flags show which is checked first."""
    lines, random = all_mistakes(), story.random
    turn = [lines[(number * CALLS_A_SHOP + i) % len(lines)] for i in range(CALLS_A_SHOP)]
    for search in SEARCHES:
        turn.append(search_with(search, dict.fromkeys(random.sample(SOLVER_FLAGS.split(), 2), "x")))
    story.call(story.fill("disrupt failure --machine {machine} --duration {length} --at {now}"))
    for line in turn:
        with story.pair.aside():
            story.pair.call(story.fill(line))


def play_help(pair: Pair) -> None:
    for line in ("help", "help --reference", "help --man", "--version"):
        pair.call(line)
    for command in COMMANDS.split():
        pair.call(f"{command} --help")
        pair.call(f"help --complete -- {command} --")
