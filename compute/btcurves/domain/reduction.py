"""Reduction into the domain by boundary data alone (the last lemma of the paper's section 3)."""

from collections.abc import Iterator
from functools import lru_cache

from btcurves.domain.action import frame
from btcurves.domain.domain import Domain
from btcurves.field.completion import Matrix
from btcurves.order.algebra import Quaternion
from btcurves.tree import Path, divide, move_slot, multiply, slot_matrix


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
def _crossings(domain: Domain, precision: int) -> Crossings:
    return Crossings(domain, precision)


def walk(domain: Domain, path: Path) -> Iterator[tuple[int, int]]:
    """The (vertex, slot) of the domain under each edge from the base vertex to this one."""
    crossings = _crossings(domain, (1 << (len(path) + 1).bit_length()) - 1)
    ring = crossings.ring
    vertex, transition = 0, (ring.lift(1), ring.lift(0), ring.lift(0), ring.lift(1))
    for slot in path:
        crossed, target, transition = crossings.carry(vertex, transition, slot, slot_matrix(ring, slot))
        yield vertex, crossed
        vertex = target


def _follow(domain: Domain, steps: list[tuple[int, int]]) -> tuple[int, Quaternion]:
    vertex, gamma = 0, domain.splitting.order.algebra.one
    for step in steps:
        vertex, factor = domain.step(*step)
        gamma = factor * gamma
    return vertex, gamma


def reduce_vertex(domain: Domain, path: Path) -> tuple[int, Quaternion]:
    """The representative of a vertex, and γ that sends the vertex to it."""
    return _follow(domain, list(walk(domain, path)))


def reduce_edge(domain: Domain, outer_end: Path) -> tuple[int, Quaternion]:
    """The same for an edge, given by its end that is further from the base vertex."""
    *steps, last = walk(domain, outer_end)
    edge, factor = domain.to_representative(*last)
    return edge, factor * _follow(domain, steps)[1]
