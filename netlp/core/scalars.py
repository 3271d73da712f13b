"""One number: reading it from text, and writing it with every digit."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from netlp.core.errors import InputError

Number: TypeAlias = int | Fraction | float
"""An int or a Fraction is exact. A float is a measured value, or infinite."""

MOST_DIGITS = 400
LARGEST_EXPONENT = 400

_DECIMAL = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
_INFINITY = re.compile(r"[+-]?inf(inity)?", re.IGNORECASE)
_DIGITS_A_FLOAT_KEEPS = 15
_LONGEST_PLAIN_TEXT = 40


class Measured(float):
    """A float that a program printed in full, so that its last digits are noise."""


def parse_number(text: str) -> Number:
    """The number that a decimal text stands for.

    >>> parse_number("7.0"), parse_number("0.1"), parse_number("0.3333333333333333")
    (7, Fraction(1, 10), 0.3333333333333333)
    """
    if len(text) > MOST_DIGITS:
        raise InputError(f"a number of {len(text):,} characters is past the limit of {MOST_DIGITS}.")
    if _INFINITY.fullmatch(text):
        return float(text)
    match = _DECIMAL.fullmatch(text)
    if not match:
        raise InputError(f"{text[:40]!r} is not a number.")
    if match[1] and abs(int(match[1])) > LARGEST_EXPONENT:
        raise InputError(f"the exponent of {text[:40]} is past the limit of {LARGEST_EXPONENT}.")
    decimal = Decimal(text)
    value = Fraction(decimal)
    if value.denominator == 1:
        return value.numerator
    return Measured(text) if _is_printed_float(decimal) else value


def _is_printed_float(decimal: Decimal) -> bool:
    """Is this a long float as Python, C (`%.17g`) or NumPy (`%.18e`) would print it?"""
    if _significant_digits(decimal) <= _DIGITS_A_FLOAT_KEEPS:
        return False
    nearest = float(decimal)
    prints = (repr(nearest), f"{nearest:.17g}", f"{nearest:.18e}")
    return any(Decimal(printed) == decimal for printed in prints)


def _significant_digits(decimal: Decimal) -> int:
    return len(bytes(decimal.as_tuple().digits).rstrip(b"\0"))


def is_measured(value: float) -> bool:
    """Does this float need more digits than anyone types?"""
    if isinstance(value, Measured):
        return True
    return not value.is_integer() and _significant_digits(Decimal(repr(float(value)))) > _DIGITS_A_FLOAT_KEEPS


def as_fraction(value: Number) -> Fraction:
    """The exact value of a finite number. A float means its shortest decimal."""
    return Fraction(Decimal(repr(float(value)))) if isinstance(value, float) else Fraction(value)


def nearest_float(value: Number) -> float:
    """The correctly rounded float, which is infinite past the largest one."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def plain(value: Number) -> int | float:
    """A number as users get it: an int if it is one, and otherwise the nearest float."""
    if isinstance(value, int | float):
        return value
    nearest = nearest_float(value)
    return round(value) if value.denominator == 1 or math.isinf(nearest) else nearest


def decimal_places(denominator: int) -> int | None:
    """How many decimal places multiples of 1/denominator need, or None where they never end."""
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(math.log(denominator >> twos, 5))
    return max(twos, fives) if 5**fives << twos == denominator else None


def number_text(value: Number) -> str:
    """Every digit of a number. A fraction with no finite decimal becomes the nearest float.

    >>> [number_text(value) for value in (10**20, Fraction(-3, 8), Fraction(1, 3), 2.0, math.inf)]
    ['100000000000000000000', '-0.375', '0.3333333333333333', '2', 'inf']
    """
    if isinstance(value, float):
        return repr(float(value) + 0.0).removesuffix(".0")
    places = decimal_places(value.denominator)
    if places is None:
        return number_text(plain(value))
    sign, digits, _ = Decimal(value.numerator * 10**places // value.denominator).as_tuple()
    text = f"{Decimal((sign, digits, -places)):f}"
    if len(text) <= _LONGEST_PLAIN_TEXT:
        return text
    # LP readers refuse very long tokens, so a run of zeros becomes an exponent.
    kept = tuple(bytes(digits).rstrip(b"\0"))
    return min(text, f"{Decimal((sign, kept, len(digits) - len(kept) - places)):e}", key=len)
