"""Where the cosets Γβ of a double coset send the domain, with exact quaternions and the boundary data."""

from collections.abc import Callable, Hashable
from functools import cache

from flint import fmpq_mat, fmpz_mat

from btcurves.pari import Gen
from btcurves.verify.domain import Domain
from btcurves.verify.field import is_integral

_Fraction = tuple[fmpz_mat, int]
# Given γ, the permutation Γβ ↦ Γβγ of the names of the cosets.
Relabelling = Callable[[fmpq_mat], Callable[[Hashable], Hashable]]


class Cosets:
    def __init__(self, domain: Domain) -> None:
        self._domain, order = domain, domain.action.order
        self._step = cache(self._left_step)
        # From each vertex: (slot or None, next vertex, γ⁻¹, multiplication by it on the right).
        self._moves: list[list[tuple[int | None, int, fmpq_mat, _Fraction]]] = [[] for _ in domain.paths]

        def add(vertex: int, slot: int | None, target: int, gamma: fmpq_mat) -> None:
            inverse = gamma * order.conjugation
            self._moves[vertex].append((slot, target, inverse, order.right(inverse).numer_denom()))

        for vertex, generators in enumerate(domain.generators):
            for gamma in generators:
                add(vertex, None, vertex, gamma)
        for edge, (far, target, gamma) in zip(domain.edges, domain.far_ends, strict=True):
            add(edge["vertex"], edge["slot"], target, gamma)
            if far == domain.paths[target]:
                add(target, domain.action.tree.q, edge["vertex"], gamma)

    def _left_step(self, vertex: int, slot: int) -> tuple[int, _Fraction]:
        target, gamma = self._domain.step(vertex, slot)
        return target, self._domain.action.order.left(gamma).numer_denom()

    def images(
        self, alpha: fmpq_mat, source: int, target: int, name: Hashable, relabel: Relabelling
    ) -> list[list[tuple[int, list[Gen]]]]:
        """For each vertex and coset: the vertex that it goes to, and how its slots do.

        α sends the representative `source` to `target`, and its coset is called `name`.
        """
        action, paths = self._domain.action, self._domain.paths
        # Each β met sends one representative to another, so this clears all denominators.
        scale = action.tree.residues.p ** (max(map(len, paths)) + 1)
        relabellings = [[relabel(inverse) for _, _, inverse, _ in moves] for moves in self._moves]
        found: list[dict[Hashable, tuple[int, list[Gen]]]] = [{} for _ in paths]
        queue = []

        def visit(vertex: int, name: Hashable, image: int, beta: fmpz_mat) -> None:
            found[vertex][name] = image, action.on_slots((beta, scale), paths[vertex], paths[image])
            queue.append((vertex, name, beta))

        visit(source, name, target, (alpha * scale).numer_denom()[0])
        for vertex, name, beta in queue:
            image, residues = found[vertex][name]
            for (slot, onward, _, right), rename in zip(self._moves[vertex], relabellings[vertex], strict=True):
                if (renamed := rename(name)) in found[onward]:
                    continue
                if slot is None:
                    visit(onward, renamed, image, beta * right[0] / right[1])
                else:
                    moved, left = self._step(image, action.tree.move(residues, slot))
                    visit(onward, renamed, moved, beta * right[0] * left[0] / (right[1] * left[1]))
        return [list(here.values()) for here in found]

    def edge_images(self, images: list[list[tuple[int, list[Gen]]]], edge: int) -> list[int]:
        domain = self._domain
        origin, slot = domain.edges[edge]["vertex"], domain.edges[edge]["slot"]
        return [domain.slots[image, domain.action.tree.move(residues, slot)][0] for image, residues in images[origin]]


def naming_modulo(domain: Domain, alpha: fmpq_mat, prime: Gen) -> tuple[Hashable, Relabelling]:
    """For α whose norm generates a prime 𝔮: the name of Γα, and how Γ permutes the names.

    Modulo 𝔮 the elements αx form a plane, and the coset Γαγ is the line through αγ.
    """
    order, tree = domain.action.order, domain.action.tree
    field, residues = order.field, order.field.residue_field(prime)
    generators = zip(tree.generators, residues.of(field.coordinates(tree.generators)), strict=True)
    clearing = order.left(order.scalar(next(t for t, residue in generators if not residue.is_zero())))

    def integral(x: fmpq_mat) -> fmpq_mat:
        """A multiple that is in R, by a unit at 𝔮."""
        while not is_integral(x):
            x *= clearing
        return x

    # Rows i and j of the multiples span the plane, and two of the forms x ↦ trd(bx) are coordinates on it.
    multiples = order.left(integral(alpha))
    forms = [table * order.trace for table in reversed(order.table)]
    first, i = next(
        (t, i) for t, form in enumerate(forms) for i, x in enumerate(residues.of(multiples * form)) if not x.is_zero()
    )
    pivot = residues.of(multiples * forms[first])
    second, j = next(
        (t, j)
        for t, form in enumerate(forms)
        for column in [residues.of(multiples * form)]
        for j in range(order.rank)
        if pivot[i] * column[j] != pivot[j] * column[i]
    )
    plane = fmpq_mat([multiples.tolist()[k] for k in (i, j)])

    def coordinates(rows: fmpq_mat) -> list[tuple[Gen, Gen]]:
        return list(zip(residues.of(rows * forms[first]), residues.of(rows * forms[second]), strict=True))

    (a, b), (c, d) = coordinates(plane)
    vectors: dict[Hashable, tuple[Gen, Gen]] = {}

    def name(x: Gen, y: Gen) -> Hashable:
        point = residues.point(x, y)
        if point not in vectors:
            # On the basis of the plane, up to a scalar.
            vectors[point] = x * d - y * c, y * a - x * b
        return point

    def relabel(gamma: fmpq_mat) -> Callable[[Hashable], Hashable]:
        if gamma == order.one:
            return lambda point: point
        (s, t), (u, v) = coordinates(plane * order.right(integral(gamma)))

        def rename(point: Hashable) -> Hashable:
            x, y = vectors[point]
            return name(x * s + y * u, x * t + y * v)

        return rename

    return name(*coordinates(integral(alpha))[0]), relabel
