"""The textbook encodings of clique and dominating set into SAT, on JSON lines.

There are k slots, and a variable for each slot and vertex says that the slot holds that vertex.
Try: reducheck test --from clique --to sat --lines -- python3 slots.py clique
"""

import json
import sys
from itertools import combinations

Clauses = list[list[int]]


def encode(problem: str, n: int, k: int, edges: set[tuple[int, int]]) -> Clauses:
    slots = [range(slot * n + 1, (slot + 1) * n + 1) for slot in range(k)]
    clauses = [list(slot) for slot in slots]
    for slot in slots:
        clauses += [[-a, -b] for a, b in combinations(slot, 2)]
    if problem == "clique":
        # Two slots cannot hold one vertex, or two that are not adjacent.
        apart = [(u, v) for u in range(n) for v in range(n) if (u, v) not in edges]
        for first, second in combinations(slots, 2):
            clauses += [[-first[u], -second[v]] for u, v in apart]
    else:
        for v in range(n):
            clauses.append([slot[u] for slot in slots for u in range(n) if u == v or (u, v) in edges])
    return clauses


for line in sys.stdin:
    request = json.loads(line)
    rows = [row.split() for row in request["instance"].splitlines()]
    n, k = int(rows[1][2]), request["k"]
    edges = {(int(u) - 1, int(v) - 1) for _, u, v in rows[2:]}
    clauses = encode(sys.argv[1], n, k, edges | {(v, u) for u, v in edges})
    body = "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    print(json.dumps({"target": f"p cnf {n * k} {len(clauses)}\n{body}"}), flush=True)
