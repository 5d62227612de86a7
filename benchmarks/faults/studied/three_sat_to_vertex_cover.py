"""3SAT to vertex cover: the studied faults."""

from itertools import product

from formulas import Clause, read_cnf, variables_of, write_cnf
from programs import Reduction
from sound.three_sat_to_vertex_cover import NO, YES, encode

reduction = Reduction("3sat", "vertex-cover")


def assign(clauses: list[Clause], true: set[int]) -> list[Clause]:
    return [[literal for literal in clause if -literal not in true] for clause in clauses if true.isdisjoint(clause)]


def units(clauses: list[Clause]) -> set[int]:
    return {clause[0] for clause in clauses if len(set(clause)) == 1}


def contradictory(literals: set[int]) -> bool:
    return any(-literal in literals for literal in literals)


@reduction.fault("common", lambda: write_cnf([[1], [-1]]))
def every_clause_a_triangle(text: str) -> str:
    """A short clause adds 2 to k, as a triangle does."""
    return encode(read_cnf(text), share=lambda _: 2)


@reduction.fault("size", lambda: write_cnf([[41], [-41]]))
def negations_from_forty(text: str) -> str:
    """The vertex of a negation is 40 after that of its variable."""
    return encode(read_cnf(text), stride=40)


@reduction.fault("size", lambda: write_cnf([[1], [-1]] + [[1, v] for v in range(2, 26)]))
def last_occurrences_wired(text: str) -> str:
    """A literal remembers only its last 24 occurrences."""
    return encode(read_cnf(text), most_wires=24)


@reduction.fault("size", lambda: write_cnf([[1]] + [[-v, v + 1] for v in range(1, 45)] + [[-45]]))
def twenty_rounds_of_propagation(text: str) -> str:
    """Unit clauses are propagated for 20 rounds, and any that are left are thought to be dealt with."""
    clauses = read_cnf(text)
    for _ in range(20):
        if contradictory(units(clauses)):
            return NO
        clauses = assign(clauses, units(clauses))
    return encode([clause for clause in clauses if len(set(clause)) != 1])


def propagation_fails(clauses: list[Clause], literal: int) -> bool:
    true = {literal}
    while true and not contradictory(true):
        clauses = assign(clauses, true)
        true = units(clauses)
    return contradictory(true) or [] in clauses


@reduction.fault("structure", lambda: write_cnf([list(signs) for signs in product((1, -1), (2, -2), (3, -3))]))
def probing_as_a_decision(text: str) -> str:
    """If no literal leads to a conflict by propagation, the formula is called satisfiable, as one of width two is."""
    clauses = read_cnf(text)
    used = variables_of(literal for clause in clauses for literal in clause)
    if used and not any(propagation_fails(clauses, v) or propagation_fails(clauses, -v) for v in used):
        return YES
    return encode(clauses)


def conjunction(output: int, a: int, b: int) -> list[Clause]:
    return [[output, -a, -b], [-output, a], [-output, b]]


@reduction.fault("structure", lambda: write_cnf(conjunction(3, 1, 2) + conjunction(4, 1, -2) + [[3]]))
def gates_hashed_without_signs(text: str) -> str:
    """AND gates with the same inputs get equal outputs, but the key of a gate leaves out the signs of its inputs."""
    clauses = read_cnf(text)
    present = {frozenset(clause) for clause in clauses}
    outputs: dict[tuple[int, ...], int] = {}
    equalities = []
    for clause in clauses:
        if len(variables_of(clause)) != 3:
            continue
        for output in clause:
            inputs = [-literal for literal in clause if literal != output]
            if all(frozenset([-output, literal]) in present for literal in inputs):
                first = outputs.setdefault(tuple(variables_of(inputs)), output)
                if first != output:
                    equalities += [[first, -output], [-first, output]]
    return encode(clauses + equalities)
