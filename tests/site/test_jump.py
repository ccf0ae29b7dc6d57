"""The jump box in a browser."""

import flint
import pytest


@pytest.fixture(scope="module")
def site(tables, tmp_path_factory):
    data = tmp_path_factory.mktemp("jump") / "data"
    return tables.build(tables.searched(data, ["2.2.5.1-31.1-1.1", "3.3.49.1-56.1-1.1"]))


@pytest.mark.parametrize(
    ("typed", "address"),
    [(" 2.2.5.1–31.2–1.1 ", "curves/2.2.5.1-31.1-1.1/"), ("3.3.49.1", "fields/3.3.49.1/")],
)
def test_the_jump_box_takes_a_conjugate_or_a_field(site, visit, typed, address):
    page = visit(site, "manual/labels/")
    page.fill(".jump input", typed)
    page.press(".jump input", "Enter")
    page.wait_for_url(f"**/site/{address}")
    assert address.split("/")[1] in page.inner_text("h1")


ABSENT = {
    "1.1.1.1-10001.1-1.1": ("Genus too high.", True),
    "2.2.5.1-11.2-441.1": ("Genus too high.", True),
    "2.2.1009.1-2.2-1.1": ("Genus too high.", True),
    "8.8.282300416.1-2.1-1.1": ("Not in this table.", True),
    "8.8.2147483648.h1a2b3c4d-2.1-1.1": ("give its polynomial", False),
    f"1.1.1.1-{'9' * 200}.1-1.1": ("too large to check", True),
    "3.3.49.1-1.1-13.1": ("𝔇 = (1).", False),
    "2.2.5.1-31.3-1.1": ("has 2 ideals of norm 31", False),
    "2.2.5.1-2.1-1.1": ("has no ideal of norm 2", False),
    "2.2.5.1-4.1-0.1": ("has no ideal of norm 0", False),
    "2.2.7.1-2.1-1.1": ("No field has the label", False),
    "3.3.50.1-6.1-1.1": ("No totally real field", False),
    "2.2.5.1-121.1-1.1": ("not squarefree", False),
    "2.2.5.1-121.2-1.1": ("must be odd, and it is 2", False),
    "2.2.5.1-11.1-121.2": ("common factor", False),
    "<img src=x>; ls": ("No such label.", False),
}


def test_the_jump_box_says_why_a_curve_is_absent(site, visit):
    page = visit(site, "jump/")
    for label, (reason, has_command) in ABSENT.items():
        page.goto(f"jump/?label={label}")
        assert reason in page.inner_text("#answer p"), label
        assert page.inner_text("h1") == label
        assert page.locator("#answer code").all_inner_texts() == [f"btcurves quotient {label}"] * has_command


def test_the_scripts_factor_ideals_as_the_records_do(site, visit, tables):
    page = visit(site, "jump/")
    ideals = [
        (
            curve["field"]["label"],
            curve[key]["label"],
            [[f["prime"]["label"], f["exponent"]] for f in curve[key]["factorization"]],
        )
        for curve in tables.curves().values()
        for key in ("discriminant", "level")
        if curve["field"]["discriminant"] < 10**7
    ]
    found = page.evaluate(
        """async (ideals) => {
          const { ideal, labelOf } = await import("../assets/js/ideals.js");
          const { fields } = await (await fetch("../assets/labels.json")).json();
          return ideals.map(([name, label]) => {
            const { factors } = ideal(fields[name], ...label.split(".").map(Number));
            const primes = factors.map((f) => [labelOf(fields[name], [{ ...f, exponent: 1 }]), f.exponent]);
            return [labelOf(fields[name], factors), primes];
          });
        }""",
        ideals,
    )
    assert [(label, sorted(primes)) for label, primes in found] == [(i[1], sorted(i[2])) for i in ideals]


def test_the_scripts_factor_polynomials_as_flint_does(site, visit):
    f = [2, 0, -16, 0, 20, 0, -8, 3, 1]
    discriminant = flint.fmpz_poly(f).discriminant()
    primes = [p for p in (*range(2, 300), 999999999989) if flint.fmpz(p).is_prime() and discriminant % p]
    found = visit(site, "jump/").evaluate(
        """async ([f, primes]) => {
          const { factorDegrees } = await import("../assets/js/modular.js");
          return primes.map((p) => factorDegrees(f.map(BigInt), p));
        }""",
        [f, primes],
    )
    assert found == [sorted(g.degree() for g, _ in flint.nmod_poly(f, p).factor()[1]) for p in primes]
