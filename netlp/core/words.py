"""Labels, lists and counts as they appear in sentences."""

from collections.abc import Iterable
from itertools import islice

_LONGEST_LIST = 8


def label_text(label: object) -> str:
    r"""A label as text that is safe to print: a control character is shown, never obeyed.

    >>> print(label_text("red\x1b[31m"))
    red\x1b[31m
    """
    text = str(label)
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def quoted(label: object) -> str:
    """A label for an error message, where `1` and `"1"` must look different."""
    return f'"{label_text(label)[:100]}"' if isinstance(label, str) else label_text(label)


def listing(items: Iterable[object], count: int, separator: str = ", ") -> str:
    """The first few of `count` items.

    >>> listing(range(1, 21), 20)
    '1, 2, 3, 4, 5, 6, 7, 8 and 12 more'
    """
    shown = count if count <= _LONGEST_LIST + 4 else _LONGEST_LIST
    text = separator.join(label_text(item) for item in islice(items, shown))
    return text if shown == count else f"{text} and {count - shown:,} more"


def counted(count: int, noun: str, plural: str = "") -> str:
    """A count with its noun.

    >>> counted(1, "arc"), counted(2000, "arc")
    ('1 arc', '2,000 arcs')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
