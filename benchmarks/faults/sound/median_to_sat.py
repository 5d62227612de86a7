"""Median to SAT: each client entry picks an open facility, and binary adders sum the costs and bound them."""

from collections import deque
from itertools import product

from formulas import UNSATISFIABLE, Clause, Pool, at_most, write_cnf
from medians import Median, read_median
from programs import Reduction

reduction = Reduction("median", "sat")


class Circuit:
    """Adds numbers, each a list of literals with the lowest bit first."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.zero = pool.fresh()
        self.clauses: list[Clause] = [[-self.zero]]

    def add_bits(self, a: int, b: int, c: int) -> tuple[int, int]:
        total = self.pool.fresh()
        carry = self.pool.fresh()
        for x, y, z in product((1, -1), repeat=3):
            self.clauses.append([-x * a, -y * b, -z * c, x * y * z * total])
        for x, y in ((a, b), (a, c), (b, c)):
            self.clauses += [[-x, -y, carry], [x, y, -carry]]
        return total, carry

    def padded(self, number: list[int], width: int) -> list[int]:
        return number + [self.zero] * (width - len(number))

    def add(self, first: list[int], second: list[int]) -> list[int]:
        width = max(len(first), len(second))
        carry = self.zero
        bits = []
        for a, b in zip(self.padded(first, width), self.padded(second, width), strict=True):
            bit, carry = self.add_bits(a, b, carry)
            bits.append(bit)
        return [*bits, carry]

    def add_all(self, numbers: list[list[int]]) -> list[int]:
        queue: deque[list[int]] = deque([[], *numbers])
        while len(queue) > 1:
            queue.append(self.add(queue.popleft(), queue.popleft()))
        return queue[0]

    def bound(self, number: list[int], most: int) -> None:
        """Where the number has a 1 and the bound a 0, the number must lack one of the bound's higher bits."""
        bits = self.padded(number, most.bit_length())
        higher: Clause = []
        for place in reversed(range(len(bits))):
            if most >> place & 1:
                higher.append(-bits[place])
            else:
                self.clauses.append([-bits[place], *higher])


def encode(median: Median, word: int | None = None) -> str:
    """Only the lowest word bits of the total are compared with the budget, or all by default."""
    pool = Pool()
    is_open = [pool.fresh() for _ in median.capacities]
    clauses = at_most(is_open, len(is_open) - median.close, pool)
    numbers = []
    for count, row in zip(median.counts, median.rows, strict=True):
        if count == 0:
            continue
        costs = [count * distance for distance in row]
        picks = [pool.fresh() for _ in costs]
        bits = [pool.fresh() for _ in range(max(costs, default=0).bit_length())]
        clauses.append(picks)
        for pick, facility, cost in zip(picks, is_open, costs, strict=True):
            clauses.append([-pick, facility])
            clauses += [[-pick, bit if cost >> place & 1 else -bit] for place, bit in enumerate(bits)]
        numbers.append(bits)
    if median.budget is None:
        return write_cnf(clauses)
    if median.budget < 0:
        return UNSATISFIABLE
    circuit = Circuit(pool)
    circuit.bound(circuit.add_all(numbers)[:word], median.budget)
    return write_cnf(clauses + circuit.clauses)


@reduction.sound
def sound(text: str) -> str:
    return encode(read_median(text))
