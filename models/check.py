#!/usr/bin/env python3
"""Check a result against its network, in exact arithmetic and with nothing but Python.

    opt export INSTANCE --model network -o network.json
    python3 check.py network.json result.json

The exit code is 0 only if the schedule is valid and the certificate proves `upper_bound`.
certificate.md, beside this file, explains the format and why these checks are a proof.
"""

from __future__ import annotations

import heapq
import json
import sys
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import count
from math import ceil, floor
from pathlib import Path
from typing import Any

View = tuple[str, int]  # A sensor's id and one of its orientations.
Prices = dict[View, int]  # A view that has no entry may not be used.
Node = tuple[int, int]  # A sector and a sheet. Crossing the seam of a perimeter changes sheets.
Split = tuple[str, frozenset[View], int, bool]  # Its kind, its views, `at_most`, and "more than".

GAP = Fraction(1, 10**9)  # In continuous time, figures that differ by this share count as equal.


class Rejected(Exception):
    """The result is not confirmed, for the reason given."""


def require(holds: object, fault: str) -> None:
    """Reject the result for this fault, unless the condition holds."""
    if not holds:
        raise Rejected(fault)


def whole(number: Any) -> int:
    """Return a whole number of the file, and reject anything else."""
    require(type(number) is int and number >= 0, f"{number!r} is not a whole number of 0 or more")
    return int(number)


def exact(number: Any) -> Fraction:
    """Return a number of the file as a fraction, and reject anything else."""
    require(type(number) in (int, float) and number >= 0, f"{number!r} is no number of 0 or more")
    return Fraction(number)


class Network:
    """The overlap graph, and the search for a cheap barrier in it."""

    def __init__(self, file: dict[str, Any]) -> None:
        self.view: list[View] = [(it["id"], it["orientation"]) for it in file["sectors"]]
        self.left, self.right, self.seam = file["left"], set(file["right"]), file.get("seam")
        self.edges = [(a, b, 0) for a, b in file["overlaps"]]
        self.edges += [(a, b, 1) for a, b in self.seam or []]
        self.in_pieces = {view for view, pieces in Counter(self.view).items() if pieces > 1}
        self.apart = self.graph(set())

    def graph(self, joined: set[View]) -> tuple[list[int], dict[Node, set[Node]]]:
        """Merge the pieces of each joined view. Return each sector's stand-in, and the edges."""
        first: dict[View, int] = {}
        merged = [first.setdefault(v, i) if v in joined else i for i, v in enumerate(self.view)]
        neighbours: dict[Node, set[Node]] = defaultdict(set)
        for a, b, turn in self.edges:
            for sheet in (0,) if self.seam is None else (0, 1):
                neighbours[merged[a], sheet].add((merged[b], sheet ^ turn))
                neighbours[merged[b], sheet].add((merged[a], sheet ^ turn))
        return merged, neighbours

    def is_barrier(self, views: set[View]) -> bool:
        """Say whether some of these views form a barrier."""
        return self.cheap_barrier(dict.fromkeys(views, 0), 1) is not None

    def cheap_barrier(self, prices: Prices, limit: int) -> set[View] | None:
        """Return the views of a barrier that costs less than `limit`, if there is one.

        A barrier pays once for all the pieces of a view, so the search joins those that have a
        price. If that makes a false barrier, a joined view is either dropped or paid in advance.
        """
        joined = {view for view in self.in_pieces if prices.get(view, 0) > 0}
        views = self.cheap_chain(prices, limit, joined)
        if views is None or not views & joined or self.is_barrier(views):
            return views
        view = min(views & joined)
        without = {other: price for other, price in prices.items() if other != view}
        return self.cheap_barrier(without, limit) or self.cheap_barrier(
            {**prices, view: 0}, limit - prices[view]
        )

    def cheap_chain(self, prices: Prices, limit: int, joined: set[View]) -> set[View] | None:
        """Search from side to side, or from each sector of the seam round to its other sheet."""
        merged, neighbours = self.graph(joined) if joined else self.apart
        if self.seam is None:
            trips = [({(merged[s], 0) for s in self.left}, {(merged[s], 0) for s in self.right})]
        else:
            trips = [({(s, 0)}, neighbours[s, 1]) for s in {merged[a] for a, _ in self.seam}]
        for starts, ends in trips:
            watched: set[str] = set()
            while views := self.search(neighbours, starts, ends, prices, limit, watched):
                twice = {id for id, uses in Counter(id for id, _ in views).items() if uses > 1}
                if not twice:
                    return views
                watched |= twice
        return None

    def search(
        self,
        neighbours: dict[Node, set[Node]],
        starts: set[Node],
        ends: set[Node],
        prices: Prices,
        limit: int,
        watched: set[str],
    ) -> set[View] | None:
        """Run Dijkstra's algorithm, in which no watched sensor may face two ways.

        Chains reach a node in order of cost, so a later one matters only if every earlier one has
        used a watched view that it has not.
        """
        usable = {(s, h) for s, view in enumerate(self.view) if view in prices for h in (0, 1)}
        earlier: dict[Node, list[frozenset[View]]] = defaultdict(list)
        queue: list[tuple[int, int, int, frozenset[View], tuple[Node, ...]]] = []
        cost, order, successors = 0, count(), starts
        used: frozenset[View] = frozenset()
        chain: tuple[Node, ...] = ()
        while True:
            for node in successors & usable:
                view = self.view[node[0]]
                clashes = any(other[0] == view[0] and other != view for other in used)
                if clashes or cost + prices[view] >= limit or any(u <= used for u in earlier[node]):
                    continue
                earlier[node].append(used)
                if not used:
                    usable.remove(node)
                now = used | {view} if view[0] in watched else used
                label = (cost + prices[view], len(now), next(order), now, (*chain, node))
                heapq.heappush(queue, label)
            if not queue:
                return None
            cost, _, _, used, chain = heapq.heappop(queue)
            if chain[-1] in ends:
                return {self.view[sector] for sector, _ in chain}
            successors = neighbours[chain[-1]]

    def cheap_barrier_but(
        self, prices: Prices, limit: int, excepted: list[frozenset[View]]
    ) -> set[View] | None:
        """Return a barrier under `limit` that holds none of the `excepted` sets whole."""
        views = self.cheap_barrier(prices, limit)
        held = next((it for it in excepted if views is not None and it <= views), None)
        if held is None:
            return views
        cases = ({v: price for v, price in prices.items() if v != view} for view in held)
        return next(filter(None, (self.cheap_barrier_but(c, limit, excepted) for c in cases)), None)


class Checker:
    """Times are in slots here, or in continuous time as they are given."""

    def __init__(self, network: dict[str, Any], result: dict[str, Any]) -> None:
        require(result.get("barriers", 1) == 1, "this checks one barrier at a time")
        require(not result.get("pan") and not result.get("secure"), "this knows no geometry")
        require(result["time_model"] in ("integer", "continuous"), "the time model is unknown")
        self.is_integer = result["time_model"] == "integer"
        self.slot = exact(1 if result.get("slot") is None else result["slot"])
        require(self.slot > 0, "the slot is not above 0")
        self.network, self.result = Network(network), result
        self.battery = {it["id"]: self.units(it["lifetime"]) for it in network["sensors"]}
        self.views = {view for view in self.network.view if self.battery[view[0]] > 0}

    def units(self, time: float) -> Fraction:
        """Round down to whole slots, but so that 0.3 holds three slots of 0.1."""
        slots = exact(time) / self.slot * (1 + Fraction(1, 10**14))
        return Fraction(floor(slots)) if self.is_integer else exact(time)

    def duration(self, time: float) -> Fraction:
        """Return the units of a time that must be a whole number of slots, if there are slots."""
        units = self.units(time)
        rest = exact(time) / self.slot - units if self.is_integer else 0
        require(rest <= GAP + units / 10**13, f"{time} is not a whole number of slots")
        return units

    def meets(self, value: Fraction, bound: Fraction) -> bool:
        """Say whether a value reaches a bound, in continuous time to within `GAP`."""
        return value >= (bound if self.is_integer else bound * (1 - GAP))

    def check(self) -> None:
        """Check the schedule, the bound, and last any claim that they meet."""
        lifetime = self.check_schedule()
        certificate = self.result.get("certificate") or {}
        require(certificate and self.result["upper_bound"] is not None, "no bound is certified")
        claimed, proved = self.units(self.result["upper_bound"]), self.check_prices(certificate)
        if certificate.get("trees"):
            proved = min(proved, self.check_trees(certificate["trees"]))
        require(self.meets(claimed, proved), "the certificate proves only a weaker bound")
        is_optimal = self.meets(lifetime, claimed)
        require(is_optimal or self.result["status"] != "optimal", "it does not meet its bound")

    def check_schedule(self) -> Fraction:
        """Every shift must be a barrier, and no battery may be overdrawn. Return the lifetime."""
        total, load = Fraction(0), defaultdict[str, Fraction](Fraction)
        for number, shift in enumerate(self.result["schedule"], 1):
            duration = self.duration(shift["duration"])
            views = {(str(it["id"]), it["orientation"]) for it in shift["sensors"]}
            ids = {id for id, _ in views}
            require(len(ids) == len(shift["sensors"]), f"shift {number} uses a sensor twice")
            require(views <= set(self.network.view), f"shift {number} has an unknown view")
            require(self.network.is_barrier(views), f"shift {number} is no barrier")
            total += duration
            for id in ids:
                load[id] += duration
        for id, used in load.items():
            require(self.meets(self.battery[id], used), f"sensor {id} is overdrawn")
        stated = self.duration(self.result["lifetime"])
        require(self.meets(stated, total) and self.meets(total, stated), "the lifetime is wrong")
        return total

    def check_prices(self, certificate: dict[str, Any]) -> Fraction:
        """No barrier may be so cheap that the batteries could pay for more than `price_bound`."""
        bound, listed = self.units(certificate["price_bound"]), certificate["prices"]
        price = {id: min(ceil(exact(value) * 2**52), 2**52) for id, value in listed.items()}
        worth = sum((self.battery[id] * value for id, value in price.items()), Fraction(0))
        if self.is_integer:
            needed = floor(worth / (bound + 1)) + 1
        elif bound > 0:
            needed = max(ceil(worth * (1 - GAP) / bound), 1)
        else:
            price, needed = ({} if worth else price), 1
        cheap = self.network.cheap_barrier({v: price.get(v[0], 0) for v in self.views}, needed)
        require(cheap is None, f"at the prices, the barrier {sorted(cheap or [])} is too cheap")
        return bound

    def check_trees(self, trees: list[dict[str, Any]]) -> Fraction:
        """Every barrier must lie within the sensors of one tree. Their bounds then add up."""
        require(self.is_integer, "only whole slots have trees, with one barrier at a time")
        parts = [set(tree.get("sensors", self.battery)) for tree in trees]
        part_of = {id: number for number, part in enumerate(parts) for id in part}
        for a, b, _ in self.network.edges:
            ends = {self.network.view[a], self.network.view[b]}
            is_within = len({part_of.get(id) for id, _ in ends}) == 1
            require(is_within or not ends <= self.views, f"{ends} overlap, but share no tree")
        left_out = {view for view in self.views if view[0] not in part_of}
        require(not self.network.is_barrier(left_out), "some barrier is in no tree")

        bound = sum(whole(tree["bound"]) for tree in trees)
        for tree, part in zip(trees, parts, strict=True):
            require(tree["barriers"] == 1, "a tree is about several barriers")
            path: list[Split] = []
            is_complete = False
            for node in tree["nodes"]:
                require(not is_complete, "a tree goes on after its last leaf")
                ((kind, body),) = node.items()
                if kind != "leaf":
                    listed = {"view": [body], "shift": body.get("views")}[kind]
                    views = frozenset((it["id"], it["orientation"]) for it in listed)
                    require(views <= set(self.network.view), "a split has an unknown view")
                    path.append((kind, views, whole(body["at_most"]), False))
                    continue
                self.check_leaf(body, path, part, slots=tree["bound"] + 1, longest=bound + 1)
                while path and path[-1][3]:
                    path.pop()
                if path:
                    path[-1] = (*path[-1][:3], True)
                is_complete = not path
            require(is_complete, "a tree ends before every case has a leaf")
        return Fraction(bound)

    def check_leaf(
        self, leaf: dict[str, Any], path: list[Split], part: set[str], slots: int, longest: int
    ) -> None:
        """Within the path's splits, `slots` barriers must cost more than the batteries hold."""
        least: dict[tuple[str, frozenset[View]], int] = defaultdict(int)
        most: dict[tuple[str, frozenset[View]], int] = defaultdict(lambda: slots)
        for kind, views, at_most, is_more in path:
            if is_more:
                least[kind, views] = max(least[kind, views], at_most + 1)
            else:
                most[kind, views] = min(most[kind, views], at_most)
        sets = {views for kind, views, _, _ in path if kind == "shift"}

        def price(view: View) -> int:
            listed = leaf["prices"].get(view[0], 0)
            if isinstance(listed, list):
                return whole(listed[view[1]]) if view[1] < len(listed) else 0
            return whole(listed)

        # Each battery first pays for the least use of its views, and then for the dearest ones.
        worth, spare = 0, {id: min(int(battery), longest) for id, battery in self.battery.items()}
        room: dict[View, int] = {}
        for view in set(self.network.view):
            own = ("view", frozenset([view]))
            kept = max(least[own], sum(least["shift", views] for views in sets if view in views))
            room[view] = most[own] - kept
            spare[view[0]] -= kept
            worth += kept * price(view)
        if min(*spare.values(), *room.values(), 0) < 0:
            return  # No schedule keeps to these splits.
        for view in sorted(room, key=price, reverse=True):
            extra = min(room[view], spare[view[0]])
            spare[view[0]] -= extra
            worth += extra * price(view)

        cheapest = whole(leaf["cheapest"])
        excess = {views: sum(map(price, views)) - cheapest for views in sets}
        cost = slots * cheapest
        cost += sum(e * (most if e < 0 else least)["shift", views] for views, e in excess.items())
        require(cost > worth, "at a leaf's prices, the batteries could pay for a longer schedule")
        prices = {view: price(view) for view in self.views if view[0] in part}
        excepted = [views for views in sets if excess[views] < 0]
        cheap = self.network.cheap_barrier_but(prices, cheapest, excepted)
        require(
            cheap is None, f"at a leaf's prices, the barrier {sorted(cheap or [])} is too cheap"
        )


def main(arguments: list[str]) -> int:
    """Check the two files that the arguments name, and return the exit code."""
    if len(arguments) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        checker = Checker(*(json.loads(Path(name).read_bytes()) for name in arguments))
        checker.check()
    except Rejected as fault:
        print(f"{arguments[1]}: not confirmed: {fault}", file=sys.stderr)
        return 1
    except Exception as error:  # A file is missing, or is not laid out as it should be.
        print(
            f"give a network file and then its result; these fail with {error!r}", file=sys.stderr
        )
        return 2
    lifetime, bound = checker.result["lifetime"], checker.result["upper_bound"]
    print(f"confirmed: the schedule lasts {lifetime}, and none lasts longer than {bound}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
