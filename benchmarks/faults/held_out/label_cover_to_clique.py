"""Label cover to clique: the held-out faults."""

import math
from itertools import combinations

from graphs import write_graph
from labels import Test, read_label_cover, write_label_cover
from programs import Reduction
from sound.label_cover_to_clique import Choice, choices, conflicts, numbered, sound

reduction = Reduction("label-cover", "clique")

NO = write_graph([], k=2, n=2)


def two_tests_disagree() -> str:
    return write_label_cover([2, 1], [Test([0, 1], [[0, 1], [0]]), Test([0, 1], [[0, 1], [1]])])


@reduction.fault("structure", two_tests_disagree)
def any_test_adds_the_edge(text: str) -> str:
    """Each test adds edges for the labels that pass it, so two tests on the same vertices need not both pass."""
    cover = read_label_cover(text)
    nodes = numbered(choices(cover))
    ruled_out: dict[frozenset[int], set[frozenset[Choice]]] = {}
    for test in cover.tests:
        failing = conflicts(cover._replace(tests=[test]))
        for pair in map(frozenset[int], combinations(test.vertices, 2)):
            ruled_out[pair] = ruled_out.get(pair, failing) & failing
    edges = []
    for first, second in combinations(nodes, 2):
        pair = frozenset([first[0], second[0]])
        if len(pair) == 2 and frozenset([first, second]) not in ruled_out.get(pair, ()):
            edges.append((nodes[first], nodes[second]))
    return write_graph(edges, k=len(cover.labels), n=len(nodes))


@reduction.fault("size", lambda: write_label_cover([4] * 32, [Test([0, 1], [[0, 0, 1, 1], [0, 1, 0, 1]])]))
def labellings_counted_in_int64(text: str) -> str:
    """With no labelling the answer is no. Their number is a product in an int64, which can wrap to zero or below."""
    labellings = (math.prod(read_label_cover(text).labels) + 2**63) % 2**64 - 2**63
    if labellings <= 0:
        return NO
    return sound(text)
