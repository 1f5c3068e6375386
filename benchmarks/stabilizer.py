"""Clifford circuits, beside Stim alone: the ratio is what the processor and its queue cost."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np

import libcqasm
import qx
from benchmarks.timing import Settings, best_time, compare, print_comparison_header
from libcqasm.program import Program


def run(settings: Settings) -> None:
    if not find_spec("stim"):
        print("\nThe stabilizer suite needs Stim: pip install -e '.[stabilizer]'")
        return
    stim = import_module("stim")
    print_comparison_header("Stabilizer states")

    for width, shots in ((100, 1_000_000), (1000, 10_000)):
        text, stims = _random_clifford(width)
        sampler = partial(_sample, stim.Circuit(stims), shots)
        ours = _time(libcqasm.assemble(text), shots, settings)
        theirs, _ = best_time(sampler, settings.seconds)
        compare(f"clifford_{width}, {shots:,} shots", ours, "Stim's sampler", theirs)


def _time(program: Program, shots: int, settings: Settings) -> float:
    simulate = partial(qx.simulate, program, threads=settings.threads)
    simulate(2)
    return best_time(partial(simulate, shots), settings.seconds)[0]


def _sample(circuit: Any, shots: int) -> object:
    return circuit.compile_sampler().sample(shots, bit_packed=True)


def _random_clifford(width: int) -> tuple[str, str]:
    """Twenty layers of H or S on each qubit and CNOTs on random pairs, in cQASM and for Stim."""
    random = np.random.default_rng(1)
    gates: list[tuple[str, list[int]]] = []
    for _ in range(20):
        gates += [(random.choice(["H", "S"]), [qubit]) for qubit in range(width)]
        gates += [("CNOT", pair) for pair in random.permutation(width).reshape(-1, 2).tolist()]
    ours = [f"{name} " + ", ".join(f"q[{k}]" for k in qubits) for name, qubits in gates]
    gates.append(("M", list(range(width))))
    stims = [" ".join([name, *map(str, qubits)]) for name, qubits in gates]
    return "\n".join(["version 2.0", f"qubit q[{width}]", *ours, "measure q"]), "\n".join(stims)
