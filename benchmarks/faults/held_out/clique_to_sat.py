"""Clique to SAT: the held-out faults."""

from itertools import product

from formulas import Pool, exactly_one, write_cnf
from graphs import Graph, complete, cycle, read_graph, star, write_graph
from programs import Reduction
from sound.clique_to_sat import adjacency, encode

reduction = Reduction("clique", "sat")


def among(graph: Graph, candidates: set[int]) -> str:
    part = graph.induced(candidates)
    return write_cnf(encode(part, adjacency(part), part.n))


@reduction.fault("common", lambda: write_graph(cycle(1, 2, 3, 4), k=3))
def only_next_slot_compared(text: str) -> str:
    """Each slot is compared only with the next, so that any walk will do."""
    graph = read_graph(text)
    adjacent = adjacency(graph)
    apart = [(u, v) for u, v in product(graph.vertices, repeat=2) if not adjacent(u, v)]
    clauses = []
    for slot in range(graph.k):
        clauses += exactly_one([slot * graph.n + v for v in graph.vertices])
        if slot > 0:
            clauses += [[-((slot - 1) * graph.n + u), -(slot * graph.n + v)] for u, v in apart]
    return write_cnf(clauses)


@reduction.fault("structure", lambda: "c k 3\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n")
def lower_end_thought_first(text: str) -> str:
    """Edges are looked up as they were written. That finds every clique if each edge names its lower end first."""
    graph = read_graph(text)
    edges = set(graph.edges)
    return write_cnf(encode(graph, lambda u, v: (u, v) in edges, graph.n))


@reduction.fault("structure", lambda: write_graph([*product((1, 2, 3), (4, 5, 6)), *cycle(1, 7, 8)], k=3))
def only_the_innermost_core(text: str) -> str:
    """The largest clique is thought to lie in the core of the highest degree."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    left = set(graph.vertices)
    innermost = set(left)
    highest = 0
    while left:
        degree, v = min((len(neighbours[v] & left), v) for v in left)
        if degree > highest:
            highest = degree
            innermost = set(left)
        left.remove(v)
    return among(graph, innermost)


@reduction.fault("size", lambda: write_graph([(1, 10)], k=2))
def names_as_decimals(text: str) -> str:
    """A variable's name is the number slot.vertex, and 0.10 is 0.1."""
    graph = read_graph(text)
    pool = Pool()

    def renamed(literal: int) -> int:
        slot, index = divmod(abs(literal) - 1, graph.n)
        variable = pool.named(float(f"{slot}.{index + 1}"))
        return variable if literal > 0 else -variable

    return write_cnf([list(map(renamed, clause)) for clause in encode(graph, adjacency(graph), graph.n)])


def triangle_among_busier_vertices() -> str:
    edges = [edge for centre in (1, 2, 3) for edge in star(centre, *range(4, 31))]
    return write_graph(edges + complete(31, 32, 33), k=3)


@reduction.fault("size", triangle_among_busier_vertices)
def thirty_busiest_vertices(text: str) -> str:
    """To keep the formula small, the candidates are the 30 vertices of the highest degree, or 2k if that is more."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    ranked = sorted(graph.vertices, key=lambda v: -len(neighbours[v]))
    return among(graph, set(ranked[: max(30, 2 * graph.k)]))
