"""Independent set to SAT: a clause for each edge, and a totalizer that lets at most n − k vertices stay out."""

from formulas import UNSATISFIABLE, Clause, Pool, write_cnf
from graphs import Graph, read_graph
from programs import Reduction

reduction = Reduction("independent-set", "sat")


def totalize(literals: list[int], cap: int, pool: Pool, clauses: list[Clause]) -> list[int]:
    """Returns up to cap outputs, of which the i-th is true if i of the literals are, and adds their clauses."""
    if len(literals) <= 1:
        return literals
    middle = len(literals) // 2
    left = totalize(literals[:middle], cap, pool, clauses)
    right = totalize(literals[middle:], cap, pool, clauses)
    outputs = [pool.fresh() for _ in range(min(len(literals), cap))]
    for side in (left, right):
        clauses += [[-literal, output] for literal, output in zip(side, outputs, strict=False)]
    for i, a in enumerate(left, 1):
        for j, b in enumerate(right, 1):
            if i + j <= len(outputs):
                clauses.append([-a, -b, outputs[i + j - 1]])
    return outputs


def encode(graph: Graph, cap: int | None = None) -> str:
    spare = graph.n - graph.k
    if spare < 0:
        return UNSATISFIABLE
    clauses = [[-u, -v] for u, v in graph.edges]
    outputs = totalize([-v for v in graph.vertices], cap or spare + 1, Pool(graph.n), clauses)
    if spare < len(outputs):
        clauses.append([-outputs[spare]])
    return write_cnf(clauses)


@reduction.sound
def sound(text: str) -> str:
    return encode(read_graph(text))
