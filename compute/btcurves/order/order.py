"""Lattices and orders in a quaternion algebra."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd, lcm

from flint import fmpq_mat, fmpz_mat

from btcurves.errors import ComputationError
from btcurves.field.ideals import Ideal
from btcurves.field.number_field import Element
from btcurves.field.primes import Prime
from btcurves.lattices import entries, from_rows, hermite_form, rows
from btcurves.order.algebra import Quaternion, QuaternionAlgebra


@dataclass(frozen=True, slots=True)
class Lattice:
    """The Z-span of the rows, divided by the denominator."""

    basis: fmpz_mat
    denominator: int

    @classmethod
    def spanned_by(cls, *lattices: "Lattice") -> "Lattice":
        """In normal form."""
        common = lcm(*(lattice.denominator for lattice in lattices))
        basis = hermite_form(*(lattice.basis * (common // lattice.denominator) for lattice in lattices))
        content = gcd(common, *entries(basis))
        return cls(basis / content, common // content)

    @classmethod
    def of(cls, quaternions: Sequence[Quaternion]) -> "Lattice":
        common = lcm(*(x.denominator for x in quaternions))
        return cls(from_rows([[c * (common // x.denominator) for c in x.numerators] for x in quaternions]), common)

    def sublattice(self, coordinates: fmpz_mat) -> "Lattice":
        return Lattice(coordinates * self.basis, self.denominator)

    def scaled(self, algebra: QuaternionAlgebra, scalar: Element) -> "Lattice":
        matrix, denominator = algebra.scalar_matrix(scalar)
        return Lattice(self.basis * matrix, self.denominator * denominator)

    def elements(self, algebra: QuaternionAlgebra) -> list[Quaternion]:
        return [algebra.element(row, self.denominator) for row in rows(self.basis)]


class Order:
    """An order, with the reduced discriminant that its basis is checked to have."""

    def __init__(self, algebra: QuaternionAlgebra, lattice: Lattice, discriminant: Ideal) -> None:
        self.algebra, self.field, self.discriminant = algebra, algebra.field, discriminant
        self.lattice = Lattice.spanned_by(lattice)
        basis, denominator = self.lattice.basis, self.lattice.denominator
        determinant = basis.det() ** 2 * algebra.form.det()
        if determinant != self.field.discriminant**4 * discriminant.norm**2 * denominator ** (2 * algebra.rank):
            raise ComputationError(f"an order does not have the discriminant {discriminant.label}")
        self._inverse, scale = (basis.inv() * denominator).numer_denom()
        self._scale = int(scale)
        self._fractional: dict[tuple[Prime, int], Lattice] = {}

    @cached_property
    def basis(self) -> list[Quaternion]:
        return self.lattice.elements(self.algebra)

    def coordinates(self, lattice: Lattice) -> tuple[fmpz_mat, int]:
        """The rows on the order's basis, with their least common denominator."""
        fractions = fmpq_mat(lattice.basis * self._inverse) / (lattice.denominator * self._scale)
        numerators, denominator = fractions.numer_denom()
        return numerators, int(denominator)

    def traces(self, x: Quaternion) -> fmpz_mat:
        """Row s holds the coordinates of trd(x · basis[s]), for x in the order."""
        scalar_parts = self.algebra.scalar_products(x.row)
        return self.lattice.basis * scalar_parts * 2 / (self.lattice.denominator * x.denominator)

    def divided(self, prime: Prime, exponent: int) -> Lattice:
        """𝔭^-exponent times the order."""
        if (prime, exponent) not in self._fractional:
            multiples = self.lattice.scaled(self.algebra, self.field.power(prime.antiuniformizer, exponent))
            self._fractional[prime, exponent] = Lattice.spanned_by(self.lattice, multiples)
        return self._fractional[prime, exponent]

    def contains_away_from(self, prime: Prime, x: Quaternion) -> bool:
        """Whether x lies in R[1/𝔭]."""
        _, denominator = self.coordinates(Lattice.of([x]))
        # x lies in R[1/𝔭] when a high power of each generator of 𝔭 clears its denominator.
        exponent = denominator.bit_length() * prime.e
        cleared = x.scaled(self.field.power(prime.generator, exponent))
        return prime.p**exponent % denominator == 0 and self.coordinates(Lattice.of([cleared]))[1] == 1
