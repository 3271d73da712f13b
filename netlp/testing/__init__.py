"""Judge someone else's answer, or their whole solver."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from netlp.testing.harness import check_solver as check_solver
    from netlp.testing.report import SolverFailure as SolverFailure

# Imported on first use, so that `netlp.verify` does not load the harness.
_HOMES = {"check_solver": "harness", "SolverFailure": "report"}

__all__ = [*_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'netlp.testing' has no attribute {name!r}")
    return getattr(import_module(f"netlp.testing.{_HOMES[name]}"), name)
