"""What can be told before a run: whether a tableau can hold the state, and whether it has to."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.union_find import UnionFind
from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine.rotations import write_rotation_now
from qx.runtime.requirements import Unsupported
from qx.states.product.support import branching
from qx.states.stabilizer.clifford import NOT_CLIFFORD, Clifford, recognise

_FORM = [MATRIX_AT, TARGETS, CONTROLS]  # as `recognise` takes them


class CliffordAnalysis:
    """The program's operations, with the matrices of the rotations whose angles are static."""

    def __init__(self, executable: Executable) -> None:
        self.executable, self.width = executable, executable.width
        self.operations = executable.operations.copy()
        self.is_gate = self.operations[:, col.KIND] < col.GATE_KINDS
        self.has_dynamic_angles = False
        code, places = executable.code, dict[tuple[int, ...], int]()
        end = len(executable.matrices)
        self._constants = executable.memory.constant_words()
        rows = np.flatnonzero(code[:, op.OP] == op.ROTATE)
        staged = code[rows - 1, op.A]  # The row before a rotation stages its operation.
        operands = code[rows][:, [op.POINT, op.A, op.B, op.D]].tolist()
        for operation, (family, *cells) in zip(staged.tolist(), operands, strict=True):
            if (angles := self._static_angles(cells)) is None:
                self.has_dynamic_angles, self.is_gate[operation] = True, False
            else:
                rotation = family, *angles
                if rotation not in places:
                    places[rotation] = end
                    end += 4 ** self.operations.item(operation, TARGETS)
                self.operations[operation, MATRIX_AT] = places[rotation]
        room = np.zeros(end - len(executable.matrices), np.complex128)
        self._matrices = np.concatenate([executable.matrices, room])
        for rotation, place in places.items():
            write_rotation_now(self._matrices, place, *rotation)

        # Gates have the same form if they differ only in their qubits.
        gates = self.operations[self.is_gate]
        shape = len(self._matrices), self.width + 1, self.width + 1
        numbers = np.ravel_multi_index(tuple(gates[:, _FORM].T), shape)
        _, firsts, self.forms = np.unique(numbers, return_index=True, return_inverse=True)
        self._examples = gates[firsts]

    @cached_property
    def cliffords(self) -> list[Clifford | None]:
        """What each form is. `forms` has the position in this list of each row that `is_gate`."""
        return [recognise(self._matrices, *form) for form in self._examples[:, _FORM].tolist()]

    def first_non_clifford(self) -> Unsupported | None:
        """A gate that is sure to be none. One with a dynamic angle may yet turn out so too."""
        for gate in self._examples[np.argsort(self._examples[:, col.ROW])]:
            if recognise(self._matrices, *gate[_FORM].tolist()) is None:
                return Unsupported(*NOT_CLIFFORD, int(gate[col.ROW]))
        return None

    def largest_log_support(self) -> float:
        """A bound on the logarithm of the number of non-zero amplitudes of any factor.

        Qubits that share an operation are taken to share a factor for good. Its log support is at
        most its width, and at most the number of its gates that branch, unless these can run again.
        """
        operations, operands = self.operations, self.executable.operands.tolist()
        width, kinds = self.executable.width, operations[:, col.KIND]
        factors = UnionFind[int]()
        sizes = operations[:, TARGETS] + operations[:, CONTROLS]
        joins = (sizes > 1) & (kinds <= col.MEASURE)
        starts = operations[joins, QUBITS_AT].tolist()
        for start, size in zip(starts, sizes[joins].tolist(), strict=True):
            for other in operands[start + 1 : start + size]:
                factors.join(operands[start], other)
        roots = np.array([factors.find(qubit) for qubit in range(width)])

        gates = operations[self.is_gate]
        growth = branching(gates, self._matrices)
        growth[self._in_loop()[gates[:, col.ROW]]] *= width
        owners = roots[self.executable.operands[gates[:, QUBITS_AT]]]
        widths = np.bincount(roots, minlength=width)
        return float(np.minimum(widths, np.bincount(owners, growth, width)).max())

    def _static_angles(self, cells: list[int]) -> list[int] | None:
        """The words of a rotation's operands, if all are constants."""
        try:
            return [self._constants[cell] for cell in cells]
        except KeyError:
            return None

    def _in_loop(self) -> NDArray[np.bool_]:
        """The rows that a later one can jump back to or past."""
        lowest = self.executable.lowest_target
        return np.asarray(lowest <= np.arange(len(lowest)))
