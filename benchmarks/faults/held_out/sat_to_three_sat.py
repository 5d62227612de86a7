"""SAT to 3SAT: the held-out faults."""

from formulas import Clause, Pool, highest_variable, read_cnf, variables_of, write_cnf
from programs import Reduction
from sound.sat_to_three_sat import encode, shorten

reduction = Reduction("sat", "3sat")


@reduction.fault("common", lambda: write_cnf([[1, 2, 3, 4], [-3], [-4]]))
def first_new_variable_taken(text: str) -> str:
    """New variables are counted from the highest old one, and not from the one after it."""
    clauses = read_cnf(text)
    return write_cnf(shorten(clauses, Pool(highest_variable(clauses) - 1).named))


@reduction.fault("structure", lambda: write_cnf([[1, 2], [2, 1], [-1], [-2]]))
def copies_subsume_each_other(text: str) -> str:
    """A clause that contains another is dropped, so two orders of the same literals both go."""
    clauses = read_cnf(text)
    return encode([c for c in clauses if not any(other != c and set(other) <= set(c) for other in clauses)])


@reduction.fault("structure", lambda: write_cnf([[1, 2, 3, 4], [1, 2, -3, -4], [-1], [-2]]))
def resolved_on_several_variables(text: str) -> str:
    """Long clauses on the same variables become the literals they share, which is right only if one sign differs."""
    short = []
    long: dict[tuple[int, ...], Clause] = {}
    for clause in read_cnf(text):
        variables = tuple(variables_of(clause))
        if len(variables) <= 3:
            short.append(clause)
        else:
            long[variables] = [literal for literal in long.get(variables, clause) if literal in clause]
    return encode(short + list(long.values()))


@reduction.fault("size", lambda: write_cnf([[1], [17], [-17]]))
def signatures_trusted(text: str) -> str:
    """An earlier clause subsumes a later one if their 32-bit signatures say so. The literals are never compared."""
    kept = []
    signatures: list[int] = []
    for clause in read_cnf(text):
        signature = 0
        for literal in clause:
            signature |= 1 << (2 * abs(literal) + (literal < 0)) % 32
        if all(earlier & ~signature for earlier in signatures):
            kept.append(clause)
            signatures.append(signature)
    return encode(kept)


@reduction.fault("size", lambda: write_cnf([[v] for v in range(2, 20)] + [[-20]]))
def renumbered_by_replace(text: str) -> str:
    """Gaps in the numbering are closed by str.replace, which also finds x2 at the start of x20."""
    clauses = read_cnf(text)
    named = "".join(" ".join(f"{'-' * (literal < 0)}x{abs(literal)}" for literal in c) + " 0\n" for c in clauses)
    for number, variable in enumerate(variables_of(literal for clause in clauses for literal in clause), 1):
        named = named.replace(f"x{variable}", str(number))
    return encode(read_cnf(named))
