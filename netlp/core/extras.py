"""Libraries that only some features need."""

from importlib import import_module
from typing import Any


class MissingExtra(ImportError):
    """An optional library is not installed. The message has the command that installs it."""


def require(module: str, extra: str) -> Any:
    """Import an optional library."""
    try:
        return import_module(module)
    except ImportError as error:
        command = f'pip install ".[{extra}]"'
        raise MissingExtra(f"This needs {module.partition('.')[0]}. In netlp's folder, run: {command}") from error
