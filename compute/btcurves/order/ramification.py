"""A definite algebra with a given discriminant and small structure constants."""

from collections.abc import Iterator
from itertools import count, islice
from random import Random

from flint import fmpz_mat

from btcurves.field.ideals import Ideal
from btcurves.field.number_field import Element, NumberField, simplest_first
from btcurves.field.primes import Prime
from btcurves.lattices import ReducedLattice, entries
from btcurves.order.algebra import QuaternionAlgebra
from btcurves.pari import pari


def definite_algebra(discriminant: Ideal) -> QuaternionAlgebra:
    """Ramified at every real place and at the primes of the discriminant, and nowhere else."""
    field = discriminant.field
    # b runs over many multiples for each a, and for more of them as more values of a are tried.
    searches: list[tuple[Element, Iterator[Element]]] = []
    for positive in _totally_positive(Ideal(field)):
        a = -positive
        if not any(pari.nfislocalpower(field.nf, P.structure, field.to_pari(a), 2) for P in discriminant.primes):
            # Where F(√a) is inert, b needs an odd valuation.
            inert = [(P, 1) for P in discriminant.primes if P.p != 2 and not P.valuation(a)]
            searches.append((a, _totally_positive(Ideal.from_factors(field, inert))))
            for a, multiples in searches:
                for b in islice(multiples, 3):
                    if ramified_primes(field, a, -b) == discriminant.primes:
                        return QuaternionAlgebra(field, a, -b)
    raise AssertionError("the search does not end")


def ramified_primes(field: NumberField, a: Element, b: Element) -> list[Prime]:
    suspects = Ideal.from_generators(field, [2 * field.multiply(a, b)]).primes
    symbol = field.nf, field.to_pari(a), field.to_pari(b)
    return [prime for prime in suspects if pari.nfhilbert(*symbol, prime.structure) == -1]


def _totally_positive(ideal: Ideal) -> Iterator[Element]:
    """Distinct elements of slowly growing size: lattice points near a rising multiple of 1."""
    field, n = ideal.field, ideal.field.degree
    basis = ReducedLattice(ideal.basis, field.trace_form).basis
    one = basis.inv().entries()[:n]
    random, seen = Random(0), set()
    root = int(ideal.basis.det().root(n))
    for step in count(1):
        centre = [int((c * root * (step + step * step // 16)).round()) for c in one]
        spread = 1 + step // 8
        offsets = [[0] * n] + [[random.randint(-spread, spread) for _ in range(n)] for _ in range(2 * n - 2)]
        near = [
            field.element(entries(fmpz_mat(1, n, [c + x for c, x in zip(centre, offset, strict=True)]) * basis))
            for offset in offsets
        ]
        for element in sorted(near, key=simplest_first):
            if str(element) not in seen and field.is_totally_positive(element):
                seen.add(str(element))
                yield element
