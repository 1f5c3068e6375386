"""Noisy Clifford circuits with many shots: the workloads, and how their peers run them."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

from benchmarks.release import released_source

NOISE = 0.001  # the chance of an error on each qubit before each bundle

_OUR_NAMES = {
    "R": ["prep"],
    "H": ["h"],
    "CX": ["cnot"],
    "M": ["measure"],
    "MR": ["measure", "prep"],
}
_STIMS_NAMES = {"prep": "R", "h": "H", "cnot": "CX", "measure": "M"}
_REPORTED = 12  # checks, whose last outcomes are counted
_TIMER = """
import json, sys, time
import libcqasm, qx
program, shots, threads = libcqasm.assemble(sys.stdin.read()), *map(int, sys.argv[1:])
qx.simulate(program, 3)
times = []
while len(times) < 2 or sum(times) < 2:
    start = time.perf_counter()
    counts = qx.simulate(program, shots, threads=threads).counts
    times.append(time.perf_counter() - start)
print(json.dumps([min(times), counts]))
"""


def surface_memory(distance: int) -> tuple[str, Callable[[int], list[float]]]:
    """A surface code memory in cQASM, and Stim's sampler for the means of the same bits."""
    stim = import_module("stim")
    task = "surface_code:rotated_memory_z"
    ideal = stim.Circuit.generated(task, distance=distance, rounds=distance).flattened()
    layers = [(step.name, step.target_groups()) for step in ideal if step.name in _OUR_NAMES]
    numbers: dict[int, int] = {}  # Stim leaves gaps between its qubits.
    bundles: list[tuple[str, list[list[int]]]] = []
    for name, groups in layers:
        operands = [[numbers.setdefault(t.value, len(numbers)) for t in group] for group in groups]
        bundles += [(ours, operands) for ours in _OUR_NAMES[name]]

    lines, noisy = ["version 2.0", f"qubit q[{len(numbers)}]"], stim.Circuit()
    columns: dict[int, int] = {}  # of each qubit's last outcome in a sample
    for name, operands in bundles:
        spelled = (", ".join(f"q[{qubit}]" for qubit in qubits) for qubits in operands)
        lines.append(" | ".join(f"{name} {each}" for each in spelled))
        if name == "measure":
            columns |= {q: k for k, (q,) in enumerate(operands, noisy.num_measurements)}
        noisy.append("DEPOLARIZE1", range(len(numbers)), NOISE)
        noisy.append(_STIMS_NAMES[name], np.ravel(operands).tolist())
    checks = list(columns)[:_REPORTED]
    lines += [f"boolean checks[{len(checks)}]", 'pragma qx counts {"bits": "checks"}']
    lines += [f"set checks[{k}] = q[{qubit}].b" for k, qubit in enumerate(checks)]
    wanted = np.array([columns[qubit] for qubit in checks])

    def sample(shots: int) -> list[float]:
        packed = noisy.compile_sampler().sample(shots, bit_packed=True)
        return list((packed[:, wanted // 8] >> wanted % 8 & 1).mean(axis=0))

    return "\n".join(lines), sample


def counterfeit_coin(coins: int) -> str:
    """Finds the one false coin with a single weighing. Each gate tests the whole register."""
    lines = ["version 2.0", f"qubit q[{coins + 1}]", f"boolean c[{coins + 1}]", "boolean holds"]
    lines += [f"h q[0:{coins - 1}]", *(f"cnot q[{k}], q[{coins}]" for k in range(coins))]
    lines += [f"measure q[{coins}]", f"set c[{coins}] = q[{coins}].b"]
    lines += ["def when(parity) {", f"set holds = c[{coins}] == parity"]
    lines += [f"for k = [0:{coins - 1}] {{ set holds = holds && !c[k] }}", "}"]
    gates = [("false", f"{name}", f"q[{coins}]") for name in "xh"]
    gates += [("true", "h", f"q[{k}]") for k in range(coins)]
    gates += [("false", "cnot", f"q[{coins // 3}], q[{coins}]")]
    gates += [("false", "h", f"q[{k}]") for k in range(coins)]
    lines += [f"when {parity}; c-{name} holds, {qubits}" for parity, name, qubits in gates]
    return "\n".join([*lines, f"measure q[0:{coins - 1}]"])


def diverging_walk() -> str:
    """Thirty random bits each decide on a Clifford gate, so no two shots take the same path."""
    return """version 2.0
        qubit q[40]
        h q
        for k = [0:38] { cz q[k], q[k + 1] }
        .steps(30)
        h q[0]; measure q[0]
        c-s q[0].b, q[1]
        h q[1:39]
        cnot q[1:19], q[21:39]
        .end
        measure q"""


def on_release(text: str, shots: int, threads: int) -> tuple[float, dict[str, int]] | None:
    """The best time and the counts of the released version, if this clone's history has it."""
    with released_source() as folder:
        if folder is None:
            return None
        command = [sys.executable, "-c", _TIMER, str(shots), str(threads)]
        options: dict[str, Any] = {"cwd": folder, "env": os.environ | {"PYTHONPATH": folder}}
        printed = subprocess.check_output(command, input=text, text=True, **options)
    seconds, counts = json.loads(printed)
    return seconds, counts
