"""Finite groups of quaternions modulo ±1: cyclic, dihedral, A₄, S₄ or A₅."""

from collections.abc import Sequence
from functools import lru_cache

from btcurves.errors import ComputationError
from btcurves.order.algebra import Quaternion

# Generators are numbered from 1, and -k is the inverse of generator k.
Word = tuple[int, ...]


def words(one: Quaternion, generators: Sequence[Quaternion], limit: int) -> dict[Quaternion, Word]:
    """A shortest positive word for each element of the group, which may have at most `limit` of them."""
    found: dict[Quaternion, Word] = {one: ()}
    queue = [one]
    for element in queue:
        for number, generator in enumerate(generators, 1):
            if (product := (element * generator).up_to_sign()) not in found:
                found[product] = (*found[element], number)
                queue.append(product)
        if len(found) > limit:
            raise ComputationError(f"a stabilizer has more than its {limit} elements")
    return found


def element_order(x: Quaternion) -> int:
    """Modulo ±1: the least power that is central."""
    order, power = 1, x
    while power != power.conjugate():
        order, power = order + 1, power * x
    return order


def standard_generators(group: Sequence[Quaternion]) -> list[Quaternion]:
    """One generator of a cyclic group; otherwise a and b that present it by the orders of a, b and ab.

    The group is listed with 1 first.
    """
    return list(group[1:2] if len(group) <= 3 else _standard_generators(tuple(group)))


@lru_cache(maxsize=256)
def _standard_generators(group: tuple[Quaternion, ...]) -> list[Quaternion]:
    size = len(group)
    # The trace fixes the angle of rotation, and so the order.
    by_trace: dict[str, int] = {}

    def order(x: Quaternion) -> int:
        if (trace := str(x.up_to_sign().trace())) not in by_trace:
            by_trace[trace] = element_order(x)
        return by_trace[trace]

    b = max(group, key=order)
    m = order(b)
    if m == size:
        return [b]
    for a in group:
        # With these orders a and b generate a quotient of a triangle group of the right size,
        # and no proper quotient of that group has elements of all three orders.
        if a != b and order(a) == 2 and (k := order(a * b)) > 1 and size * (2 * k + 2 * m - k * m) == 4 * k * m:
            return [a, b]
    raise ComputationError("a stabilizer is no finite group of rotations")


def standard_relators(generators: Sequence[Quaternion]) -> list[Word]:
    relators = [(number,) * element_order(x) for number, x in enumerate(generators, 1)]
    if len(generators) == 2:
        relators.append((1, 2) * element_order(generators[0] * generators[1]))
    return relators
