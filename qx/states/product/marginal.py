"""The probabilities of the values of some qubits of a product of factors."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from qx.states.base import NEGLIGIBLE
from qx.states.marginal import Marginal, joint_marginal, value_type
from qx.states.product.dense import NEGLIGIBLE_IN_SINGLE, DenseFactor
from qx.states.product.factor import Factor
from qx.states.product.readout import Product

_CHUNK = 1 << 15  # amplitudes that NumPy may make temporary copies of


def marginal(product: Product, most: int) -> Marginal | None:
    """As `State.marginal`."""
    parts = (
        ([place for place in places if place >= 0], _of_factor(factor, places, most))
        for factor, places in product.factors
    )
    joint = joint_marginal(product.width, parts, most)
    return joint and joint._replace(values=joint.values | product.ones)


def _of_factor(factor: Factor, places: list[int], most: int) -> Marginal | None:
    bits = [bit for bit, place in enumerate(places) if place >= 0]
    noise = NEGLIGIBLE
    if isinstance(factor, DenseFactor):
        amplitudes = factor.amplitudes()
        noise = NEGLIGIBLE_IN_SINGLE if amplitudes.dtype == np.complex64 else NEGLIGIBLE
        chunks = amplitudes.reshape(-1, min(_CHUNK, len(amplitudes)))
        if 1 << len(bits) <= most:
            sums, low = np.zeros(1 << len(bits)), _select(np.arange(chunks.shape[1]), bits)
            highs = _select(np.arange(len(chunks)) * chunks.shape[1], bits).tolist()
            for high, chunk in zip(highs, chunks, strict=True):
                own = np.bincount(low, chunk.real**2 + chunk.imag**2)
                sums[high : high + len(own)] += own
            values = np.flatnonzero(sums > noise**2)
            return Marginal(values, sums[values])
        terms = sum(int(np.count_nonzero(abs(chunk) > noise)) for chunk in chunks)
        if terms >> len(places) - len(bits) > most:
            return None
    indices, amplitudes = factor.terms(noise)
    values, value_of = np.unique(_select(indices, bits), return_inverse=True)
    return Marginal(values, np.bincount(value_of, abs(amplitudes) ** 2).astype(np.float64))


def _select(indices: NDArray[Any], bits: list[int]) -> NDArray[Any]:
    """The numbers that these bits of each index spell."""
    values: NDArray[Any] = np.zeros(len(indices), value_type(len(bits)))
    for k, bit in enumerate(bits):
        values |= (indices >> bit & 1).astype(values.dtype) << k
    return values
