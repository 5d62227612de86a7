"""Median to SAT: the studied faults."""

from medians import read_median, table
from programs import Reduction
from sound.median_to_sat import encode

reduction = Reduction("median", "sat")


@reduction.fault("size", lambda: table([[2**39], [2**39]], close=0, budget=2**40 - 1))
def total_of_forty_bits(text: str) -> str:
    """The total has 40 bits, and its last carry is lost."""
    return encode(read_median(text), word=40)


@reduction.fault("size", lambda: table([[1_000_001]], close=0, budget=1_000_000))
def six_significant_digits(text: str) -> str:
    """Distances pass through the format %g."""
    median = read_median(text)
    rows = [[int(float(f"{distance:g}")) for distance in row] for row in median.rows]
    return encode(median._replace(rows=rows))


@reduction.fault("size", lambda: table([[4097]], close=0, budget=4096))
def scaled_to_twelve_bits(text: str) -> str:
    """To keep the adders small, long distances and the budget lose their lowest bits."""
    median = read_median(text)
    longest = max((distance for row in median.rows for distance in row), default=0)
    shift = max(0, longest.bit_length() - 12)
    if median.budget is None:
        return encode(median)
    rows = [[distance >> shift for distance in row] for row in median.rows]
    return encode(median._replace(rows=rows, budget=median.budget >> shift))


@reduction.fault("structure", lambda: table([[1, 2, 3, 4], [4, 3, 2, 1]], close=3, budget=4))
def clients_merged_by_sorted_row(text: str) -> str:
    """A client is merged into one with the same ranked distances. With no tie, they are thought to rank alike."""
    median = read_median(text)
    rows = []
    first: dict[tuple[int, ...], list[int]] = {}
    for row in median.rows:
        if len(set(row)) == len(row):
            row = first.setdefault(tuple(sorted(row)), row)
        rows.append(row)
    return encode(median._replace(rows=rows))
