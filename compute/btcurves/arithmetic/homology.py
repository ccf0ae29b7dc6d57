"""H₁ of the quotient graph, with edges oriented from their even end to their odd end."""

from flint import fmpz_mat

from btcurves.domain.domain import Domain

Cycle = dict[int, int]


def relation_edges(domain: Domain) -> list[int]:
    """The edges outside the spanning tree. A cycle's coefficients on them are its coordinates."""
    return [index for index, edge in enumerate(domain.edges) if edge.relation is not None]


def cycles(domain: Domain) -> list[Cycle]:
    """A basis: each edge outside the spanning tree, closed up inside it."""
    from_base: dict[int, Cycle] = {0: {}}
    tree = sorted((edge.target, edge.origin, i) for i, edge in enumerate(domain.edges) if edge.relation is None)
    for child, parent, index in tree:
        from_base[child] = from_base[parent] | {index: -1 if domain.vertices[parent].parity else 1}
    basis = []
    for index in relation_edges(domain):
        to_even, to_odd = (from_base[end] for end in domain.ends(domain.edges[index]))
        cycle = {index: 1} | {i: c for i, c in to_even.items() if i not in to_odd}
        basis.append(dict(sorted((cycle | {i: -c for i, c in to_odd.items() if i not in to_even}).items())))
    return basis


def cycle_matrix(domain: Domain) -> fmpz_mat:
    """Column j is cycle j."""
    matrix = fmpz_mat(len(domain.edges), domain.genus)
    for column, cycle in enumerate(cycles(domain)):
        for edge, coefficient in cycle.items():
            matrix[edge, column] = coefficient
    return matrix


def monodromy_pairing(domain: Domain) -> fmpz_mat:
    """Edges are orthogonal, and each pairs with itself to its length."""
    weighted = cycle_matrix(domain)
    transpose = weighted.transpose()
    for column, cycle in enumerate(cycles(domain)):
        for edge in cycle:
            weighted[edge, column] *= domain.edges[edge].length
    return transpose * weighted
