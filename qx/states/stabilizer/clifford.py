"""Recognising Clifford gates from their matrices, by what they make of Pauli operators."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from qx.kernels.bits import Matrices
from qx.states.base import Capability
from qx.support.memory import shortfall

_TOLERANCE = 1e-9  # in a matrix entry, so pi / 2 may be written with ten digits

TABLEAU_CAPABILITIES = Capability(0)
NOT_CLIFFORD = (
    "a stabilizer state takes only Clifford gates, and this is not one",
    "rotations must be by multiples of pi/2; for other gates, use another --backend",
)


class Clifford(NamedTuple):
    """The images of X and Z on each qubit of a gate, such as "-XZ", controls first."""

    xs: tuple[str, ...]
    zs: tuple[str, ...]


def tableau_bytes(width: int) -> int:
    """Four square tables of bits, padded for SIMD."""
    return (width + -width % 256) ** 2 // 2


def tableau_fits(width: int) -> bool:
    """Whether there is memory for a tableau and its working copy."""
    return shortfall(2 * tableau_bytes(width)) is None


def recognise(matrices: Matrices, at: int, targets: int, controls: int) -> Clifford | None:
    """The gate whose matrix starts at `matrices[at]`, or None if it is no Clifford gate."""
    return _recognise(matrices[at : at + (1 << 2 * targets)].tobytes(), targets, controls)


@lru_cache(maxsize=1024)
def _recognise(entries: bytes, targets: int, controls: int) -> Clifford | None:
    size, width = 1 << targets, targets + controls
    matrix = np.frombuffer(entries, np.complex128).reshape(size, size)
    if controls > 2:  # Two leave the controlled -1, which is a CZ; more leave only the identity.
        return Clifford((), ()) if abs(matrix - np.eye(size)).max() < _TOLERANCE else None
    whole = np.eye(1 << width, dtype=np.complex128)
    whole[-size:, -size:] = matrix
    indices, images = np.arange(len(whole)), []
    for bit in (1 << k for k in reversed(range(width))):
        for product in (whole[:, indices ^ bit], whole * np.where(indices & bit, -1, 1)):
            if (image := _as_pauli(product @ whole.conj().T)) is None:
                return None
            images.append(image)
    return Clifford(tuple(images[::2]), tuple(images[1::2]))


def _as_pauli(matrix: Matrices) -> str | None:
    """A Pauli operator takes |k> to |k ^ x>, with a sign that is the parity of k & z."""
    indices = np.arange(len(matrix))
    bits = [1 << k for k in reversed(range(len(matrix).bit_length() - 1))]
    x = int(abs(matrix[:, 0]).argmax())
    z = sum(bit for bit in bits if (matrix[x ^ bit, bit] * matrix[x, 0].conjugate()).real < 0)
    phase = 1j ** (x & z).bit_count()  # Y is iXZ
    sign = 1 if (matrix[x, 0] / phase).real > 0 else -1
    pauli = np.zeros_like(matrix)
    pauli[indices ^ x, indices] = sign * phase * (-1.0) ** np.bitwise_count(indices & z)
    if not abs(matrix - pauli).max() < _TOLERANCE:
        return None
    return "+-"[sign < 0] + "".join("_XZY"[bool(x & bit) + 2 * bool(z & bit)] for bit in bits)
