"""The genus and the elliptic points of a curve, by the trace formula 2g - 2 = A - Σ_t S(t)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from math import exp, pi, prod, sqrt

from flint import fmpz

from btcurves.curve.curve import Curve
from btcurves.curve.residues import log_residue_interval
from btcurves.errors import ComputationError
from btcurves.field.ideals import Ideal
from btcurves.field.number_field import Element, NumberField
from btcurves.field.primes import Prime
from btcurves.field.zeta import elliptic_traces
from btcurves.pari import pari, reseed, to_pari


@dataclass(frozen=True)
class Signature:
    genus: int
    elliptic_points: dict[int, int]


def signature(curve: Curve) -> Signature:
    """The genus, and the number of elliptic points of each order."""
    orders = _cyclotomic_orders(curve.field)
    # The m - 1 traces of a cyclic group of order 2m are those of the orders that divide m, so S(t) for
    # ζ of order 2m counts each point of order divisible by m. Peel them off from the top.
    shares: dict[int, Fraction] = {}
    for m in sorted(orders, reverse=True):
        shares[m] = orders[m].elliptic_term(curve) - sum(share for k, share in shares.items() if k % m == 0)
    genus = 1 + (curve.area - sum((m - 1) * share for m, share in shares.items())) / 2
    counts = {m: m * shares[m] for m in sorted(shares) if shares[m]}
    if any(value < 0 or value.denominator != 1 for value in (genus, *counts.values())):
        raise ComputationError(f"the trace formula gives {curve.label} the impossible genus {genus}")
    return Signature(int(genus), {m: int(count) for m, count in counts.items()})


def has_genus_at_most(curve: Curve, genus: int) -> bool:
    """As `signature` would say. Most candidates are ruled out by an upper bound for the S(t), with no class group."""
    # φ(m) traces share the order O_F[ζ] with ζ of order 2m.
    orders = _cyclotomic_orders(curve.field)
    most = sum(int(fmpz(m).euler_phi()) * order.elliptic_bound(curve) for m, order in orders.items())
    return curve.area - most < 2 * genus - 1 and signature(curve).genus <= genus


@lru_cache(maxsize=16)
def _cyclotomic_orders(field: NumberField) -> dict[int, "_CyclotomicOrder"]:
    weights: dict[int, Fraction] = {}
    return {m: _CyclotomicOrder(field, m, trace, weights) for m, trace in elliptic_traces(field).items()}


class _CyclotomicOrder:
    """O_F[ζ] in K = F(ζ), for ζ of order 2m."""

    def __init__(self, field: NumberField, m: int, trace: Element, weights: dict[int, Fraction]) -> None:
        self.field, self.m, self._weights = field, m, weights
        self._delta = field.multiply(trace, trace) - 4
        self._polynomial = pari.Pol([1, -to_pari(trace), 1], "x")
        self._symbols: dict[Prime, int] = {}
        self._conductor: dict[Prime, int] = {}
        relative_discriminant = pari.rnfdisc(field.nf, self._polynomial).component(1)
        self._discriminant = field.discriminant**2 * int(pari.idealnorm(field.nf, relative_discriminant))
        for prime, exponent in Ideal.from_generators(field, [self._delta]).factors:
            ramification = int(pari.idealval(field.nf, relative_discriminant, prime.structure))
            if ramification:
                self._symbols[prime] = 0
            if exponent > ramification:
                self._conductor[prime] = (exponent - ramification) // 2

    def _symbol(self, prime: Prime) -> int:
        """-1, 0 or 1 as the prime is inert, ramified or split in K."""
        if prime not in self._symbols:
            if 2 * self.m % prime.p:
                splits = prime.norm % (2 * self.m) == 1
            else:
                splits = bool(pari.nfislocalpower(self.field.nf, prime.structure, to_pari(self._delta), 2))
            self._symbols[prime] = 1 if splits else -1
        return self._symbols[prime]

    def _local_factors(self, curve: Curve) -> int:
        ramified = curve.discriminant.primes
        exponents = {prime: 0 for prime in self._conductor if prime not in ramified} | dict(curve.level.factors)
        return prod(1 - self._symbol(prime) for prime in ramified) * prod(
            fixed_paths(prime.norm, self._symbol(prime), self._conductor.get(prime, 0), k)
            for prime, k in exponents.items()
        )

    def elliptic_term(self, curve: Curve) -> Fraction:
        """S(t)."""
        # The class group of K is the costly part, and is often not needed.
        factor = self._local_factors(curve)
        return 2 * factor * (self._known_weight() or self._weight()) if factor else Fraction(0)

    def elliptic_bound(self, curve: Curve) -> float:
        factor = self._local_factors(curve)
        return 2 * factor * float(self._known_weight() or self.weight_interval[1]) if factor else 0

    @cached_property
    def weight_interval(self) -> tuple[float, float]:
        """Holds c_K, by the class number formula."""
        field, n = self.field, self.field.degree
        low, high = log_residue_interval(field, 2 * self.m, self._symbol, self._discriminant)
        base = 2 ** (n - 1) * int(field.bnf.getattr("no")) * float(field.bnf.getattr("reg"))
        scale = sqrt(self._discriminant) / ((2 * pi) ** n * base)
        return scale * exp(low), scale * exp(high)

    def _known_weight(self) -> Fraction | None:
        """All the orders of one field K share it."""
        return next((weight for roots, weight in self._weights.items() if roots % (2 * self.m) == 0), None)

    def _weight(self) -> Fraction:
        """c_K = h_K R_K / (w_K h_F R_F 2^(n-1))."""
        field = self.field
        reseed()
        bnf = pari.bnfinit(pari.polredbest(pari.rnfequation(field.nf, self._polynomial)))
        roots_of_unity = int(bnf.getattr("tu").component(1))
        unit_index = float(2 ** (field.degree - 1) * field.bnf.getattr("reg") / bnf.getattr("reg"))
        if min(abs(unit_index - 1), abs(unit_index - 2)) > 1e-6:
            raise ComputationError(f"PARI gave a CM field the impossible unit index {unit_index}")
        relative_class_number = Fraction(int(bnf.getattr("no")), int(field.bnf.getattr("no")))
        weight = relative_class_number / (roots_of_unity * round(unit_index))
        # The sieve trusts the interval where no class group is computed, so test it wherever one is.
        if not self.weight_interval[0] <= weight <= self.weight_interval[1]:
            raise ComputationError(f"the class number of a CM field contradicts its Euler product ({weight})")
        self._weights[roots_of_unity] = weight
        return weight


@cache
def fixed_paths(q: int, symbol: int, radius: int, length: int) -> int:
    """The oriented paths in a tube around a vertex, an edge or a line, modulo translation and reflection.

    >>> [fixed_paths(5, symbol, 0, 1) for symbol in (-1, 0, 1)]
    [0, 1, 2]
    """

    def descents(depth: int, steps: int, first_choices: int) -> int:
        return 1 if steps == 0 else first_choices * q ** (steps - 1) * (depth + steps <= radius)

    # A vertex of the core has 1 + symbol neighbours in the core, and q - symbol outside it.
    branches, total = q - symbol, 0
    for start in range(radius + 1):
        # A path climbs towards the core, may run along it, and descends by another branch.
        paths = 0
        for climb in range(min(start, length) + 1):
            depth, rest, arrived = start - climb, length - climb, int(climb > 0)
            paths += descents(depth, rest, (q if depth else branches) - arrived)
            if depth == 0:
                longest = rest if symbol == 1 else min(rest, 1)
                paths += (1 + symbol) * sum(descents(0, rest - run, branches) for run in range(1, longest + 1))
        total += descents(0, start, branches) * paths
    return total
