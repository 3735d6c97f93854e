"""A heuristic to start your own from: run a cheapest barrier until a battery is empty, and repeat.

opt compare instances/ --program 'mine=python3 examples/heuristic.py {network} {result} {seed}'
"""

import heapq
import json
import random
import sys


def cost(charge):
    """What a sensor with this much charge adds to a barrier: fuller batteries are cheaper."""
    return random.uniform(1, 1.1) / charge


def sides(network):
    """Where barriers start and end. On a perimeter, each start has the ends that close the ring."""
    if "seam" not in network:
        return [(network["left"], network["right"])]
    return [([a], [b for start, b in network["seam"] if start == a]) for a in network["left"]]


def cheapest_barrier(network, neighbours, charge):
    found = [cheapest_path(network, neighbours, charge, *ends) for ends in sides(network)]
    _, path = min(filter(None, found), default=(0, []))
    return [network["sectors"][sector] for sector in path]


def cheapest_path(network, neighbours, charge, left, right):
    """Dijkstra from the left to the right, on paths that use no sensor twice."""
    owner = [sector["id"] for sector in network["sectors"]]
    right, seen, queue = set(right), set(), []

    def extend(path, total, sectors):
        used = {owner[sector] for sector in path}
        for sector in sectors:
            if sector not in seen and owner[sector] not in used and charge[owner[sector]] > 0:
                seen.add(sector)
                heapq.heappush(queue, (total + cost(charge[owner[sector]]), path + [sector]))

    extend([], 0, left)
    while queue:
        total, path = heapq.heappop(queue)
        if path[-1] in right:
            return total, path
        extend(path, total, neighbours[path[-1]])
    return None


def schedule(network):
    neighbours = [[] for _ in network["sectors"]]
    for a, b in network["overlaps"]:
        neighbours[a].append(b)
        neighbours[b].append(a)

    # Integer time counts whole slots. Continuous time has no slot.
    slot = network.get("slot")
    charge = {
        sensor["id"]: int(sensor["lifetime"] / slot * (1 + 1e-14)) if slot else sensor["lifetime"]
        for sensor in network["sensors"]
    }
    while barrier := cheapest_barrier(network, neighbours, charge):
        least = min(charge[sector["id"]] for sector in barrier)
        for sector in barrier:
            charge[sector["id"]] -= least
        yield {"duration": least * (slot or 1), "sensors": barrier}


if __name__ == "__main__":
    network_path, result_path, seed = sys.argv[1:]
    random.seed(int(seed))
    with open(network_path, encoding="utf-8") as file:
        shifts = list(schedule(json.load(file)))
    with open(result_path, "w", encoding="utf-8") as file:
        json.dump({"schedule": shifts}, file)
