"""Formulas in conjunctive normal form: their DIMACS text, and the encodings that several reductions share."""

from collections.abc import Callable, Hashable, Iterable
from itertools import combinations

Clause = list[int]

SATISFIABLE = "p cnf 0 0\n"
UNSATISFIABLE = "p cnf 1 2\n1 0\n-1 0\n"


def clause_lines(text: str) -> list[str]:
    return [line for line in text.splitlines() if line.strip() and line[0] not in "cp"]


def read_cnf(text: str) -> list[Clause]:
    clauses = []
    clause: Clause = []
    for word in " ".join(clause_lines(text)).split():
        if word == "0":
            clauses.append(clause)
            clause = []
        else:
            clause.append(int(word))
    return clauses


def highest_variable(clauses: list[Clause]) -> int:
    return max((abs(literal) for clause in clauses for literal in clause), default=0)


def variables_of(literals: Iterable[int]) -> list[int]:
    return sorted({abs(literal) for literal in literals})


def write_cnf(clauses: list[Clause]) -> str:
    """Counts the variables from the clauses, so that a wrong numbering shows in the answer and not in the syntax."""
    lines = [f"p cnf {highest_variable(clauses)} {len(clauses)}"]
    lines += [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join(lines) + "\n"


class Pool:
    """Numbers new variables, after those that are taken."""

    def __init__(self, taken: int = 0) -> None:
        self.last = taken
        self.numbers: dict[Hashable, int] = {}

    def fresh(self) -> int:
        self.last += 1
        return self.last

    def named(self, *name: Hashable) -> int:
        if name not in self.numbers:
            self.numbers[name] = self.fresh()
        return self.numbers[name]


def exactly_one(literals: list[int]) -> list[Clause]:
    return [literals] + [[-a, -b] for a, b in combinations(literals, 2)]


def sequential_counter(literals: list[int], k: int, reached: Callable[[int, int], int]) -> list[Clause]:
    """Allows at most k of the literals, by Sinz's encoding.

    reached(i, j) is the variable that must be true if j of the first i literals are.
    """
    if k == 0:
        return [[-literal] for literal in literals]
    clauses = []
    for i, literal in enumerate(literals, 1):
        clauses.append([-literal, reached(i, 1)])
        if i == 1:
            continue
        for j in range(1, k + 1):
            clauses.append([-reached(i - 1, j), reached(i, j)])
        for j in range(1, k):
            clauses.append([-literal, -reached(i - 1, j), reached(i, j + 1)])
        clauses.append([-literal, -reached(i - 1, k)])
    return clauses


def at_most(literals: list[int], k: int, pool: Pool) -> list[Clause]:
    # Each counter needs names of its own, since one pool may serve several.
    counter = object()
    return sequential_counter(literals, k, lambda i, j: pool.named(counter, i, j))
