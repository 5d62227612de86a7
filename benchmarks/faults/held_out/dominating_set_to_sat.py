"""Dominating set to SAT: the held-out faults."""

from itertools import combinations, takewhile

from formulas import Pool, exactly_one, write_cnf
from graphs import path, read_graph, star, write_graph
from programs import Reduction
from sound.dominating_set_to_sat import dominated, dominated_by, one_in_each_slot, slots, sound

reduction = Reduction("dominating-set", "sat")


@reduction.fault("common", lambda: write_graph(path(1, 2, 3), k=1))
def edges_one_way(text: str) -> str:
    """An edge is entered in the list of only its first end."""
    graph = read_graph(text)
    edges = set(graph.edges)
    return write_cnf(one_in_each_slot(graph) + dominated_by(graph, lambda u, v: u == v or (u, v) in edges))


@reduction.fault("structure", lambda: write_graph(path(1, 2, 3) + star(3, 4, 5), k=2))
def dominated_vertices_deleted(text: str) -> str:
    """A leaf's neighbour is chosen, and what it dominates is deleted, though those could still dominate others."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    for around in neighbours.values():
        if len(around) == 1 and graph.k > 0:
            (chosen,) = around
            rest = graph.induced(set(graph.vertices) - neighbours[chosen] - {chosen})
            rest = rest._replace(k=min(graph.k - 1, rest.n))
            return write_cnf(one_in_each_slot(rest) + dominated(rest))
    return sound(text)


@reduction.fault("size", lambda: write_graph(star(1, 2, 8) + star(3, 4, 5, 6, 7), k=2))
def set_thought_sorted(text: str) -> str:
    """A scan of the neighbours stops at the first that is too high. A Python set is in order only for low numbers."""
    graph = read_graph(text)
    neighbours = graph.neighbours()

    def dominates(u: int, v: int) -> bool:
        return u == v or v in takewhile(lambda w: w <= v, neighbours[u])

    return write_cnf(one_in_each_slot(graph) + dominated_by(graph, dominates))


@reduction.fault("size", lambda: write_graph(star(*range(1, 27)), k=1, n=27))
def last_group_without_commander(text: str) -> str:
    """Above 25 vertices a slot uses the commander encoding, in n // 5 groups of five. The remainder is in none."""
    graph = read_graph(text)
    if graph.n <= 25:
        return sound(text)
    pool = Pool(graph.k * graph.n)
    clauses = dominated(graph)
    for slot in slots(graph):
        commanders = [pool.fresh() for _ in range(graph.n // 5)]
        clauses += [[-a, -b] for a, b in combinations(commanders, 2)]
        for i, commander in enumerate(commanders):
            clauses += exactly_one([-commander, *slot[5 * i : 5 * i + 5]])
    return write_cnf(clauses)
