"""SAT to 3SAT: the studied faults."""

from collections import Counter, defaultdict
from itertools import combinations, pairwise

from formulas import (
    SATISFIABLE,
    Clause,
    clause_lines,
    exactly_one,
    highest_variable,
    read_cnf,
    variables_of,
    write_cnf,
)
from programs import Reduction
from sound.sat_to_three_sat import encode, shorten

reduction = Reduction("sat", "3sat")


def only_true(variable: int, clause: Clause) -> list[Clause]:
    """Returns the clause, with unit clauses that make its other literals false."""
    return [clause] + [[-other] for other in clause if other != variable]


@reduction.fault("common", lambda: write_cnf(only_true(1, [1, 2, 3, 4]) + only_true(7, [5, 6, 7, 8])))
def new_variables_shared(text: str) -> str:
    """The count of new variables starts again for each clause."""
    clauses = read_cnf(text)
    highest = highest_variable(clauses)
    return write_cnf(shorten(clauses, lambda _, step: highest + 1 + step))


@reduction.fault("size", lambda: write_cnf([[10], [-1]]))
def closing_zero_stripped(text: str) -> str:
    """The closing 0 is removed by rstrip, which also turns a last literal of 10 into 1."""
    return encode([[int(word) for word in line.rstrip(" 0").split()] for line in clause_lines(text)])


def two_long_clauses() -> str:
    """The eleventh new variable of the first clause must be true, and the first of the second must be false."""
    first, *units = only_true(1, list(range(1, 15)))
    return write_cnf([first, [2, 3, 4, 1], *units])


@reduction.fault("size", two_long_clauses)
def ten_new_variables_a_clause(text: str) -> str:
    """Each clause has room for ten new variables."""
    clauses = read_cnf(text)
    highest = highest_variable(clauses)
    return write_cnf(shorten(clauses, lambda i, step: highest + 1 + 10 * i + step))


@reduction.fault("size", lambda: write_cnf([[v, v + 1, v + 2] for v in range(1, 200)] + [[1], [-1]]))
def one_read_of_the_input(text: str) -> str:
    """The input is taken in one read of 2,048 bytes."""
    if len(text) > 2048:
        text = text[:2048].rpartition("\n")[0]
    return encode(read_cnf(text))


@reduction.fault("structure", lambda: write_cnf([[1, 2, 3], [1, -2, -3], [-1, 2, -3], [-1, -2, 3], [-1], [-2], [-3]]))
def parity_with_a_free_variable(text: str) -> str:
    """A parity constraint is dropped if one of its variables is in no other one. Plain clauses are overlooked."""
    clauses = read_cnf(text)
    groups: dict[tuple[tuple[int, ...], int], set[frozenset[int]]] = defaultdict(set)
    for clause in clauses:
        if len(clause) == len(variables_of(clause)) == 3:
            parity = sum(literal < 0 for literal in clause) % 2
            groups[tuple(variables_of(clause)), parity].add(frozenset(clause))
    constraints = [(variables, group) for (variables, _), group in groups.items() if len(group) == 4]
    uses = Counter(v for variables, _ in constraints for v in variables)
    dropped: set[frozenset[int]] = set()
    for variables, group in constraints:
        if any(uses[v] == 1 for v in variables):
            dropped |= group
    return encode([clause for clause in clauses if frozenset(clause) not in dropped])


@reduction.fault("structure", lambda: write_cnf(exactly_one([1, 2, 3, 4]) + [[1], [3]]))
def exactly_one_as_a_chain(text: str) -> str:
    """Where a long clause's literals exclude each other in pairs, only the pairs of neighbours are kept."""
    clauses = read_cnf(text)
    present = {frozenset(clause) for clause in clauses}
    dropped: set[frozenset[int]] = set()
    for clause in clauses:
        negations = sorted({-literal for literal in clause})
        if len(negations) > 3 and all(frozenset(pair) in present for pair in combinations(negations, 2)):
            distant = set(combinations(negations, 2)) - set(pairwise(negations))
            dropped.update(map(frozenset, distant))
    return encode([clause for clause in clauses if frozenset(clause) not in dropped])


@reduction.fault("structure", lambda: write_cnf([[1, 2], [1, -2], [-1, 2], [-1, -2], [3, 4, 5]]))
def few_clauses_satisfiable(text: str) -> str:
    """With no unit clause, no more clauses than variables means a yes. Tarsi's lemma says so only of minimal ones."""
    clauses = read_cnf(text)
    used = variables_of(literal for clause in clauses for literal in clause)
    if len(clauses) <= len(used) and all(len(set(clause)) > 1 for clause in clauses):
        return SATISFIABLE
    return encode(clauses)
