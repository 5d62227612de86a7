"""Median instances: their native JSON, with every metric read as a table of distances."""

import heapq
import json
from collections.abc import Callable, Sequence
from typing import NamedTuple

Road = Sequence[int]
"""An edge of a graph metric: its two ends and its length."""


class Median(NamedTuple):
    close: int
    budget: int | None
    capacities: list[int | None]
    """One for each facility, where None is no limit."""
    counts: list[int]
    """The number of clients of each client entry."""
    rows: list[list[int]]
    """The distances from each client entry to the facilities."""


def shortest_paths(points: int, roads: list[Road], start: int) -> dict[int, int]:
    leaving: list[list[tuple[int, int]]] = [[] for _ in range(points)]
    for u, v, length in roads:
        leaving[u].append((v, length))
        leaving[v].append((u, length))
    settled: dict[int, int] = {}
    queue = [(0, start)]
    while queue:
        distance, u = heapq.heappop(queue)
        if u in settled:
            continue
        settled[u] = distance
        for v, length in leaving[u]:
            heapq.heappush(queue, (distance + length, v))
    return settled


def read_median(text: str, search: Callable[[int, list[Road], int], dict[int, int]] = shortest_paths) -> Median:
    instance = json.loads(text)
    facilities = instance["facilities"]
    clients = instance["clients"]
    metric = instance["metric"]
    if metric["kind"] == "table":
        rows = metric["rows"]
    else:
        columns = [search(metric["points"], metric["edges"], facility["at"]) for facility in facilities]
        rows = [[column[client["at"]] for column in columns] for client in clients]
    capacities = [facility.get("capacity") for facility in facilities]
    counts = [client.get("count", 1) for client in clients]
    return Median(instance.get("close", 0), instance.get("budget"), capacities, counts, rows)


def write_median(median: Median, roads: list[Road] | None = None) -> str:
    """Writes the table, or the roads if there are any. Their points are the facilities and then the client entries."""
    facilities: list[dict[str, object]] = []
    for i, capacity in enumerate(median.capacities):
        facilities.append({"name": f"f{i}"})
        if capacity is not None:
            facilities[i]["capacity"] = capacity
    clients: list[dict[str, object]] = [{"count": count} for count in median.counts]
    metric: dict[str, object] = {"kind": "table", "rows": median.rows}
    if roads:
        for point, placed in enumerate(facilities + clients):
            placed["at"] = point
        points = 1 + max(max(u, v) for u, v, _ in roads)
        metric = {"kind": "graph", "points": points, "edges": roads}
    instance: dict[str, object] = {"format": "reducheck/median/1", "close": median.close}
    if median.budget is not None:
        instance["budget"] = median.budget
    return json.dumps(instance | {"facilities": facilities, "clients": clients, "metric": metric})


def table(rows: list[list[int]], close: int, budget: int) -> str:
    """Writes an instance with one client for each row, and no capacities."""
    return write_median(Median(close, budget, [None] * len(rows[0]), [1] * len(rows), rows))
