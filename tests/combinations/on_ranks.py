"""The cells of the table, as every rank of one job runs them. Rank 0 names each that passes."""

import sys
import warnings
from collections import Counter
from unittest.mock import patch

import qx
from qx.mpi import scheduler
from qx.mpi.ranks import world
from qx.mpi.sharded_factor import FEWEST_LOCAL
from tests.combinations.features import FEATURES
from tests.combinations.noises import NOISES
from tests.combinations.ways import (
    CELLS,
    IS_WHOLE,
    WAYS,
    expected,
    rows_of,
    shots_of,
    what_to_keep,
)
from tests.support import assert_counts

RANK_CELLS = [cell for cell in CELLS if IS_WHOLE or cell[1] != "ideal"]

# Spare qubits in one dense factor, which the first two qubits of a feature then join.
SPARE = 9
JOINED = f"""qubit spare[{SPARE}]; ry spare, 1 | ry q[0], 0.4
    cz spare[0:3], spare[4:7] | cnot q[0], spare[8]; cz spare[0:3], spare[5:8]
    rx spare[1:8], 0.5 | cnot spare[0], q[1];"""


def divided_shots(name, noise, ways):
    """They equal the shots of one process, and so do the refusals."""
    feature, (device, model) = FEATURES[name], NOISES[noise]
    program = feature.assemble(device)
    options = what_to_keep(feature) | {"error_model": model, "threads": 1} | (feature.run or {})
    for way in ways:
        ours, single = (shots_of(program, way, mpi=mpi, **options) for mpi in (True, False))
        assert (ours is None) == (single is None), way
        if ours is None:
            continue
        assert (ours.memory, rows_of(ours)) == (single.memory, rows_of(single)), way
        assert (ours.output, ours.outputs) == (single.output, single.outputs), way
        if not any("twirl" in warning.message for warning in ours.details.warnings):
            assert_counts(Counter(ours.memory), expected(name, noise).counts)


def sharded_state(name, noise):
    """With its qubits in a dense factor that the ranks share, it gives the shots of one process."""
    feature, (device, model) = FEATURES[name], NOISES[noise]
    declaration, _, rest = feature.text.partition(";")
    if not declaration.startswith("qubit q[") or "load_state" in rest or name == "layout":
        return
    if device and "couplings" in device["device"]:  # The spare qubits need theirs too.
        pairs = [{"qubits": [a, b]} for a in range(SPARE + 3) for b in range(3, SPARE + 3) if a < b]
        couplings = [*device["device"]["couplings"], *pairs]
        device = device | {"device": device["device"] | {"couplings": couplings}}
    program = feature._replace(text=f"{declaration}; {JOINED} {rest}").assemble(device)
    options = what_to_keep(feature) | {"error_model": model, "threads": 1} | (feature.run or {})
    options |= {"seed": 3, "backend": "dense", "strategy": "branch"}
    with patch.object(scheduler, "SHARDED_FOR_MANY", FEWEST_LOCAL + 1):
        ours, single = (qx.simulate(program, 3, mpi=mpi, **options) for mpi in (True, False))
    assert "sharded" in ours.backend or noise in ("t1", "decoherence")  # A decay splits a factor.
    assert (ours.memory, rows_of(ours)) == (single.memory, rows_of(single))


if __name__ == "__main__":
    warnings.filterwarnings("ignore", "the Pauli twirl")
    first, step = map(int, sys.argv[1:])
    for k in range(first, len(RANK_CELLS), step):
        divided_shots(*RANK_CELLS[k], list(WAYS) if IS_WHOLE else list(WAYS)[k % 5 :: 5])
        sharded_state(*RANK_CELLS[k])
        if not world().rank:
            print(*RANK_CELLS[k], sep=", ", flush=True)
