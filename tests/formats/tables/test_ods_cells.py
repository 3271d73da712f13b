import zipfile

import pytest

from tests.formats.reading import loaded, refusal

SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "calcext")
)
FORMULA = 'table:formula="of:=[.A1]/0"'


def cell(attributes, text=""):
    shown = text and f"<text:p>{text}</text:p>"
    return f"<table:table-cell {attributes}>{shown}</table:table-cell>"


def matrix_ending_in(last, folder):
    a, b, p, q = (cell('office:value-type="string"', label) for label in "abpq")
    one = cell('office:value-type="float" office:value="1"', "1")
    rows = [f"<table:table-cell/>{a}{b}", p + one + one, q + last]
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(folder / "book.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f'<office:document-content {SPACES}><office:body><office:spreadsheet><table:table table:name="S">'
            f"{table}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return folder / "book.ods"


@pytest.mark.parametrize(
    "last",
    [
        cell(f'{FORMULA} office:value-type="string" office:string-value="" calcext:value-type="error"', "#DIV/0!"),
        cell(f'{FORMULA} office:value-type="float" office:value="0"', "#DIV/0!"),
        cell(f'{FORMULA} office:value-type="float" office:value="0"', "Err:502"),
        f"<table:table-cell {FORMULA}/>",
    ],
)
def test_an_error_or_an_unworked_formula_is_neither_empty_nor_zero(tmp_path, last):
    assert 'row 3: for the cost in column "a", "#VALUE!"' in refusal(matrix_ending_in(last, tmp_path))


@pytest.mark.parametrize(
    ("last", "costs"),
    [
        (cell('table:number-columns-repeated="2"', "7"), [7, 7]),
        (cell(f'{FORMULA} office:value-type="float" office:value="7"', "7"), [7]),
        (cell(f'{FORMULA} office:value-type="string" office:string-value=""') + cell("", "7"), [7]),
    ],
)
def test_other_cells_keep_their_values(tmp_path, last, costs):
    assert loaded(matrix_ending_in(last, tmp_path)).cost.tolist() == [1, 1, *costs]
