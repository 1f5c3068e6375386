"""Gates as the states and their kernels take them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# The columns of `Gates.rows`.
TARGETS, CONTROLS, QUBITS_AT, MATRIX_AT = range(4)


class Gates(NamedTuple):
    """A run of gates, as flat arrays that compiled code can read.

    Gate g names `qubits[rows[g, QUBITS_AT]:]`: first its CONTROLS controls, then its TARGETS
    targets, all distinct. Where every control is 1, it applies the row-major matrix at
    `matrices[rows[g, MATRIX_AT]:]`, of whose index the first target is the most significant bit.
    A matrix on one or two qubits without controls need not be unitary, if the result is
    normalised. The arrays belong to the caller, who reuses them.
    """

    rows: NDArray[np.int64]  # C-contiguous, four columns
    qubits: NDArray[np.int64]
    matrices: NDArray[np.complex128]

    @classmethod
    def one(
        cls, matrix: NDArray[np.complex128], targets: Sequence[int], controls: Sequence[int] = ()
    ) -> Gates:
        rows = np.array([[len(targets), len(controls), 0, 0]], np.int64)
        qubits = np.array([*controls, *targets], np.int64)
        return cls(rows, qubits, np.array(matrix, np.complex128).ravel())
