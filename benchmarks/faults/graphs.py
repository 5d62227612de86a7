"""Graphs with a parameter k: their DIMACS text, their parts, and some small families. Vertices count from 1."""

from collections.abc import Iterable
from itertools import combinations, pairwise
from typing import NamedTuple

Edge = tuple[int, int]


class Graph(NamedTuple):
    n: int
    edges: list[Edge]
    k: int

    @property
    def vertices(self) -> range:
        return range(1, self.n + 1)

    def neighbours(self) -> dict[int, set[int]]:
        neighbours: dict[int, set[int]] = {v: set() for v in self.vertices}
        for u, v in self.edges:
            neighbours[u].add(v)
            neighbours[v].add(u)
        return neighbours

    def degrees(self) -> list[int]:
        return [len(around) for around in self.neighbours().values()]

    def components(self) -> list[set[int]]:
        neighbours = self.neighbours()
        unseen = set(self.vertices)
        components = []
        while unseen:
            component: set[int] = set()
            frontier = {min(unseen)}
            while frontier:
                component |= frontier
                frontier = {v for u in frontier for v in neighbours[u]} - component
            unseen -= component
            components.append(component)
        return components

    def induced(self, kept: Iterable[int]) -> "Graph":
        """Returns the graph on the kept vertices, renumbered in their order."""
        number = {v: i for i, v in enumerate(sorted(kept), 1)}
        edges = [(number[u], number[v]) for u, v in self.edges if u in number and v in number]
        return Graph(len(number), edges, self.k)


def read_graph(text: str) -> Graph:
    n = 0
    k = 0
    edges = []
    for line in text.splitlines():
        words = line.split()
        if words[:2] == ["c", "k"]:
            k = int(words[2])
        elif words[:1] == ["p"]:
            n = int(words[2])
        elif words[:1] == ["e"]:
            edges.append((int(words[1]), int(words[2])))
    return Graph(n, edges, k)


def write_graph(edges: Iterable[Edge], k: int, n: int = 0) -> str:
    """Writes a graph of at least n vertices.

    Loops and doubled edges are left out, so that a wrong numbering shows in the answer and not in the syntax.
    """
    simple = sorted({(min(u, v), max(u, v)) for u, v in edges if u != v})
    n = max([n] + [v for _, v in simple])
    lines = [f"c k {k}", f"p edge {n} {len(simple)}"]
    lines += [f"e {u} {v}" for u, v in simple]
    return "\n".join(lines) + "\n"


def path(*vertices: int) -> list[Edge]:
    return list(pairwise(vertices))


def cycle(*vertices: int) -> list[Edge]:
    return path(*vertices, vertices[0])


def complete(*vertices: int) -> list[Edge]:
    return list(combinations(vertices, 2))


def star(centre: int, *leaves: int) -> list[Edge]:
    return [(centre, leaf) for leaf in leaves]


def matching(size: int) -> list[Edge]:
    return [(2 * i + 1, 2 * i + 2) for i in range(size)]
