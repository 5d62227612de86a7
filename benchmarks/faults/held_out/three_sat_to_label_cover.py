"""3SAT to label cover: the held-out faults."""

import hashlib
from collections import Counter
from itertools import combinations

from formulas import Clause, Pool, read_cnf, variables_of, write_cnf
from programs import Reduction
from sound.three_sat_to_label_cover import encode

reduction = Reduction("3sat", "label-cover")


@reduction.fault("structure", lambda: write_cnf([[1, -1], [1]]))
def one_sign_for_each_variable(text: str) -> str:
    """A clause is a dictionary from variables to signs, so a tautology keeps only its later literal."""
    return encode([list({abs(literal): literal for literal in clause}.values()) for clause in read_cnf(text)])


@reduction.fault("structure", lambda: write_cnf([[1], [2], [-1, -2]]))
def groups_never_joined(text: str) -> str:
    """Independent parts are encoded apart. A clause joins the first part it meets, and does not unite it with more."""
    groups: list[set[int]] = []
    pool = Pool()
    clauses = []
    for clause in read_cnf(text):
        variables = variables_of(clause)
        home = next((i for i, group in enumerate(groups) if not group.isdisjoint(variables)), len(groups))
        if home == len(groups):
            groups.append(set())
        groups[home].update(variables)
        clauses.append([pool.named(home, abs(literal)) * (1 if literal > 0 else -1) for literal in clause])
    return encode(clauses)


def short_name(clause: Clause) -> str:
    return hashlib.sha256(str(sorted(clause)).encode()).hexdigest()[:4]


def namesakes() -> str:
    """The first clause is false under the unit clauses, and the second has its name."""
    named: dict[str, Clause] = {}
    for triple in combinations(range(1, 30), 3):
        clause = list(triple)
        first = named.setdefault(short_name(clause), clause)
        if first != clause:
            return write_cnf([first, clause] + [[-literal] for literal in first])
    raise AssertionError("no two clauses have the same name")


@reduction.fault("size", namesakes)
def clauses_named_by_short_hash(text: str) -> str:
    """A clause's vertex is named by four hexadecimal digits of a hash, and a namesake replaces it."""
    return encode(list({short_name(clause): clause for clause in read_cnf(text)}.values()))


@reduction.fault("size", lambda: write_cnf([[1, v] for v in range(2, 257)] + [[1], [-1]]))
def occurrences_in_a_byte(text: str) -> str:
    """Clauses with a pure literal are dropped. Occurrences are counted in a uint8, where 256 of them are none."""
    clauses = read_cnf(text)
    counts = Counter(literal for clause in clauses for literal in clause)
    return encode([clause for clause in clauses if all(counts[-literal] % 256 for literal in clause)])
