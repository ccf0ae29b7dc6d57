"""The checked quotients of a curve at a prime: one for each type of order, in a fixed order."""

from collections import Counter
from dataclasses import dataclass

from btcurves.curve.curve import Curve
from btcurves.domain.domain import Domain
from btcurves.domain.ideal_classes import IdealClasses
from btcurves.domain.identities import check_identities
from btcurves.domain.search import fundamental_domain
from btcurves.field.ideals import Ideal
from btcurves.field.narrow import narrow_class_group
from btcurves.field.primes import Prime
from btcurves.order.eichler import neighbouring_order, order_types, splitting
from btcurves.order.order import Order

# A vertex's stabilizer order, with the colours of its neighbours and the lengths of the edges to them.
_Colour = tuple[int, tuple[tuple[int, int], ...]]
_Invariant = list[list[tuple[_Colour, int]]]


@dataclass(frozen=True)
class TypedQuotient:
    domain: Domain
    classes: IdealClasses


def quotients(curve: Curve, prime: Prime, max_genus: int | None = None) -> list[TypedQuotient]:
    """The smaller graph comes first, and in each graph the even side is the lesser of the two."""
    found = [
        _quotient(curve, prime, order, max_genus)
        for order in order_types(prime, curve.discriminant.without(prime), curve.level)
    ]
    if len(found) > 1:
        found.sort(key=lambda quotient: (len(quotient.domain.vertices), _invariant(quotient.domain, 0)))
    return found


def _quotient(curve: Curve, prime: Prime, order: Order, max_genus: int | None) -> TypedQuotient:
    iota = splitting(order, prime)
    domain, classes = fundamental_domain(iota, curve.mass(prime), max_genus)
    # Unless an automorphism exchanges the sides, which of them is even is an accident of the order.
    symmetric = narrow_class_group(prime.field).class_modulo_squares(Ideal.from_prime(prime)) == 0
    if not symmetric and _invariant(domain, 1) < _invariant(domain, 0):
        domain, classes = fundamental_domain(splitting(neighbouring_order(iota), prime), curve.mass(prime))
    check_identities(curve, domain)
    return TypedQuotient(domain, classes)


def _invariant(domain: Domain, even: int) -> _Invariant:
    """The rounds of colour refinement of the weighted graph, with one parity taken as even."""
    colours = [2 * len(vertex.stabilizer) + (vertex.parity ^ even) for vertex in domain.vertices]
    rounds: _Invariant = []
    while len(rounds) < 2 or len(rounds[-1]) > len(rounds[-2]):
        around: list[list[tuple[int, int]]] = [[] for _ in colours]
        for edge in domain.edges:
            around[edge.origin].append((colours[edge.target], edge.length))
            around[edge.target].append((colours[edge.origin], edge.length))
        refined = [(colour, tuple(sorted(near))) for colour, near in zip(colours, around, strict=True)]
        rounds.append(sorted(Counter(refined).items()))
        names = {colour: name for name, (colour, _) in enumerate(rounds[-1])}
        colours = [names[colour] for colour in refined]
    return rounds
