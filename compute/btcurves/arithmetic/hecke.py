"""Hecke operators on H₁ of the graph, that is, on harmonic cocycles of weight 2."""

from dataclasses import dataclass

from flint import fmpz_mat

from btcurves.arithmetic.correspondence import Correspondences
from btcurves.arithmetic.homology import cycle_matrix, relation_edges
from btcurves.errors import ComputationError, InputError, NotDefinedError
from btcurves.field.ideals import Ideal
from btcurves.field.narrow import narrow_class_group
from btcurves.field.number_field import Element
from btcurves.field.primes import Prime, all_primes
from btcurves.lattices import from_rows, rows
from btcurves.order.algebra import Quaternion
from btcurves.order.eichler import right_ideal, splitting

OPERATORS_IN_A_RECORD = 5


@dataclass(frozen=True)
class Hecke:
    """The operator of the elements of R[1/𝔭] of norm `generator`. Column j is the image of cycle j."""

    prime: Prime
    generator: Element
    quaternion: Quaternion
    matrix: fmpz_mat

    @property
    def characteristic_polynomial(self) -> list[int]:
        return [int(coefficient) for coefficient in self.matrix.charpoly().coeffs()]


def hecke_operator(correspondences: Correspondences, prime: Prime) -> Hecke:
    domain = correspondences.domain
    order = domain.splitting.order
    if prime == domain.splitting.prime or prime in order.discriminant.primes:
        raise InputError(f"the prime {prime.label} divides the discriminant or the level, so it is no good prime")
    generator = narrow_class_group(order.field).totally_positive_generator(Ideal.from_prime(prime))
    if generator is None:
        raise NotDefinedError(
            f"the Hecke operator at {prime.label} is not defined: that prime has no totally positive generator"
        )
    modulo = splitting(order, prime)
    alpha, source, target = correspondences.generator(right_ideal(modulo, order.lattice), generator, ())
    if not domain.genus:
        return Hecke(prime, generator, alpha, fmpz_mat(0, 0))
    images = correspondences.images(alpha, source, target, modulo)
    size, basis = len(domain.edges), cycle_matrix(domain)
    on_edges = [0] * (size * size)
    for edge in (edge for edge, row in enumerate(rows(basis)) if any(row)):
        for image in correspondences.edge_images(images, edge):
            on_edges[image * size + edge] += 1
    chains = fmpz_mat(size, size, on_edges) * basis
    on_each_edge = rows(chains)
    matrix = from_rows([on_each_edge[edge] for edge in relation_edges(domain)])
    if basis * matrix != chains:
        raise ComputationError(f"the Hecke operator at {prime.label} does not send cycles to cycles")
    return Hecke(prime, generator, alpha, matrix)


def first_operators(correspondences: Correspondences) -> dict[Prime, Hecke | None]:
    """At the first good primes, with None where no operator is defined."""
    iota = correspondences.domain.splitting
    bad = {iota.prime, *iota.order.discriminant.primes}
    good = (prime for prime in all_primes(iota.order.field) if prime not in bad)
    operators: dict[Prime, Hecke | None] = {}
    while sum(operator is not None for operator in operators.values()) < OPERATORS_IN_A_RECORD:
        prime = next(good)
        try:
            operators[prime] = hecke_operator(correspondences, prime)
        except NotDefinedError:
            operators[prime] = None
    return operators
