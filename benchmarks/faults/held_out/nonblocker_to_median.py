"""Nonblocker to median: the held-out faults."""

from graphs import read_graph, star, write_graph
from medians import read_median, table, write_median
from programs import Reduction
from sound.nonblocker_to_median import sound

reduction = Reduction("nonblocker", "median")

NO = table([[1]], close=0, budget=0)


@reduction.fault("common", lambda: write_graph([], k=1, n=2))
def rows_are_one_list(text: str) -> str:
    """The table is made by multiplying a list of one row, so that all its rows are the same list."""
    graph = read_graph(text)
    rows = [[2] * graph.n] * graph.n
    for u, v in graph.edges:
        rows[u - 1][v - 1] = rows[v - 1][u - 1] = 1
    for v in range(graph.n):
        rows[v][v] = 0
    return write_median(read_median(sound(text))._replace(rows=rows))


@reduction.fault("structure", lambda: write_graph(star(1, 2, 3, 4), k=3))
def a_dominator_for_each_leaf(text: str) -> str:
    """Each leaf is thought to need an open facility of its own, though leaves can share a neighbour."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    leaves = [v for v, around in neighbours.items() if len(around) == 1 and len(neighbours[min(around)]) > 1]
    if len(leaves) > graph.n - graph.k:
        return NO
    return sound(text)


@reduction.fault("size", lambda: write_graph(star(40, *range(1, 40)), k=39))
def tie_breakers_add_up(text: str) -> str:
    """Distances are scaled by 1,000, and a facility's index breaks ties. The indexes can sum to over 999."""
    median = read_median(sound(text))
    rows = [[1000 * distance + facility for facility, distance in enumerate(row)] for row in median.rows]
    return write_median(median._replace(rows=rows, budget=1000 * median.close + 999))
