"""Median to SAT: the held-out faults."""

import math
from functools import cache
from itertools import product

from medians import Median, Road, read_median, table, write_median
from programs import Reduction
from sound.median_to_sat import encode

reduction = Reduction("median", "sat")


@reduction.fault("common", lambda: write_median(Median(0, 1, [None], [2], [[1]])))
def counts_ignored(text: str) -> str:
    """Every client entry is one client."""
    median = read_median(text)
    return encode(median._replace(counts=[1] * len(median.counts)))


def winding_road() -> str:
    return write_median(Median(0, 3, [None], [1], []), [[0, 3, 1], [3, 2, 1], [2, 1, 1]])


@reduction.fault("structure", winding_road)
def middle_point_innermost(text: str) -> str:
    """Floyd and Warshall's loop over the middle point is the innermost, where it must be the outermost."""

    @cache
    def all_pairs(points: int, roads: tuple[tuple[int, ...], ...]) -> list[list[int]]:
        far = sum(length for _, _, length in roads) + 1
        distances = [[0 if u == v else far for v in range(points)] for u in range(points)]
        for u, v, length in roads:
            distances[u][v] = distances[v][u] = min(distances[u][v], length)
        for u, v in product(range(points), repeat=2):
            distances[u][v] = min(distances[u][w] + distances[w][v] for w in range(points))
        return distances

    def search(points: int, roads: list[Road], start: int) -> dict[int, int]:
        return dict(enumerate(all_pairs(points, tuple(tuple(road) for road in roads))[start]))

    return encode(read_median(text, search))


@reduction.fault("size", lambda: table([[2**31, 2**31 + 1], [2**31 + 1, 2**31]], close=1, budget=2**32))
def close_distances_tied(text: str) -> str:
    """A distance counts as a client's least if math.isclose says so."""
    median = read_median(text)
    rows = []
    for row in median.rows:
        least = min(row, default=0)
        rows.append([least if math.isclose(distance, least) else distance for distance in row])
    return encode(median._replace(rows=rows))


@reduction.fault("size", lambda: write_median(Median(0, 10**9, [None], [50_000], [[100_000]])))
def products_of_32_bits(text: str) -> str:
    """Counts and distances each fit a uint32, so their products are kept in one too."""
    median = read_median(text)
    entries = zip(median.counts, median.rows, strict=True)
    rows = [[count * distance % 2**32 for distance in row] for count, row in entries]
    return encode(median._replace(counts=[min(count, 1) for count in median.counts], rows=rows))


@reduction.fault("size", lambda: table([[0] * 15 + [1], [5] * 15 + [0]], close=15, budget=1))
def fifteen_nearest_facilities(text: str) -> str:
    """To keep the formula small, a client may use only its 15 nearest facilities."""
    median = read_median(text)
    if median.budget is None:
        return encode(median)
    rows = []
    for row in median.rows:
        nearest = sorted(range(len(row)), key=row.__getitem__)[:15]
        rows.append([distance if i in nearest else median.budget + 1 for i, distance in enumerate(row)])
    return encode(median._replace(rows=rows))
