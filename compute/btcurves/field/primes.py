"""Primes of a field, in the order of Cremona, Page and Sutherland (arXiv 2005.09491)."""

from collections.abc import Iterator
from dataclasses import dataclass
from dataclasses import field as attribute
from functools import cached_property, lru_cache
from itertools import count

from flint import fmpz, fmpz_mat

from btcurves.field.number_field import Element, NumberField
from btcurves.lattices import congruence_lattice, hermite_form, identity, rows
from btcurves.pari import Gen, components, integer_polynomial, pari, reseed, to_python


@dataclass(frozen=True, order=True)
class Prime:
    """Primes compare as their labels, norm.index, do."""

    norm: int
    index: int
    field: NumberField = attribute(repr=False)
    p: int = attribute(compare=False)
    e: int = attribute(compare=False)
    f: int = attribute(compare=False)
    structure: Gen = attribute(compare=False, repr=False)

    @property
    def label(self) -> str:
        return f"{self.norm}.{self.index}"

    def valuation(self, element: Element) -> int:
        """Of a nonzero element."""
        return int(pari.nfeltval(self.field.nf, self.field.to_pari(element), self.structure))

    @cached_property
    def generator(self) -> Element:
        """Generates the prime together with p. It is PARI's choice, so no result may depend on it."""
        return self.field.from_pari(self.structure.getattr("gen").component(2))

    def power_basis(self, exponent: int) -> fmpz_mat:
        """The Hermite basis of a power of the prime."""
        field = self.field
        multiples = field.multiplication_matrix(field.power(self.generator, exponent))
        return hermite_form(identity(field.degree) * self.p**exponent, multiples) if exponent else multiples

    @cached_property
    def antiuniformizer(self) -> Element:
        """An element of valuation -1 here that is integral at every other prime."""
        if self.e * self.f == self.field.degree and self.e == 1:
            return Element(1) / self.p
        conditions = self.field.multiplication_matrix(self.generator)
        basis = rows(hermite_form(congruence_lattice(conditions, self.p)))
        return self.field.element(next(row for row in basis if any(c % self.p for c in row)), self.p)

    def conjugate(self, automorphism: Element) -> "Prime":
        if automorphism == self.field.automorphisms[0]:
            return self
        alike = [other for other in primes_above(self.field, self.p) if (other.e, other.f) == (self.e, self.f)]
        if len(alike) == 1:
            return self
        image = self.field.substitute(self.generator, automorphism)
        return next(other for other in alike if other.valuation(image))


def factor(number: int) -> list[tuple[int, int]]:
    return sorted((int(p), int(exponent)) for p, exponent in fmpz(number).factor())


def valuation(number: int, p: int) -> int:
    """Of a nonzero integer."""
    exponent = 0
    while number % p == 0:
        number, exponent = number // p, exponent + 1
    return exponent


def rational_primes(bound: int) -> list[int]:
    """Up to the bound, inclusive."""
    return to_python(pari.primes([0, bound]))


@lru_cache(maxsize=4096)
def primes_above(field: NumberField, p: int) -> tuple[Prime, ...]:
    reseed()
    structures = components(pari.idealprimedec(field.nf, p))
    shapes = [(int(structure.getattr("f")), int(structure.getattr("e"))) for structure in structures]
    tied = len(set(shapes)) < len(shapes)
    digits = _factor_digits(field, p, structures) if tied else [[] for _ in shapes]
    primes: list[Prime] = []
    for position in sorted(range(len(shapes)), key=lambda i: (shapes[i], digits[i])):
        f, e = shapes[position]
        index = 1 + sum(prime.f == f for prime in primes)
        primes.append(Prime(p**f, index, field, p, e, f, structures[position]))
    return tuple(primes)


def _factor_digits(field: NumberField, p: int, structures: list[Gen]) -> list[list[int]]:
    """For each prime, the p-adic digits of its factor of the defining polynomial."""
    v = valuation(field.polynomial_discriminant, p)
    # Only the first v + 1 of these digits can be trusted.
    factorization = pari.factorpadic(integer_polynomial(field.polynomial), p, 2 * v + 1)
    factors = components(pari.liftall(factorization.component(1)))
    digits = []
    for structure in structures:
        vanishing = max(factors, key=lambda h: pari.nfeltval(field.nf, h, structure))
        coefficients = to_python(vanishing.Vecrev())
        digits.append([c // p**place % p for place in range(v + 1) for c in coefficients])
    return digits


def primes_up_to(field: NumberField, bound: int) -> list[Prime]:
    """Those of norm at most the bound, in label order."""
    return sorted(prime for p in rational_primes(bound) for prime in primes_above(field, p) if prime.norm <= bound)


def all_primes(field: NumberField) -> Iterator[Prime]:
    """In label order."""
    for norm in count(2):
        if len(factors := factor(norm)) == 1:
            yield from (prime for prime in primes_above(field, factors[0][0]) if prime.norm == norm)
