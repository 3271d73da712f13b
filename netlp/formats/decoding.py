"""From bytes to text: Unicode where the file shows it, and otherwise the likeliest code page."""

import codecs
import re

from netlp.core.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5"]
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{3}|[\x81-\x9f][\x40-\xff][\x81-\x9f]")


def marked_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, where a byte-order mark or a pattern of zero bytes shows it."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[:4096:2].count(0), start[1:4096:2].count(0)
    if max(even, odd) > max(len(start[:4096]) / 8, 4 * min(even, odd), 1):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(data: bytes, *, known_utf8: bool = False) -> tuple[str, str | None]:
    r"""The text, and the code page if that was a guess.

    >>> decode(b"caf\xe9")
    ('café', 'cp1252')
    """
    try:
        return data.decode(), None
    except UnicodeDecodeError as error:
        if known_utf8 or _is_mostly_utf8(data):
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"its encoding is UTF-8, but not on line {line}. Save it again as UTF-8.") from None
    # Accents that stand alone are too few for statistics, and most often Western.
    for encoding in [*(_detected(data) if _FOREIGN_WORD.search(data) else []), "cp1252"]:
        try:
            return data.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1"), "latin-1"


def _is_mostly_utf8(data: bytes) -> bool:
    text = data[: 2**20].decode(errors="replace")
    damaged = text.count("\N{REPLACEMENT CHARACTER}")
    return len(text) - len(text.encode("ascii", errors="ignore")) - damaged > 3 * damaged


def _detected(data: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:200])
    return [match.encoding for match in from_bytes(sample, cp_isolation=_CODE_PAGES)]
