"""3SAT to vertex cover: the held-out faults."""

from collections import defaultdict

from formulas import read_cnf, write_cnf
from programs import Reduction
from sound.three_sat_to_vertex_cover import YES, encode

reduction = Reduction("3sat", "vertex-cover")


@reduction.fault("common", lambda: write_cnf([[1], [-1]]))
def wired_to_the_variable(text: str) -> str:
    """An occurrence is wired to the vertex of its variable, whatever its sign."""
    return encode([[abs(literal) for literal in clause] for clause in read_cnf(text)])


@reduction.fault("structure", lambda: write_cnf([[1, 1], [-1]]))
def repeats_still_paid_for(text: str) -> str:
    """A repeated literal gets one corner, but k is counted from the clause as it was read."""
    clauses = read_cnf(text)
    distinct = [list(dict.fromkeys(clause)) for clause in clauses]
    lengths = iter(map(len, clauses))
    return encode(distinct, share=lambda _: next(lengths) - 1)


def reaches(implied: dict[int, set[int]], start: int, goal: int) -> bool:
    seen: set[int] = set()
    frontier = {start}
    while frontier:
        seen |= frontier
        frontier = {after for literal in frontier for after in implied[literal]} - seen
    return goal in seen


@reduction.fault("structure", lambda: write_cnf([[1, 2], [1, -2], [-1, 2], [-1, -2]]))
def contrapositives_left_out(text: str) -> str:
    """A formula of width two is decided by its implication graph, which gets only one of each clause's two arcs."""
    clauses = read_cnf(text)
    if not all(1 <= len(clause) <= 2 for clause in clauses):
        return encode(clauses)
    implied: dict[int, set[int]] = defaultdict(set)
    for clause in clauses:
        implied[-clause[0]].add(clause[-1])
    if any(reaches(implied, literal, -literal) and reaches(implied, -literal, literal) for literal in list(implied)):
        return encode(clauses)
    return YES


@reduction.fault("size", lambda: write_cnf([[27], [-27]]))
def negation_as_a_capital(text: str) -> str:
    """Variables are the letters from a, and negations are their capitals. What comes after z has no capital."""

    def through_letter(literal: int) -> int:
        letter = chr(ord("a") + abs(literal) - 1)
        if literal < 0:
            letter = letter.upper()
        return -abs(literal) if letter.isupper() else abs(literal)

    return encode([[through_letter(literal) for literal in clause] for clause in read_cnf(text)])
