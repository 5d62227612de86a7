"""Nonblocker to median: the studied faults."""

from graphs import path, read_graph, star, write_graph
from programs import Reduction
from sound.nonblocker_to_median import encode, sound

reduction = Reduction("nonblocker", "median")


@reduction.fault("common", lambda: write_graph([], k=1, n=3))
def budget_of_the_open(text: str) -> str:
    """The budget is the number of open facilities, and not of closed ones."""
    graph = read_graph(text)
    return encode(graph, graph.vertices, graph.vertices, graph.n - graph.k)


@reduction.fault("size", lambda: write_graph(star(*range(1, 151)), k=150, n=151))
def table_of_150_rows(text: str) -> str:
    """The table has room for 150 clients."""
    graph = read_graph(text)
    return encode(graph, graph.vertices, graph.vertices[:150], graph.k)


def modest_vertex_needed() -> str:
    """The only dominating set of two is 1, whose neighbours have the higher degree, and 4."""
    return write_graph(path(2, 1, 3) + star(2, 5, 6) + star(3, 7, 8) + star(4, 5, 6, 7, 8, 9), k=7)


@reduction.fault("structure", modest_vertex_needed)
def lower_degree_closed(text: str) -> str:
    """A vertex of lower degree than all its neighbours is closed in advance, which is right only for a leaf."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    for v, around in neighbours.items():
        if graph.k > 0 and around and all(len(neighbours[u]) > len(around) for u in around):
            return encode(graph, [u for u in graph.vertices if u != v], graph.vertices, graph.k)
    return sound(text)
