"""Write a file whole or not at all."""

import gzip
import os
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO, TypeAlias

from netlp.core.errors import InputError
from netlp.core.words import label_text

FilePath: TypeAlias = str | os.PathLike[str]


def suffix_of(path: FilePath) -> str:
    """The suffix that names the format: `.lp` for `MODEL.LP.gz`."""
    return Path(os.fspath(path).lower().removesuffix(".gz")).suffix


def write_chunks(path: FilePath, chunks: Iterable[bytes]) -> None:
    """Write to `path`: compressed if it ends in .gz, and to standard output if it is `-`.

    An existing file is replaced only once the last chunk is safely written.
    """
    if os.fspath(path) == "-":
        _print(chunks)
        return
    compress = os.fspath(path).lower().endswith(".gz")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # A pipe or a device cannot be replaced.
            with open(path, "wb") as stream:
                _pour(chunks, stream, compress)
        else:
            _replace(Path(os.path.realpath(path)), chunks, compress)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write it: {error.strerror or error}.", where=label_text(path)) from error


def _print(chunks: Iterable[bytes]) -> None:
    if hasattr(sys.stdout, "buffer"):
        sys.stdout.flush()
        sys.stdout.buffer.writelines(chunks)
        sys.stdout.buffer.flush()
    else:  # A notebook's output takes only text.
        sys.stdout.write(b"".join(chunks).decode())


def _replace(target: Path, chunks: Iterable[bytes], compress: bool) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError("the file is read-only")
    draft = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as stream:
            _pour(chunks, stream, compress)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _pour(chunks: Iterable[bytes], stream: BinaryIO, compress: bool) -> None:
    if not compress:
        stream.writelines(chunks)
        return
    # With no name and no time in its header, the same content gives the same bytes.
    with gzip.GzipFile(filename="", mode="wb", fileobj=stream, compresslevel=6, mtime=0) as packed:
        for chunk in chunks:
            packed.write(chunk)
