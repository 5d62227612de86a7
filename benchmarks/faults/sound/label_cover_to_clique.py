"""Label cover to clique: a node for each label, joined to the labels of other vertices that no test rules out."""

from itertools import combinations, product

from graphs import write_graph
from labels import LabelCover, read_label_cover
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
