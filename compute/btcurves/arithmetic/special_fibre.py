"""The geometric special fibre at 𝔭, from the graph with its lengths.

An edge of length ℓ is a node xy = π^ℓ, which a chain of ℓ - 1 lines resolves.
"""

from collections import defaultdict
from dataclasses import dataclass

from btcurves.domain.domain import Domain
from btcurves.pari import pari, to_python

# (source, target, length)
MetricEdge = tuple[int, int, int]


@dataclass(frozen=True)
class MetricGraph:
    vertex_count: int
    edges: list[MetricEdge]


def metric_graph(domain: Domain) -> MetricGraph:
    return MetricGraph(len(domain.vertices), [(*domain.ends(edge), edge.length) for edge in domain.edges])


def _renumbered(edges: list[MetricEdge]) -> MetricGraph:
    names = {vertex: name for name, vertex in enumerate(sorted({end for edge in edges for end in edge[:2]}))}
    return MetricGraph(max(1, len(names)), [(names[u], names[v], length) for u, v, length in edges])


def _incidence(graph: MetricGraph) -> dict[int, list[int]]:
    at = defaultdict(list)
    for index, (u, v, _) in enumerate(graph.edges):
        at[u].append(index)
        at[v].append(index)
    return at


def _without_leaves(graph: MetricGraph) -> MetricGraph:
    """A line that meets the rest once has self-intersection -1, and is blown down."""
    at, edges = _incidence(graph), dict(enumerate(graph.edges))
    leaves = list(at)
    for vertex in leaves:
        if len(at[vertex]) == 1:
            index = at[vertex][0]
            for end in edges.pop(index)[:2]:
                at[end].remove(index)
                leaves.append(end)
    return _renumbered(list(edges.values()))


def minimal_regular_model(graph: MetricGraph) -> MetricGraph:
    """Its dual graph.

    >>> minimal_regular_model(MetricGraph(3, [(0, 1, 1), (0, 1, 2), (2, 1, 5)])).vertex_count
    3
    """
    core = _without_leaves(graph)
    count, edges = core.vertex_count, []
    for u, v, length in core.edges:
        chain = [u, *range(count, count + length - 1), v]
        count += length - 1
        edges += [(chain[i], chain[i + 1], 1) for i in range(length)]
    return MetricGraph(count, edges)


def stable_graph(graph: MetricGraph) -> MetricGraph:
    """For genus at least 2: contract every line that meets the rest fewer than three times."""
    core = _without_leaves(graph)
    at, edges = _incidence(core), dict(enumerate(core.edges))
    for vertex, incident in at.items():
        if len(incident) == 2:
            kept, dropped = incident
            (u, v, length), (s, t, more) = edges[kept], edges.pop(dropped)
            start, end = u + v - vertex, s + t - vertex
            edges[kept] = min(start, end), max(start, end), length + more
            at[end][at[end].index(dropped)] = kept
    return _renumbered(list(edges.values()))


def kodaira_symbol(graph: MetricGraph) -> str:
    """For genus 1."""
    return f"I{sum(length for _, _, length in _without_leaves(graph).edges)}"


def component_group(graph: MetricGraph) -> list[int]:
    """The invariant factors above 1 of the cokernel of the monodromy pairing.

    >>> component_group(MetricGraph(2, [(0, 1, 3), (0, 1, 5)]))
    [8]
    """
    # The same group is presented by the Laplacian with one more generator for each edge of length above 1.
    # That matrix has about a row a vertex, where the pairing has a row a cycle.
    core = _without_leaves(graph)
    long = [edge for edge in core.edges if edge[2] > 1]
    size = core.vertex_count + len(long)
    matrix = [[0] * size for _ in range(size)]
    for u, v, length in core.edges:
        if length == 1:
            for row, column, entry in ((u, u, 1), (v, v, 1), (u, v, -1), (v, u, -1)):
                matrix[row][column] += entry
    for extra, (u, v, length) in enumerate(long, core.vertex_count):
        matrix[extra][extra] = -length
        for end, sign in ((u, 1), (v, -1)):
            matrix[end][extra] += sign
            matrix[extra][end] += sign
    reduced = pari.matrix(size - 1, size - 1, [entry for row in matrix[1:] for entry in row[1:]])
    return sorted(factor for factor in to_python(pari.matsnf(reduced)) if factor > 1)
