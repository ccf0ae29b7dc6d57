"""Integer lattices, as matrices whose rows are a basis: normal forms, congruences and short vectors."""

from collections.abc import Iterator, Sequence
from functools import cache
from operator import mul

from flint import fmpz_mat, nmod_mat
from fpylll import GSO, LLL, Enumeration, EnumerationError, IntegerMatrix

Vector = tuple[int, ...]

# Below this size, machine words and doubles reduce a Gram matrix safely.
_WORD = 2**44


def entries(matrix: fmpz_mat | nmod_mat) -> list[int]:
    return list(map(int, matrix.entries()))


def rows(matrix: fmpz_mat) -> list[Vector]:
    flat, width = tuple(map(int, matrix.entries())), matrix.ncols()
    return [flat[start : start + width] for start in range(0, len(flat), width or 1)]


def from_rows(vectors: Sequence[Sequence[int]]) -> fmpz_mat:
    return fmpz_mat(len(vectors), len(vectors[0]), [entry for vector in vectors for entry in vector])


def stack(*matrices: fmpz_mat) -> fmpz_mat:
    flat = [entry for matrix in matrices for entry in matrix.entries()]
    return fmpz_mat(len(flat) // matrices[0].ncols(), matrices[0].ncols(), flat)


@cache
def identity(size: int) -> fmpz_mat:
    return fmpz_mat(size, size, [int(i == j) for i in range(size) for j in range(size)])


@cache
def _reversal(size: int) -> fmpz_mat:
    return fmpz_mat(size, size, [int(i + j == size - 1) for i in range(size) for j in range(size)])


def hermite_form(*generators: fmpz_mat) -> fmpz_mat:
    """The lower triangular basis of the lattice of full rank that all these rows span.

    >>> rows(hermite_form(fmpz_mat([[5, 0], [0, 5], [1, 2]])))
    [(5, 0), (3, 1)]
    """
    size = generators[0].ncols()
    reversal = _reversal(size)
    upper = (stack(*generators) * reversal).hnf()
    return reversal * fmpz_mat(size, size, upper.entries()[: size * size]) * reversal


def remainder(vector: Sequence[int], hermite_rows: Sequence[Vector]) -> list[int]:
    """The normal form of a vector modulo a lattice in Hermite form."""
    rest = list(vector)
    for index in range(len(rest) - 1, -1, -1):
        row = hermite_rows[index]
        if multiple := rest[index] // row[index]:
            rest = [entry - multiple * step for entry, step in zip(rest, row, strict=True)]
    return rest


def congruence_lattice(conditions: fmpz_mat, modulus: int) -> fmpz_mat:
    """The vectors x with x · conditions ≡ 0.

    >>> rows(hermite_form(congruence_lattice(fmpz_mat([[1], [2]]), 4)))
    [(4, 0), (2, 1)]
    """
    # They are the dual of the lattice that the conditions span with the multiples of the modulus.
    span = hermite_form(conditions.transpose(), identity(conditions.nrows()) * modulus)
    return (span.inv() * modulus).numer_denom()[0].transpose()


def _echelon(matrix: nmod_mat) -> dict[int, list[int]]:
    """The nonzero rows of the reduced echelon form, by pivot column."""
    reduced, rank = matrix.rref()
    flat, width = entries(reduced), matrix.ncols()
    found = (flat[start : start + width] for start in range(0, rank * width, width))
    return {row.index(1): row for row in found}


def kernel_lattice(conditions: nmod_mat) -> fmpz_mat:
    """The vectors that every row of a matrix over F_p sends to zero."""
    size, p = conditions.ncols(), int(conditions.modulus())
    basis = [0] * (size * size)
    basis[:: size + 1] = [1] * size
    for pivot, row in _echelon(conditions).items():
        basis[pivot::size] = [-entry for entry in row]
        basis[pivot * (size + 1)] = p
    return fmpz_mat(size, size, basis)


def span_lattice(generators: nmod_mat) -> fmpz_mat:
    """The vectors that lie, modulo p, in the span of the rows of a matrix over F_p."""
    size, p = generators.ncols(), int(generators.modulus())
    echelon = _echelon(generators)
    return from_rows([echelon.get(i) or [p * (i == j) for j in range(size)] for i in range(size)])


def up_to_sign(vector: Vector) -> Vector:
    """Of ±vector, the one whose first nonzero entry is positive."""
    return vector if next(filter(None, vector)) > 0 else tuple([-entry for entry in vector])


class ReducedLattice:
    """An LLL-reduced basis for a positive definite integral form, with its short vectors.

    >>> ReducedLattice(fmpz_mat([[7, 1], [13, 2]]), identity(2)).minimal_vectors()
    [(0, 1), (1, 0)]
    """

    def __init__(self, basis: fmpz_mat, form: fmpz_mat, scale: int = 1) -> None:
        """The Gram matrix is basis · form · basisᵀ / scale."""
        size = basis.nrows()
        gram = basis * form * basis.transpose() / scale
        flat = entries(gram)
        if max(flat) >= _WORD:
            # FLINT raises its precision as needed, which keeps distant vertices exact.
            gram, transform = gram.lll(transform=True, rep="gram", gram="exact")
            basis, flat = transform * basis, entries(gram)
        words = "long" if max(flat) < _WORD else "mpz"
        self._gram = IntegerMatrix.from_iterable(size, size, flat, int_type=words)
        change = IntegerMatrix.identity(size, int_type=words)
        self._gso = GSO.Mat(self._gram, U=change, gram=True, flags=GSO.INT_GRAM)
        self._gso.update_gso()
        LLL.Reduction(self._gso)()
        self.basis = fmpz_mat(change.to_matrix([[0] * size for _ in range(size)])) * basis
        self._form, self._scale, self._size = form, scale, size

    def short_vectors(self, bound: int) -> list[tuple[int, Vector]]:
        """Each nonzero vector of squared length at most the bound, up to sign, sorted with that length."""
        found = self._enumerate(bound)
        return [pair for pair in self._measure(found) if pair[0] <= bound]

    def minimal_vectors(self) -> list[Vector]:
        """The shortest nonzero vectors, up to sign, in an order that does not depend on the basis."""
        bound = min(self._gram[i, i] for i in range(self._size))
        if self._size > 16:
            # LLL's best is far from the minimum here, so first let the radius shrink.
            bound = round(Enumeration(self._gso).enumerate(0, self._size, _padded(bound), 0)[0][0])
        found = self._enumerate(bound)
        least = min(length for length, _ in found)
        measured = self._measure([pair for pair in found if pair[0] <= _padded(least)])
        return [vector for length, vector in measured if length == measured[0][0]]

    def by_length(self) -> Iterator[Vector]:
        """All nonzero vectors, up to sign, the shortest first."""
        done, bound = 0, self._gram[0, 0]
        while True:
            yield from (vector for length, vector in self.short_vectors(bound) if length > done)
            done, bound = bound, bound + bound // self._size + 1

    def _enumerate(self, bound: int) -> list[tuple[float, tuple[float, ...]]]:
        capacity = 1024
        while True:
            try:
                found = Enumeration(self._gso, nr_solutions=capacity).enumerate(0, self._size, _padded(bound), 0)
            except EnumerationError:
                return []
            # fpylll cuts the list at its capacity without saying so.
            if len(found) < capacity:
                return found
            capacity *= 16

    def _measure(self, found: list[tuple[float, tuple[float, ...]]]) -> list[tuple[int, Vector]]:
        """The vectors with their exact lengths."""
        if not found:
            return []
        vectors = fmpz_mat(len(found), self._size, [int(c) for _, row in found for c in row]) * self.basis
        return sorted(
            (sum(map(mul, vector, image)) // self._scale, up_to_sign(vector))
            for vector, image in zip(rows(vectors), rows(vectors * self._form), strict=True)
        )


def _padded(length: float) -> float:
    """Lengths are integers, so this margin absorbs rounding and admits little else."""
    return length * (1 + 1e-9) + 0.5
