"""Coverage to SAT: the studied faults."""

import math
import textwrap
from collections.abc import Callable, Hashable

from formulas import UNSATISFIABLE, write_cnf
from programs import Reduction
from sound.coverage_to_sat import Coverage, encode, holders, read, write

reduction = Reduction("coverage", "sat")


def without_repeats(coverage: Coverage, key: Callable[[list[int]], Hashable]) -> Coverage:
    unique = {key(sorted(members)): members for members in coverage.sets}
    return coverage._replace(sets=list(unique.values()))


@reduction.fault("common", lambda: write([[0]], k=0, universe=1))
def zero_as_no_limit(text: str) -> str:
    """A k of 0 is taken for a missing k."""
    coverage = read(text)
    return write_cnf(encode(coverage._replace(k=coverage.k or len(coverage.sets))))


@reduction.fault("size", lambda: write([list(range(54))], k=1, universe=54))
def masks_in_floating_point(text: str) -> str:
    """A set is a mask that is summed from math.pow, and so keeps only 53 bits."""
    coverage = read(text)
    sets = []
    for members in coverage.sets:
        mask = int(math.fsum(math.pow(2, element) for element in members))
        sets.append({element for element in range(coverage.universe) if mask >> element & 1})
    return write_cnf(encode(coverage._replace(sets=sets)))


@reduction.fault("size", lambda: write([[1, 2], [12], [0, *range(3, 12)]], k=3, universe=13))
def members_run_together(text: str) -> str:
    """Repeated sets are found by joining their members with no separator."""
    return write_cnf(encode(without_repeats(read(text), lambda members: "".join(map(str, members)))))


@reduction.fault("size", lambda: write([[0]] * 32, k=1, universe=1))
def long_lines_wrapped(text: str) -> str:
    """Clauses are wrapped at 80 columns, and every line gets a closing 0."""
    clauses = []
    for clause in encode(read(text)):
        line = " ".join(map(str, clause))
        if len(line) <= 80:
            clauses.append(clause)
        else:
            clauses += [[int(word) for word in part.split()] for part in textwrap.wrap(line, 80)]
    return write_cnf(clauses)


@reduction.fault("structure", lambda: write([[0, 1, 4, 5], [0, 2, 3, 5]], k=2, universe=6))
def sets_by_fingerprint(text: str) -> str:
    """Sets of the same size, sum, least and greatest member are taken for equal."""

    def fingerprint(members: list[int]) -> Hashable:
        return len(members), sum(members), min(members, default=0), max(members, default=0)

    return write_cnf(encode(without_repeats(read(text), fingerprint)))


@reduction.fault("structure", lambda: write([[0, 1, 4, 5], [2, 6], [0, 1, 2, 3], [4, 5, 6, 7]], k=2, universe=8))
def greedy_within_one(text: str) -> str:
    """The greedy cover is thought to need at most one set more than the best."""
    coverage = read(text)
    covered: set[int] = set()
    for _ in range(coverage.k + 1):
        gains = [members - covered for members in coverage.sets]
        if gains:
            covered |= max(gains, key=len)
    if len(covered) < coverage.goal:
        return UNSATISFIABLE
    return write_cnf(encode(coverage))


@reduction.fault("structure", lambda: write([[0], [1, 2]], k=1, universe=3, goal=2))
def only_holder_forced(text: str) -> str:
    """The only set that holds an element is chosen, though a goal may let that element go."""
    coverage = read(text)
    clauses = encode(coverage)
    for element in range(coverage.universe):
        if len(holders(coverage, element)) == 1:
            clauses.append(holders(coverage, element))
    return write_cnf(clauses)
