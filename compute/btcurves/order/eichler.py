"""Eichler orders, one of each type, and the one-sided and two-sided ideals that operators come from."""

from functools import lru_cache

from btcurves.field.ideals import Ideal
from btcurves.field.narrow import narrow_class_group
from btcurves.field.primes import Prime, all_primes
from btcurves.lattices import congruence_lattice, from_rows, rows
from btcurves.order.maximal import maximal_order
from btcurves.order.order import Lattice, Order
from btcurves.order.ramification import definite_algebra
from btcurves.order.splitting import Splitting


@lru_cache(maxsize=64)
def splitting(order: Order, prime: Prime) -> Splitting:
    return Splitting(order, prime)


@lru_cache(maxsize=32)
def eichler_order(discriminant: Ideal, level: Ideal) -> Order:
    """In the definite algebra of this discriminant. Levels share the algebra and the larger orders."""
    if not level.factors:
        return maximal_order(definite_algebra(discriminant), discriminant)
    prime, exponent = level.factors[-1]
    larger = eichler_order(discriminant, level.without(prime))
    iota = splitting(larger, prime)
    ring, images, _ = iota.images(larger.lattice, exponent)
    triangular = iota.sublattice(larger.lattice, ring, [[c] for _, _, c, _ in images], exponent)
    return Order(larger.algebra, triangular, discriminant * level)


def right_ideal(iota: Splitting, lattice: Lattice) -> Lattice:
    """Cut a right ideal down by one factor of the splitting's prime, which its norm must be coprime to."""
    ring, images, _ = iota.images(lattice, 1)
    return iota.sublattice(lattice, ring, [[c, d] for _, _, c, d in images], 1)


def neighbouring_order(iota: Splitting) -> Order:
    """The left order of `right_ideal`: the matrices (O, 1/𝔮; 𝔮, O) at the splitting's prime 𝔮."""
    order = iota.order
    larger = order.divided(iota.prime, 1)
    ring, images, shift = iota.images(larger, 2)
    values = [[a * ring.pi, c, d * ring.pi] for a, _, c, d in images]
    return Order(order.algebra, iota.sublattice(larger, ring, values, shift + 1), order.discriminant)


def two_sided_ideal(order: Order, norm: Ideal) -> Lattice:
    """For an ideal that exactly divides the order's discriminant: the x with trd(xR) inside that ideal."""
    # Multiplying by this matrix makes the coordinates of the ideal's elements multiples of the modulus.
    inverse, modulus = norm.basis.inv().numer_denom()
    blocks = [rows(order.traces(x) * inverse) for x in order.basis]
    conditions = from_rows([[c for row in block for c in row] for block in blocks])
    return order.lattice.sublattice(congruence_lattice(conditions, int(modulus)))


def order_types(prime: Prime, n_minus: Ideal, n_plus: Ideal) -> list[Order]:
    """An order R for each conjugacy class of R[1/𝔭].

    These form a torsor under the narrow class group modulo squares, 𝔭 and the prime powers that exactly
    divide 𝔑⁻𝔑⁺, and the class of a prime 𝔮 acts by passing to a neighbouring order at 𝔮.
    """
    order, group = eichler_order(n_minus, n_plus), narrow_class_group(prime.field)
    orders, trivial = [order], {0}
    if not group.two_rank:
        return orders
    for factor in ((prime, 1), *order.discriminant.factors):
        step = group.class_modulo_squares(Ideal.from_prime(*factor))
        trivial |= {known ^ step for known in trivial}
    reached, movers = set(trivial), all_primes(prime.field)
    while len(reached) < 2**group.two_rank:
        mover = next(movers)
        if mover not in order.discriminant.primes:
            step = group.class_modulo_squares(Ideal.from_prime(mover))
            if step not in reached:
                reached |= {known ^ step for known in trivial}
                orders.append(neighbouring_order(splitting(order, mover)))
    return orders
