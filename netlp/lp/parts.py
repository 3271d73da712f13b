"""The parts of a linear program, with words that let a formulation read like its equations."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from netlp.core.arrays import Array, Positions
from netlp.core.numbers import Numbers

AT_MOST, EQUAL, AT_LEAST = -1, 0, 1


class Matrix(NamedTuple):
    """Sparse rows of +1 and -1. The terms of row i are at `first[i] : first[i + 1]`, in writing order."""

    first: Positions
    column: Positions
    sign: Array

    @staticmethod
    def from_terms(row_count: int, *terms: tuple[Positions, Positions, int | Array]) -> "Matrix":
        """From groups of terms `(rows, columns, sign)`. Within a row, earlier groups come first."""
        row = np.concatenate([rows.astype(np.int32) for rows, _, _ in terms])
        column = np.concatenate([columns.astype(np.int32) for _, columns, _ in terms])
        sign = np.concatenate([np.broadcast_to(np.asarray(sign, dtype=np.int8), len(rows)) for rows, _, sign in terms])
        first = np.zeros(row_count + 1, dtype=np.int64)
        np.cumsum(np.bincount(row, minlength=row_count), out=first[1:])
        # NumPy sorts 16-bit keys by counting, so two such passes beat one comparison sort.
        order = np.argsort(row.astype(np.uint16), kind="stable")
        if row_count > 2**16:
            order = order[np.argsort((row >> 16).astype(np.uint16)[order], kind="stable")]
        return Matrix(first, column[order], sign[order])

    @property
    def row_count(self) -> int:
        return len(self.first) - 1

    @property
    def row(self) -> Positions:
        """The row of each term."""
        return np.repeat(np.arange(self.row_count), np.diff(self.first))


class Objective(NamedTuple):
    maximizes: bool
    cost: Numbers


class Rows(NamedTuple):
    matrix: Matrix
    relation: Array
    """AT_MOST, EQUAL or AT_LEAST for each row."""
    right_side: Numbers


class Bounds(NamedTuple):
    lower: Numbers
    upper: Numbers
    binary: bool = False
    """Must every variable be 0 or 1?"""


class Equation(NamedTuple):
    """A line of a general formulation, in LaTeX."""

    number: str
    latex: str
    scope: str = ""


def minimize(cost: Numbers) -> Objective:
    return Objective(False, cost)


def maximize(cost: Numbers) -> Objective:
    return Objective(True, cost)


def related(matrix: Matrix, relation: int | Array, right_side: Numbers | int) -> Rows:
    relations = np.broadcast_to(np.asarray(relation, dtype=np.int8), matrix.row_count)
    return Rows(matrix, relations, _column(right_side, matrix.row_count))


def equal(matrix: Matrix, right_side: Numbers | int) -> Rows:
    return related(matrix, EQUAL, right_side)


def at_least(matrix: Matrix, right_side: Numbers | int) -> Rows:
    return related(matrix, AT_LEAST, right_side)


def at_most(matrix: Matrix, right_side: Numbers | int) -> Rows:
    return related(matrix, AT_MOST, right_side)


def stacked(blocks: Sequence[Rows]) -> Rows:
    """Blocks of rows, one below the other."""
    lengths = np.concatenate([[0], *(np.diff(block.matrix.first) for block in blocks)])
    matrix = Matrix(
        np.cumsum(lengths),
        np.concatenate([block.matrix.column for block in blocks]),
        np.concatenate([block.matrix.sign for block in blocks]),
    )
    relation = np.concatenate([block.relation for block in blocks])
    return Rows(matrix, relation, Numbers.concatenate([block.right_side for block in blocks]))


def between(lower: Numbers | int, upper: Numbers) -> Bounds:
    return Bounds(_column(lower, len(upper)), upper)


def non_negative(count: int) -> Bounds:
    return between(0, Numbers.full(count, np.inf))


def binary(count: int) -> Bounds:
    return Bounds(Numbers.full(count, 0), Numbers.full(count, 1), binary=True)


def _column(values: Numbers | int, size: int) -> Numbers:
    return values if isinstance(values, Numbers) else Numbers.full(size, values)
