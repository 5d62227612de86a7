"""Capacitated median to a metric: the held-out faults."""

import heapq
from collections import defaultdict

from medians import Median, Road, read_median, shortest_paths, write_median
from programs import Reduction
from sound.capacitated_median_to_capacitated_median import NO, encode

reduction = Reduction("capacitated-median", "capacitated-median")


def trip(roads: list[Road], budget: int) -> str:
    """Writes an instance with a facility at point 0 and a client at point 1."""
    return write_median(Median(0, budget, [None], [1], []), roads)


def far(roads: list[Road]) -> int:
    """Returns a distance that is longer than every path."""
    return sum(length for _, _, length in roads) + 1


@reduction.fault("common", lambda: write_median(Median(0, 2, [None], [2], [[1]])))
def toll_for_each_entry(text: str) -> str:
    """The budget grows by a toll for each client entry, and not for each client."""
    median = read_median(text)
    if median.budget is None:
        return encode(median)
    toll = max((distance for row in median.rows for distance in row), default=0)
    return encode(median._replace(budget=median.budget + toll * (len(median.counts) - sum(median.counts))))


@reduction.fault("structure", lambda: trip([[0, 2, 0], [2, 1, 1], [0, 1, 5]], budget=1))
def zero_length_as_no_edge(text: str) -> str:
    """The graph is a matrix in which 0 means no edge, so an edge of length 0 is lost."""

    def search(points: int, roads: list[Road], start: int) -> dict[int, int]:
        reached = shortest_paths(points, [road for road in roads if road[2]], start)
        return dict.fromkeys(range(points), far(roads)) | reached

    return encode(read_median(text, search))


@reduction.fault("structure", lambda: write_median(Median(0, 3, [2, 2], [3], [[1, 1]])))
def entry_must_fit_whole(text: str) -> str:
    """An entry that no facility can hold means a no, though its clients may go to different ones."""
    median = read_median(text)
    for count in median.counts:
        if count > 0 and all(capacity is not None and capacity < count for capacity in median.capacities):
            return NO
    return encode(median)


def way_past_a_hundred_points() -> str:
    spurs = [[0, point, 1] for point in range(2, 103)]
    return trip([*spurs, [102, 1, 0]], budget=1)


@reduction.fault("size", way_past_a_hundred_points)
def heap_keys_packed(text: str) -> str:
    """An entry of the heap is the one number 100·distance + point."""

    def search(points: int, roads: list[Road], start: int) -> dict[int, int]:
        leaving: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for u, v, length in roads:
            leaving[u].append((v, length))
            leaving[v].append((u, length))
        settled: dict[int, int] = {}
        queue = [start]
        while queue:
            distance, u = divmod(heapq.heappop(queue), 100)
            if u not in settled:
                settled[u] = distance
                for v, length in leaving[u]:
                    heapq.heappush(queue, 100 * (distance + length) + v)
        return dict.fromkeys(range(points), far(roads)) | settled

    return encode(read_median(text, search))


@reduction.fault("size", lambda: write_median(Median(0, 1, [None], [48, 1], [[0], [1]])))
def budget_as_a_mean(text: str) -> str:
    """The budget is kept as a mean for each client, and int(1 / 49 * 49) is 0."""
    median = read_median(text)
    demand = sum(median.counts)
    if median.budget is None or demand == 0:
        return encode(median)
    return encode(median._replace(budget=int(median.budget / demand * demand)))
