"""Sweep the delay of the T1, Ramsey and echo experiments, and print their curves."""

from pathlib import Path

import libcqasm
import qx

HERE = Path(__file__).parent
EXPERIMENTS = ("t1", "ramsey", "echo")
DELAYS = range(2, 1003, 50)  # cycles
CYCLE_US = 0.02  # as in qubit.json


def curve(name, delays=DELAYS, shots=20_000):
    """For each delay, the share of the shots that read 1."""
    program = libcqasm.assemble_file(HERE / f"{name}.cq", gates=HERE / "qubit.json")
    runs = (qx.simulate(program, shots, seed=delay, inputs={"delay": delay}) for delay in delays)
    return [run.counts.get("1", 0) / shots for run in runs]


if __name__ == "__main__":
    print("time/us", *(f"{name:>7}" for name in EXPERIMENTS))
    for delay, *shares in zip(DELAYS, *map(curve, EXPERIMENTS), strict=True):
        print(f"{delay * CYCLE_US:7.2f}", *(f"{share:7.3f}" for share in shares))
