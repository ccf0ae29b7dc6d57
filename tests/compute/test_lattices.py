from itertools import product
from random import Random

import pytest
from flint import fmpz_mat, nmod_mat

from btcurves.lattices import ReducedLattice, congruence_lattice, hermite_form, identity, kernel_lattice, rows
from btcurves.pari import pari


@pytest.mark.parametrize("seed", range(10))
def test_congruence_lattice_holds_exactly_the_solutions(seed):
    random, modulus = Random(seed), 6
    conditions = fmpz_mat(3, 2, [random.randrange(modulus) for _ in range(6)])
    basis = congruence_lattice(conditions, modulus)
    solutions = [
        x
        for x in product(range(modulus), repeat=3)
        if all(c % modulus == 0 for c in (fmpz_mat([x]) * conditions).entries())
    ]
    assert all(c % modulus == 0 for c in (basis * conditions).entries())
    assert abs(basis.det()) * len(solutions) == modulus**3


@pytest.mark.parametrize("seed", range(10))
def test_kernel_modulo_a_prime_is_the_congruence_lattice(seed):
    random = Random(seed)
    conditions = fmpz_mat(5, 2, [random.randrange(3) for _ in range(10)])
    kernel = kernel_lattice(nmod_mat(conditions.transpose(), 3))
    assert hermite_form(kernel) == hermite_form(congruence_lattice(conditions, 3))


def test_enumeration_is_not_cut_at_the_capacity():
    # Z^8 has 16, 112, 448, 1136 and 2016 vectors of norms 1 to 5 (Jacobi).
    assert len(ReducedLattice(identity(8), identity(8)).short_vectors(5)) == (16 + 112 + 448 + 1136 + 2016) // 2


def test_a_basis_with_huge_entries_gives_the_same_short_vectors():
    random, basis = Random(1), identity(6)
    for _ in range(60):
        step = fmpz_mat(identity(6))
        i, j = random.sample(range(6), 2)
        step[i, j] = random.getrandbits(100)
        basis = step * basis
    assert ReducedLattice(basis, identity(6)).minimal_vectors() == sorted(rows(identity(6)))


@pytest.mark.parametrize("rank", [4, 9, 20])
def test_minimal_vectors_agree_with_pari(rank):
    random = Random(rank)
    basis = fmpz_mat(rank, rank, [random.randint(-3, 3) for _ in range(rank * rank)])
    found = ReducedLattice(basis, identity(rank)).minimal_vectors()
    theirs = pari.qfminim(pari.matrix(rank, rank, [int(c) for c in (basis * basis.transpose()).entries()]))
    assert (2 * len(found), sum(c * c for c in found[0])) == (theirs.component(1), theirs.component(2))
