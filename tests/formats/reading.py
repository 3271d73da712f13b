"""Short ways to read a text, and to say what should come of it."""

import warnings

import pytest

from netlp.core.errors import InputError, InputWarning
from netlp.formats.reading import read, read_text


def with_notes(reader, *arguments, **options):
    """The problem, and all that was said while reading it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("error")
        warnings.simplefilter("always", InputWarning)
        problem = reader(*arguments, **options)
    return problem, "\n".join(str(warning.message) for warning in caught)


def noted(text, **options):
    """`with_notes` for a text in which ` / ` stands for a line break."""
    return with_notes(read_text, text.replace(" / ", "\n"), **options)


def parsed(text, **options):
    return noted(text, **options)[0]


def loaded(path, **options):
    return with_notes(read, path, **options)[0]


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        (parsed if isinstance(text, str) else loaded)(text, **options)
    assert str(caught.value).isprintable()
    return str(caught.value)
