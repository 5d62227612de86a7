"""Nonblocker to median: each vertex is a facility and a client, and closing k costs k only if each has a neighbour."""

from collections.abc import Sequence

from graphs import Graph, read_graph
from medians import Median, write_median
from programs import Reduction

reduction = Reduction("nonblocker", "median")


def encode(graph: Graph, facilities: Sequence[int], clients: Sequence[int], budget: int) -> str:
    """A vertex that is no facility counts as closed."""
    neighbours = graph.neighbours()

    def distance(u: int, v: int) -> int:
        if u == v:
            return 0
        if u in neighbours[v]:
            return 1
        return 2

    rows = [[distance(client, facility) for facility in facilities] for client in clients]
    close = graph.k - (graph.n - len(facilities))
    return write_median(Median(close, budget, [None] * len(facilities), [1] * len(clients), rows))


@reduction.sound
def sound(text: str) -> str:
    graph = read_graph(text)
    return encode(graph, graph.vertices, graph.vertices, graph.k)
