"""Single quotients, from the paper's examples to 100,000 edges."""

import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measure import COMMAND, measure

Case = tuple[str, str, str, str]

_GENUS_65 = ("x^2 - 5", "(3x - 1)/2", "21", "1")
_CASES: dict[str, Case] = {
    "ℚ, p = 3, 𝔑⁻ = 10007": ("Q", "3", "10007", "1"),
    "ℚ, p = 101, 𝔑⁻ = 227": ("Q", "101", "227", "1"),
    "The paper's genus-65 example": _GENUS_65,
    "The same at level (6 + x)": (*_GENUS_65[:3], "6 + x"),
    "The octic curve of genus 40": ("x^8 - 8x^6 + 20x^4 - 16x^2 + 2", "x", "1", "1"),
}
# About 10,000 and 100,000 edges.
_SCALE: dict[str, tuple[Case, Case]] = {
    "ℚ, p = 3": (("Q", "3", "30011", "1"), ("Q", "3", "300007", "1")),
    "ℚ(√5), N𝔭 = 11": (("x^2 - 5", "11.1", "1", "50021.1"), ("x^2 - 5", "11.1", "1", "500009.1")),
}


def _time(case: Case, runs: int) -> tuple[int, float, float]:
    """Edges, the median seconds, and megabytes."""
    found = [measure(sys.executable, "-m", "benchmarks.one_quotient", *case) for _ in range(runs)]
    return int(found[0].output.split()[0]), median(float(x.output.split()[1]) for x in found), found[0].megabytes


def run(peer: str | None) -> Iterator[tuple[str, str]]:
    for name, case in _CASES.items():
        edges, seconds, _ = _time(case, 5)
        figure = f"{seconds:.3g} s"
        if peer and case[0] == "Q":
            # -P: benchmarks/site.py must not stand in for the standard library's site.
            theirs = measure(peer, "-P", Path(__file__).with_name("sage_quotient.py"), *case[1:3]).output.split()
            if int(theirs[0]) != edges:
                raise RuntimeError(f"Sage finds {theirs[0]} edges for {name}, and we find {edges}")
            figure += f"; Sage {float(theirs[1]):.3g} s, {float(theirs[1]) / seconds:.0f} times as long"
        yield f"{name}: {edges:,} edges", figure
    command = [*COMMAND, "quotient", "--field", _GENUS_65[0], "--prime", _GENUS_65[1], "--n-minus", _GENUS_65[2]]
    for name, options in (("summary", []), ("--json, with all operators", ["--json"])):
        seconds = median(measure(*command, *options).seconds for _ in range(5))
        yield f"The whole command for genus 65, imports included: {name}", f"{seconds:.2f} s"


def run_at_scale() -> Iterator[tuple[str, str]]:
    for name, cases in _SCALE.items():
        for case, runs in zip(cases, (3, 1), strict=True):
            edges, seconds, megabytes = _time(case, runs)
            yield (
                f"{name}: {edges:,} edges",
                f"{seconds:.1f} s, {seconds / edges * 1e6:.0f} µs an edge, {megabytes:.0f} MB",
            )
