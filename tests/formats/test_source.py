import gzip
import io
import subprocess
import sys
import tracemalloc

import pytest

from netlp import MaxFlow
from netlp.core.errors import InputError
from netlp.formats import limits, source
from netlp.formats.reading import read
from tests.formats.reading import loaded, refusal

TEXT = "c café\np max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 5\n"
PROBLEM = MaxFlow([1, 2], [2, 3], [7, 5], 1, 3)


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "any.name").write_bytes(data)
        return tmp_path / "any.name"

    return save


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850"])
def test_packing_line_ends_and_encoding_change_nothing(saved, pack, line_end, encoding):
    problem = read(saved(pack(TEXT.replace("\n", line_end).encode(encoding))))
    assert (problem, problem.name) == (PROBLEM, "any.name")


@pytest.mark.parametrize("size", range(48, 60))
def test_lines_keep_their_numbers_wherever_a_block_ends(saved, monkeypatch, size):
    monkeypatch.setattr(source, "BLOCK", size)
    text = TEXT.replace("3 2", "3 42") + "a 1 3 1\nc\n" * 39
    assert read(saved((text + "a 1 3 1").replace("\n", "\r\n").encode())).capacity.tolist() == [7, 5] + [1] * 40
    assert ", line 85: the capacity is -4" in refusal(saved((text + "a 1 3 -4").replace("\n", "\r\n").encode()))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_dash_is_standard_input(monkeypatch, pack):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(TEXT.encode()))))
    assert read("-") == PROBLEM


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-9], "damaged or cut short"),
        (TEXT.encode("utf-16")[:-1], "UTF-16"),
        (b'{"nodes": []}', "JSON"),
        (b"BZh91AY&SY", "not by gzip"),
        (b"14\np edge 2 1\n\x00\x80", "binary DIMACS"),
        (b"PK\x03\x04 and no more", "workbook"),
        ("task,duration\nÄÖÜß,1\n".encode() + b"\xe9,2\n", "UTF-8, but not on line 3"),
    ],
)
def test_what_cannot_be_read_is_named(saved, data, cause):
    assert cause in refusal(saved(data))


def test_a_missing_file_and_a_folder_are_input_errors(tmp_path):
    assert refusal(tmp_path / "gone.min") == f"{tmp_path / 'gone.min'}: cannot read it: No such file or directory."
    assert "cannot read it" in refusal(tmp_path)


@pytest.mark.parametrize(
    ("start", "filling"), [(b"p min 2 1\n", b"7"), (b"task,duration\n", b"x"), (b"task,duration\n", b"\n")]
)
def test_a_small_file_that_unpacks_without_end_is_refused_in_little_memory(saved, start, filling):
    path = saved(gzip.compress(start) + gzip.compress(filling * 2**22) * 500)
    tracemalloc.start()
    with pytest.raises(InputError, match="limit"):
        read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100 * 2**20


@pytest.mark.parametrize(
    ("limit", "text"),
    [("LARGEST_FILE", TEXT), ("LARGEST_TABLE", "task,duration\nA,1\n"), ("MOST_CELLS", "1,2,3\n" * 3)],
)
def test_each_limit_holds(saved, monkeypatch, limit, text):
    path = saved(text.encode())
    loaded(path)
    monkeypatch.setattr(limits, limit, 5)
    assert "limit of 5" in refusal(path)


def test_a_small_file_never_imports_numba(saved):
    script = "import sys, netlp; netlp.read(sys.argv[1]); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, saved(TEXT.encode())]).returncode == 0


def test_a_warning_points_at_the_caller(saved):
    with pytest.warns(UserWarning, match="declares 9 arcs") as caught:
        read(saved(TEXT.replace("3 2", "3 9").encode()))
    assert caught[0].filename == __file__
