"""A curve's page in a browser."""

import json
import re

import pytest

GOLDEN, TWO_TYPES = "2.2.5.1-31.1-1.1", "2.2.21.1-4.1-1.1"
BELOW, ABOVE = "1.1.1.1-6.1-1.1", "1.1.1.1-6.1-5.1"


@pytest.fixture(scope="module")
def site(tables, tmp_path_factory):
    data = tmp_path_factory.mktemp("curves") / "data"
    return tables.build(tables.loose(data, GOLDEN, TWO_TYPES, BELOW, ABOVE, "1.1.1.1-35.1-1.1"))


def lit(page, where):
    return set(page.locator(f"{where} .lit").evaluate_all("parts => parts.map(part => part.dataset.key)"))


def test_pointing_at_an_edge_lights_it_in_both_drawings_and_the_relations(site, visit, tables):
    page = visit(site, f"curves/{GOLDEN}/")
    page.hover('.quotient-drawing .label[data-key="e1"]')
    assert lit(page, ".domain-drawing") == lit(page, ".quotient-drawing") == lit(page, ".relations") == {"e1"}
    quotient = tables.record(GOLDEN)["uniformizations"][0]["quotients"][0]
    relations = [r for r in quotient["vertex_relations"] + quotient["boundary"] if r["edge"] == 1]
    assert page.locator(".relations .lit").count() == len(relations)
    assert page.locator(".domain-drawing .boundary.lit").count() == 2
    page.hover("h1")
    assert lit(page, "main") == set()


def test_pointing_at_a_vertex_or_a_row_stays_within_its_type(site, visit):
    page = visit(site, f"curves/{TWO_TYPES}/")
    first, second = (f'[id="prime-4.1-type-{number}"]' for number in (1, 2))
    page.hover(f'{second} .domain-drawing .vertex[data-key="v1"]')
    assert (lit(page, f"{second} .quotient-drawing"), lit(page, first)) == ({"v1"}, set())
    page.hover(f'{first} .relations [data-key="e0"] >> nth=0')
    assert (lit(page, f"{first} .drawings"), lit(page, second)) == ({"e0"}, set())


def test_types_stand_side_by_side_with_the_reason(site, visit):
    page = visit(site, f"curves/{TWO_TYPES}/")
    left, right = (drawing.bounding_box() for drawing in page.locator(".quotient-drawing").all())
    assert left["y"] == right["y"] and left["x"] + left["width"] <= right["x"]
    text = page.inner_text("main")
    assert "two types of order" in text and "2 vertices, 2 edges" in text and "4 vertices, 4 edges" in text


def test_the_warning_on_covers_and_undefined_operators_follow_the_narrow_class_group(site, visit, tables):
    page = visit(site, f"curves/{TWO_TYPES}/")
    assert "may be a proper cover of a component of the adelic" in page.inner_text("main")
    # Norms from Q(sqrt 21) are squares modulo 3, so no prime above 5 has a totally positive generator.
    assert re.search(r"Not defined.*T5\.1, T5\.2", page.locator(".hecke").first.inner_text())
    assert "T5.1" not in page.locator(".pieces").first.inner_text()
    page.goto(f"curves/{GOLDEN}/")
    assert not re.search("proper cover|Not defined", page.inner_text("main"))


def test_the_arithmetic_of_the_curve_of_discriminant_35(site, visit):
    """Its Jacobian is isogenous to that of X_0(35): the newforms 35.2.a.a and 35.2.a.b."""
    page = visit(site, "curves/1.1.1.1-35.1-1.1/")
    rows = [row.split("\t") for row in page.locator(".pieces").first.locator("tbody tr").all_inner_texts()]
    assert [row[:5] for row in sorted(rows)] == [
        ["1", "1", "yes", "0", "1"],
        ["2", "1", "not proved", "(−1 ± √17)/2", "(−1 ± √17)/2"],
    ]


def test_the_record_and_the_code_download(site, visit, tables):
    page = visit(site, f"curves/{GOLDEN}/")
    with page.expect_download() as record:
        page.click(".invariants >> text=JSON")
    assert record.value.suggested_filename == f"{GOLDEN}.json"
    assert json.loads(record.value.path().read_bytes()) == tables.record(GOLDEN)
    assert not page.locator(".basis").first.is_visible()
    page.click("summary:has-text('GP')")
    assert page.text_content("[data-source$='.gp'] code") == (site / f"curves/{GOLDEN}/31.1-1.gp").read_text()


def test_covers_lead_both_ways_without_javascript(site, visit):
    page = visit(site, "genus/1/", java_script_enabled=False)
    page.click(f"text={ABOVE}")
    page.click(f"dt:has-text('Covers') + dd >> text={BELOW}")
    assert page.inner_text("dt:has-text('Covered by') + dd").split() == [ABOVE, "genus", "1"]


@pytest.mark.parametrize("address", ["./", "curves/", f"curves/{TWO_TYPES}/", "gallery/", "manual/website/"])
def test_nothing_is_wider_than_a_phone(site, visit, address):
    page = visit(site, address, viewport={"width": 360, "height": 740}, color_scheme="dark")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
