"""A cell that lists tasks: `A, B`, `3.1;3.2`, `B C`, `['A', 'B']` or `DF`."""

import re
import unicodedata
from collections import Counter
from functools import cached_property

from netlp.core.errors import InputError, did_you_mean
from netlp.core.words import quoted
from netlp.formats.tables.numerals import BLANKS
from netlp.formats.tables.sheet import label_of

_PIECE = re.compile(r'\s*"((?:[^"]|"")*)"\s*(?=[,;\r\n]|\Z)|([^,;\r\n]+)')
_OTHER_SEPARATORS = re.compile(r"[|/&，、]|(?:^| )and |\+(?! ?\d)")
_TYPED = re.compile(r"(.+?) ?[(:]? ?(FS|SS|FF|SF)? ?(?:([+-]) ?(\d[\d.,]*) ?[a-z%]*\??)?\)?", re.IGNORECASE)
_STAND_INS = frozenset(["0", "0.0", "-1", "start", "begin", "end", "finish", "no", "_", ".", "/", "∅", "ø"])
_LONGEST_RUN = 60


class TaskLists:
    """Reads lists of the given tasks. What it had to assume is gathered in `notes`."""

    def __init__(self, tasks: list[str], *, decimal_commas: bool = False) -> None:
        self._position = {task: position for position, task in enumerate(tasks)}
        self._decimal_commas = decimal_commas
        self.notes: dict[str, str] = {}
        """A sentence for the first assumption of each kind."""

    def read(self, cell: str) -> list[int]:
        """The positions of the tasks in a cell. A complaint goes on from words such as "task A waits for"."""
        whole = self._position.get(label_of(cell))
        if not cell or (whole is not None and cell.isalnum()):
            return [] if whole is None else [whole]
        if whole is None and self._is_nothing(cell):
            return []
        try:
            listed = self._read_list(cell)
        except InputError:
            if whole is not None:
                return [whole]
            if cell[0] + cell[-1] not in ("[]", "()", "{}"):
                raise
            return self._read_list(re.sub(r"""(?<!\w)['"]|['"](?!\w)""", "", cell[1:-1]))
        if whole is not None and listed != [whole] and (self._decimal_commas or not listed):
            if not listed:
                return [whole]
            raise InputError(f"{quoted(cell)}, which is both a task and a list of tasks. Rename that task.")
        return listed

    def has_no_numbered_task(self) -> bool:
        return not any(task[:1].isdigit() for task in self._position)

    def require_one_reading(self) -> None:
        """Where ids run together, `NA` may as well be the tasks N and A."""
        if "run" in self.notes and "blank" in self.notes:
            raise InputError(self.notes["blank"])
        self.notes.pop("blank", None)

    def _read_list(self, cell: str) -> list[int]:
        tasks: list[int] = []
        for piece in _PIECE.finditer(cell):
            if piece[1] is not None and (known := self._find(piece[1].replace('""', '"'))) is not None:
                tasks.append(known)
            elif text := piece[0].strip():
                tasks += self._read_piece(text)
        return tasks

    def _read_piece(self, text: str) -> list[int]:
        if (known := self._find(text)) is not None:
            return [known]
        if text.casefold() in BLANKS:
            return []
        typed, run = self._typed(text), self._run_together(text)
        if run and typed is None:
            self.notes.setdefault("run", f"ids run together, so {quoted(text)} was read as {len(run)} tasks.")
            return run
        if typed is not None and not run:
            return [typed]
        for parts in (_OTHER_SEPARATORS.split(text), re.split(r"\s(?:and\s)?", text)):
            if len(parts) > 1 and (listed := self._read_parts([part.strip() for part in parts if part.strip()])):
                return listed
        if run:
            raise InputError(f"{quoted(text)}, which has more than one reading. Put commas between the tasks.")
        raise InputError(f"{quoted(text)}, which is not a task.{did_you_mean(text, self._position)}")

    def _read_parts(self, parts: list[str]) -> list[int] | None:
        found = [self._typed(part) if (known := self._find(part)) is None else known for part in parts]
        return None if None in found else [task for task in found if task is not None]

    def _is_nothing(self, cell: str) -> bool:
        if cell.casefold() in BLANKS:
            if self._run_together(cell):
                reason = f"{quoted(cell)} may mean no task, or ids run together. Leave it empty, or use commas."
                self.notes.setdefault("blank", reason)
            return True
        if cell.casefold() in _STAND_INS and self._find(cell) is None and not self._run_together(cell):
            self.notes.setdefault("stand-in", f"there is no task {quoted(cell)}, so it was read as none.")
            return True
        return False

    def _find(self, text: str) -> int | None:
        if (exact := self._position.get(label_of(text))) is not None or text.casefold() in BLANKS:
            return exact
        if (whole := text.removesuffix(".0")).isdigit():  # A column of numbers with gaps is often saved as floats.
            return self._position.get(whole, self._position.get(f"{whole}.0"))
        if (loose := self._loosely.get(_loose(text))) is not None:
            self.notes.setdefault("case", f"{quoted(text)} was taken for the task that is spelt almost so.")
        return loose

    @cached_property
    def _loosely(self) -> dict[str, int]:
        """The tasks that can be told apart without regard to case, spacing and the encoding of accents."""
        spellings = {position: _loose(task) for task, position in self._position.items()}
        counts = Counter(spellings.values())
        return {spelling: position for position, spelling in spellings.items() if counts[spelling] == 1}

    def _typed(self, text: str) -> int | None:
        """The task of a plain finish-to-start link such as `1FS`. Any other type or lag is refused."""
        match = _TYPED.fullmatch(text) if len(text) < 300 else None
        if not match or not (match[2] or match[3]) or match[1] not in self._position:
            return None
        if (match[2] or "FS").upper() == "FS" and not (match[4] or "").strip("0.,") and match[2]:
            return self._position[match[1]]
        if self._run_together(text):
            return self._position[match[1]]
        raise InputError(
            f"{quoted(text)}, a link with a type or a lag. Only plain finish-to-start links can be read: "
            "list each task by its id, and make a lag a task of its own."
        )

    def _run_together(self, text: str) -> list[int] | None:
        """The one way to cut the text into different ids. `12` is likelier a missing task than 1 and 2."""
        if len(text) > _LONGEST_RUN or not text.isalnum() or text.isdigit():
            return None
        readings: list[list[list[int]]] = [[[]]]
        for stop in range(1, len(text) + 1):
            ends = ((start, self._position.get(text[start:stop])) for start in range(stop))
            readings.append([[*head, task] for start, task in ends if task is not None for head in readings[start]][:2])
        if len(readings[-1]) > 1:
            raise InputError(f"{quoted(text)}, which has more than one reading. Put commas between the tasks.")
        return next((reading for reading in readings[-1] if len(set(reading)) == len(reading)), None)


def _loose(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).replace("\N{ZERO WIDTH SPACE}", "").casefold().split())
