"""The value of the zeta function at -1, exactly, from an Euler product with a proved tail."""

from fractions import Fraction
from functools import lru_cache
from math import ceil, exp, floor, lcm, log, log1p, pi

from flint import fmpz, fmpz_poly, nmod_poly

from btcurves.field.number_field import Element, NumberField
from btcurves.field.primes import primes_above, rational_primes

# Covers the rounding of doubles in the product.
_ROUNDING = 1e-12


@lru_cache(maxsize=16)
def elliptic_traces(field: NumberField) -> dict[int, Element]:
    """For each m ≥ 2 with 2cos(π/m) in the field, a conjugate of that number."""
    n, traces = field.degree, {}
    # φ(k) ≥ √(k/2) bounds the orders that can occur.
    for m in range(2, 4 * n * n + 1):
        degree = int(fmpz(2 * m).euler_phi()) // 2
        if n % degree == 0:
            minimal = fmpz_poly.cos_minpoly(2 * m)
            ramifies = field.discriminant % int(minimal.discriminant()) ** (n // degree) == 0
            if ramifies and (roots := field.roots(minimal.coeffs())):
                traces[m] = roots[0]
    return traces


def residue_degrees(field: NumberField, p: int) -> list[int]:
    if field.polynomial_discriminant % p == 0:
        return [prime.f for prime in primes_above(field, p)]
    return [part.degree() for part, _ in nmod_poly(list(field.polynomial), p).factor()[1]]


def mass_lower_bound(field: NumberField, bound: int = 30) -> float:
    """Just under `base_mass`, from the Euler factors of ζ_F(2) at the primes up to the bound."""
    euler = -sum(log1p(-(float(p) ** (-2 * f))) for p in rational_primes(bound) for f in residue_degrees(field, p))
    return 2 * exp(1.5 * log(field.discriminant) - 2 * field.degree * log(2 * pi) + euler) * (1 - _ROUNDING)


@lru_cache(maxsize=16)
def base_mass(field: NumberField) -> Fraction:
    """2^(1-n) |ζ_F(-1)|.

    >>> from btcurves.field.number_field import number_field
    >>> base_mass(number_field((-1, -1, 1)))
    Fraction(1, 60)
    """
    # A mass is a sum of 1/|Stab|, and the order of each finite group that can occur divides this.
    denominator = lcm(*(2 * m for m in elliptic_traces(field)))
    bound = 30
    while True:
        low = mass_lower_bound(field, bound) * denominator
        # Rosser and Schoenfeld's π(x) < 1.26 x / log x gives Σ_{p > X} p^-2 < 2.52 / (X log X).
        high = low * exp(field.degree * 2.53 / (bound * log(bound))) * (1 + 3 * _ROUNDING)
        if ceil(low) == floor(high):
            return Fraction(ceil(low), denominator)
        bound = ceil(bound * max(2, high - low))
