"""3SAT to vertex cover: an edge for each variable, a clique for each clause, and a wire from each occurrence."""

from collections import defaultdict, deque
from collections.abc import Callable

from formulas import Clause, highest_variable, read_cnf
from graphs import complete, write_graph
from programs import Reduction

reduction = Reduction("3sat", "vertex-cover")

YES = write_graph([], k=0)
NO = write_graph([(1, 2)], k=0)


def encode(
    clauses: list[Clause],
    stride: int | None = None,
    most_wires: int | None = None,
    share: Callable[[Clause], int] = lambda clause: len(clause) - 1,
) -> str:
    """Variable v is vertex v, and its negation is stride further on. A clause adds its share to k."""
    if [] in clauses:
        return NO
    variables = highest_variable(clauses)
    offset = stride or variables
    edges = [(v, offset + v) for v in range(1, variables + 1)]
    last = offset + variables
    wires: dict[int, deque[int]] = defaultdict(lambda: deque(maxlen=most_wires))
    for clause in clauses:
        corners = range(last + 1, last + 1 + len(clause))
        last += len(clause)
        edges += complete(*corners)
        for literal, corner in zip(clause, corners, strict=True):
            wires[literal].append(corner)
    for literal, ends in wires.items():
        vertex = literal if literal > 0 else offset - literal
        edges += [(vertex, end) for end in ends]
    return write_graph(edges, k=variables + sum(map(share, clauses)), n=last)


@reduction.sound
def sound(text: str) -> str:
    return encode(read_cnf(text))
