"""Vertex cover to SAT: the studied faults."""

from formulas import Pool, at_most, sequential_counter, write_cnf
from graphs import Edge, Graph, cycle, matching, path, read_graph, star, write_graph
from programs import Reduction
from sound.vertex_cover_to_sat import encode

reduction = Reduction("vertex-cover", "sat")


@reduction.fault("common", lambda: write_graph(matching(2), k=1))
def last_vertex_not_counted(text: str) -> str:
    """The range of counted vertices ends one too early."""
    graph = read_graph(text)
    counter = at_most(list(range(1, graph.n)), graph.k, Pool(graph.n))
    return write_cnf([[u, v] for u, v in graph.edges] + counter)


@reduction.fault("size", lambda: write_graph(matching(11), k=11))
def counter_names_run_together(text: str) -> str:
    """The counter's variables are named s{i}{j}, so s111 stands for two of them."""
    graph = read_graph(text)
    pool = Pool(graph.n)
    counter = sequential_counter(list(graph.vertices), graph.k, lambda i, j: pool.named(f"s{i}{j}"))
    return write_cnf([[u, v] for u, v in graph.edges] + counter)


@reduction.fault("size", lambda: write_graph([(1, 67), (2, 3)], k=1))
def edges_packed_in_six_bits(text: str) -> str:
    """Repeated edges are found by the key 64u + v."""
    graph = read_graph(text)
    unique = {64 * min(edge) + max(edge): edge for edge in graph.edges}
    return write_cnf(encode(graph._replace(edges=list(unique.values()))))


@reduction.fault("size", lambda: write_graph(path(*range(1, 44)) + [(1, 3)], k=21))
def search_depth_of_forty(text: str) -> str:
    """Edges are collected component by component, by a search with a guard against deep recursion."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    seen: set[int] = set()
    edges: list[Edge] = []

    def visit(u: int, depth: int) -> None:
        seen.add(u)
        if depth > 40:
            return
        for v in sorted(neighbours[u]):
            if u < v:
                edges.append((u, v))
            if v not in seen:
                visit(v, depth + 1)

    for start in graph.vertices:
        if start not in seen:
            visit(start, 0)
    return write_cnf(encode(graph._replace(edges=edges)))


def house_beside_two_by_three() -> str:
    """Both components have the degrees 2, 2, 2, 3, 3. Their least covers have 3 and 2 vertices."""
    return write_graph(cycle(1, 2, 3, 4, 5) + [(1, 3)] + star(6, 8, 9, 10) + star(7, 8, 9, 10), k=5)


@reduction.fault("structure", house_beside_two_by_three)
def components_cached_by_degrees(text: str) -> str:
    """Components with the same degrees are taken for isomorphic, and share their clauses."""
    graph = read_graph(text)
    cache: dict[tuple[int, ...], Graph] = {}
    edges = []
    offset = 0
    for vertices in graph.components():
        component = graph.induced(vertices)
        component = cache.setdefault(tuple(sorted(component.degrees())), component)
        edges += [(offset + u, offset + v) for u, v in component.edges]
        offset += component.n
    return write_cnf(encode(graph._replace(edges=edges)))


@reduction.fault("structure", lambda: write_graph(cycle(1, 2, 3) + cycle(1, 4, 2, 5, 3, 6), k=3))
def triangle_needs_only_two(text: str) -> str:
    """Of a triangle that is in no larger clique, one vertex must stay out of the cover."""
    graph = read_graph(text)
    neighbours = graph.neighbours()
    clauses = encode(graph)
    for u, v in graph.edges:
        common = neighbours[u] & neighbours[v]
        clauses += [[-u, -v, -w] for w in sorted(common) if w > max(u, v) and not common & neighbours[w]]
    return write_cnf(clauses)
