import pytest

from btcurves import InputError, Limits
from btcurves.input.batch import Row, read_batch
from btcurves.input.field_lists import read_field_file

BATCH = 'field,prime,n_minus,n_plus\nQ,3,2,5\nx² − 2,"(7, x + 3)",,\n'
ROWS = [{"field": "Q", "prime": "3", "n_minus": "2", "n_plus": "5"}, {"field": "x² − 2", "prime": "(7, x + 3)"}]
FIELDS = [(-1, -1, 1), (1, -2, -1, 1)]

SAVED_AS = {
    "plain": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n,,\n \n").encode(),
    "title": lambda text: f"My curves, December 2026\n{text}".encode(),
    "separator line": lambda text: f"sep=,\n{text}".encode(),
    "upper-case header": lambda text: (text[: text.index("\n")].upper() + text[text.index("\n") :]).encode(),
    "semicolons": lambda text: text.replace(", ", "\0").replace(",", ";").replace("\0", ", ").encode(),
    "tabs": lambda text: text.replace(", ", "\0").replace(",", "\t").replace("\0", ", ").encode(),
    "no quotes": lambda text: text.replace('"', "").encode(),
}


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "file"

    return save


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_batch_reads_the_same_however_it_is_saved(saved, form):
    assert [row.values for row in read_batch(saved(SAVED_AS[form](BATCH))).rows] == ROWS


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_table_of_fields_reads_the_same_however_it_is_saved(saved, form):
    text = 'degree,d_F,poly\n2,5,"[-1, -1, 1]"\n3,49,x^3 - x^2 - 2x + 1\n'
    found = read_field_file(saved(SAVED_AS[form](text)), Limits())
    assert (found.polynomials, found.problems) == (FIELDS, [])


def test_columns_may_be_reordered_and_spelled_as_in_print(saved):
    batch = read_batch(saved("N+;Note;N−;Prime;Field\n5;mine;2;3;Q\n"))
    assert (batch.rows, batch.ignored_columns) == ([Row(2, ROWS[0])], ["Note"])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Q,3,2\n", "no header"),
        ("", "no header"),
        ("field,prime,n_minus,n_pluss\nQ,3,2,5\n", "n_pluss.*n_plus"),
        ("field,prime,level,n_plus\n", "more than one"),
        (b"PK\x03\x04\0\0", "not a text file"),
    ],
)
def test_a_batch_that_could_be_misread_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_batch(saved(content))


def test_a_row_with_too_many_cells_is_named_by_its_line(saved):
    first, second = read_batch(saved("field,prime,n_minus\n\nQ,3,2,5\nQ,3,2,\n")).rows
    assert (type(first).__name__, first.line, second.line) == ("Problem", 3, 4)


COMMENT = "Number fields downloaded from the LMFDB."
LISTS = {
    "polynomials": "# two fields\nx^2 - x - 1\ny^3 - y^2 - 2*y + 1\n",
    "title": "Totally real fields\nx^2 - x - 1\nx^3 - x^2 - 2*x + 1",
    "coefficient lists": "[-1, -1, 1]\n[1,-2,-1,1],\n",
    "bare coefficients": "-1 -1 1\n1,-2,-1,1\n",
    "labels": "2.2.5.1\n3.3.49.1\n",
    "Sage": f'# {COMMENT}\ncolumns = ["label", "coeffs"]\ndata = [\n["2.2.5.1", [-1, -1, 1], 5, "2T1", []],\n'
    '["3.3.49.1", [1, -2, -1, 1], 49, "3T1", [2, 2]]\n]\n'
    "\nZZx.<x> = ZZ[]\ndef make_data():\n    return [x for x in data]\n",
    "GP": f'\\\\ {COMMENT}\ncolumns = ["label", "coeffs"];\ndata = {{[\n["2.2.5.1", [-1, -1, 1], 5, "2T1", []],\n'
    '["3.3.49.1", [1, -2, -1, 1], 49, "3T1", []]\n]};\nmake_data() =\n{\n    return(data);\n}\n',
    "Magma": f'// {COMMENT}\ncolumns := ["label", "coeffs"];\ndata := [\n[*"2.2.5.1", [-1, -1, 1], 5, "2T1", []*],\n'
    '[*"3.3.49.1", [1, -2, -1, 1], 49, "3T1", []*]\n];\nZZx<x> := PolynomialRing(Integers());\n',
    "text": f'# {COMMENT}\n\n"2.2.5.1"\t[-1, -1, 1]\t5\t"2T1"\t[]\n'
    '"3.3.49.1"\t[1, -2, -1, 1]\t49\t"3T1"\t[]\n\n# Label --\n',
    "CSV": '"=HYPERLINK(""https://example.org/a"", ""label"")","=HYPERLINK(""https://example.org/b"", ""coeffs"")"\r\n'
    '2.2.5.1,"[-1, -1, 1]"\r\n3.3.49.1,"[1, -2, -1, 1]"\r\n',
    "older GP": f"\\\\ {COMMENT}\ndata = [\\\n[x^2 - x - 1, 5, 1, []],\\\n[x^3 - x^2 - 2*x + 1, 49, 1, []]]\n",
}


@pytest.mark.parametrize("form", LISTS)
def test_lists_of_fields(saved, form):
    found = read_field_file(saved(LISTS[form]), Limits())
    assert (found.polynomials, found.problems) == (FIELDS, [])


def test_bad_fields_are_named_by_line_and_the_good_ones_kept(saved):
    found = read_field_file(saved("x^2 - 4\nx^2 - x - 1\n\nx^2 + 1\nTotal\nx^3 - x^2 - 2x + 1\n"), Limits())
    assert found.polynomials == FIELDS
    assert [problem.line for problem in found.problems] == [1, 4, 5]


def test_a_field_above_the_header_is_not_taken_for_a_title(saved):
    found = read_field_file(saved("x^2 - x - 1\npolynomial\nx^3 - x^2 - 2x + 1\n"), Limits())
    assert found.polynomials == FIELDS


def test_a_download_that_was_cut_short_is_refused(saved):
    with pytest.raises(InputError, match="cut short"):
        read_field_file(saved(LISTS["Sage"].partition('["3.3')[0]), Limits())


def test_a_row_that_starts_with_a_spreadsheets_error_is_no_comment(saved):
    found = read_field_file(saved("degree,poly\n#DIV/0!,x^2 - x - 1\n# note\n#N/A,#N/A\n"), Limits())
    assert (found.polynomials, [problem.line for problem in found.problems]) == (FIELDS[:1], [4])


def test_columns_of_numbers_are_not_taken_for_coefficients(saved):
    with pytest.raises(InputError, match="line 1: no column"):
        read_field_file(saved("degree\td_F\n2\t5\n"), Limits())
