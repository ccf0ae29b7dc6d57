"""A multigraph with weights: the quotient of the tree, or the dual graph of a special fibre."""

import cmath
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import log, sqrt, tau

from btrecords.drawing import geometry, layout
from btrecords.drawing.figure import Arc, Figure, Node, Text, check_size, colour_of
from btrecords.drawing.labels import label_arc, label_node, order_mark
from btrecords.files import Record

# Above this many edges their names would hide them; lengths are still written.
MAX_NAMED_EDGES = 48
Pair = tuple[int, int]


def quotient_figure(quotient: Record, named: bool = True) -> Figure:
    """The quotient graph; without names it is a small sketch that keeps parities and orders."""
    vertices = [(vertex["parity"] == 1, vertex["stabilizer_order"]) for vertex in quotient["vertices"]]
    edges = [(edge["source"], edge["target"], edge["stabilizer_order"]) for edge in quotient["edges"]]
    return _figure("Quotient graph", vertices, edges, named)


def metric_figure(graph: Record, title: str) -> Figure:
    """A graph with lengths, which may have loops."""
    check_size(max(len(graph["edges"]), graph["vertex_count"] - 1))
    edges = [(edge["source"], edge["target"], edge["length"]) for edge in graph["edges"]]
    return _figure(title, [(False, 1)] * graph["vertex_count"], edges, named=False)


def _figure(
    title: str, vertices: Sequence[tuple[bool, int]], edges: Sequence[tuple[int, int, int]], named: bool
) -> Figure:
    check_size(len(edges))
    pairs = [(min(u, v), max(u, v)) for u, v, _ in edges]
    links = tuple(sorted(Counter(pair for pair in pairs if pair[0] != pair[1]).items()))
    weighted = any(length > 1 for _, _, length in edges)
    unit = 1.0 if named else 0.7 if weighted else 0.5
    points = [unit * z for z in _positions(tuple(odd for odd, _ in vertices), links)]
    figure = Figure(f"{title}: {len(vertices)} vertices and {len(edges)} edges")
    for index, (odd, _) in enumerate(vertices):
        name = Text("v", str(index)) if named else None
        figure.nodes.append(Node(f"v{index}", points[index], 14 if named else 5.5, odd, name))

    total, seen = Counter(pairs), Counter[Pair]()
    for index, (u, v) in enumerate(pairs):
        key, colour = f"e{index}", colour_of(index) if named else None
        if u == v:
            others = [points[a + b - u] for (a, b), _ in links if u in (a, b)]
            figure.arcs.append(_loop(key, points[u], others, seen[u, v], total[u, v]))
        else:
            pitch = _pitch(total[u, v]) * max(unit, 0.75) * (0.45 if len(edges) > MAX_NAMED_EDGES else 1)
            bulge = (seen[u, v] - (total[u, v] - 1) / 2) * pitch
            figure.arcs.append(Arc.between(key, points[u], points[v], colour, bulge))
        seen[u, v] += 1

    for node, (_, order) in zip(figure.nodes, vertices, strict=True):
        if order > 1:
            label_node(figure, node, Text(after=order_mark(order)))
    for index, (arc, (_, _, length)) in enumerate(zip(figure.arcs, edges, strict=True)):
        if named and len(edges) <= MAX_NAMED_EDGES:
            label_arc(figure, arc, Text("e", str(index), after=f" {order_mark(length)}".rstrip()))
        elif length > 1:
            label_arc(figure, arc, Text(after=order_mark(length)))
    return figure


def _pitch(multiplicity: int) -> float:
    """The distance between the middles of parallel edges."""
    return min(44, max(21, 150 / multiplicity), 500 / multiplicity)


def _loop(key: str, at: complex, neighbours: Sequence[complex], index: int, count: int) -> Arc:
    """One of `count` petals, which share the widest gap between the other edges."""
    start, size = max(geometry.gaps(sorted(cmath.phase(z - at) for z in neighbours)), key=lambda gap: gap[1])
    if neighbours:
        start, size = start + size / 8, size * 3 / 4
    angle, opening = start + size * (index + 0.5) / count, min(0.75, 0.42 * size / count)
    return Arc(key, (at, at + cmath.rect(80, angle - opening), at + cmath.rect(80, angle + opening), at))


@lru_cache(maxsize=4096)
def _positions(odd: tuple[bool, ...], links: tuple[tuple[Pair, int], ...]) -> list[complex]:
    count = len(odd)
    if len(links) > 2 * count and count <= layout.FEW_VERTICES:
        return _circle(odd)
    shortest = 190 if count == 2 else 130 if count <= 6 else 104
    springs = [(u, v, max(shortest, 70 + 1.2 * _pitch(m) * (m - 1))) for (u, v), m in links]
    if count > layout.FEW_VERTICES:
        return [1.5 * z for z in next(layout.candidates(count, springs))]
    pairs = [pair for pair, _ in links]

    def cost(points: Sequence[complex]) -> float:
        width, height = geometry.extent(_spread(points, links, springs))
        faults = 0.8 * sqrt(geometry.crossings(points, pairs)) + layout.unevenness(points, springs)
        return round(log(max(width, 1.3 * height) + 1) + faults, 2)

    best = min(layout.candidates(count, springs), key=cost)
    if geometry.crossings(best, pairs) or _crowded(best, _spread(best, links, springs)):
        from btrecords.drawing.planar import untangled  # Rarely needed, and it imports networkx.

        best = min([best, *untangled(best, springs)], key=cost)
    return _spread(best, links, springs)


def _crowded(points: Sequence[complex], spread: Sequence[complex]) -> bool:
    return geometry.extent(spread)[0] > 1.3 * geometry.extent(points)[0]


def _circle(odd: Sequence[bool]) -> list[complex]:
    """For a dense graph: no chord passes through a vertex, and the parities alternate."""
    rank = [odd[:vertex].count(parity) for vertex, parity in enumerate(odd)]
    order = sorted(range(len(odd)), key=lambda vertex: (rank[vertex], odd[vertex]))
    radius = max(190, 15 * len(odd))
    return [-cmath.rect(radius, tau * order.index(vertex) / len(odd)) for vertex in range(len(odd))]


def _spread(
    points: Sequence[complex], links: Sequence[tuple[Pair, int]], springs: Sequence[layout.Spring]
) -> list[complex]:
    """Enlarge a layout until its labels fit and no vertex lies on an edge."""
    needs = [(50.0, abs(a - b)) for a, b in combinations(points, 2)]
    needs += [(0.85 * length, abs(points[u] - points[v])) for u, v, length in springs]
    needs += [
        (27 + _pitch(m) * (m - 1) / 2, abs(geometry.offset_from_segment(z, points[u], points[v])))
        for (u, v), m in links
        for vertex, z in enumerate(points)
        if vertex not in (u, v)
    ]
    scale = min(4, max((wanted / max(found, 1e-3) for wanted, found in needs), default=1))
    return [scale * z for z in points]
