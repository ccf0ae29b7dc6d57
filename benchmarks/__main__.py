"""Runs the benchmarks and prints their figures as rows of a Markdown table."""

import argparse
import os
import platform
from collections.abc import Callable, Iterable
from importlib.metadata import version

from benchmarks import distance, quotients, site, table


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--peer", metavar="PYTHON", help="an interpreter that has passagemath, to time Sage as well")
    suites: dict[str, Callable[[], Iterable[tuple[str, str]]]] = {
        "quotients": lambda: quotients.run(options.peer),
        "scale": quotients.run_at_scale,
        "distance": distance.run,
        "table": table.run,
        "site": site.run,
        "genus-10": table.run_genus_10,
    }
    parser.add_argument("names", nargs="*", help=f"of {', '.join(suites)}; by default all but the last")
    options = parser.parse_args()
    if unknown := set(options.names) - suites.keys():
        parser.error(f"there is no benchmark {unknown.pop()!r}")
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, cypari2 {version('cypari2')}")
    print("\n| Work | Measured |\n|---|---|")
    for name in options.names or list(suites)[:-1]:
        for work, figure in suites[name]():
            print(f"| {work} | {figure} |", flush=True)


if __name__ == "__main__":
    main()
