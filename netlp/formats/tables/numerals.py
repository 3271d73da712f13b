"""Numbers as people and spreadsheets write them: `1,5`, `1.234,50`, `1 000`, `$12`, `(3)`."""

import re
import unicodedata
from collections.abc import Iterable

from netlp.core.errors import InputError
from netlp.core.scalars import MOST_DIGITS, Number, parse_number
from netlp.core.words import quoted
from netlp.formats.tables.sheet import Row, Sheet, StoredNumber

_DASHES = [dash * count for dash in "-‐‑–—―−" for count in range(1, 7)]
BLANKS = frozenset(["", *_DASHES, "na", "n/a", "n.a.", "none", "null", "nil", "nan"])
"""What people put in a cell for nothing, in lower case."""

_CURRENCY = re.compile(r" ?([$€£¥₹]) ?")
_NUMERAL = re.compile(r"[+-]?(?:[.,]?[0-9][0-9.,' ]*(?:[eE][+-]?[0-9]+)?|inf(?:inity)?)", re.IGNORECASE)
_PLAIN_FORMS = str.maketrans({"−": "-", "–": "-", "’": "'", "∞": "inf"})


def _notation(mark: str, groupers: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?P<grouper>[{groupers}])(?:[0-9]{{2,3}}(?P=grouper))*[0-9]{{3}}"
    return re.compile(rf"[+-]?(?:{whole})(?:[{mark}][0-9]*)?(?:[eE][+-]?[0-9]+)?")


_NOTATIONS = {".": _notation(".", ", '"), ",": _notation(",", ". '")}


def is_numeral(text: str) -> bool:
    """Does this look like a number, in any notation?"""
    return text.isdigit() or bool(_NUMERAL.fullmatch(_bare(text)))


class Numerals:
    """Reads the numbers of one table, in which `1,234` means what the other numbers show it to mean."""

    def __init__(self, sheet: Sheet, texts: Iterable[str]) -> None:
        self._sheet = sheet
        typed = {text for text in texts if not text.isdigit() and not isinstance(text, StoredNumber)}
        shown = {marks[0] for text in typed if len(marks := _marks(_bare(text))) == 1}
        # Where semicolons separate the cells, a point may well group thousands.
        self._usual_marks = shown or ({".", ","} if sheet.separator == ";" else set())
        self._currency, self._told = "", False
        self._known: dict[str, Number] = {}

    def read(self, text: str, row: Row, what: str) -> Number:
        """The number in a cell. `what` names it in a complaint, as in "the cost"."""
        try:
            if isinstance(text, StoredNumber):
                return parse_number(text)
            if text not in self._known:
                self._known[text] = self._parse(text)
        except InputError as error:
            raise self._sheet.error(f"for {what}, {error.reason}", row) from None
        return self._known[text]

    def _parse(self, text: str) -> Number:
        if len(text) > MOST_DIGITS:
            return parse_number(text)
        if text.isdigit() and text.isascii():
            return int(text)
        if not is_numeral(text):
            raise InputError(f"{quoted(text)} is not a number." if text else "the cell is empty. Put a number in it.")
        self._require_one_currency(text)
        bare = _bare(text)
        if len(marks := _marks(bare)) != 1 and marks:
            marks = [self._settle(bare)]
            self._tell(bare, marks[0])
        for mark in marks:
            bare = re.sub("[ ',]" if mark == "." else "[ '.]", "", bare).replace(",", ".")
        return parse_number(bare)

    def _settle(self, bare: str) -> str:
        """The decimal mark of a number that is valid with either."""
        written = "," if "," in bare else "."
        if written not in bare:
            return "."
        if len(self._usual_marks) == 1:
            return next(iter(self._usual_marks))
        if written == "." and not self._usual_marks:
            return "."
        raise InputError(
            f"{bare} may have a decimal mark or a thousands separator, and no other number shows which. "
            f"Write {bare.replace(written, '')} or {bare}0."
        )

    def _tell(self, bare: str, mark: str) -> None:
        """Say, once, how a point before three digits was read, unless the table leaves no doubt."""
        unshown = not self._usual_marks and self._sheet.separator != ","
        if "." in bare and (mark == "," or unshown) and not self._told:
            meaning = "thousands separator" if mark == "," else "decimal mark"
            self._sheet.warn(f"the point in {bare} was read as a {meaning}.")
            self._told = True

    def _require_one_currency(self, text: str) -> None:
        for currency in _CURRENCY.findall(text):
            if self._currency not in ("", currency):
                raise InputError(f"the currencies {self._currency} and {currency} are mixed. Use one unit.")
            self._currency = currency


def _marks(bare: str) -> list[str]:
    """The decimal marks with which this is a valid number."""
    return [mark for mark, notation in _NOTATIONS.items() if len(bare) <= MOST_DIGITS and notation.fullmatch(bare)]


def _bare(text: str) -> str:
    """A number without its currency, and with its sign and digits in ASCII."""
    if not text.isascii():
        # Only wide forms and spaces are folded: 2² is not 22.
        text = "".join(map(_narrow, text)).translate(_PLAIN_FORMS)
    text = _CURRENCY.sub("", text, count=1)
    return f"-{text[1:-1]}" if text[:1] == "(" and text[-1:] == ")" else text


def _narrow(letter: str) -> str:
    foldable = unicodedata.east_asian_width(letter) == "F" or letter.isspace()
    return unicodedata.normalize("NFKC", letter) if foldable else letter
