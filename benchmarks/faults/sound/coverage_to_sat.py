"""Coverage to SAT: an element is in a chosen set or is missed, and a counter bounds each of the two."""

import json
from typing import NamedTuple

from formulas import Clause, Pool, at_most, write_cnf
from programs import Reduction

reduction = Reduction("coverage", "sat")


class Coverage(NamedTuple):
    k: int
    universe: int
    goal: int
    sets: list[set[int]]


def read(text: str) -> Coverage:
    instance = json.loads(text)
    sets = [set(members) for members in instance["sets"]]
    return Coverage(instance["k"], instance["universe"], instance.get("goal", instance["universe"]), sets)


def write(sets: list[list[int]], k: int, universe: int, **optional: int) -> str:
    return json.dumps({"format": "reducheck/coverage/1", "k": k, "universe": universe, **optional, "sets": sets})


def holders(coverage: Coverage, element: int) -> list[int]:
    """Returns the variables of the sets that hold the element."""
    return [i for i, members in enumerate(coverage.sets, 1) if element in members]


def encode(coverage: Coverage) -> list[Clause]:
    if coverage.goal > coverage.universe:
        return [[]]
    pool = Pool()
    chosen = [pool.fresh() for _ in coverage.sets]
    missed = [pool.fresh() for _ in range(coverage.universe)]
    clauses = [holders(coverage, element) + [missed[element]] for element in range(coverage.universe)]
    clauses += at_most(chosen, coverage.k, pool)
    clauses += at_most(missed, coverage.universe - coverage.goal, pool)
    return clauses


@reduction.sound
def sound(text: str) -> str:
    return write_cnf(encode(read(text)))
