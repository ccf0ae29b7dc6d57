"""A fundamental domain with its boundary data, as a value."""

from collections.abc import Iterator
from dataclasses import dataclass

from btcurves.order.algebra import Quaternion
from btcurves.order.splitting import Splitting
from btcurves.tree import Path, neighbour


@dataclass(frozen=True, slots=True)
class DomainVertex:
    """A representative vertex.

    The stabilizer is listed modulo ±1, with 1 first. The tree's edge in slot s lies over the edge
    `edges[s]` of the quotient, and `stabilizer[movers[s]]` moves it to that edge's own slot here.
    """

    path: Path
    stabilizer: list[Quaternion]
    edges: list[int]
    movers: list[int]

    @property
    def parity(self) -> int:
        return len(self.path) % 2


@dataclass(frozen=True, slots=True)
class DomainEdge:
    """A representative edge: the one that leaves the vertex `origin` by `slot`.

    `relation` sends its far end to the vertex `target`, and the edge to `back_slot` there. It is None on
    the spanning tree, where the far end is that vertex. `stabilizer` indexes the origin's stabilizer.
    """

    origin: int
    slot: int
    target: int
    back_slot: int
    relation: Quaternion | None
    stabilizer: tuple[int, ...]

    @property
    def length(self) -> int:
        return len(self.stabilizer)


@dataclass(frozen=True, eq=False)
class Domain:
    """Vertex 0 is the base vertex, and every other one comes after its parent."""

    splitting: Splitting
    vertices: list[DomainVertex]
    edges: list[DomainEdge]

    @property
    def genus(self) -> int:
        return len(self.edges) - len(self.vertices) + 1

    def ends(self, edge: DomainEdge) -> tuple[int, int]:
        """The even end, then the odd one."""
        return (edge.target, edge.origin) if self.vertices[edge.origin].parity else (edge.origin, edge.target)

    def edge_stabilizer(self, edge: DomainEdge) -> list[Quaternion]:
        return [self.vertices[edge.origin].stabilizer[position] for position in edge.stabilizer]

    def far_end(self, edge: DomainEdge) -> Path:
        return neighbour(self.vertices[edge.origin].path, edge.slot, self.splitting.prime.norm)

    def to_representative(self, vertex: int, slot: int) -> tuple[int, Quaternion]:
        """The edge under a slot, and γ that sends the tree's edge there onto its representative."""
        at = self.vertices[vertex]
        index, mover = at.edges[slot], at.stabilizer[at.movers[slot]]
        edge = self.edges[index]
        if edge.origin == vertex or edge.relation is None:
            return index, mover
        return index, edge.relation.conjugate() * mover

    def step(self, vertex: int, slot: int) -> tuple[int, Quaternion]:
        """The representative of the neighbour in a slot, and γ that sends the neighbour to it."""
        index, gamma = self.to_representative(vertex, slot)
        edge = self.edges[index]
        if edge.origin != vertex:
            return edge.origin, gamma
        return edge.target, gamma if edge.relation is None else edge.relation * gamma

    def boundary(self) -> Iterator[tuple[int, int, int, Quaternion]]:
        """(vertex, slot, edge, γ) for each edge of the tree that leaves the domain."""
        for index, vertex in enumerate(self.vertices):
            for slot, under in enumerate(vertex.edges):
                edge = self.edges[under]
                if vertex.movers[slot] or (edge.origin != index and edge.relation is not None):
                    yield index, slot, *self.to_representative(index, slot)
