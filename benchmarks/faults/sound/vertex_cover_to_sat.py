"""Vertex cover to SAT: a variable for each vertex, a clause for each edge, and a sequential counter."""

from formulas import Clause, Pool, at_most, write_cnf
from graphs import Graph, read_graph
from programs import Reduction

reduction = Reduction("vertex-cover", "sat")


def encode(graph: Graph) -> list[Clause]:
    return [[u, v] for u, v in graph.edges] + at_most(list(graph.vertices), graph.k, Pool(graph.n))


@reduction.sound
def sound(text: str) -> str:
    return write_cnf(encode(read_graph(text)))
