"""Label cover to clique: the studied faults."""

from labels import Test, read_label_cover, write_label_cover
from programs import Reduction
from sound.label_cover_to_clique import Choice, choices, encode, numbered

reduction = Reduction("label-cover", "clique")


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
