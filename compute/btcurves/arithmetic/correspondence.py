"""Where the cosets of a double coset ΓαΓ send the fundamental domain, by boundary data.

A coset Γβ is named by the kernel of β modulo 𝔮, a point of the projective line on which Γ acts. So the
pairs (vertex of the domain, point) are the nodes of a connected graph, and a search through it carries
along, for each node, the representative of β's image of the vertex and the transition to it.
"""

from collections import deque

from btcurves.domain.action import transition
from btcurves.domain.finite_groups import standard_generators
from btcurves.domain.ideal_classes import ReducedIdeal
from btcurves.domain.quotients import TypedQuotient
from btcurves.domain.reduction import Crossings, walk
from btcurves.errors import ComputationError
from btcurves.field.completion import Matrix
from btcurves.field.number_field import Element
from btcurves.order.algebra import Quaternion
from btcurves.order.order import Lattice
from btcurves.order.splitting import Splitting
from btcurves.tree import Path, adjugate, divide, move_slot, multiply, reduce, slot_permutation

# For each vertex of the domain and each coset: the representative of the image, and the transition to it.
Images = list[list[tuple[int, Matrix]]]


class Correspondences:
    """What all the operators on one quotient share."""

    def __init__(self, quotient: TypedQuotient) -> None:
        self.domain, self._classes = quotient.domain, quotient.classes
        self._generators = [standard_generators(vertex.stabilizer) for vertex in self.domain.vertices]
        self._leaving: list[list[tuple[int, Quaternion | None]]] = [[] for _ in self.domain.vertices]
        for edge in self.domain.edges:
            self._leaving[edge.origin].append((edge.slot, edge.relation))
            self._leaving[edge.target].append((edge.back_slot, edge.relation and edge.relation.conjugate()))
        self._set_precision(7)

    def _set_precision(self, precision: int) -> None:
        domain, iota = self.domain, self.domain.splitting
        self._crossings = Crossings(domain, precision)
        self._rotations = [
            [adjugate(transition(iota, x, vertex.path, vertex.path, precision)[1]) for x in generators]
            for vertex, generators in zip(domain.vertices, self._generators, strict=True)
        ]

    def generator(self, ideal: Lattice, norm: Element, vertex: Path) -> tuple[Quaternion, int, int]:
        """α of the given norm that generates a right ideal away from 𝔭, where the ideal lies at `vertex`.

        Also two representatives: α sends the first to the second.
        """
        source, alpha = self._classes.locate(ReducedIdeal(self.domain.splitting.order, ideal, norm))
        walked = walk(self.domain, vertex)
        return (walked.gamma * alpha).up_to_sign(), source, walked.vertex

    def images(self, alpha: Quaternion, source: int, target: int, modulo: Splitting | None) -> Images:
        """`modulo` splits the order at 𝔮; without it α normalizes Γ, and there is one coset."""
        while (images := self._search(alpha, source, target, modulo)) is None:
            self._set_precision(2 * self._crossings.precision + 1)
        return images

    def edge_images(self, images: Images, index: int) -> list[int]:
        """The edge of the quotient to which each coset sends an edge."""
        edge, vertices, ring = self.domain.edges[index], self.domain.vertices, self._crossings.ring
        return [vertices[vertex].edges[move_slot(ring, matrix, edge.slot)] for vertex, matrix in images[edge.origin]]

    def _search(self, alpha: Quaternion, source: int, target: int, modulo: Splitting | None) -> Images | None:
        """None if the precision runs out."""
        domain, crossings, ring = self.domain, self._crossings, self._crossings.ring
        points = _ProjectiveLine(modulo)
        paths = domain.vertices[source].path, domain.vertices[target].path
        _, start = transition(domain.splitting, alpha, *paths, crossings.precision)
        found: list[dict[int, tuple[int, Matrix]]] = [{} for _ in domain.vertices]
        queue: deque[tuple[int, int, int]] = deque()
        rotations = [
            [(points.action(x), matrix) for x, matrix in zip(generators, matrices, strict=True)]
            for generators, matrices in zip(self._generators, self._rotations, strict=True)
        ]
        exits = [
            [(slot, points.action(gamma), *crossings.at(vertex, slot)) for slot, gamma in leaving]
            for vertex, leaving in enumerate(self._leaving)
        ]

        def arrive(vertex: int, point: int, image: int, matrix: Matrix, precision: int) -> None:
            """Fill the point's whole orbit under the stabilizer, which costs no precision."""
            here, orbit = found[vertex], [point]
            here[point] = image, matrix
            for member in orbit:
                queue.append((vertex, member, precision))
                for action, rotation in rotations[vertex]:
                    if (moved := action[member]) not in here:
                        here[moved] = image, reduce(ring, multiply(here[member][1], rotation))
                        orbit.append(moved)

        arrive(source, points.kernel(alpha), target, start, crossings.precision)
        while queue:
            vertex, point, precision = queue.popleft()
            if precision < 1:
                return None
            for slot, action, onward, step in exits[vertex]:
                if (moved := action[point]) not in found[onward]:
                    _, image, matrix = crossings.carry(*found[vertex][point], slot, adjugate(step))
                    arrive(onward, moved, image, matrix, precision - 1)
        if any(len(here) != points.size for here in found):
            raise ComputationError("Γ does not permute the cosets of a Hecke operator transitively")
        return [list(here.values()) for here in found]


class _ProjectiveLine:
    """Over the residue field at 𝔮, or a single point."""

    def __init__(self, modulo: Splitting | None) -> None:
        self._modulo = modulo
        self.size = 1 if modulo is None else modulo.prime.norm + 1
        self._identity = list(range(self.size))

    def kernel(self, alpha: Quaternion) -> int:
        if self._modulo is None:
            return 0
        ring, matrix, shift = self._modulo.image(alpha, 1)
        a, b, c, d = divide(ring, matrix, shift)
        return ring.slope(-b, a) if ring.is_unit(a) or ring.is_unit(b) else ring.slope(-d, c)

    def action(self, gamma: Quaternion | None) -> list[int]:
        if self._modulo is None or gamma is None:
            return self._identity
        ring, matrix = transition(self._modulo, gamma, (), ())
        return slot_permutation(ring, matrix)
