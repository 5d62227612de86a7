"""Label cover instances and their native JSON."""

import json
from typing import NamedTuple


class Test(NamedTuple):
    vertices: list[int]
    projections: list[list[int]]
    """For each of the vertices, the symbol of each label. The test passes if all its vertices show one symbol."""


class LabelCover(NamedTuple):
    labels: list[int]
    """The number of labels of each vertex."""
    tests: list[Test]


def read_label_cover(text: str) -> LabelCover:
    instance = json.loads(text)
    labels = [vertex["labels"] for vertex in instance["vertices"]]
    tests = [Test(test["vertices"], test["projections"]) for test in instance["tests"]]
    return LabelCover(labels, tests)


def write_label_cover(labels: list[int], tests: list[Test], symbols: int = 2) -> str:
    """Writes an instance whose tests are all of two vertices."""
    instance = {
        "format": "reducheck/label-cover/1",
        "arity": 2,
        "symbols": symbols,
        "vertices": [{"labels": count} for count in labels],
        "tests": [test._asdict() for test in tests],
    }
    return json.dumps(instance)
