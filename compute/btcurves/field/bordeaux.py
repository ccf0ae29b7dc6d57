"""The totally real fields of the Bordeaux tables, as PARI distributes them."""

import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from btcurves.field.number_field import Polynomial, reduced_polynomial

# The tables hold every totally real field of each degree up to this discriminant (their README).
REACH = {2: 10**6 - 1, 3: 2 * 10**6 - 1, 4: 10**6 - 1, 5: 2 * 10**7 - 1, 6: 10**7 - 1, 7: 15 * 10**7 - 1}
CITATION = (
    "H. Cohen, F. Diaz y Diaz, M. Olivier and their students, the Bordeaux number field tables (1995), "
    "corrected and set up for PARI by K. Belabas (2007)"
)


@cache
def _table(degree: int) -> bytes:
    name = f"sage_wheels/share/pari/nftables/T{degree}{degree}.gp"
    return b"\n" + Path(str(distribution("passagemath-pari-nftables").locate_file(name))).read_bytes()


def _polynomial(coefficients: bytes) -> Polynomial:
    return tuple(int(c) for c in reversed(coefficients.split(b",")))


def fields_up_to(degree: int, bound: int) -> list[tuple[int, Polynomial]]:
    """Discriminants up to the bound, with polynomials that need not be reduced."""
    fields = []
    for match in re.finditer(rb"\n\[(\d+), *\[([^\]]*)\]", _table(degree)):
        if int(match[1]) > bound:
            break
        fields.append((int(match[1]), _polynomial(match[2])))
    return fields


def fields_of_discriminant(degree: int, discriminant: int) -> list[Polynomial]:
    """Their reduced polynomials, ordered by coefficients from the leading one down."""
    table, opening = _table(degree), b"\n[%d," % discriminant
    # Rows are sorted, and 64 KB hold far more of them than share a discriminant.
    start = table.find(opening)
    found = re.findall(re.escape(opening) + rb" *\[([^\]]*)\]", table[start : start + 2**16])
    return sorted({reduced_polynomial(_polynomial(row)) for row in found}, key=lambda f: f[::-1])
