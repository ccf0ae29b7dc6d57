"""The options of each command. Nothing heavy is imported here, so that --help answers at once."""

import argparse
import re
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any, NoReturn

from btcurves.errors import InputError
from btcurves.limits import DEFAULT_LIMITS, Limits

_EXAMPLES = {
    "btcurves": """\
  btcurves quotient --field "x^2 - x - 1" --prime "2 - 5x"
  btcurves quotient 2.2.5.1-31.1-1.1 --json
  btcurves table --max-genus 1 --out data && btcurves site --data data --out site

Exit status: 0 done, 1 failed, 2 bad input. Each command has its own --help.""",
    "quotient": """\
  btcurves quotient --field "x^2 - 97" --prime "10 - x"
  btcurves quotient --field Q --prime 2 --n-minus 3 --n-plus 5^2 --drawings figures
  btcurves quotient --field "Q(sqrt(5))" --prime 11.1 --n-minus 21 --out my-table
  btcurves quotient 1.1.1.1-6.1-5.1 --prime 3 --json
  btcurves quotient --batch curves.csv --out my-table""",
    "hecke": """\
  btcurves hecke --field Q --prime 7 --n-minus 2 --ideal 3
  btcurves hecke 2.2.5.1-31.1-1.1 --ideal 11.2 --json""",
    "primes": '  btcurves primes --field "x^2 - x - 1" --max-norm 50',
    "ideals": '  btcurves ideals --field "Q(sqrt(2))" --norm 49',
    "table": """\
  btcurves table --max-genus 1 --max-degree 2 --out small
  btcurves table --fields sextics.txt --source "My sextics" --complete-to 6:16000000
  btcurves table --max-genus 10 --scheduler tcp://127.0.0.1:8786 --out data-genus-10""",
    "site": "  btcurves site --data my-table --out my-site",
    "verify": "  btcurves verify data\n  btcurves verify data/curves/2.2.5.1-31.1-1.1.json",
}
_LIMITS = {
    "max_degree": "degree of the field",
    "max_edges": "edges of the graph, as the mass formula predicts",
    "max_digits": "digits of a number in an expression",
    "max_length": "characters of an expression",
    "max_nesting": "nesting of an expression",
}
_FIELD = "a polynomial, Q, Q(sqrt(d)) or a label such as 2.2.5.1"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today could turn ambiguous when an option is added.
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **settings)
        # So that -x+2 and -5*x^2+1 are values, as -2 is.
        self._negative_number_matcher = re.compile(r"-(?!-|h$)")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"btcurves {version('btcurves')}")
        parser.exit()


def _at_least(least: int, most: int = 10**18) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not re.fullmatch(r"[0-9][0-9_]{0,30}", text) or not least <= int(text.replace("_", "")) <= most:
            raise argparse.ArgumentTypeError(f"expected a whole number from {least} to {most:,}, not {text[:40]!r}")
        return int(text.replace("_", ""))

    return whole_number


def limits_of(options: argparse.Namespace) -> Limits:
    return Limits(**{limit.name: getattr(options, limit.name) for limit in fields(Limits)})


def _add_limits(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("limits")
    for name, meaning in _LIMITS.items():
        default = getattr(DEFAULT_LIMITS, name)
        option = "--" + name.replace("_", "-")
        group.add_argument(option, type=_at_least(1), default=default, metavar="N", help=f"{meaning} ({default:,})")


def _add_curve(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add(
        "label",
        nargs="?",
        metavar="LABEL",
        help="a curve's label, in place of --field, --n-minus and --n-plus",
    )
    add("--field", metavar="POLY", help=_FIELD)
    add("--prime", metavar="IDEAL", help="an element, generators such as (2, x + 1), or a label such as 11.2")
    add(
        "--n-minus",
        metavar="IDEAL",
        help="discriminant of the definite algebra (1); products such as 2*11.2 do too",
    )
    add("--n-plus", metavar="IDEAL", help="level of the Eichler order (1)")
    add("--type", type=_at_least(1), metavar="K", help="which type of order, counted from 1")
    add("--max-genus", type=_at_least(0), metavar="G", help="stop, with status 1, if the genus is higher")
    add("--json", action="store_true", help="print JSON")
    _add_limits(command)


def _add_table(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--max-genus", type=_at_least(0, 1000), default=3, metavar="G", help="(3)")
    add("--min-degree", type=_at_least(1), default=1, metavar="N", help="search no lower degree")
    add("--max-degree", type=_at_least(1), metavar="N", help="search no higher degree")
    add("--out", type=Path, default=Path("data"), metavar="FOLDER", help="(data)")
    add("--fresh", action="store_true", help="recompute what the folder already holds")
    add("--jobs", type=_at_least(1, 4096), metavar="N", help="worker processes (one a core)")
    add(
        "--job-timeout",
        type=_at_least(1, 10**6),
        metavar="SECONDS",
        help="for one field or curve (60 + 20 G)",
    )
    add("--scheduler", metavar="ADDRESS", help="run the jobs on this Dask cluster")
    add = command.add_argument_group("another list of fields than the Bordeaux tables").add_argument
    add(
        "--fields",
        type=Path,
        metavar="FILE",
        help="polynomials, coefficient lists, a table or an LMFDB download",
    )
    add("--source", metavar="TEXT", help="its name")
    add("--citation", metavar="TEXT", help="where it is published")
    add("--caveat", metavar="TEXT", help="a doubt for the site to pass on")
    add("--complete-to", metavar="N:D,...", help="in degree N it has every field up to discriminant D")
    add("--complete-to-root", metavar="N:R,...", help="the same, up to root discriminant R")


def parser() -> argparse.ArgumentParser:
    top = _Parser(
        prog="btcurves",
        description="Quotients of the Bruhat-Tits tree, and tables of p-adically uniformized Shimura curves.",
        epilog="examples:\n" + _EXAMPLES["btcurves"],
    )
    top.add_argument("--version", action=_Version, nargs=0, help="print the version")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, module: str, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary, epilog="examples:\n" + _EXAMPLES[name])
        added.set_defaults(command=(module, name))
        return added

    quotient = command("quotient", "curves", "compute the quotient graph of one curve, or of a file of them")
    _add_curve(quotient)
    add = quotient.add_argument
    add(
        "--batch",
        type=Path,
        metavar="FILE",
        help="CSV or TSV with columns field, prime, n_minus, n_plus, or label",
    )
    add("--out", type=Path, metavar="FOLDER", help="write the record to FOLDER/curves, for `btcurves site`")
    add("--drawings", type=Path, metavar="FOLDER", help="write the drawings there, as SVG, DOT and TikZ")
    add(
        "--full",
        action="store_true",
        help="put operators and special fibre in the record of a large graph too",
    )

    hecke = command("hecke", "curves", "compute a Hecke operator on the homology of the graph")
    _add_curve(hecke)
    hecke.add_argument("--ideal", required=True, metavar="IDEAL", help="a prime that divides none of the others")

    for name in ("primes", "ideals"):
        listing = command(name, "listings", f"list the {name} of a field with their labels")
        listing.add_argument("--field", required=True, metavar="POLY", help=_FIELD)
        norms = listing.add_mutually_exclusive_group().add_argument
        norms("--max-norm", type=_at_least(1, 10**6), default=50, metavar="N", help="up to this norm (50)")
        norms("--norm", type=_at_least(1), metavar="N", help="of this norm only")
        listing.add_argument("--json", action="store_true", help="print JSON")
        _add_limits(listing)

    _add_table(command("table", "table", "find every curve up to a genus, and write its record"))

    site = command("site", "site", "build the website from a folder of records")
    site.add_argument("--data", type=Path, default=Path("data"), metavar="FOLDER", help="(data)")
    site.add_argument("--out", type=Path, default=Path("site"), metavar="FOLDER", help="(site)")

    verify = command("verify", "verify", "recheck records from their JSON alone, in exact arithmetic")
    verify.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="record files or folders")
    for parallel in (site, verify):
        parallel.add_argument("--jobs", type=_at_least(1, 4096), metavar="N", help="processes (one a core)")
    return top
