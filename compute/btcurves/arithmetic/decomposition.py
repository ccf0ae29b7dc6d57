"""The isotypic pieces of a rational vector space under commuting semisimple operators."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from math import prod

from flint import fmpz_mat, fmpz_poly

from btcurves.lattices import entries, from_rows, identity, rows


@dataclass(frozen=True, order=True)
class Piece:
    """`multiplicity` copies of a number field of degree `dimension`, with each operator's eigenvalue in it."""

    dimension: int
    multiplicity: int
    minimal_polynomials: list[list[int]]


def decomposition(operators: Sequence[fmpz_mat]) -> list[Piece]:
    """In order of dimension.

    >>> decomposition([fmpz_mat([[2, 0], [0, 2]]), fmpz_mat([[0, 5], [1, 0]])])
    [Piece(dimension=2, multiplicity=1, minimal_polynomials=[[-2, 1], [-5, 0, 1]])]
    """
    if not operators[0].nrows():
        return []
    for base in count(2):
        # For all but finitely many bases, this combination tells every two systems of eigenvalues apart.
        generic = sum((operator * base**i for i, operator in enumerate(operators[1:], 1)), operators[0])
        factors = generic.charpoly().factor()[1]
        if all(times == 1 or _separates(generic, factor, operators) for factor, times in factors):
            break
    minimal = prod(factor for factor, _ in factors)
    eigenvalues = [[factor for factor, _ in operator.charpoly().factor()[1]] for operator in operators]
    pieces = []
    for factor, times in factors:
        columns = (from_rows([row]).transpose() for row in rows(identity(generic.nrows())))
        vector = next(v for u in columns if not (v := _apply(minimal // factor, generic, u)).is_zero())
        polynomials = [
            next(f for f in candidates if _apply(f, operator, vector).is_zero())
            for operator, candidates in zip(operators, eigenvalues, strict=True)
        ]
        pieces.append(Piece(factor.degree(), times, [[int(c) for c in f.coeffs()] for f in polynomials]))
    return sorted(pieces)


def _apply(polynomial: fmpz_poly, operator: fmpz_mat, columns: fmpz_mat) -> fmpz_mat:
    result = columns * 0
    for coefficient in reversed(polynomial.coeffs()):
        result = operator * result + columns * coefficient
    return result


def _separates(generic: fmpz_mat, factor: fmpz_poly, operators: Sequence[fmpz_mat]) -> bool:
    """Whether, on the kernel of this factor, every operator is a polynomial in the generic one."""
    padded, nullity = _apply(factor, generic, identity(generic.nrows())).nullspace()
    powers = [from_rows([row[:nullity] for row in rows(padded)])]
    while len(powers) < factor.degree():
        powers.append(generic * powers[-1])
    spanning = powers + [operator * powers[0] for operator in operators]
    return from_rows([entries(matrix) for matrix in spanning]).rank() == factor.degree()
