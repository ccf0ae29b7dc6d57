from fractions import Fraction

import pytest
from flint import fmpz_mat

from btcurves import Quotient
from btcurves.domain.finite_groups import standard_generators, standard_relators, words
from btcurves.pari import pari, to_python
from support import SPREAD, table


def abelianization(P):
    size = len(P.generators)
    sums = [[sum((x > 0) - (x < 0) for x in word if abs(x) == k) for k in range(1, size + 1)] for word in P.relators]
    return size - (fmpz_mat(sums).rank() if sums else 0), sums


@pytest.mark.parametrize("name", SPREAD)
def test_the_abelianization_has_rank_the_genus(name):
    X = Quotient(*SPREAD[name])
    assert abelianization(X.presentation())[0] == X.genus


def test_the_amalgam_of_two_tetrahedral_groups_over_z2():
    # A4 *_{Z/2} A4 has abelianization Z/3 × Z/3.
    rank, sums = abelianization(Quotient("Q", 5, 2).presentation())
    matrix = pari.matrix(len(sums), len(sums[0]), [c for row in sums for c in row])
    assert (rank, [n for n in to_python(pari.matsnf(matrix)) if n > 1]) == (0, [3, 3])


def test_each_finite_group_is_presented_with_its_own_order():
    seen = set()
    for curve in table():
        orders = {v["stabilizer_order"] for v in curve["uniformizations"][0]["quotients"][0]["vertices"]}
        if orders <= seen:
            continue
        seen |= orders
        for vertex in Quotient.from_record(curve)._domain.vertices:
            group = vertex.stabilizer
            generators = standard_generators(group)
            assert set(words(group[0], generators, len(group))) == set(group)
            lengths = [len(word) // len(set(word)) for word in standard_relators(generators)]
            # A cyclic group, or the triangle group of these orders.
            order = 2 / (sum(Fraction(1, m) for m in lengths) - 1) if len(lengths) == 3 else max(lengths, default=1)
            assert order == len(group)
    assert seen >= {1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 24, 60}
