"""Whatever happens to a valid file, the outcome is a problem or a one-line InputError, the same at both speeds."""

import gzip
import io
import os
import random
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from netlp.core.compilation import forced_speed
from netlp.core.errors import InputError
from netlp.formats import limits
from netlp.formats.reading import read
from tests.formats.reading import with_notes
from tests.formats.test_projects import PATTERSON, PSPLIB

CASES = Path(__file__).parents[1] / "cases"
ROUNDS = int(os.environ.get("NETLP_EXAMPLES", "100"))
SAMPLES = {
    name: ((CASES / name).read_bytes(), options)
    for name, options in {
        "manual/sample.min": {},
        "manual/sample.max": {},
        "manual/sample.asn": {},
        "manual/acyclic.txt": {},
        "manual/house.csv": {},
        "clique/late_weights.clq": {},
        "files/refit.csv": {},
        "files/no_header.tsv": {},
        "files/spilled.csv": {"kind": "cpp"},
        "files/spanish.csv": {"columns": {"task": "Tarea", "duration": "2", "predecessors": "Tras"}},
        "files/crew.csv": {},
        "files/transport.csv": {},
        "files/lanes.csv": {"nodes": CASES / "files/lanes_nodes.csv"},
    }.items()
} | {
    "psplib": (PSPLIB.encode(), {}),
    "patterson": (PATTERSON.replace(" / ", "\n").encode(), {}),
    "labels": (b'c netlp label 1 [1, {"row": "x"}]\nc netlp label 2 2\nc netlp balanced\np min 2 0\n', {}),
    "bare arcs": (b"a b 3\nb c 2.5\n", {"source": "a", "sink": "c"}),
    "bare matrix": (b"9,2,7\n6,4,3\n5,8,1\n", {}),
    "bare transport": (b"9,2,7\n6,4,3\n5,5,\n", {"kind": "transport"}),
    "pairs": (b"worker,job,cost\n1,1,4\n1,2,3\n", {}),
}
SCRAPS = b'0 -1 1e400 1e-400 inf -inf 0.3333333333333333 99999999999999999999 - , ; " . e c p n a Total Demand'.split()
SCRAPS += [b"", b" ", b"\t", b"\n", b"\r", b"\0", b"\xff", b"\x1b", b"#", "²".encode(), "٣".encode(), b"9" * 5000]


def mutated(data, draw):
    pieces = draw.choice([re.compile(rb"[\w.]+|[^\w.]"), re.compile(rb"[^\n]*\n?")]).findall(data)
    for _ in range(draw.randint(1, 3)):
        place = draw.randrange(len(pieces) + 1)
        put = draw.choice([[], [draw.choice(SCRAPS)], [draw.choice(SCRAPS)], [draw.choice(pieces or [b""])]])
        pieces[place : place + draw.choice([0, 1, 1, 1, 2, 99])] = put
    return b"".join(pieces)


def outcome(path, options, compiled=False):
    try:
        with forced_speed(compiled=compiled):
            problem, notes = with_notes(read, path, **options)
    except InputError as error:
        problem, notes = None, str(error)
    if problem is None:
        assert notes.isprintable()
        assert notes.startswith((str(path), str(CASES)))
    return problem, notes


@pytest.mark.parametrize("sample", SAMPLES)
def test_a_mutated_text(tmp_path, monkeypatch, sample):
    monkeypatch.setattr(limits, "MOST_NODES", 10**5)
    (data, options), draw, path = SAMPLES[sample], random.Random(sample), tmp_path / "mutated.txt"
    read_at_all = 0
    for _ in range(ROUNDS):
        path.write_bytes(mutated(data, draw))
        interpreted = outcome(path, options)
        assert outcome(path, options, compiled=True) == interpreted
        read_at_all += interpreted[0] is not None
    assert 0 < read_at_all < ROUNDS


def test_a_mutated_workbook_or_gzip_file(tmp_path):
    book, saved, draw, path = openpyxl.Workbook(), io.BytesIO(), random.Random(1), tmp_path / "mutated.txt"
    for row in [[None, "a", "b"], ["x", 1.5, 2], ["y", 3, 4]]:
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    refused = 0
    for _ in range(ROUNDS):
        changed = draw.choice(["xl/workbook.xml", "xl/_rels/workbook.xml.rels", *["xl/worksheets/sheet1.xml"] * 4])
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in members.items():
                archive.writestr(name, mutated(data, draw) if name == changed else data)
        refused += outcome(path, {})[0] is None
        path.write_bytes(mutated(draw.choice([saved.getvalue(), gzip.compress(PSPLIB.encode(), mtime=0)]), draw))
        refused += outcome(path, {})[0] is None
    assert 0 < refused < 2 * ROUNDS
