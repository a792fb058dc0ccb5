"""People who work from the lists, as far as the day lets them."""

import random

from .shop import CHANGEOVER, CHANGING_CENTERS, DAY, MACHINES, Order, Step

Lists = dict[str, list[tuple[str, int]]]  # by machine: each order and the number of its step

STRAY_PICKS = 0.05


class Floor:
    def __init__(self, changeovers: bool, seed: int) -> None:
        self.changeovers = changeovers
        self.chance = random.Random(-seed)
        self.free_at = dict.fromkeys(MACHINES, 0)
        self.family = dict.fromkeys(MACHINES, "")

    def work(self, day: int, orders: list[Order], lists: Lists) -> None:
        now = day * DAY
        while now < (day + 1) * DAY:
            # Each machine has its own list's work before another may take it.
            for helps_out in (False, True):
                for machine in MACHINES:
                    if self.free_at[machine] <= now:
                        self.pick(machine, now, orders, lists.get(machine, []), helps_out)
            now = min((at for at in self.free_at.values() if at > now), default=(day + 1) * DAY)

    def pick(
        self,
        machine: str,
        now: int,
        orders: list[Order],
        own: list[tuple[str, int]],
        helps_out: bool,
    ) -> None:
        """The first of its list that is ready; else what is due first at its centre."""
        ready: dict[tuple[str, int], tuple[Order, Step]] = {}
        for order in orders:
            number = order.next_step(now)
            if number is None:
                continue
            step = order.steps[number]
            if step.start is None and step.center == MACHINES[machine]:
                ready[order.name, number] = order, step
        chosen = next((ready[key] for key in own if key in ready), None)
        if helps_out and ready:
            chosen = min(ready.values(), key=lambda pair: pair[0].due)
        if chosen is None:
            return
        if self.chance.random() < STRAY_PICKS:
            chosen = self.chance.choice(list(ready.values()))
        self.begin(machine, now, *chosen)

    def begin(self, machine: str, now: int, order: Order, step: Step) -> None:
        changes = self.changeovers and step.center in CHANGING_CENTERS
        changes &= self.family[machine] not in ("", order.family)
        step.start = now + (CHANGEOVER if changes else 0)
        step.finish = self.free_at[machine] = step.start + step.real
        step.machine = machine
        self.family[machine] = order.family
