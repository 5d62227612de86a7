"""Dominating set to SAT: the studied faults."""

from itertools import permutations

from formulas import SATISFIABLE, Pool, write_cnf
from graphs import matching, path, read_graph, star, write_graph
from programs import Reduction
from sound.dominating_set_to_sat import dominated, dominated_by, holds, one_in_each_slot, slots, sound

reduction = Reduction("dominating-set", "sat")


@reduction.fault("common", lambda: write_graph(matching(1), k=1))
def open_neighbourhood(text: str) -> str:
    """A vertex does not dominate itself."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    return write_cnf(one_in_each_slot(graph) + dominated_by(graph, lambda u, v: u in neighbours[v]))


@reduction.fault("size", lambda: write_graph(star(*range(1, 21)), k=14))
def numbers_compared_by_identity(text: str) -> str:
    """Variables are told apart by `is not`, which works in CPython only up to 256."""
    graph = read_graph(text)
    clauses = slots(graph)
    for slot in range(graph.k):
        for u in graph.vertices:
            for v in range(u, graph.n + 1):
                first = holds(graph, slot, u)
                second = holds(graph, slot, v)
                if first is not second:
                    clauses.append([-first, -second])
    return write_cnf(clauses + dominated(graph))


@reduction.fault("size", lambda: write_graph(star(2, *range(3, 11)) + star(10, 11), k=2, n=11))
def neighbour_by_substring(text: str) -> str:
    """A closed neighbourhood is a line of text, in which 1 is found inside 10."""
    graph = read_graph(text)
    lines = {u: " ".join(map(str, [u, *around])) for u, around in graph.neighbours().items()}
    return write_cnf(one_in_each_slot(graph) + dominated_by(graph, lambda u, v: str(v) in lines[u]))


@reduction.fault("size", lambda: write_graph(star(*range(1, 33)), k=1, n=33))
def codes_of_five_bits(text: str) -> str:
    """A slot is held to one vertex by a binary code, which always has five bits."""
    graph = read_graph(text)
    pool = Pool(graph.k * graph.n)
    clauses = slots(graph)
    for slot in slots(graph):
        bits = [pool.fresh() for _ in range(5)]
        for code, variable in enumerate(slot):
            for place, bit in enumerate(bits):
                clauses.append([-variable, bit if code >> place & 1 else -bit])
    return write_cnf(clauses + dominated(graph))


@reduction.fault("structure", lambda: write_graph(path(1, 2, 3) + [(1, 4), (2, 5), (3, 6)], k=2))
def ore_bound_strict(text: str) -> str:
    """A connected graph of over four vertices is said to need fewer than half of them. A corona needs half."""
    graph = read_graph(text)
    if graph.n > 4 and len(graph.components()) == 1 and graph.k >= (graph.n - 1) // 2:
        return SATISFIABLE
    return sound(text)


@reduction.fault("structure", lambda: write_graph(star(1, 2, 3, 4) + star(2, 5, 6), k=2))
def neighbours_never_both(text: str) -> str:
    """To help the solver, no two slots may hold neighbours, as if a least dominating set were independent."""
    graph = read_graph(text)
    clauses = one_in_each_slot(graph) + dominated(graph)
    for first, second in permutations(range(graph.k), 2):
        clauses += [[-holds(graph, first, u), -holds(graph, second, v)] for u, v in graph.edges]
    return write_cnf(clauses)
