"""Atkin–Lehner involutions as automorphisms of the graph, and the genera of the quotients by them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from btcurves.arithmetic.correspondence import Correspondences
from btcurves.errors import ComputationError
from btcurves.field.ideals import Ideal
from btcurves.field.narrow import narrow_class_group
from btcurves.field.number_field import Element
from btcurves.order.algebra import Quaternion
from btcurves.order.eichler import right_ideal, two_sided_ideal

# A product of involutions, by their indices.
Product = tuple[int, ...]
# The images of the vertices and of the edges, and whether parity is swapped.
GraphMap = tuple[list[int], list[int], bool]


@dataclass(frozen=True)
class Involution:
    ideal: Ideal
    generator: Element
    quaternion: Quaternion
    vertex_permutation: list[int]
    edge_permutation: list[int]
    swaps_parity: bool


def involution_ideals(conductor: Ideal) -> tuple[dict[Ideal, Element], list[Ideal]]:
    """Independent exact divisors of 𝔇𝔑, with totally positive generators; and the prime powers with none."""
    field = conductor.field
    generator_of = narrow_class_group(field).totally_positive_generator
    powers = [Ideal.from_prime(*factor) for factor in conductor.factors]
    defined = {ideal: generator for ideal in powers if (generator := generator_of(ideal)) is not None}
    undefined = [ideal for ideal in powers if ideal not in defined]
    spanned: set[frozenset[Ideal]] = {frozenset()}
    for size in range(2, len(undefined) + 1):
        for subset in combinations(undefined, size):
            ideal = Ideal.from_factors(field, (power.factors[0] for power in subset))
            if frozenset(subset) not in spanned and (generator := generator_of(ideal)) is not None:
                defined[ideal] = generator
                spanned |= {known ^ frozenset(subset) for known in spanned}
    return defined, undefined


def involution(correspondences: Correspondences, ideal: Ideal, generator: Element) -> Involution:
    domain = correspondences.domain
    iota = domain.splitting
    swaps = iota.prime in ideal.primes
    lattice = two_sided_ideal(iota.order, ideal.without(iota.prime))
    if swaps:
        lattice = right_ideal(iota, lattice)
    w, source, target = correspondences.generator(lattice, generator, (0,) if swaps else ())
    images = correspondences.images(w, source, target, None)
    vertices = [here[0][0] for here in images]
    edges = [correspondences.edge_images(images, index)[0] for index in range(len(domain.edges))]
    if any(permutation[image] != i for permutation in (vertices, edges) for i, image in enumerate(permutation)):
        raise ComputationError(f"the Atkin–Lehner map at {ideal.label} is no involution")
    return Involution(ideal, generator, w, vertices, edges, swaps)


def compose(maps: Sequence[GraphMap], vertices: int, edges: int) -> GraphMap:
    on_vertices, on_edges, swaps = list(range(vertices)), list(range(edges)), False
    for next_vertices, next_edges, next_swaps in maps:
        on_vertices, on_edges = [next_vertices[v] for v in on_vertices], [next_edges[e] for e in on_edges]
        swaps ^= next_swaps
    return on_vertices, on_edges, swaps


def _traces(generators: Sequence[GraphMap], vertices: int, edges: int) -> list[int]:
    """On H₁, of the product of each subset of commuting involutions, by bit mask."""
    elements = [compose([], vertices, edges)]
    for generator in generators:
        elements += [compose([element, generator], vertices, edges) for element in elements]
    # Lefschetz: the trace on H₁ is that on oriented edges, less that on vertices, plus 1.
    return [(-1) ** swaps * _fixed(on_edges) - _fixed(on_vertices) + 1 for on_vertices, on_edges, swaps in elements]


def invariant_dimension(generators: Sequence[GraphMap], vertices: int, edges: int) -> int:
    """The genus of the quotient by the group that these generate: the mean trace on H₁."""
    traces = _traces(generators, vertices, edges)
    return sum(traces) // len(traces)


def quotient_genera(involutions: Sequence[Involution], vertices: int, edges: int) -> list[tuple[list[Product], int]]:
    """Each subgroup, by generators, with the genus of the quotient."""
    traces = _traces([(w.vertex_permutation, w.edge_permutation, w.swaps_parity) for w in involutions], vertices, edges)
    genera = []
    for basis in _subgroups(len(involutions)):
        members = [0]
        for mask in basis:
            members += [member ^ mask for member in members]
        products = [tuple(i for i in range(len(involutions)) if mask >> i & 1) for mask in basis]
        genera.append((products, sum(traces[member] for member in members) // len(members)))
    return genera


def _fixed(permutation: list[int]) -> int:
    return sum(i == image for i, image in enumerate(permutation))


def _subgroups(rank: int) -> list[list[int]]:
    """The reduced echelon bases in (Z/2)^rank, as bit masks.

    >>> len(_subgroups(3))
    16
    """
    bases: list[list[int]] = [[]]
    for bit in range(rank):
        for basis in bases[:]:
            pivots = sum(1 << mask.bit_length() - 1 for mask in basis)
            bases += [[*basis, 1 << bit | low] for low in range(1 << bit) if not low & pivots]
    return sorted(bases, key=lambda basis: (len(basis), basis))
