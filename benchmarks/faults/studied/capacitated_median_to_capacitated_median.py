"""Capacitated median to a metric: the studied faults."""

from medians import Median, Road, read_median, shortest_paths, table, write_median
from programs import Reduction
from sound.capacitated_median_to_capacitated_median import NO, encode

reduction = Reduction("capacitated-median", "capacitated-median")


def one_trip(roads: list[Road], budget: int) -> str:
    """Writes an instance with a facility at point 0 and a client at point 1."""
    return write_median(Median(0, budget, [None], [1], []), roads)


@reduction.fault("common", lambda: one_trip([[0, 1, 1], [0, 1, 5]], budget=1))
def last_parallel_edge_wins(text: str) -> str:
    """Edges are stored by their ends, so a later one replaces a shorter one."""

    def search(points: int, roads: list[Road], start: int) -> dict[int, int]:
        by_ends = {frozenset(road[:2]): road for road in roads}
        return shortest_paths(points, list(by_ends.values()), start)

    return encode(read_median(text, search))


@reduction.fault("size", lambda: table([[0, 30_000], [0, 0], [30_000, 0]], close=1, budget=20_000))
def toll_of_ten_thousand(text: str) -> str:
    """The toll is a constant that was thought large."""
    return encode(read_median(text), toll=10_000)


def long_way_is_shortest() -> str:
    stops = [0, *range(2, 18), 1]
    return one_trip([[0, 1, 99], *([stops[i], stops[i + 1], 1] for i in range(17))], budget=17)


@reduction.fault("size", long_way_is_shortest)
def paths_of_sixteen_edges(text: str) -> str:
    """Bellman and Ford's search stops after 16 rounds."""

    def search(points: int, roads: list[Road], start: int) -> dict[int, int]:
        distances = dict.fromkeys(range(points), sum(length for _, _, length in roads) + 1)
        distances[start] = 0
        for _ in range(16):
            before = dict(distances)
            for u, v, length in roads:
                distances[u] = min(distances[u], before[v] + length)
                distances[v] = min(distances[v], before[u] + length)
        return distances

    return encode(read_median(text, search))


@reduction.fault("structure", lambda: write_median(Median(1, 4, [1, 2, 2], [4], [[1, 1, 1]])))
def no_room_to_spare(text: str) -> str:
    """The largest facilities that could stay open must hold more than the demand, where as much is enough."""
    median = read_median(text)
    limited = sorted(capacity for capacity in median.capacities if capacity is not None)
    staying = limited[median.close :]
    if len(limited) == len(median.capacities) and len(staying) > 1 and sum(staying) <= sum(median.counts):
        return NO
    return encode(median)
