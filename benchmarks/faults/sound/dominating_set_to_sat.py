"""Dominating set to SAT by k slots: each holds one vertex, and some slot holds each vertex or a neighbour of it."""

from collections.abc import Callable

from formulas import Clause, exactly_one, write_cnf
from graphs import Graph, read_graph
from programs import Reduction

reduction = Reduction("dominating-set", "sat")


def holds(graph: Graph, slot: int, v: int) -> int:
    return slot * graph.n + v


def slots(graph: Graph) -> list[list[int]]:
    return [[holds(graph, slot, v) for v in graph.vertices] for slot in range(graph.k)]


def one_in_each_slot(graph: Graph) -> list[Clause]:
    return [clause for slot in slots(graph) for clause in exactly_one(slot)]


def dominated_by(graph: Graph, dominates: Callable[[int, int], bool]) -> list[Clause]:
    clauses = []
    for v in graph.vertices:
        dominators = [u for u in graph.vertices if dominates(u, v)]
        clauses.append([holds(graph, slot, u) for slot in range(graph.k) for u in dominators])
    return clauses


def dominated(graph: Graph) -> list[Clause]:
    neighbours = graph.neighbours()
    return dominated_by(graph, lambda u, v: u == v or u in neighbours[v])


@reduction.sound
def sound(text: str) -> str:
    graph = read_graph(text)
    return write_cnf(one_in_each_slot(graph) + dominated(graph))
