"""Any distances to a metric: each client is joined to each facility, by an edge too long for a detour to pay."""

from medians import Median, Road, read_median, table, write_median
from programs import Reduction

reduction = Reduction("capacitated-median", "capacitated-median")

NO = table([[1]], close=0, budget=0)


def encode(median: Median, toll: int | None = None) -> str:
    """Every edge is longer by the toll, which each client pays once. The longest distance is toll enough."""
    if toll is None:
        toll = max((distance for row in median.rows for distance in row), default=0)
    roads: list[Road] = []
    for client, row in enumerate(median.rows, len(median.capacities)):
        roads += [[facility, client, toll + distance] for facility, distance in enumerate(row)]
    if median.budget is not None:
        median = median._replace(budget=median.budget + toll * sum(median.counts))
    return write_median(median, roads)


@reduction.sound
def sound(text: str) -> str:
    return encode(read_median(text))
