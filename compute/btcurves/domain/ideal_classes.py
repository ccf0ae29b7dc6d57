"""Recognising a vertex with one lattice search, however many vertices are known.

An element of norm 1 is an isometry, so it carries the minimal vectors of one ideal to those of another.
For a minimal vector x of I, the pair (nrd x, x̄I) therefore does not change when I is moved by Γ; and if
two ideals share such a pair, through x and y, then y x⁻¹ has norm 1 and carries one to the other. The
pairs are exact keys in a dictionary: rounding could make us miss an equivalence, which the mass formula
would show, but never invent one.
"""

from functools import lru_cache
from math import isqrt
from random import Random

from flint import fmpz_mat

from btcurves.errors import ComputationError
from btcurves.field.number_field import Element
from btcurves.lattices import ReducedLattice, Vector, entries, from_rows, identity, rows, up_to_sign
from btcurves.order.algebra import Quaternion, QuaternionAlgebra
from btcurves.order.order import Lattice, Order


@lru_cache(maxsize=32)
def _lopsided_form(algebra: QuaternionAlgebra) -> fmpz_mat:
    """Tr(c nrd x) for a totally positive c with no symmetry.

    Γ preserves it for any c. For c = 1, vectors of different norms tie: 146,880 of them in degree 8.
    """
    field, random = algebra.field, Random(0)
    if field.degree == 1:
        return algebra.form
    basis = ReducedLattice(identity(field.degree), field.trace_form).basis
    y = field.element(entries(from_rows([[random.randrange(16, 64) for _ in range(field.degree)]]) * basis))
    y -= field.trace(y) // field.degree
    c = y + isqrt(field.trace(field.multiply(y, y))) + 1
    return algebra.scalar_matrix(c)[0] * algebra.form


class ReducedIdeal:
    """A right ideal with its minimal vectors. If its norm has a given generator, norms are divided by that."""

    def __init__(self, order: Order, ideal: Lattice, generator: Element | None = None) -> None:
        self._order, algebra = order, order.algebra
        form, self._scale, self._twist = _lopsided_form(algebra), ideal.denominator**2, None
        if generator is not None:
            self._twist, denominator = algebra.scalar_matrix(order.field.inverse(generator))
            form, self._scale = self._twist * form, self._scale * denominator
        reduced = ReducedLattice(ideal.basis, form, self._scale)
        self.ideal = Lattice(reduced.basis, ideal.denominator)
        self.minimal_vectors = reduced.minimal_vectors()
        self.first_key = self.key(self.minimal_vectors[0])

    def key(self, vector: Vector) -> Vector:
        algebra = self._order.algebra
        x = fmpz_mat(1, algebra.rank, vector)
        multiplier = algebra.left_matrix(x * algebra.conjugation) * self._order.lattice.denominator
        if self._twist is not None:
            multiplier *= self._twist
        norm = entries(x * multiplier / self._scale)[: algebra.field.degree]
        return (*norm, *map(int, (self.ideal.basis * multiplier / self._scale).hnf().entries()))

    def element(self, vector: Vector) -> Quaternion:
        return self._order.algebra.element(vector, self.ideal.denominator)


class IdealClasses:
    """The keys of the known vertices. Keys of even and of odd vertices differ in their norms."""

    def __init__(self, order: Order) -> None:
        self._algebra = order.algebra
        self._known: dict[Vector, tuple[int, Quaternion]] = {}
        self._inverses: dict[Quaternion, Quaternion] = {}

    def add(self, vertex: int, reduced: ReducedIdeal, stabilizer: list[Quaternion]) -> None:
        """Store a key for each orbit of the stabilizer on the minimal vectors."""
        group = Lattice.of(stabilizer) if len(stabilizer) > 1 else None
        seen: set[Vector] = set()
        for position, vector in enumerate(reduced.minimal_vectors):
            if vector not in seen:
                x = reduced.element(vector)
                self._known[reduced.key(vector) if position else reduced.first_key] = vertex, x
                if group is not None:
                    right = self._algebra.right_matrix(fmpz_mat(1, len(vector), vector))
                    seen.update(map(up_to_sign, rows(group.basis * right / group.denominator)))

    def find(self, reduced: ReducedIdeal) -> tuple[int, Quaternion] | None:
        """A known vertex, and the element that carries its ideal to this one."""
        if (found := self._known.get(reduced.first_key)) is None:
            return None
        vertex, x = found
        if x not in self._inverses:
            self._inverses[x] = x.inverse()
        return vertex, (reduced.element(reduced.minimal_vectors[0]) * self._inverses[x]).up_to_sign()

    def locate(self, reduced: ReducedIdeal) -> tuple[int, Quaternion]:
        """As `find`, once every vertex is known."""
        if (found := self.find(reduced)) is None:
            raise ComputationError("an ideal belongs to no vertex of the fundamental domain")
        return found
