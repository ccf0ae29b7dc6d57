import json
import shutil
from collections import Counter
from hashlib import sha256

import reference
from btcurves import Limits
from btcurves.curve.curve import Curve
from btcurves.input.field_lists import read_field_file
from btcurves.table.lists import user_list
from support import contents, graph_of, ideal_from, isomorphic, presented, quotients_of, run, table

# By degree and genus, up to Aut(F).
CURVES = {
    1: [3, 11, 3, 18],
    2: [53, 87, 60, 110],
    3: [8, 36, 15, 41],
    4: [73, 85, 78, 88],
    5: [0, 0, 2, 3],
    6: [3, 16, 24, 19],
}
UNIFORMIZATIONS = {
    1: [6, 22, 6, 36],
    2: [53, 106, 60, 130],
    3: [16, 72, 30, 82],
    4: [73, 85, 78, 88],
    5: [0, 0, 4, 6],
    6: [3, 16, 24, 19],
}
OF_DEGREE_ONE = {
    1: [6, 22, 6, 36],
    2: [22, 52, 34, 69],
    3: [7, 49, 11, 51],
    4: [26, 39, 43, 50],
    5: [0, 0, 2, 4],
    6: [2, 7, 11, 8],
}


def by_degree_and_genus(curves):
    counts = Counter((curve["field"]["degree"], curve["genus"]) for curve in curves)
    return {n: [counts[n, genus] for genus in range(4)] for n, _ in counts}


def up_to_automorphisms():
    return [(curve, entry) for curve in table() for entry in curve["uniformizations"] if entry["conjugate_to"] is None]


def test_the_counts_are_the_expected_ones():
    assert (len(table()), len({curve["field"]["label"] for curve in table()})) == (836, 276)
    assert by_degree_and_genus(table()) == CURVES
    assert by_degree_and_genus(curve for curve, _ in up_to_automorphisms()) == UNIFORMIZATIONS
    plain = (curve for curve, entry in up_to_automorphisms() if entry["prime"]["e"] == entry["prime"]["f"] == 1)
    assert by_degree_and_genus(plain) == OF_DEGREE_ONE
    assert sum(len(curve["uniformizations"]) for curve in table()) == 1026


def test_67_uniformizations_have_two_different_graphs():
    types = [entry["quotients"] for _, entry in up_to_automorphisms()]
    assert Counter(map(len, types)) == {1: 948, 2: 67}
    assert sum(map(len, types)) == 1082
    assert not any(isomorphic(*map(graph_of, pair)) for pair in types if len(pair) == 2)


def test_genus_at_most_2_is_voights_table_and_three_more_curves():
    theirs = {}
    for row in reference.rows("voight_curves.tsv"):
        given = presented(tuple(row["poly"]))
        curve = Curve(ideal_from(given, row["D_gens"]), ideal_from(given, row["N_gens"])).canonical()
        theirs[curve.label] = row["genus"], Counter(row["elliptic_orders"])
    ours = {
        c["label"]: (c["genus"], {x["order"]: x["count"] for x in c["elliptic_points"]})
        for c in table()
        if c["genus"] <= 2
    }
    assert len(theirs) == 554
    assert {label: ours.get(label) for label in theirs} == theirs
    extra = [c for c in table() if c["label"] in ours.keys() - theirs.keys()]
    found = sorted(
        (c["field"]["discriminant"], c["discriminant"]["norm"], c["level"]["norm"], c["genus"]) for c in extra
    )
    assert found == [(2296, 4, 1, 2), (30972, 2, 1, 2), (30976, 2, 1, 2)]


def test_the_table_omits_nothing_and_is_complete_in_every_degree():
    assert not any(quotient["omitted"] for _, _, quotient in quotients_of(table()))
    statement = json.loads((reference.DATA / "completeness.json").read_text())
    assert statement["complete"]
    assert [row["degree"] for row in statement["degrees"]] == list(range(1, 10))
    assert (statement["higher_degrees"]["from_degree"], statement["higher_degrees"]["root_discriminant_bound"]) == (
        10,
        "13.95",
    )


def test_the_record_of_the_second_search_is_of_voights_list():
    found = read_field_file(reference.path("voight_fields.tsv"), Limits())
    fields = user_list(found.polynomials, {}, None, None, None)
    search = json.loads((reference.DATA / "searches" / f"{fields.name}-genus-3.json").read_text())
    assert search["source"]["sha256"] == fields.source["sha256"]
    for row in search["degrees"]:
        listed = [x for x in reference.rows("voight_fields.tsv") if x["degree"] == row["degree"]]
        assert row["fields"] == sum(x["d_F"] <= row["discriminant_bound"] for x in listed)


def test_recomputing_everything_gives_the_committed_bytes(tmp_path):
    shutil.copytree(reference.DATA, tmp_path / "data", ignore=shutil.ignore_patterns(".work"))
    done = run("table", "--fresh", "--out", tmp_path / "data")
    assert done.returncode == 0, done.stderr
    assert "computed 836 curves" in done.stderr
    digests = [
        {name: sha256(text).digest() for name, text in contents(x).items()} for x in (tmp_path / "data", reference.DATA)
    ]
    assert digests[0] == digests[1]
