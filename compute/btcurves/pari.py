"""The PARI instance. It is handed numbers only: its evaluator can run shell commands."""

import threading
from collections.abc import Iterable
from typing import Any

import cypari2
from cypari2.convert import gen_to_python
from flint import fmpq_poly

from btcurves.errors import BtcurvesError

Gen = Any
PariError = cypari2.PariError

pari = cypari2.Pari(size=2**25, sizemax=2**32)
pari.default("debugmem", 0)
# Work is spread over processes; PARI's threads would only compete with them.
pari.default("nbthreads", 1)

_seed = 1


def require_main_thread() -> None:
    """An error is kinder than the crash that would follow."""
    if threading.current_thread() is not threading.main_thread():
        raise BtcurvesError("PARI runs only on the main thread of a process; use processes for parallel work")


def set_seed(seed: int) -> None:
    """Choose the random path that PARI takes. Results do not depend on it, but a loop or a crash may."""
    global _seed
    _seed = seed
    reseed()


def reseed() -> None:
    """Call before a randomized routine, so that it behaves alike whatever ran before it."""
    pari.setrand(_seed)


def components(vector: Gen) -> list[Gen]:
    """Copies of a vector's entries: cypari2 2.2.0 can raise SystemError after a Gen is indexed."""
    return [pari.component(vector, index + 1) for index in range(len(vector))]


def to_python(value: Gen) -> Any:
    """Integers, fractions and nested lists."""
    return gen_to_python(value)


def integer_polynomial(coefficients: Iterable[Any], variable: str = "y") -> Gen:
    """Fields use the variable y, which leaves x, of higher priority, for polynomials over them."""
    return pari.Polrev([int(coefficient) for coefficient in coefficients], variable)


def to_pari(polynomial: fmpq_poly) -> Gen:
    return integer_polynomial(polynomial.numer().coeffs()) / int(polynomial.denom())


def from_pari(polynomial: Gen) -> fmpq_poly:
    """The rational polynomial behind a number, a polynomial or a polmod."""
    coefficients = pari.Vecrev(pari.lift(polynomial))
    denominator = pari.denominator(coefficients)
    return fmpq_poly(to_python(coefficients * denominator), int(denominator))
