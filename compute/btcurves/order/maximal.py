"""A maximal order, as a maximal lattice.

A lattice that contains 1, and is maximal among those on which the reduced norm is integral, is a maximal
order. So it is enough to enlarge O_F⟨i, j⟩ as a quadratic lattice, one prime at a time.
"""

from collections.abc import Iterator
from itertools import chain

from btcurves.errors import ComputationError
from btcurves.field.completion import Residue, completion
from btcurves.field.ideals import Ideal
from btcurves.field.number_field import Element
from btcurves.field.primes import Prime
from btcurves.lattices import identity, rows
from btcurves.order.algebra import QuaternionAlgebra
from btcurves.order.order import Lattice, Order

# The coefficients of 1, i, j and k.
_Vector = list[Element]


def maximal_order(algebra: QuaternionAlgebra, discriminant: Ideal) -> Order:
    field = algebra.field
    lattices = [Lattice(identity(algebra.rank), 1)]
    for prime, exponent in Ideal.from_generators(field, [4 * algebra.norm_diagonal[3]]).factors:
        if steps := exponent - (prime in discriminant.primes):
            local = _LocalLattice(algebra, prime)
            for _ in range(steps):
                local.enlarge()
            for vector in local.basis:
                x = algebra.quaternion(vector)
                lattices.append(Lattice.of([x.scaled(omega) for omega in field.integral_basis]))
    return Order(algebra, Lattice.spanned_by(*lattices), discriminant)


class _LocalLattice:
    """Four vectors that are a basis at one prime, and integral at all others."""

    def __init__(self, algebra: QuaternionAlgebra, prime: Prime) -> None:
        self._algebra, self._field, self._prime = algebra, algebra.field, prime
        self._completion = completion(prime)
        self.basis: list[_Vector] = [[Element(c) for c in row] for row in rows(identity(4))]

    def enlarge(self) -> None:
        """Divide by π a vector that stays integral, which takes one factor out of the discriminant."""
        for coefficients in self._isotropic(self._radical()):
            position = next(i for i, c in enumerate(coefficients) if not c.is_zero())
            tau = self._prime.antiuniformizer
            self.basis[position] = [self._field.multiply(tau, c) for c in self._vector(coefficients)]
            return
        raise ComputationError(f"the algebra is ramified at {self._prime.label}, against its Hilbert symbol")

    def _vector(self, coefficients: list[Residue]) -> _Vector:
        lifts = [self._completion.representative(self._completion.digit(c)) for c in coefficients]
        return [self._dot(lifts, [vector[i] for vector in self.basis]) for i in range(4)]

    def _dot(self, x: _Vector, y: _Vector) -> Element:
        return sum((s * t for s, t in zip(x, y, strict=True)), Element(0)) % self._field.modulus

    def _half_pairing(self, x: _Vector, y: _Vector) -> Element:
        """trd(x ȳ) / 2, which is nrd(x) for x = y."""
        return self._dot([c * s for c, s in zip(self._algebra.norm_diagonal, x, strict=True)], y)

    def _radical(self) -> list[list[Residue]]:
        """A basis of the vectors whose pairings and norm vanish modulo the prime."""
        residue, k = self._completion.residue, self._completion.residue_field
        space = [[k(c) for c in row] for row in rows(identity(4))]
        for y in self.basis:
            pairings = [residue(2 * self._half_pairing(x, y)) for x in self.basis]
            space = _kernel(space, [sum((s * t for s, t in zip(v, pairings, strict=True)), k(0)) for v in space])
        if self._prime.p == 2:
            # On the radical of the pairing, the norm is the square of a linear form.
            vectors = [self._vector(v) for v in space]
            space = _kernel(space, [residue(self._half_pairing(x, x)).sqrt() for x in vectors])
        return space

    def _isotropic(self, space: list[list[Residue]]) -> Iterator[list[Residue]]:
        """Zeros of nrd/π on the radical; any three dimensions hold one."""
        local, k = self._completion, self._completion.residue_field

        def form(coefficients: list[Residue]) -> Residue:
            x = self._vector(coefficients)
            return local.residue(self._field.multiply(self._prime.antiuniformizer, self._half_pairing(x, x)))

        def along(start: list[Residue], digit: int, direction: list[Residue]) -> list[Residue]:
            return [s + k(local.digit_coefficients(digit)) * t for s, t in zip(start, direction, strict=True)]

        yield from (v for v in space if form(v).is_zero())
        others = (along(space[1], digit, space[2]) for digit in range(1, local.q if len(space) > 2 else 0))
        for start in chain(space[1:], others):
            constant, leading = form(start), form(space[0])
            middle = form(along(start, 1, space[0])) - constant - leading
            yield from (along(start, root, space[0]) for root in local.roots([constant, middle, leading]))


def _kernel(space: list[list[Residue]], values: list[Residue]) -> list[list[Residue]]:
    """A basis of the kernel of the linear form with these values on the basis of a space."""
    pivot = next((i for i, value in enumerate(values) if not value.is_zero()), None)
    if pivot is None:
        return space
    return [
        [s - value / values[pivot] * t for s, t in zip(vector, space[pivot], strict=True)]
        for i, (vector, value) in enumerate(zip(space, values, strict=True))
        if i != pivot
    ]
