"""The right ideal of a vertex, and how to pass to its neighbours.

The ideal of v holds the x in R[1/𝔭] that send the base lattice into the lattice of v, scaled so that its
norm is 1 for an even vertex and 𝔭 for an odd one. Then γv = w exactly when γ carries one ideal to the other.
"""

from flint import nmod_mat

from btcurves.lattices import kernel_lattice, span_lattice
from btcurves.order.order import Lattice
from btcurves.order.splitting import Splitting
from btcurves.tree import Path, adjugate, divide, multiply, vertex_matrix


class Neighbourhood:
    """The ideals of the neighbours of one vertex, away from the base. Each costs one kernel modulo p."""

    def __init__(self, iota: Splitting, path: Path, ideal: Lattice) -> None:
        prime, local = iota.prime, iota.completion
        self._local = local
        self._lattice = _divided(iota, ideal) if len(path) % 2 else ideal
        ring, images, shift = iota.images(self._lattice, len(path) + 1)
        inverse = adjugate(vertex_matrix(ring, path))
        residues = [divide(ring, multiply(inverse, image), shift + len(path) // 2) for image in images]

        def conditions(row: int, digit: int) -> nmod_mat:
            """One row of the residues, times a digit, as 2f linear forms over F_p."""
            lift, coefficients = ring.lift(digit), ring.residue_coefficients
            flat = [c for x in residues for entry in x[2 * row : 2 * row + 2] for c in coefficients(entry * lift)]
            return nmod_mat(len(residues), 2 * prime.f, flat, prime.p).transpose()

        self._upper = [conditions(0, prime.p**i) for i in range(prime.f)]
        self._lower = conditions(1, 1)

    def ideal(self, slot: int) -> Lattice:
        """The elements whose residue has its image in the line of the slot."""
        if slot == self._local.q:
            return self._lattice.sublattice(kernel_lattice(self._upper[0]))
        conditions = self._lower
        for coefficient, upper in zip(self._local.digit_coefficients(slot), self._upper, strict=True):
            conditions = conditions - upper * coefficient
        return self._lattice.sublattice(kernel_lattice(conditions))


def _divided(iota: Splitting, ideal: Lattice) -> Lattice:
    """𝔭⁻¹ times the ideal, on a basis that stays nearly reduced."""
    prime, algebra = iota.prime, iota.order.algebra
    basis = ideal.basis
    if prime.f < algebra.field.degree:
        multiplier, _ = algebra.scalar_matrix(prime.antiuniformizer * prime.p)
        action, _ = (basis * multiplier * basis.inv()).numer_denom()
        basis = span_lattice(nmod_mat(action, prime.p)) * basis
    return Lattice(basis, ideal.denominator * prime.p)
