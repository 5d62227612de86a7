"""3SAT to label cover: a clause's labels are its satisfying assignments, and a test compares one with a variable."""

from collections.abc import Callable
from itertools import product

from formulas import Clause, highest_variable, read_cnf, variables_of
from labels import Test, write_label_cover
from programs import Reduction

reduction = Reduction("3sat", "label-cover")

NO = write_label_cover([1, 1], [Test([0, 1], [[0], [1]])])


def satisfying(clause: Clause, variables: list[int]) -> list[tuple[int, ...]]:
    """Returns the values of the variables, in their order, under each assignment that satisfies the clause."""
    found = []
    for values in product((0, 1), repeat=len(variables)):
        if any(values[variables.index(abs(literal))] == (literal > 0) for literal in clause):
            found.append(values)
    return found


def encode(clauses: list[Clause], order: Callable[[Clause], list[int]] = variables_of) -> str:
    if [] in clauses:
        return NO
    labels = [2] * highest_variable(clauses)
    tests = []
    for clause in clauses:
        assignments = satisfying(clause, order(clause))
        for position, variable in enumerate(variables_of(clause)):
            values = [assignment[position] for assignment in assignments]
            tests.append(Test([len(labels), variable - 1], [values, [0, 1]]))
        labels.append(len(assignments))
    return write_label_cover(labels, tests)


@reduction.sound
def sound(text: str) -> str:
    return encode(read_cnf(text))
