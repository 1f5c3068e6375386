"""Turns the figures of a chip's calibration into those of a `Device`."""

from __future__ import annotations

import math
from collections.abc import Sequence

from libcqasm.program.device import QubitProperties
from libcqasm.program.noise import Depolarizing, PauliChannel, QuantumChannel


def to_cycles(length_ns: float, cycle_time_ns: float) -> int:
    """The nearest whole number of cycles; a half rounds up."""
    return math.floor(length_ns / cycle_time_ns + 0.5)


def remaining_error(
    error: float, length_ns: float, qubits: Sequence[QubitProperties]
) -> Depolarizing:
    """The channel that, with its qubits' relaxation, gives a gate this average infidelity.

    Relaxation alone may exceed the reported error, and then nothing remains.
    """
    relaxed = math.prod(_process_fidelity(qubit, length_ns) for qubit in qubits)
    states = 2 ** len(qubits)
    wanted = max(1 - error * (states + 1) / states, 0.0)  # as a process fidelity
    scrambled = 1 / states**2  # the process fidelity of losing the state altogether
    if wanted >= relaxed or relaxed <= scrambled:
        return Depolarizing(0.0)
    # Replacing the state by noise this often is the same as applying any Pauli, or none.
    replaced = (relaxed - wanted) / (relaxed - scrambled)
    return Depolarizing(min(replaced * (1 - scrambled), 1.0))


def total_error(
    channels: Sequence[QuantumChannel], length_ns: float, qubits: Sequence[QubitProperties]
) -> float:
    """The average infidelity of a gate with these channels and its relaxation, to first order."""
    states = 1 << len(qubits)
    fidelity = math.prod(_process_fidelity(qubit, length_ns) for qubit in qubits)
    for channel in channels:
        if isinstance(channel, Depolarizing):
            fidelity *= 1 - channel.probability
        elif isinstance(channel, PauliChannel):
            fidelity *= 1 - sum(p for letters, p in channel.probabilities if letters.strip("I"))
        else:
            traces = (sum(row[at] for at, row in enumerate(rows)) for rows in channel.operators)
            fidelity *= sum(abs(trace) ** 2 for trace in traces) / states**2
    return max(1 - fidelity, 0.0) * states / (states + 1)


def _process_fidelity(qubit: QubitProperties, length_ns: float) -> float:
    """Of idling for this long."""
    t1 = qubit.t1_ns or math.inf
    t2 = qubit.t2_ns or 2 * t1
    return (1 + math.exp(-length_ns / t1) + 2 * math.exp(-length_ns / t2)) / 4
