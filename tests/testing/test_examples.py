import os
import runpy
from pathlib import Path

import pytest

from netlp.testing import check_solver

EXAMPLES = Path(__file__).parents[2] / "examples/validate"
PEERS = runpy.run_path(str(EXAMPLES / "peers.py"))["PEERS"]


@pytest.mark.parametrize("peer", PEERS, ids=lambda peer: peer.solver.__name__)
def test_no_false_alarm_from_a_peer_held_to_its_claims(peer):
    pytest.importorskip(peer.library)
    budget = int(os.environ.get("NETLP_EXAMPLES", "0")) or 60
    report = check_solver(peer.solver, peer.kind, handles=peer.handles, form=peer.form, cases=budget, time_limit=60)
    assert report.passed == budget


def test_the_example_function_passes():
    solver = runpy.run_path(str(EXAMPLES / "test_schedule.py"))["earliest_starts"]
    assert check_solver(solver, "cpp", handles="all", cases=80)
