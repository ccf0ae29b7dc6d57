"""Integral ideals, held as factorizations, with their labels and generators."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from dataclasses import field as attribute
from functools import cached_property, lru_cache
from itertools import product
from math import prod

from flint import fmpz_mat

from btcurves.field.number_field import Element, NumberField
from btcurves.field.primes import Prime, factor, primes_above, valuation
from btcurves.lattices import ReducedLattice, hermite_form, identity, rows

Factors = tuple[tuple[Prime, int], ...]


@dataclass(frozen=True)
class Ideal:
    field: NumberField = attribute(repr=False)
    factors: Factors = ()

    @classmethod
    def from_factors(cls, field: NumberField, factors: Iterable[tuple[Prime, int]]) -> "Ideal":
        exponents: Counter[Prime] = Counter()
        for prime, exponent in factors:
            exponents[prime] += exponent
        return cls(field, tuple(sorted((+exponents).items())))

    @classmethod
    def from_prime(cls, prime: Prime, exponent: int = 1) -> "Ideal":
        return cls(prime.field, ((prime, exponent),))

    @classmethod
    def from_generators(cls, field: NumberField, generators: Sequence[Element]) -> "Ideal":
        """The generators are integers of the field, not all zero."""
        primes = (prime for p, _ in factor(norm_of_span(field, generators)) for prime in primes_above(field, p))
        return cls.from_factors(field, ((P, min(P.valuation(g) for g in generators if g)) for P in primes))

    @property
    def primes(self) -> list[Prime]:
        return [prime for prime, _ in self.factors]

    @property
    def norm(self) -> int:
        return prod(prime.norm**exponent for prime, exponent in self.factors)

    @cached_property
    def key(self) -> tuple[int, int]:
        """The label as numbers: the norm, and the position among the ideals of that norm."""
        position = 0
        for p in sorted({prime.p for prime in self.primes}):
            parts = _parts_of_norm(self.field, p, valuation(self.norm, p))
            position = position * len(parts) + parts.index(tuple(x for x in self.factors if x[0].p == p))
        return self.norm, position + 1

    @property
    def label(self) -> str:
        return "{}.{}".format(*self.key)

    def __mul__(self, other: "Ideal") -> "Ideal":
        return Ideal.from_factors(self.field, self.factors + other.factors)

    def without(self, prime: Prime) -> "Ideal":
        return Ideal(self.field, tuple(x for x in self.factors if x[0] != prime))

    def divisors(self) -> Iterator["Ideal"]:
        for exponents in product(*(range(exponent + 1) for _, exponent in self.factors)):
            yield Ideal.from_factors(self.field, zip(self.primes, exponents, strict=True))

    def conjugate(self, automorphism: Element) -> "Ideal":
        return Ideal.from_factors(self.field, ((P.conjugate(automorphism), k) for P, k in self.factors))

    @cached_property
    def basis(self) -> fmpz_mat:
        """In Hermite form, so that the first row is the least positive integer of the ideal."""
        field, basis = self.field, identity(self.field.degree)
        for prime, exponent in self.factors:
            multiplier = field.multiplication_matrix(field.power(prime.generator, exponent))
            basis = hermite_form(basis * prime.p**exponent, basis * multiplier)
        return basis

    @property
    def generators(self) -> tuple[Element, ...]:
        return _generators(self)


def norm_of_span(field: NumberField, generators: Sequence[Element]) -> int:
    """The norm of the ideal that these integers generate, without factoring anything."""
    return int(hermite_form(*map(field.multiplication_matrix, generators)).det())


@lru_cache(maxsize=1024)
def _generators(ideal: Ideal) -> tuple[Element, ...]:
    """The least positive integer and the shortest element that completes it; or one of them, if that will do."""
    field = ideal.field
    least = Element(rows(ideal.basis)[0][0])
    if field.norm(least) == ideal.norm:
        return (least,)
    elements = map(field.element, ReducedLattice(ideal.basis, field.trace_form).by_length())
    second = next(x for x in elements if norm_of_span(field, (least, x)) == ideal.norm)
    second = second if second.leading_coefficient() > 0 else -second
    return (second,) if abs(field.norm(second)) == ideal.norm else (least, second)


@lru_cache(maxsize=4096)
def _parts_of_norm(field: NumberField, p: int, k: int) -> list[Factors]:
    """The ideals of norm p^k, by the sum of their exponents, then by descending exponent vector."""
    primes = primes_above(field, p)
    vectors = sorted(_exponent_vectors([prime.f for prime in primes], k), key=sum)
    return [tuple((P, c) for P, c in zip(primes, vector, strict=True) if c) for vector in vectors]


def _exponent_vectors(degrees: list[int], total: int) -> Iterator[tuple[int, ...]]:
    if len(degrees) == 1:
        if total % degrees[0] == 0:
            yield (total // degrees[0],)
        return
    for first in range(total // degrees[0], -1, -1):
        for rest in _exponent_vectors(degrees[1:], total - first * degrees[0]):
            yield (first, *rest)


def ideals_of_norm(field: NumberField, norm: int) -> Iterator[Ideal]:
    """In label order.

    >>> from btcurves.field.number_field import number_field
    >>> [ideal.label for ideal in ideals_of_norm(number_field((-1, -1, 1)), 121)]
    ['121.1', '121.2', '121.3']
    """
    for parts in product(*(_parts_of_norm(field, p, k) for p, k in factor(norm))):
        yield Ideal.from_factors(field, (x for part in parts for x in part))
