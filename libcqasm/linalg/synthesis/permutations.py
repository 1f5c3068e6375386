"""Circuits for permutations of the basis states, such as oracles, adders and swaps."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from libcqasm.linalg.gate import Gate
from libcqasm.linalg.synthesis.boolean import truth_table, xor_gates
from libcqasm.linalg.synthesis.circuits import cost

Images = NDArray[np.intp]  # the basis state that each one goes to


def permutation(images: Images, qubits: Sequence[int]) -> list[Gate] | None:
    """The gates for a permutation; None unless the qubits can get their last values one by one."""
    gates, states = [], np.arange(len(images))
    while (images != states).any():
        steps = list(_steps(images, qubits))
        if not steps:
            return None
        # Dear steps go first: their controls are then still as they came in, as in an adder.
        unswapped = [step for step in steps if step[0][0].name != "swap"]
        step, moved = (
            max(unswapped, key=lambda step: cost(step[0]))
            if unswapped
            else min(steps, key=lambda step: cost(step[0]))
        )
        gates += step
        images = images[np.argsort(moved)]
    return gates


def _steps(images: Images, qubits: Sequence[int]) -> Iterator[tuple[list[Gate], Images]]:
    """Each way to give one more qubit its last value, and where that takes the basis states.

    The value must be that of some qubit, flipped by a function of the others.
    """
    states = np.arange(len(images))
    bits = {qubit: len(images) >> k + 1 for k, qubit in enumerate(qubits)}
    waiting = [qubit for qubit in qubits if ((images ^ states) & bits[qubit]).any()]
    for target in waiting:
        bit, others = bits[target], [qubit for qubit in qubits if qubit != target]
        for source in waiting:
            differ = (states & bit > 0) != (states & bits[source] > 0)
            swapped = states ^ differ * (bit | bits[source])
            flips = (images[swapped] ^ states) & bit
            if (flips == flips[states ^ bit]).all():
                swap = [Gate("swap", (target, source))] * (source != target)
                gates = xor_gates({target: truth_table(flips[states & bit == 0])}, others)
                yield swap + gates, (states ^ flips)[swapped]
