"""Bounds for the residue of ζ_K at 1, for K = F(ζ), from how small primes split.

This is Theorem 1 of Belabas and Friedman, Computing the residue of the Dedekind zeta function
(arXiv 1305.0035). It assumes GRH, as the class groups that it saves computing do.
"""

from collections import Counter
from collections.abc import Callable
from functools import cache, lru_cache
from math import log, sqrt

from btcurves.field.number_field import NumberField
from btcurves.field.primes import Prime, primes_above, rational_primes
from btcurves.field.zeta import residue_degrees
from btcurves.pari import pari, to_python

# The theorem's X. Here the bound is within a factor of about 1.7, and costs far less than a class group.
_CUTOFF = 2000


@cache
def _term(norm: int) -> float:
    """What a prime of this norm adds to the estimate of the residue's logarithm."""

    def smoothed(cutoff: float) -> float:
        powers = ((m, norm**m) for m in range(1, _CUTOFF.bit_length()) if norm**m < cutoff)
        return sum(sqrt(cutoff) * log(cutoff) / (m * power) - log(norm) / sqrt(power) for m, power in powers)

    return 3 * (smoothed(_CUTOFF) - smoothed(_CUTOFF / 9)) / (2 * sqrt(_CUTOFF) * log(3 * _CUTOFF))


@lru_cache(maxsize=4)
def _prime_norms(field: NumberField) -> dict[int, Counter[int]]:
    """For each p, how many primes above it have each norm, among those that can matter."""
    ideals = to_python(pari.dirzetak(field.nf, _CUTOFF))
    return {
        p: Counter(p**f for f in residue_degrees(field, p)) if p * p < _CUTOFF else Counter({p: ideals[p - 1]})
        for p in rational_primes(_CUTOFF)
    }


def log_residue_interval(
    field: NumberField, order: int, symbol: Callable[[Prime], int], discriminant: int
) -> tuple[float, float]:
    """ζ has this order, K has this discriminant, and `symbol` says how the primes of the order split in K."""
    estimate = 0.0
    for p, norms in _prime_norms(field).items():
        if order % p:
            splitting = [(norm, 1 if norm % order == 1 else -1, number) for norm, number in norms.items()]
        else:
            splitting = [(prime.norm, symbol(prime), 1) for prime in primes_above(field, p)]
        estimate -= _term(p)
        for norm, chi, number in splitting:
            estimate += number * (_term(norm * norm) if chi < 0 else (1 + chi) * _term(norm))
    size, root = log(discriminant), sqrt(_CUTOFF)
    factor = (1 + 3.88 / log(_CUTOFF / 9)) * (1 + 2 / sqrt(size)) ** 2 + 4.26 * (2 * field.degree - 1) / (root * size)
    error = 2.324 * size / (root * log(3 * _CUTOFF)) * factor + 1e-9
    return estimate - error, estimate + error
