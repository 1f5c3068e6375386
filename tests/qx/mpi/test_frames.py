"""Ranks divide the shots of a run on frames, and a seed gives what it gives one process."""

import json

import pytest

from tests.qx.mpi.launcher import launch, needs_mpi
from tests.support import ROOT, cqasm

pytest.importorskip("stim")


@needs_mpi
def test_a_seed_gives_the_same_records_on_three_ranks():
    path = ROOT / "examples" / "surface_code.cq"
    flags = path, "--json", "--explain", "--seed", 5, "--shots", 3000, "--record", "timing.cycles"
    single = json.loads(cqasm("simulate", *flags).stdout)
    assert single["plan"]["strategy"]["choice"] == "frames"
    assert json.loads(launch(3, "-m", "qx", "simulate", "--mpi", *flags).stdout) == single
