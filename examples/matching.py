"""Decode a noisy repetition code with PyMatching, from the syndromes that qx records.

It needs `pip install stim pymatching`. The circuit has only Clifford gates and Pauli noise, so the
shots run as Pauli frames.
"""

import numpy as np
import pymatching

import libcqasm
import qx

SHOTS = 100_000
NOISE = ["depolarizing_channel:0.01", "readout:0.02,0.02"]
MEMORY = """version 2.0
map d -> {distance}
qubit data[d]
qubit check[d - 1]
boolean syndromes[d * (d - 1)]
for turn = [0 : d - 1] {{
    prep check
    cnot data[0 : d - 2], check
    cnot data[1 : d - 1], check
    measure check
    set syndromes[turn * (d - 1) : (turn + 1) * (d - 1) - 1] = check.b
}}
measure data
"""


def failure_rate(distance: int) -> float:
    """How often a logical 0 is decoded as 1, after as many rounds of checks as the distance."""
    program = libcqasm.assemble(MEMORY.format(distance=distance))
    result = qx.simulate(program, SHOTS, seed=1, error_model=NOISE, record=["syndromes", "data.b"])
    data = result.records["data.b"]

    # The data qubits give a last syndrome. The decoder takes the changes from round to round.
    rounds = result.records["syndromes"].reshape(SHOTS, distance, distance - 1)
    rounds = np.concatenate([rounds, (data[:, :-1] ^ data[:, 1:])[:, None]], axis=1)
    changes = np.diff(rounds, axis=1, prepend=False).reshape(SHOTS, -1)

    checks = np.eye(distance - 1, distance, dtype=int) + np.eye(distance - 1, distance, 1, int)
    matching = pymatching.Matching.from_check_matrix(checks, repetitions=distance + 1)
    flips = matching.decode_batch(changes)
    return float((data[:, 0] != flips[:, 0]).mean())


for distance in (3, 5, 7, 9):
    print(f"distance {distance}: {failure_rate(distance):.2%} of the shots fail")
