"""The options that say how to read a file. One that does not apply is refused, never ignored."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, fields

from netlp.core.errors import InputError, did_you_mean
from netlp.core.files import FilePath
from netlp.core.words import quoted

KINDS = ("mincost", "maxflow", "assignment", "cpp", "clique", "transport", "matrix", "labelled-matrix")

_PURPOSES = {
    "form": ("--form", "an assignment problem"),
    "sheet": ("--sheet", "a workbook"),
    "columns": ("--column", "a table with a header"),
    "nodes": ("--nodes", "an arc list of a minimum cost flow"),
    "source": ("--source", "an arc list of a maximum flow"),
    "sink": ("--sink", "an arc list of a maximum flow"),
}


@dataclass(frozen=True)
class Options:
    kind: str | None = None
    form: str | None = None
    sheet: str | int | None = None
    columns: Mapping[str, str] | None = None
    nodes: FilePath | None = None
    source: Hashable = None
    sink: Hashable = None

    def __post_init__(self) -> None:
        if self.kind is not None and self.kind not in KINDS:
            advice = did_you_mean(self.kind, KINDS)
            raise InputError(f"the kind {quoted(self.kind)} is none of {', '.join(KINDS)}.{advice}")
        if not isinstance(self.columns, Mapping | None):
            raise InputError('columns must map roles to headers, as in {"duration": "Hours"}.')

    def allow(self, what: str, kinds: tuple[str, ...], *applicable: str) -> None:
        """Refuse all but the `applicable` options for a file that is `what`, and can be read as one of `kinds`."""
        if self.kind is not None and self.kind not in kinds:
            raise InputError(f"this is {what}, which cannot be read as {self.kind}. Leave out --as.")
        for name in (field.name for field in fields(self) if field.name not in ("kind", *applicable)):
            if getattr(self, name) not in (None, {}):
                flag, purpose = _PURPOSES[name]
                raise InputError(f"{flag} applies only to {purpose}, and this is {what}. Leave it out.")
