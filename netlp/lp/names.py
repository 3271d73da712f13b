"""How variables and rows are named, as a recipe: no text is made until a writer asks for it."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

from netlp.core.arrays import Mask, Positions

STYLES = ("labels", "numbers", "plain")


class Family(NamedTuple):
    """A run of names with one stem, each subscripted by labels.

    With no subscripts it is the single name `z`. With one or two it is `x(i)` or `x(i,j)` for each
    position in them, and `r_i` if the stem ends in `_`. Where a pair repeats within the family, its
    second name is `x(i,j,2)`.
    """

    stem: str
    subscripts: tuple[Positions, ...] = ()
    kept: Mask | None = None
    """Which of the names are in use, if not all. The rest still count as repeats."""

    @property
    def size(self) -> int:
        if self.kept is not None:
            return int(self.kept.sum())
        return len(self.subscripts[0]) if self.subscripts else 1


@dataclass(frozen=True, eq=False)
class Names:
    """The families of the variables and of the rows, in order. Subscripts are positions in `labels`."""

    labels: range | tuple[Hashable, ...]
    variables: tuple[Family, ...]
    rows: tuple[Family, ...]
    style: str = "labels"
    """`numbers` puts positions from 1 for the labels. `plain` does too, and calls variable k `z_k`."""
