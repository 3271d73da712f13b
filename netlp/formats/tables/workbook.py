"""The sheets of an .xlsx, .xls or .ods workbook, as text."""

import io
import re
import zipfile
import zlib
from pathlib import PurePosixPath
from typing import Any
from xml.etree import ElementTree

from netlp.core.errors import InputError
from netlp.core.scalars import number_text
from netlp.core.words import quoted
from netlp.formats import limits
from netlp.formats.tables.sheet import Row, Sheet, StoredNumber, tidy_rows

_DAMAGE = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, EOFError, OSError, RuntimeError, ValueError)
_CELL = re.compile(rb'<(?:\w+:)?c\s([^<>]*?)r="([A-Z]{1,9})(\d{1,12})"([^<>]*)(?<!/)>(<(?:\w+:)?f\b)?')
_CELL_END = re.compile(rb"<(?:\w+:)?v>[^<]|</(?:\w+:)?c>")
_ODS_CELL = re.compile(rb'<table:table-cell((?:\s+[\w:-]+="[^"<]*")*+)\s*(/?>)(?=(<text:p>(?:#|Err:)?)?)')
_ODS_EXTENT = re.compile(rb'\stable:number-[\w-]+="\d+"')
_NO_VALUE = "#VALUE!"
"""Stands for an error, or a formula that was never worked out. Calamine would give an empty cell for these."""


def read_workbook(data: bytes, name: str, wanted: str | int | None) -> list[Sheet]:
    """The sheets that hold anything. A hidden one counts only if it is `wanted`."""
    try:
        import python_calamine as calamine
    except ImportError:
        raise InputError("reading a workbook needs one more package: pip install python-calamine") from None
    try:
        data, broken = _inspect(data) if data.startswith(b"PK") else (data, {})
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        chosen = _named(book.sheet_names, wanted)
        tabs = [
            tab.name
            for tab in book.sheets_metadata
            if tab.name == chosen
            or (tab.visible == calamine.SheetVisibleEnum.Visible and tab.typ == calamine.SheetTypeEnum.WorkSheet)
        ]
        tabs.sort(key=lambda tab: tab != chosen)
        sheets = [_sheet(book.get_sheet_by_name(tab), name, broken.get(tab, [])) for tab in tabs]
    except InputError:
        raise
    except BaseException as error:
        # A panic in Calamine's Rust code is no Exception, and its class cannot be imported.
        if not isinstance(error, (*_DAMAGE, calamine.CalamineError)) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"this is no workbook, or it is damaged, locked or past the limit on cells: {quoted(str(error))}."
        ) from None
    return [sheet for sheet in sheets if sheet.rows or sheet.tab == chosen]


def _named(tabs: list[str], wanted: str | int | None) -> str | None:
    if wanted is None or wanted in tabs:
        return wanted if isinstance(wanted, str) else None
    spellings = {str(number): tab for number, tab in enumerate(tabs, 1)} | {tab.strip().casefold(): tab for tab in tabs}
    if (tab := spellings.get(str(wanted).strip().casefold())) is None:
        raise InputError(f"there is no sheet {quoted(wanted)}. The sheets are {', '.join(map(quoted, tabs))}.")
    return tab


def _sheet(sheet: Any, name: str, broken: list[tuple[int, int]]) -> Sheet:
    if sheet.end is not None:
        _require_few_cells(sheet.end[0] + 1, sheet.end[1] + 1)
    cells = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    for row, column in broken:
        cells += [[] for _ in range(row + 1 - len(cells))]
        cells[row] += [""] * (column + 1 - len(cells[row]))
        cells[row][column] = _NO_VALUE
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        _unmerge(cells[top : bottom + 1], left, right)
    width = max(map(len, cells), default=0)
    rows = (Row(line, row + [""] * (width - len(row))) for line, row in enumerate(cells, 1))
    return Sheet(f"{name}, sheet {quoted(sheet.name)}", tidy_rows(rows), tab=sheet.name)


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(number_text(value))
    return str(value).removesuffix(" 00:00:00")


def _unmerge(rows: list[list[str]], left: int, right: int) -> None:
    """A merged value belongs to each of its cells, unless it is a heading that spans columns."""
    if rows and left < len(rows[0]) and (left == right or isinstance(rows[0][left], StoredNumber)):
        for row in rows:
            row[left : right + 1] = [rows[0][left]] * len(row[left : right + 1])


def _require_few_cells(rows: int, columns: int) -> None:
    if rows * columns > limits.MOST_CELLS:
        span = f"a sheet spans {rows:,} rows and {columns:,} columns"
        raise InputError(f"{span}, past the limit of {limits.MOST_CELLS:,} cells. Delete any stray cell far out.")


def _inspect(data: bytes) -> tuple[bytes, dict[str, list[tuple[int, int]]]]:
    """Hold the archive to the limits before Calamine allocates for it, and find the cells with no value.

    Those of an .ods are marked in the workbook that is returned, and those of an .xlsx are listed by sheet.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.LARGEST_WORKBOOK:
            raise InputError(f"its size, unpacked, is past the limit of {limits.LARGEST_WORKBOOK:,} bytes.")
        if "content.xml" in archive.namelist():
            return _marked_ods(archive), {}
        return data, {tab: _broken_cells(archive.read(member)) for tab, member in _members(archive).items()}


def _marked_ods(archive: zipfile.ZipFile) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as copy:
        for member in {"mimetype", "META-INF/manifest.xml"}.intersection(archive.namelist()):
            copy.writestr(member, archive.read(member))
        copy.writestr("content.xml", _ODS_CELL.sub(_marked_cell, archive.read("content.xml")))
    return packed.getvalue()


def _marked_cell(cell: re.Match[bytes]) -> bytes:
    """A cell's opening tag, changed where Calamine would give nothing, or 0, for a cell that is neither."""
    attributes, end, text = cell[1], cell[2], cell[3] or b""
    typed, formula = b"office:value-type=" in attributes, b"table:formula=" in attributes
    failed = formula and text.endswith((b"#", b"Err:")) and b'office:value-type="string"' not in attributes
    if failed or b'value-type="error"' in attributes or (formula and not typed and not text):
        value = b' office:string-value="%s"' % _NO_VALUE.encode()
    elif text and not typed:
        value = b""
    else:
        return cell[0]
    extent = b"".join(_ODS_EXTENT.findall(attributes))
    return b'<table:table-cell%s office:value-type="string"%s%s' % (extent, value, end)


def _members(archive: zipfile.ZipFile) -> dict[str, str]:
    """The file that holds each sheet of an .xlsx workbook."""
    members = archive.namelist()
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= set(members):
        return {}
    by_name = {PurePosixPath(member).name: member for member in members if "worksheets/" in member}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): by_name.get(PurePosixPath(link.get("Target", "")).name) for link in links}
    return {
        sheet.get("name", ""): member
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and (member := targets.get(link))
    }


def _broken_cells(xml: bytes) -> list[tuple[int, int]]:
    broken, rows, columns = [], 0, 0
    for cell in _CELL.finditer(xml):
        row, column = int(cell[3]), 0
        for letter in cell[2]:
            column = 26 * column + letter - ord("@")
        rows, columns = max(rows, row), max(columns, column)
        attributes = cell[1] + cell[4]
        end = _CELL_END.search(xml, cell.end()) if cell[5] and b't="str"' not in attributes else None
        if row and (b't="e"' in attributes or (end and end[0].startswith(b"</"))):
            broken.append((row - 1, column - 1))
    _require_few_cells(rows, columns)
    return broken
