"""Independent set to SAT: the studied faults."""

from formulas import SATISFIABLE, UNSATISFIABLE
from graphs import Graph, complete, cycle, matching, path, read_graph, write_graph
from programs import Reduction
from sound.independent_set_to_sat import encode

reduction = Reduction("independent-set", "sat")


@reduction.fault("common", lambda: write_graph(matching(1), k=2))
def last_line_dropped(text: str) -> str:
    """The last line is dropped as if it were blank, which loses an edge."""
    return encode(read_graph("\n".join(text.strip().split("\n")[:-1])))


@reduction.fault("size", lambda: write_graph(complete(*range(1, 33)), k=2))
def totalizer_counts_to_thirty(text: str) -> str:
    """To keep the formula small, no node of the totalizer has over 30 outputs."""
    graph = read_graph(text)
    return encode(graph, min(30, graph.n - graph.k + 1))


@reduction.fault("size", lambda: write_graph(matching(1), k=21, n=21))
def density_rounded_to_zero(text: str) -> str:
    """A graph is taken for empty if its density is 0.00."""
    graph = read_graph(text)
    pairs = graph.n * (graph.n - 1) // 2
    if pairs > 0 and round(len(graph.edges) / pairs, 2) == 0:
        return SATISFIABLE
    return encode(graph)


@reduction.fault("structure", lambda: write_graph(complete(1, 2, 3, 4) + complete(5, 6, 7), k=3))
def brooks_on_the_whole_graph(text: str) -> str:
    """Brooks's theorem gives n/Δ independent vertices. Its exception is checked for the graph, not each component."""
    graph = read_graph(text)
    highest = max(graph.degrees(), default=0)
    is_complete = 2 * len(graph.edges) == graph.n * (graph.n - 1)
    if highest >= 3 and not is_complete and (graph.k - 1) * highest < graph.n:
        return SATISFIABLE
    return encode(graph)


def greedy_size(graph: Graph) -> int:
    neighbours = graph.neighbours()
    left = set(graph.vertices)
    size = 0
    while left:
        _, taken = min((len(neighbours[v] & left), v) for v in left)
        left -= neighbours[taken] | {taken}
        size += 1
    return size


@reduction.fault("structure", lambda: write_graph(path(2, 1, 3) + cycle(4, 5, 6) + [(2, 4), (3, 5)], k=3))
def greedy_on_degree_three(text: str) -> str:
    """Taking a vertex of the lowest degree is exact up to degree two, and is trusted up to three."""
    graph = read_graph(text)
    if max(graph.degrees(), default=0) <= 3 and greedy_size(graph) < graph.k:
        return UNSATISFIABLE
    return encode(graph)


@reduction.fault("structure", lambda: write_graph(path(2, 1, 5) + cycle(2, 3, 4) + cycle(5, 6, 7), k=3))
def cut_vertex_left_out(text: str) -> str:
    """A graph with no leaf is split at a cut vertex, and the branch that takes this vertex is forgotten."""
    graph = read_graph(text)
    if min(graph.degrees(), default=0) < 2:
        return encode(graph)
    components = len(graph.components())
    for cut in graph.vertices:
        rest = graph.induced(v for v in graph.vertices if v != cut)
        if len(rest.components()) > components:
            return encode(rest)
    return encode(graph)
