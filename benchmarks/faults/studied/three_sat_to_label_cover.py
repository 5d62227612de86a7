"""3SAT to label cover: the studied faults."""

from formulas import read_cnf, variables_of, write_cnf
from programs import Reduction
from sound.three_sat_to_label_cover import encode

reduction = Reduction("3sat", "label-cover")


@reduction.fault("common", lambda: write_cnf([[]]))
def empty_clause_as_blank(text: str) -> str:
    """An empty clause is skipped like a blank line."""
    return encode([clause for clause in read_cnf(text) if clause])


@reduction.fault("size", lambda: write_cnf([[9, -10], [9], [-10]]))
def variables_sorted_by_name(text: str) -> str:
    """Labels list their variables by name, where x10 is before x9, and tests list them by number."""
    return encode(read_cnf(text), lambda clause: sorted(variables_of(clause), key=lambda v: f"x{v}"))
