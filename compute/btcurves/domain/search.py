"""Finding the fundamental domain, breadth first (the paper's Algorithm 2)."""

from collections import deque
from fractions import Fraction

from btcurves.domain.action import transition, vertex_homomorphisms
from btcurves.domain.domain import Domain, DomainEdge, DomainVertex
from btcurves.domain.ideal_classes import IdealClasses, ReducedIdeal
from btcurves.domain.vertex_ideals import Neighbourhood
from btcurves.errors import ComputationError, GenusExceededError
from btcurves.field.completion import LocalRing, Matrix
from btcurves.order.algebra import Quaternion
from btcurves.order.order import Lattice
from btcurves.order.splitting import Splitting
from btcurves.tree import Path, adjugate, move_slot

_UNKNOWN = -1


def fundamental_domain(iota: Splitting, mass: Fraction, max_genus: int | None = None) -> tuple[Domain, IdealClasses]:
    """One lattice search for each edge of the quotient. `mass` bounds the work; the caller checks the identities."""
    search = _Search(iota, mass, max_genus)
    search.run()
    return Domain(iota, search.vertices, search.edges), search.classes


def stabilizer_frames(iota: Splitting, path: Path, stabilizer: list[Quaternion]) -> list[tuple[LocalRing, Matrix]]:
    """For each element but the first, how its inverse moves the slots of the vertex."""
    return [(ring, adjugate(frame)) for ring, frame in (transition(iota, x, path, path) for x in stabilizer[1:])]


def mark_orbit(vertex: DomainVertex, frames: list[tuple[LocalRing, Matrix]], slot: int, edge: int) -> tuple[int, ...]:
    """Put an edge under the orbit of a slot, and return the stabilizer of the slot."""
    if vertex.edges[slot] != _UNKNOWN:
        raise ComputationError("two edges of the quotient claim the same edge of the tree")
    vertex.edges[slot], fixing = edge, [0]
    for position, (ring, inverse) in enumerate(frames, 1):
        image = move_slot(ring, inverse, slot)
        if image == slot:
            fixing.append(position)
        elif vertex.edges[image] == _UNKNOWN:
            vertex.edges[image], vertex.movers[image] = edge, position
    return tuple(fixing)


def unmarked_vertex(path: Path, stabilizer: list[Quaternion], q: int) -> DomainVertex:
    return DomainVertex(path, stabilizer, [_UNKNOWN] * (q + 1), [0] * (q + 1))


class _Search:
    def __init__(self, iota: Splitting, mass: Fraction, max_genus: int | None) -> None:
        self._mass_left = 2 * mass
        self._iota, self._max_genus, self._q = iota, max_genus, iota.prime.norm
        self.vertices: list[DomainVertex] = []
        self.edges: list[DomainEdge] = []
        self.classes = IdealClasses(iota.order)
        self._frames: list[list[tuple[LocalRing, Matrix]]] = []
        self._pending: deque[tuple[int, Lattice]] = deque()

    def run(self) -> None:
        order = self._iota.order
        self._add_vertex((), ReducedIdeal(order, order.lattice))
        while self._pending:
            index, ideal = self._pending.popleft()
            vertex = self.vertices[index]
            # Edges that were found from their other end are already marked.
            if _UNKNOWN in vertex.edges:
                neighbourhood = Neighbourhood(self._iota, vertex.path, ideal)
                for slot in range(self._q + 1):
                    if vertex.edges[slot] == _UNKNOWN:
                        self._add_edge(index, slot, ReducedIdeal(order, neighbourhood.ideal(slot)))

    def _add_vertex(self, path: Path, reduced: ReducedIdeal) -> int:
        index, one = len(self.vertices), self._iota.order.algebra.one
        stabilizer = [one]
        # The stabilizer acts freely on the minimal vectors.
        if len(reduced.minimal_vectors) > 1:
            stabilizer += [x for x in vertex_homomorphisms(self._iota, path, path) if x != one]
        self._mass_left -= Fraction(1, len(stabilizer))
        if self._mass_left < 0:
            raise ComputationError("the search has found more vertices than the mass formula allows")
        self.vertices.append(unmarked_vertex(path, stabilizer, self._q))
        self._frames.append(stabilizer_frames(self._iota, path, stabilizer))
        self.classes.add(index, reduced, stabilizer)
        self._pending.append((index, reduced.ideal))
        return index

    def _add_edge(self, origin: int, slot: int, reduced: ReducedIdeal) -> None:
        far_end = (*self.vertices[origin].path, slot)
        if (found := self.classes.find(reduced)) is None:
            target, back_slot, relation = self._add_vertex(far_end, reduced), self._q, None
        else:
            target, relation = found[0], found[1].conjugate()
            back_slot = move_slot(*transition(self._iota, relation, far_end, self.vertices[target].path), self._q)
        index = len(self.edges)
        stabilizer = mark_orbit(self.vertices[origin], self._frames[origin], slot, index)
        mark_orbit(self.vertices[target], self._frames[target], back_slot, index)
        self.edges.append(DomainEdge(origin, slot, target, back_slot, relation, stabilizer))
        if self._max_genus is not None and len(self.edges) - len(self.vertices) + 1 > self._max_genus:
            raise GenusExceededError(f"the genus exceeds the maximum of {self._max_genus}")
