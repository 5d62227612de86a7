"""Independent set to SAT: the held-out faults."""

from formulas import SATISFIABLE, UNSATISFIABLE
from graphs import Edge, Graph, complete, cycle, path, read_graph, star, write_graph
from programs import Reduction
from sound.independent_set_to_sat import encode

reduction = Reduction("independent-set", "sat")


@reduction.fault("common", lambda: write_graph([(1, 2)], k=2, n=3))
def vertices_taken_from_edges(text: str) -> str:
    """The graph is built from its edges alone, so isolated vertices are lost."""
    graph = read_graph(text)
    return encode(graph.induced({v for edge in graph.edges for v in edge}))


def is_bipartite(graph: Graph) -> bool:
    neighbours = graph.neighbours()
    side: dict[int, bool] = {}
    for component in graph.components():
        queue = [min(component)]
        side[queue[0]] = True
        for u in queue:
            for v in neighbours[u] - side.keys():
                side[v] = not side[u]
                queue.append(v)
    return all(side[u] != side[v] for u, v in graph.edges)


@reduction.fault("structure", lambda: write_graph(path(3, 1, 2, 4), k=3))
def konig_with_a_greedy_matching(text: str) -> str:
    """A bipartite graph is decided by König's theorem, from a matching that is maximal but not the largest."""
    graph = read_graph(text)
    if not is_bipartite(graph):
        return encode(graph)
    matched: set[int] = set()
    for edge in graph.edges:
        if matched.isdisjoint(edge):
            matched.update(edge)
    return SATISFIABLE if graph.k <= graph.n - len(matched) // 2 else UNSATISFIABLE


@reduction.fault("structure", lambda: write_graph(cycle(1, 2, 3) + star(1, 4, 5), k=3))
def one_cycle_as_a_ring(text: str) -> str:
    """A component with as many edges as vertices is taken for a cycle, of which half is independent."""
    graph = read_graph(text)
    kept = set(graph.vertices)
    k = graph.k
    for component in graph.components():
        if len(graph.induced(component).edges) == len(component):
            kept -= component
            k -= len(component) // 2
    return encode(graph.induced(kept)._replace(k=max(k, 0)))


@reduction.fault("size", lambda: write_graph(complete(*range(1, 16)), k=2))
def edge_lost_at_each_flush(text: str) -> str:
    """Edges pass through a buffer of 100. The one that finds it full empties it, and is not stored."""
    graph = read_graph(text)
    written: list[Edge] = []
    buffer: list[Edge] = []
    for edge in graph.edges:
        if len(buffer) < 100:
            buffer.append(edge)
        else:
            written += buffer
            buffer = []
    return encode(graph._replace(edges=written + buffer))
