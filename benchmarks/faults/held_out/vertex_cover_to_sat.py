"""Vertex cover to SAT: the held-out faults."""

from itertools import combinations, islice

from formulas import UNSATISFIABLE, write_cnf
from graphs import Graph, complete, cycle, matching, read_graph, write_graph
from programs import Reduction
from sound.vertex_cover_to_sat import encode, sound

reduction = Reduction("vertex-cover", "sat")


@reduction.fault("common", lambda: write_graph(cycle(1, 2, 3), k=2))
def exactly_one_end(text: str) -> str:
    """An edge must have exactly one end in the cover."""
    graph = read_graph(text)
    return write_cnf(encode(graph) + [[-u, -v] for u, v in graph.edges])


@reduction.fault("structure", lambda: write_graph(matching(1), k=1))
def both_ends_of_a_lone_edge(text: str) -> str:
    """The neighbour of every leaf is put in the cover, even where two leaves are each other's neighbours."""
    graph = read_graph(text)
    forced = [list(around) for around in graph.neighbours().values() if len(around) == 1]
    return write_cnf(encode(graph) + forced)


@reduction.fault("structure", lambda: write_graph(cycle(1, 2, 3), k=1))
def triangle_folded(text: str) -> str:
    """A vertex of degree two is folded with its neighbours, with no check that those are not adjacent."""
    graph = read_graph(text)
    for v, around in graph.neighbours().items():
        if len(around) != 2:
            continue
        if graph.k == 0:
            return UNSATISFIABLE
        merged = [(v if a in around else a, v if b in around else b) for a, b in graph.edges]
        return write_cnf(encode(Graph(graph.n, [(a, b) for a, b in merged if a != b], graph.k - 1)))
    return sound(text)


@reduction.fault("size", lambda: write_graph(complete(*range(1, 21)), k=5))
def ten_thousand_subsets(text: str) -> str:
    """The bound is a clause against each k + 1 vertices, and a guard against a flood stops at 10,000 of them."""
    graph = read_graph(text)
    subsets = islice(combinations(graph.vertices, graph.k + 1), 10_000)
    return write_cnf([[u, v] for u, v in graph.edges] + [[-v for v in subset] for subset in subsets])
