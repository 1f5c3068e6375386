"""Encoding what a device does to each qubit, as `Machine.device` and `Machine.couplings`."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from libcqasm.program import Platform
from qx.encode.memory import to_word
from qx.encode.quantum import Operations
from qx.machine import channel_table as table
from qx.support.intrinsics import Words


class DeviceTables(NamedTuple):
    """The rows for the qubits and for their ZZ couplings."""

    qubits: Words
    couplings: Words
    positions: set[int]  # of `channel_table`, at which the device has noise
    non_pauli: str | None  # the name of a part of that noise which is no Pauli channel, if any


def encode_device(platform: Platform, operations: Operations) -> DeviceTables:
    """The tables of a platform's noise; they are all zeros for a platform that has none."""
    channels = operations.noise.channels
    qubits = np.zeros((operations.width, table.DEVICE_COLUMNS), np.int64)
    for qubit, (decoherence, detuning, readout) in enumerate(platform.qubit_noise):
        qubits[qubit, table.IDLE_CHANNEL] = channels.number(decoherence) if decoherence else 0
        qubits[qubit, table.READOUT_CHANNEL] = channels.number(readout) if readout else 0
        qubits[qubit, table.DETUNING] = to_word(float(detuning)) if detuning else 0

    by_qubit: dict[int, list[tuple[int, ...]]] = defaultdict(list)
    for first, second, rate in platform.zz_couplings:
        shared = to_word(float(rate)), len(operations.operands), operations.code.memory.reserve()
        operations.operands += first, second
        by_qubit[first].append((second, *shared))
        by_qubit[second].append((first, *shared))
    couplings: list[tuple[int, ...]] = []
    for qubit, rows in by_qubit.items():
        qubits[qubit, [table.FIRST_COUPLING, table.COUPLINGS]] = len(couplings), len(rows)
        couplings += rows

    idle_channels = set(qubits[:, table.IDLE_CHANNEL].tolist()) if platform.qubit_noise else ()
    has = {
        "relaxation": not all(map(channels.is_pauli, idle_channels)),
        "detuning": qubits[:, table.DETUNING].any(),
        "ZZ coupling": couplings,
    }
    non_pauli = next((f"the device's {name}" for name in has if has[name]), None)
    positions = {table.IDLE} if non_pauli or any(idle_channels) else set()
    if qubits[:, table.READOUT_CHANNEL].any():
        positions.add(table.AT_READOUT)
    coupling_rows = np.array(couplings, np.int64).reshape(-1, table.COUPLING_COLUMNS)
    return DeviceTables(qubits, coupling_rows, positions, non_pauli)
