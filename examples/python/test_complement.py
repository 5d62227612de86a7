"""Independent set to vertex cover: the vertices outside an independent set touch every edge."""

import reducheck


@reducheck.reduction("independent-set", "vertex-cover")
def test_complement(graph, k):
    return graph, len(graph.vertices) - k
