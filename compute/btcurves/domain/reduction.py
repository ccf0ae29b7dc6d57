"""Reduction into the domain by boundary data alone (the last lemma of the paper's section 3)."""

from dataclasses import dataclass
from functools import lru_cache

from btcurves.domain.action import frame
from btcurves.domain.domain import Domain
from btcurves.field.completion import Matrix
from btcurves.order.algebra import Quaternion
from btcurves.tree import Path, divide, move_slot, multiply, reduce, slot_matrix, vertex_matrix

_STRIDE = 15


class Crossings:
    """The elements of `Domain.step` as matrices over O_𝔭, so that a walk multiplies no quaternions."""

    def __init__(self, domain: Domain, precision: int) -> None:
        self.domain, self.precision = domain, precision
        self.ring = domain.splitting.completion.ring(precision)
        self._known: dict[tuple[int, int], tuple[int, Matrix]] = {}

    def at(self, vertex: int, slot: int) -> tuple[int, Matrix]:
        """The representative of the neighbour, and the step as seen from the two representatives.

        Its determinant has valuation 1.
        """
        if (vertex, slot) not in self._known:
            target, gamma = self.domain.step(vertex, slot)
            u, v = self.domain.vertices[vertex].path, self.domain.vertices[target].path
            _, matrix = frame(self.domain.splitting, gamma, u, v, (len(u) + len(v)) // 2, self.precision)
            self._known[vertex, slot] = target, matrix
        return self._known[vertex, slot]

    def carry(self, vertex: int, transition: Matrix, slot: int, onward: Matrix) -> tuple[int, int, Matrix]:
        """Follow one edge, given the transition from its origin to a representative.

        `onward` is the frame of its far end relative to its origin. Returns the slot crossed at the
        representative, then the far end's representative and transition. One digit of precision is spent.
        """
        crossed = move_slot(self.ring, transition, slot)
        target, step = self.at(vertex, crossed)
        return crossed, target, divide(self.ring, multiply(step, multiply(transition, onward)), 1)


@lru_cache(maxsize=8)
def _crossings(domain: Domain) -> Crossings:
    return Crossings(domain, _STRIDE)


@dataclass(frozen=True)
class Walk:
    """The image in the domain of the path from the base vertex to another."""

    steps: list[tuple[int, int]]
    """The (vertex, slot) under each edge."""
    vertex: int
    gamma: Quaternion
    """Sends the end of the path to the representative `vertex`."""


def walk(domain: Domain, path: Path) -> Walk:
    """A stride needs only as many digits as it has steps, so the full precision is paid for once a stride."""
    iota, crossings = domain.splitting, _crossings(domain)
    ring, coarse = iota.completion.ring(len(path) + 1), crossings.ring
    steps, vertex, gamma, transition = [], 0, iota.order.algebra.one, vertex_matrix(ring, ())
    for position in range(0, len(path), _STRIDE):
        stride, start = path[position : position + _STRIDE], domain.vertices[vertex].path
        near, factor = reduce(coarse, transition), iota.order.algebra.one
        for slot in stride:
            crossed, target, near = crossings.carry(vertex, near, slot, slot_matrix(coarse, slot))
            steps.append((vertex, crossed))
            vertex, factor = target, domain.step(vertex, crossed)[1] * factor
        gamma, end = factor * gamma, domain.vertices[vertex].path
        _, seen = frame(iota, factor, start, end, (len(start) + len(end) - len(stride)) // 2, len(path) + 1)
        transition = divide(ring, multiply(seen, multiply(transition, vertex_matrix(ring, stride))), len(stride))
    return Walk(steps, vertex, gamma)


def reduce_edge(domain: Domain, outer_end: Path) -> tuple[int, Quaternion]:
    """The representative of an edge, given by its end that is further from the base vertex, and γ onto it."""
    walked = walk(domain, outer_end)
    edge, onto = domain.to_representative(*walked.steps[-1])
    # Undo the last step, which went on to the representative of the outer end.
    return edge, onto * domain.step(*walked.steps[-1])[1].conjugate() * walked.gamma
