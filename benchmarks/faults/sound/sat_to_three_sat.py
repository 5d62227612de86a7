"""SAT to 3SAT: while a clause is too long, a new variable stands for its first two literals."""

from collections.abc import Callable

from formulas import (
    Clause,
    Pool,
    highest_variable,
    read_cnf,
    write_cnf,
)
from programs import Reduction

reduction = Reduction("sat", "3sat")


def shorten(clauses: list[Clause], stand_in: Callable[[int, int], int]) -> list[Clause]:
    """stand_in(i, step) is the new variable for that step of clause i."""
    short = []
    for i, clause in enumerate(clauses):
        for step in range(len(clause) - 3):
            variable = stand_in(i, step)
            short.append([-variable, clause[0], clause[1]])
            clause = clause[2:] + [variable]
        short.append(clause)
    return short


def encode(clauses: list[Clause]) -> str:
    return write_cnf(shorten(clauses, Pool(highest_variable(clauses)).named))


@reduction.sound
def sound(text: str) -> str:
    return encode(read_cnf(text))
