"""Products of Pauli operators on a vector in the layout of `small`, each in a single pass.

A product is two masks of qubits: those that it *flips* (X and Y), and those that give it a *sign*
(Y and Z). As Y is iXZ, it takes |k> to i^y (-1)^s |k ^ flips>, where y counts its Ys and s the
ones in k & signs.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Reals
from qx.kernels.simd import Emitter, Index, Memory, Row, vector_code
from qx.kernels.small import LANES, Vector
from qx.support.intrinsics import Amplitudes, Words, count_bits, non_literal
from qx.support.jit import compiled, inner

FLIPS, SIGNS = range(2)  # the columns of a table of products
_BLOCK = 1 << 10  # amplitudes of a sum that stay in the level-1 cache while all terms are added
_I, _X, _Y, _Z = b"ixyz"
_LOWER_CASE = 0x20  # the bit that turns an ASCII letter into it


def _partner(state: Memory, at: Index, flips: Index, lane_flips: int) -> Row:
    """The amplitudes whose indices differ by `flips` from those of the row `at`."""
    row = state[Index(at.builder, at.builder.xor(at.value, (flips & -LANES).value))]
    lanes = [lane ^ lane_flips for lane in range(LANES)]
    return Row(row.real.shuffle(row.real, lanes), row.imag.shuffle(row.imag, lanes))


def _parity(bits: Index) -> Index:
    return Index(bits.builder, bits.builder.ctpop(bits.value)) & 1


@vector_code
def _overlap_rows(
    emit: Emitter,
    bra: Memory,
    ket: Memory,
    free: Index,
    ones: Index,
    flips: Index,
    signs: Index,
    scratch: Memory,
) -> None:
    """`scratch` starts with 1 and -1, and gets each lane's sum of conj(bra[k ^ flips]) ket[k]."""
    sums = emit.variables(2)  # four, so that no addition waits for another
    for lane_flips in range(LANES):
        with emit.if_equal(flips & LANES - 1, lane_flips):
            for base in emit.subsets(free):
                at = base + (ones & -LANES)
                a, b = _partner(bra, at, flips, lane_flips), ket[at]
                sign, like, unlike = scratch.splat(_parity(at & signs)).real, sums[0], sums[LANES]
                real, imag = b.real * sign, b.imag * sign
                sums[0] = Row(like.real + a.real * real, like.imag + a.imag * imag)
                sums[LANES] = Row(unlike.real + a.real * imag, unlike.imag + a.imag * real)
    like, unlike = sums[0], sums[LANES]
    sign = emit.where_odd(emit.constant(0), signs, emit.number(-1.0), emit.number(1.0)).real
    total = Row((like.real + like.imag) * sign, (unlike.real - unlike.imag) * sign)
    scratch[0] = emit.where(ones, ones, total, emit.number(0.0))


@vector_code
def _add_rows(
    emit: Emitter,
    total: Memory,
    state: Memory,
    free: Index,
    first: Index,
    flips: Index,
    signs: Index,
    scratch: Memory,
) -> None:
    """Add to total[k] a factor times state[k ^ flips]. `scratch` has it, and then its negative."""
    factors, zero = emit.variables(2), emit.constant(0)
    for odd in (0, 1):
        factors[odd * LANES] = emit.where_odd(
            zero, signs, scratch.splat(1 - odd), scratch.splat(odd)
        )
    for lane_flips in range(LANES):
        with emit.if_equal(flips & LANES - 1, lane_flips):
            for base in emit.subsets(free):
                at = base + first
                factor = factors[_parity(at & signs) * LANES]
                total[at] = total[at].plus_product(factor, _partner(state, at, flips, lane_flips))


@inner
def _quarter_turns(number: complex, turns: int) -> complex:
    """The number times i^turns."""
    if turns & 1:
        number = complex(-number.imag, number.real)
    return -number if turns & 2 else number


@inner
def overlap(
    bra: Amplitudes,
    ket: Amplitudes,
    scratch: Amplitudes,
    ones: int,
    zeros: int,
    flips: int,
    signs: int,
) -> complex:
    """<bra|P|ket>, from the part of `ket` with all of `ones` and, above the lanes, no `zeros`."""
    scratch[0], scratch[1] = 1.0, -1.0
    _overlap_rows(bra, ket, len(ket) - LANES & ~(ones | zeros), ones, flips, signs, scratch)
    reals = imags = 0j  # each holds two lanes
    for k in range(LANES // 2):
        reals += scratch[k]
        imags += scratch[LANES // 2 + k]
    total = complex(reals.real + reals.imag, imags.real + imags.imag)
    return _quarter_turns(total, count_bits(flips & signs))


@compiled
def mean_of_sum(state: Amplitudes, scratch: Amplitudes, products: Words, weights: Reals) -> float:
    """The mean of a weighted sum of products."""
    mean = 0.0
    for term in range(len(weights)):
        flips, signs = products[term, FLIPS], products[term, SIGNS]
        # Indices k and k ^ flips give conjugate parts, so half of them are enough.
        half = flips & -LANES & -(flips & -LANES)
        part = overlap(state, state, scratch, non_literal(0), half, flips, signs).real
        mean += weights[term] * (2 * part if half else part)
    return mean


@compiled
def add_sum(total: Amplitudes, vector: Vector, products: Words, weights: Reals) -> None:
    """Add to `total` what a weighted sum of products makes of the vector."""
    state, scratch = vector.amplitudes, vector.scratch
    block = min(len(state), _BLOCK)
    for first in range(0, len(state), block):
        for term in range(len(weights)):
            flips, signs = products[term, FLIPS], products[term, SIGNS]
            # The sign is taken from the new index, which differs from the old in each Y.
            scratch[0] = _quarter_turns(complex(weights[term]), -count_bits(flips & signs))
            scratch[1] = -scratch[0]
            _add_rows(total, state, block - LANES, first, flips, signs, scratch)


@compiled
def read_products(text: NDArray[np.uint8], width: int, products: Words) -> bool:
    """Fill in the masks of words of `width` letters, each followed by one more character.

    Returns whether all letters are Paulis. Only the lowest 64 qubits fit into the masks.
    """
    is_valid = True
    for term in range(len(products)):
        flips = signs = 0
        for character in text[term * (width + 1) : term * (width + 1) + width]:
            letter = character | _LOWER_CASE
            is_valid &= (letter == _I) | ((letter >= _X) & (letter <= _Z))
            flips = flips << 1 | (letter == _X) | (letter == _Y)
            signs = signs << 1 | (letter >= _Y)
        products[term, FLIPS], products[term, SIGNS] = flips, signs
    return is_valid
