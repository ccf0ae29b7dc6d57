from collections import Counter
from itertools import product
from math import log, pi
from random import Random

import networkx as nx
import pytest

import reference
from btcurves.curve.candidates import candidates, discriminant_bound
from btcurves.curve.curve import Curve
from btcurves.curve.residues import log_residue_interval
from btcurves.curve.trace_formula import fixed_paths, has_genus_at_most, signature
from btcurves.domain.quotients import quotients
from btcurves.field import bordeaux
from btcurves.field.ideals import Ideal
from btcurves.field.number_field import number_field, reduced_polynomial
from support import ideal_from, presented


def hilbert_curves():
    for row in reference.rows("hilbert_genera.tsv"):
        given = presented(tuple(row["poly"]))
        ideals = []
        for factors in (row["D_factors"], row["N_factors"]):
            primes = [(ideal_from(given, [[p]] if c == -1 else [[p], [c, 1]]).primes[0], k) for p, c, k in factors]
            ideals.append(Ideal.from_factors(given.field, primes))
        yield Curve(*ideals), row["genus"]


def test_the_trace_formula_gives_the_dimensions_of_hilbert_modular_forms():
    curves = list(hilbert_curves())
    assert len(curves) == 790
    assert [signature(curve).genus for curve, _ in curves] == [genus for _, genus in curves]


def test_the_tree_gives_them_too():
    for curve, genus in hilbert_curves():
        assert {typed.domain.genus for typed in quotients(curve, curve.discriminant.primes[0])} == {genus}, curve.label


def test_signatures_are_voights():
    for row in reference.rows("voight_curves.tsv"):
        given = presented(tuple(row["poly"]))
        found = signature(Curve(ideal_from(given, row["D_gens"]), ideal_from(given, row["N_gens"])))
        assert (found.genus, found.elliptic_points) == (row["genus"], Counter(row["elliptic_orders"])), row


@pytest.mark.parametrize(("q", "symbol", "radius"), list(product((2, 3), (-1, 0, 1), range(3))))
def test_fixed_paths_agree_with_a_count_in_the_tube(q, symbol, radius):
    core = {-1: 1, 0: 2, 1: 17}[symbol]
    tube = nx.path_graph(core)
    starts, layer = [core // 2], list(range(core))
    for depth in range(radius):
        parents, layer = layer, []
        for parent in parents:
            for _ in range(q if depth else q - symbol):
                layer.append(child := len(tube))
                tube.add_edge(parent, child)
                starts += [child] * (parent in starts)
    for length in range(7):
        distances = (nx.single_source_shortest_path_length(tube, start, length).values() for start in starts)
        assert fixed_paths(q, symbol, radius, length) == sum(d == length for found in distances for d in found)


def test_discriminant_bounds_are_the_expected_ones():
    expected = {2: 854, 3: 8169, 4: 114738, 5: 1.10e6, 6: 1.55e7, 7: 1.48e8, 8: 2.08e9, 9: 1.99e10, 10: 13.95**10}
    assert {n: discriminant_bound(n, 3) for n in expected} == pytest.approx(expected, rel=0.006)


@pytest.mark.parametrize("degree", [2, 3, 4, 5, 6])
def test_the_quick_sieve_keeps_exactly_the_curves_of_the_exact_formula(degree):
    fields = bordeaux.fields_up_to(degree, discriminant_bound(degree, 3) // 2)
    verdicts = set()
    for _, polynomial in Random(0).sample(fields, 8):
        curves = candidates(number_field(reduced_polynomial(polynomial)), 3)
        # First, while no class group is known.
        quick = [[has_genus_at_most(curve, genus) for curve in curves] for genus in range(12)]
        assert quick == [[signature(curve).genus <= genus for curve in curves] for genus in range(12)]
        verdicts.update(*quick)
    assert verdicts == {True, False}


def test_the_bounds_for_a_residue_hold_dirichlets_value():
    # ζ_K has residue π/4 for K = Q(i), whose prime above 2 is ramified.
    low, high = log_residue_interval(number_field((0, 1)), 4, lambda _: 0, 4)
    assert low < log(pi / 4) < high < low + 0.25
    assert (low + high) / 2 == pytest.approx(log(pi / 4), abs=0.005)
