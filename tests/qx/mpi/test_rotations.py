"""Rotations on two qubits give the same state when it is sharded over ranks."""

import json

import pytest

from tests.qx.mpi.launcher import launch, needs_mpi
from tests.qx.mpi.on_ranks import tangle
from tests.support import cqasm


@needs_mpi
def test_rotations_on_every_pair_of_neighbours(tmp_path):
    # The measurement makes the state dense and sharded before the rotations reach it.
    text = f"""version 2.0\n{tangle(13)}measure q[0]; let a = 0.3 + (double)q[0].b
        for k = [1:10] {{
            rxx q[k], q[k + 1], a; rzz q[k + 2], q[k], 2 * a; iswap q[k], q[k + 2]
            c-ryy q[k].q, q[k + 1], q[k + 2], a
        }}\n"""
    (path := tmp_path / "rotations.cq").write_text(text)
    flags = (path, "--json", "--state", "--seed", 3)
    single = json.loads(cqasm("simulate", *flags).stdout)
    ours = json.loads(launch(2, "-m", "qx", "simulate", "--mpi", *flags).stdout)
    assert ours["backend"] == "sharded"
    assert ours["state"] == {bits: pytest.approx(z) for bits, z in single["state"].items()}
