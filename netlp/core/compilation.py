"""One source, two speeds: run a plain function on arrays as it is, or compiled by Numba.

A kernel obeys three rules. It allocates nothing, which spares compiled code all reference counting.
It calls its helpers by their bare names, whichever file they are in, so that they can be found.
And if it may run long, it works in slices, between which Python sees Ctrl-C and the time limit.
"""

import sys
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, partial
from pathlib import Path
from types import FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np

from netlp.core.background import in_background
from netlp.core.watch import current_watch

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
State = TypeVar("State")

WORTH_COMPILING = 300_000
"""The interpreter does about this many inner-loop rounds in the time it takes to load Numba.
Once that is loaded, one more kernel costs far less."""

_SLICE_SECONDS = 0.02
_NUMBA_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
_forced: ContextVar[bool | None] = ContextVar("forced", default=None)
_registered: set[FunctionType] = set()


class Kernel(Generic[Arguments, Result]):
    """Decorates the entry of an algorithm. Its helpers need no mark."""

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self.interpreted = function
        self.__doc__ = function.__doc__
        self._compiled: Callable[..., Result] | None = None

    def for_work(self, work: float) -> Callable[Arguments, Result]:
        """The faster way to do about `work` inner-loop rounds. Python integers are always interpreted."""
        forced = _forced.get()
        threshold = WORTH_COMPILING // 30 if "numba" in sys.modules else WORTH_COMPILING
        worthwhile = work >= threshold or self._compiled is not None
        return self._run_compiled if (worthwhile if forced is None else forced) else self.interpreted

    def _run_compiled(self, *arguments: Any, **_: Any) -> Result:
        return self.for_arguments(arguments)(*arguments)

    def for_arguments(self, arguments: tuple[Any, ...]) -> Callable[..., Result]:
        """The compiled function, unless the arguments hold Python integers."""
        if _holds_objects(arguments):
            return self.interpreted
        if self._compiled is None:
            self._compiled = _compile(self.interpreted)
        return self._compiled


def run_in_slices(advance: Kernel[[State, int], bool], state: State, work: float) -> None:
    """Call `advance(state, steps)` until it says that it has finished, a few milliseconds at a time."""
    run, watch, steps = advance.for_work(work), current_watch(), 1
    if run is not advance.interpreted:
        run = advance.for_arguments((state,))
        if run is advance.interpreted:
            watch.progress("Solving in Python integers, which is slow: the numbers need more than 64 bits")
    while True:
        started = time.perf_counter()
        if run(state, steps):
            return
        watch.check()
        quick = time.perf_counter() - started < _SLICE_SECONDS
        steps = steps * 2 if quick else max(steps // 2, 1)


@contextmanager
def forced_speed(*, compiled: bool) -> Iterator[None]:
    """Run every kernel one way whatever its work, so that the two ways can be compared."""
    token = _forced.set(compiled)
    try:
        yield
    finally:
        _forced.reset(token)


def _holds_objects(value: object) -> bool:
    if isinstance(value, tuple):
        return any(map(_holds_objects, value))
    return isinstance(value, np.ndarray) and value.dtype.hasobject


def _compile(function: Any) -> Any:
    import numba
    from numba.extending import register_jitable

    _announce_compilations()
    helpers = _helpers_of(function, set())
    for helper in helpers - _registered:
        register_jitable(forceinline=True, **_NUMBA_OPTIONS)(helper)
    _registered.update(helpers)
    # Numba's cache notices a change in the kernel's own file only, so the others go into the entry's name.
    for file in sorted({helper.__code__.co_filename for helper in helpers} - {function.__code__.co_filename}):
        function.__qualname__ += f"_{zlib.crc32(Path(file).read_bytes()):x}"
    try:
        dispatcher: Any = numba.njit(cache=True, nogil=True, **_NUMBA_OPTIONS)(function)
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        dispatcher = numba.njit(nogil=True, **_NUMBA_OPTIONS)(function)
    # LLVM takes seconds, and a Ctrl-C that arrives in one of its callbacks would be lost.
    compile_for = dispatcher.compile
    dispatcher.compile = lambda signature: in_background(partial(compile_for, signature)).result()
    return dispatcher


def _helpers_of(function: FunctionType, found: set[FunctionType]) -> set[FunctionType]:
    for name in function.__code__.co_names:
        helper = function.__globals__.get(name)
        if isinstance(helper, FunctionType) and helper not in found:
            found.add(helper)
            _helpers_of(helper, found)
    return found


@cache
def _announce_compilations() -> None:
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        announced = False

        def on_start(self, compilation: Any) -> None:
            if not self.announced and compilation.data["dispatcher"].py_func.__module__.startswith("netlp."):
                self.announced = True
                current_watch().notice("Compiling for large problems. This takes some seconds, once.")

        def on_end(self, compilation: Any) -> None:
            """Numba requires this method, and there is nothing to say."""

    event.register("numba:compile", Announcer())
