"""Clique to SAT by k slots: each holds one vertex, and any two hold adjacent vertices."""

from collections.abc import Callable
from itertools import combinations

from formulas import Clause, exactly_one, write_cnf
from graphs import Graph, read_graph
from programs import Reduction

reduction = Reduction("clique", "sat")


def encode(graph: Graph, adjacent: Callable[[int, int], bool], stride: int) -> list[Clause]:
    """The variable slot·stride + v says that the slot holds v."""
    clauses = []
    for slot in range(graph.k):
        clauses += exactly_one([slot * stride + v for v in graph.vertices])
    apart = [(u, v) for u in graph.vertices for v in graph.vertices if not adjacent(u, v)]
    for first, second in combinations(range(graph.k), 2):
        clauses += [[-(first * stride + u), -(second * stride + v)] for u, v in apart]
    return clauses


def adjacency(graph: Graph) -> Callable[[int, int], bool]:
    neighbours = graph.neighbours()
    return lambda u, v: v in neighbours[u]


@reduction.sound
def sound(text: str) -> str:
    graph = read_graph(text)
    return write_cnf(encode(graph, adjacency(graph), graph.n))
