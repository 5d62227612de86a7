"""Label cover to clique: a node for each label, joined to the labels of other vertices that no test rules out."""

from itertools import combinations, product

from graphs import write_graph
from labels import LabelCover, Test, read_label_cover, write_label_cover
from programs import Reduction

reduction = Reduction("label-cover", "clique")

Choice = tuple[int, int]
"""A vertex and one of its labels."""


def conflicts(cover: LabelCover) -> set[frozenset[Choice]]:
    found = set()
    for test in cover.tests:
        for (u, first), (v, second) in combinations(zip(test.vertices, test.projections, strict=True), 2):
            for a, b in product(range(cover.labels[u]), range(cover.labels[v])):
                if first[a] != second[b]:
                    found.add(frozenset([(u, a), (v, b)]))
    return found


def choices(cover: LabelCover) -> list[Choice]:
    return [(v, label) for v, count in enumerate(cover.labels) for label in range(count)]


def encode(cover: LabelCover, nodes: dict[Choice, int]) -> str:
    ruled_out = conflicts(cover)
    edges = []
    for first, second in combinations(nodes, 2):
        if first[0] != second[0] and frozenset([first, second]) not in ruled_out:
            edges.append((nodes[first], nodes[second]))
    return write_graph(edges, k=len(cover.labels), n=max(nodes.values(), default=0))


def numbered(kept: list[Choice]) -> dict[Choice, int]:
    return {choice: node for node, choice in enumerate(kept, 1)}


@reduction.sound
def sound(text: str) -> str:
    cover = read_label_cover(text)
    return encode(cover, numbered(choices(cover)))


@reduction.fault("size", lambda: write_label_cover([11, 1], [Test([0, 1], [[0] * 10 + [1], [1]])]))
def ten_nodes_a_vertex(text: str) -> str:
    """A label's node is 10·vertex + label."""
    cover = read_label_cover(text)
    return encode(cover, {(v, label): 10 * v + label + 1 for v, label in choices(cover)})


@reduction.fault("size", lambda: write_label_cover([1, 1], [Test([0, 1], [[1], [10]])], symbols=11))
def projections_as_digits(text: str) -> str:
    """A projection is kept as a string, with one character for each label."""
    cover = read_label_cover(text)
    for test in cover.tests:
        for projection in test.projections:
            projection[:] = map(int, "".join(map(str, projection)))
    return encode(cover, numbered(choices(cover)))


def third_test_decides() -> str:
    tests = [Test([0, 1], [[0, 0], [0]]), Test([0, 2], [[0, 0], [0]]), Test([0, 3], [[0, 1], [1]])]
    return write_label_cover([2, 1, 1, 1], tests)


@reduction.fault("structure", third_test_decides)
def labels_compared_on_two_tests(text: str) -> str:
    """Labels that look the same to a vertex's first two tests are merged, as if it could be in no third."""
    cover = read_label_cover(text)
    projections: list[list[list[int]]] = [[] for _ in cover.labels]
    for test in cover.tests:
        for v, projection in zip(test.vertices, test.projections, strict=True):
            projections[v].append(projection)
    kept: dict[tuple[int, ...], Choice] = {}
    for v, label in choices(cover):
        symbols = [projection[label] for projection in projections[v][:2]]
        kept.setdefault((v, *symbols), (v, label))
    return encode(cover, numbered(list(kept.values())))
