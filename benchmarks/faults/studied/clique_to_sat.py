"""Clique to SAT: the studied faults."""

from itertools import combinations

from formulas import SATISFIABLE, write_cnf
from graphs import Graph, complete, cycle, matching, read_graph, write_graph
from programs import Reduction
from sound.clique_to_sat import adjacency, encode, sound

reduction = Reduction("clique", "sat")


@reduction.fault("common", lambda: write_graph([], k=2, n=2))
def vertex_in_two_slots(text: str) -> str:
    """Only different vertices are kept apart."""
    graph = read_graph(text)
    adjacent = adjacency(graph)
    return write_cnf(encode(graph, lambda u, v: u == v or adjacent(u, v), graph.n))


@reduction.fault("size", lambda: write_graph([(51, 52)], k=2))
def fifty_variables_a_slot(text: str) -> str:
    """Slots are 50 variables apart."""
    graph = read_graph(text)
    return write_cnf(encode(graph, adjacency(graph), 50))


@reduction.fault("size", lambda: write_graph([(9, 10)], k=2))
def ends_sorted_as_text(text: str) -> str:
    """An edge's ends are sorted before they become numbers, but looked up in the order of numbers."""
    graph = read_graph(text)
    words = [sorted(line.split()[1:]) for line in text.splitlines() if line.startswith("e")]
    edges = {(int(u), int(v)) for u, v in words}
    return write_cnf(encode(graph, lambda u, v: (min(u, v), max(u, v)) in edges, graph.n))


@reduction.fault("structure", lambda: write_graph(set(complete(*range(1, 7))) - set(matching(3)), k=4))
def turan_bound_not_strict(text: str) -> str:
    """Turán's theorem forces a clique only above its bound, and not at it."""
    graph = read_graph(text)
    if graph.k > 3 and 2 * len(graph.edges) * (graph.k - 1) >= (graph.k - 2) * graph.n**2:
        return SATISFIABLE
    return sound(text)


def has_induced_square(graph: Graph) -> bool:
    neighbours = graph.neighbours()
    for u, v in combinations(graph.vertices, 2):
        if v in neighbours[u]:
            continue
        if any(b not in neighbours[a] for a, b in combinations(neighbours[u] & neighbours[v], 2)):
            return True
    return False


def core(graph: Graph, least_degree: int) -> Graph:
    while min(graph.degrees(), default=least_degree) < least_degree:
        graph = graph.induced(v for v, around in graph.neighbours().items() if len(around) >= least_degree)
    return graph


@reduction.fault("structure", lambda: write_graph(cycle(1, 2, 3, 4, 5), k=3))
def only_squares_are_holes(text: str) -> str:
    """A chordal graph has a k-clique if its (k − 1)-core is not empty. The test for chordality misses long holes."""
    graph = read_graph(text)
    if core(graph, graph.k - 1).n > 0 and not has_induced_square(graph):
        return SATISFIABLE
    return sound(text)


@reduction.fault("structure", lambda: write_graph(cycle(1, 2, 3, 4) + cycle(5, 6, 7), k=3))
def regular_as_transitive(text: str) -> str:
    """In a regular graph all vertices are thought alike, so vertex 1 is put in the first slot."""
    graph = read_graph(text)
    clauses = encode(graph, adjacency(graph), graph.n)
    if graph.k > 0 and len(set(graph.degrees())) == 1:
        clauses.append([1])
    return write_cnf(clauses)
