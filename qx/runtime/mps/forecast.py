"""What a program's gates, read once in the order of the code, say about its cost on amplitudes.

Jumps and outcomes are ignored, so all this is an estimate. It only decides what is tried first.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS, Gates
from qx.machine import layout as col
from qx.runtime.clifford_analysis import CliffordAnalysis
from qx.runtime.mps.limits import CHEAP_WIDTH
from qx.states.product import partitioning, support
from qx.states.product.policy import SPARSE_MARGIN
from qx.states.product.sparse import SparseFactor
from qx.support.intrinsics import Amplitudes, Words

# A factor is taken to stay sparse if it has at most 2**_FEW terms after so many gates. Up to that
# size a gate costs it about as much as it costs the smallest tensors.
_FEW, _PROBED_GATES = 12, 512
_ANY_ANGLE = int(np.float64(1).view(np.int64))  # one radian is no special case of any rotation


class Factor(NamedTuple):
    """The widest group of entangled qubits that a product state would form."""

    gates: int  # that act on it
    log_cost: int  # a gate costs as much as on a dense factor of so many qubits


class Forecast(CliffordAnalysis):
    """The program's gates, with a typical angle for each that is known only at run time."""

    def __init__(self, executable: Executable) -> None:
        super().__init__(executable)
        self.gates = self._select(self.is_gate)

    @cached_property
    def parities(self) -> list[list[int]]:
        """The qubits of each measurement that has several."""
        operations, operands = self.operations, self.executable.operands
        joint = operations[(operations[:, col.KIND] == col.MEASURE) & (operations[:, TARGETS] > 1)]
        return [operands[at : at + n].tolist() for at, n in joint[:, [QUBITS_AT, TARGETS]].tolist()]

    def widest_factor(self) -> Factor:
        """Plan the gates as a product state would, without making any factor."""
        # A loop's first turn may find its controls in |0>, and so entangle nothing.
        again = self._select(self.is_gate & self._in_loop()[self.operations[:, col.ROW]])
        rows, qubits, matrices = np.vstack([self.gates.rows, again.rows]), *self.gates[1:]
        links = np.zeros((self.width, partitioning.COLUMNS), np.int64)
        links[:, partitioning.ROOT] = partitioning.UNENTANGLED
        starts = np.zeros((self.width, 2), np.complex128)
        starts[:, 0] = 1
        left, owners = np.empty_like(rows), np.empty(len(rows), np.int64)
        wires = np.empty(partitioning.count_operands(rows), np.int64)
        count = partitioning.apply_unentangled(
            rows, qubits, matrices, np.arange(self.width), links, starts, left, wires, owners
        )
        if not count:
            return Factor(0, 0)
        left, owners, pairs = left[:count], owners[:count], np.empty((len(wires), 2), np.int64)
        joins, _ = partitioning.partition(left, wires, links, self.width, owners, pairs)
        if not joins:
            return Factor(0, 0)
        parts, roots = pairs[:joins].T
        root = np.bincount(roots).argmax()
        gates = Gates(left[owners == root], wires, matrices)
        members = np.append(parts[roots == root], root)
        return Factor(len(gates.rows), _log_cost(gates, members, starts))

    def _select(self, chosen: np.ndarray) -> Gates:
        rows = np.ascontiguousarray(self.operations[chosen, : col.KIND])
        return Gates(rows, self.executable.operands, self._matrices)

    def _static_angles(self, cells: list[int]) -> list[int]:
        return super()._static_angles(cells) or [_ANY_ANGLE] * 3


def _log_cost(gates: Gates, wires: Words, starts: Amplitudes) -> int:
    """The `log_cost` of a factor whose wires have the amplitudes `starts` before its gates."""
    if len(wires) <= CHEAP_WIDTH or _stays_sparse(gates, wires, starts):
        return min(len(wires), _FEW + SPARSE_MARGIN)
    spread = set(wires[abs(starts[wires]).min(axis=1) >= partitioning.VANISHING].tolist())
    rows = gates.rows[support.branching(gates.rows, gates.matrices) > 0]
    for at, controls, targets in rows[:, [QUBITS_AT, CONTROLS, TARGETS]].tolist():
        spread.update(gates.qubits[at + controls :][:targets].tolist())
    return min(len(wires), len(spread) + SPARSE_MARGIN)


def _stays_sparse(gates: Gates, wires: Words, starts: Amplitudes) -> bool:
    """Run the first gates, since those that could fill a factor often cancel instead.

    Each wire leaves |0> only when it is first needed, as the ancillas of an adder would.
    """
    rows, unused = [], set(wires.tolist())
    for row in gates.rows[:_PROBED_GATES].tolist():
        for at in range(row[QUBITS_AT], row[QUBITS_AT] + row[CONTROLS] + row[TARGETS]):
            if (wire := gates.qubits.item(at)) in unused:
                unused.remove(wire)
                rows.append([1, 0, at, len(gates.matrices) + 4 * wire])
        rows.append(row)
    zero, one = starts.T
    preparations = np.stack([zero, -one.conj(), one, zero.conj()], axis=1)
    first = Gates(np.array(rows), gates.qubits, np.append(gates.matrices, preparations))
    factor = SparseFactor.of_bits(wires, np.zeros((1, len(wires)), bool), np.ones(1, np.complex128))
    done, needed = factor.advance(first, 0)
    while needed and factor.count <= 1 << _FEW:
        factor.reserve(needed)
        done, needed = factor.advance(first, done)
    return not needed
