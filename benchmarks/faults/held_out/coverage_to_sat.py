"""Coverage to SAT: the held-out faults."""

import json

from formulas import write_cnf
from programs import Reduction
from sound.coverage_to_sat import Coverage, encode, holders, read, write

reduction = Reduction("coverage", "sat")


@reduction.fault("common", lambda: write([[0]], k=1, universe=1))
def elements_from_one(text: str) -> str:
    """The universe is taken to run from 1 to its size."""
    coverage = read(text)
    sets = [{element - 1 for element in members} for members in coverage.sets]
    return write_cnf(encode(coverage._replace(sets=sets)))


@reduction.fault("structure", lambda: write([[0, 1], [2, 3]], k=1, universe=4, goal=3))
def like_elements_count_once(text: str) -> str:
    """Elements that are in the same sets are merged, so that missing them all counts as one miss."""
    coverage = read(text)
    kinds = list(dict.fromkeys(tuple(holders(coverage, element)) for element in range(coverage.universe)))
    sets = [{e for e, kind in enumerate(kinds) if i in kind} for i in range(1, len(coverage.sets) + 1)]
    misses = coverage.universe - coverage.goal
    return write_cnf(encode(Coverage(coverage.k, len(kinds), max(0, len(kinds) - misses), sets)))


@reduction.fault("structure", lambda: write([[0, 3, 2], [1]], k=2, universe=4))
def interval_by_its_ends(text: str) -> str:
    """A set is stored as a range if its first and last members are as far apart as in one. It may not be sorted."""
    sets = []
    for members in json.loads(text)["sets"]:
        if members and members[-1] - members[0] + 1 == len(members):
            members = range(members[0], members[-1] + 1)
        sets.append(set(members))
    return write_cnf(encode(read(text)._replace(sets=sets)))


@reduction.fault("size", lambda: write([[0], [61], list(range(1, 61))], k=3, universe=62))
def masks_by_their_hash(text: str) -> str:
    """Repeated sets are found by the hash of their masks, which CPython takes modulo 2^61 − 1."""
    coverage = read(text)
    unique = {hash(sum(1 << element for element in members)): members for members in coverage.sets}
    return write_cnf(encode(coverage._replace(sets=list(unique.values()))))


@reduction.fault("size", lambda: write([list(range(21)), [21]], k=2, universe=22))
def small_sets_neglected(text: str) -> str:
    """A set of under a twentieth of the largest is dropped as negligible."""
    coverage = read(text)
    largest = max(map(len, coverage.sets), default=0)
    sets = [members for members in coverage.sets if 20 * len(members) >= largest]
    return write_cnf(encode(coverage._replace(sets=sets)))
