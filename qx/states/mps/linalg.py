"""The dense linear algebra of a chain, on NumPy's BLAS and LAPACK."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from contextlib import ContextDecorator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

Tensor = NDArray[np.complex128]

# Seconds of one core for a singular value decomposition: for the call, for each entry of the
# matrix, and for each entry and singular value. Only their ratios to other costs matter.
_CALL, _ENTRY, _ENTRY_AND_VALUE = 3e-5, 1.5e-7, 1.2e-9


class _OneThread(ContextDecorator):
    """Holds BLAS to one thread, since its rounding depends on how it divides the work."""

    def __init__(self) -> None:
        self._libraries = ThreadpoolController().select(user_api="blas").lib_controllers
        self._lock, self._users = threading.Lock(), 0
        self._threads: list[Any] = []

    def __enter__(self) -> None:
        with self._lock:
            if not self._users:
                self._threads = [library.get_num_threads() for library in self._libraries]
                for library in self._libraries:
                    library.set_num_threads(1)
            self._users += 1

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                for library, threads in zip(self._libraries, self._threads, strict=True):
                    library.set_num_threads(threads)


one_thread = _OneThread()


def svd(matrix: Tensor) -> tuple[Tensor, NDArray[np.float64], Tensor]:
    """The thin singular value decomposition, with the largest value first."""
    try:
        return np.linalg.svd(matrix, full_matrices=False)
    except np.linalg.LinAlgError:  # LAPACK fails on rare matrices, but not on their triangles too.
        isometry, triangle = np.linalg.qr(matrix)
        left, values, right = np.linalg.svd(triangle, full_matrices=False)
        return isometry @ left, values, right


def svd_seconds(rows: int, columns: int) -> float:
    """An estimate of the time that `svd` takes, from the shape alone."""
    return _CALL + rows * columns * (_ENTRY + _ENTRY_AND_VALUE * min(rows, columns))


def multiply(matrix: Tensor, tensor: Tensor, places: Sequence[int]) -> Tensor:
    """Apply a gate to some of the qubits that the middle index of a three-index tensor spells.

    Place 0 is that index's most significant bit, and `places[0]` is the matrix's.
    """
    count, first = len(places), min(places)
    if count > 1 and list(places) != sorted(places):
        order = sorted(range(count), key=places.__getitem__)
        axes = order + [count + k for k in order]
        matrix = matrix.reshape((2,) * 2 * count).transpose(axes).reshape(matrix.shape)
    if max(places) - first < count:
        return (matrix @ tensor.reshape(len(tensor) << first, len(matrix), -1)).reshape(
            tensor.shape
        )
    axes = [1 + place for place in sorted(places)]
    split = tensor.reshape(len(tensor), *(2,) * (max(places) + 1), -1)
    axes += [axis for axis in range(split.ndim) if axis not in axes]
    moved = split.transpose(axes)
    product = (matrix @ moved.reshape(len(matrix), -1)).reshape(moved.shape)
    return product.transpose(sorted(range(split.ndim), key=axes.__getitem__)).reshape(tensor.shape)


def is_unitary(matrix: Tensor) -> bool:
    """Whether a matrix on one qubit is unitary to rounding."""
    a, b, c, d = matrix.ravel().tolist()
    errors = abs(a) ** 2 + abs(c) ** 2 - 1, abs(b) ** 2 + abs(d) ** 2 - 1
    return bool(max(*map(abs, errors), abs(a.conjugate() * b + c.conjugate() * d)) < 1e-14)


def weight(tensor: Tensor) -> float:
    """The sum of the squared magnitudes."""
    return float(np.vdot(tensor, tensor).real)
