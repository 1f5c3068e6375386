"""Gates and collapses, one at a time and without planning, on a state that fits in the cache.

The amplitudes are kept as `simd.Row`s: LANES real parts, then their imaginary parts.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from qx.kernels.bits import Reals
from qx.kernels.simd import Emitter, Index, Memory, Row, lane_bits, vector_code
from qx.support.intrinsics import Amplitudes, Words, unsigned_index
from qx.support.jit import compiled, inlined, inner

LANES = 1 << lane_bits(16)
# With fewer amplitudes, two qubits could not both be outside the lanes, or the scratch space could
# not hold their density matrix.
SMALLEST = max(4 * LANES, 16)
_LANE_QUBITS = [1 << k for k in range(lane_bits(16))]


class Vector(NamedTuple):
    """A small state vector, with the scratch arrays that its kernels need."""

    amplitudes: Amplitudes
    reals: Reals  # the same memory
    scratch: Amplitudes  # as long as the amplitudes, as are the offsets
    offsets: Words


def _entries(emit: Emitter, matrices: Memory, m: Index, side: int, controls: Index) -> list[Row]:
    """A matrix in the lanes where the controls are set, and the identity in the others."""
    unmet = [emit.number(float(k % (side + 1) == 0)) for k in range(side * side)]
    return [emit.where(controls, controls, matrices.splat(m + k), x) for k, x in enumerate(unmet)]


def _combine(factors: list[Row], rows: list[Row]) -> Row:
    total = factors[0] * rows[0]
    for factor, row in zip(factors[1:], rows[1:], strict=True):
        total = total.plus_product(factor, row)
    return total


@vector_code
def _phases(
    emit: Emitter, state: Memory, free: Index, ones: Index, matrices: Memory, m: Index
) -> None:
    """Multiply by one number the amplitudes whose index has all of `ones`."""
    factor = emit.where(ones, ones, matrices.splat(m), emit.number(1.0))
    for base in emit.subsets(free):
        place = base + (ones & -LANES)
        state[place] = state[place] * factor


@vector_code
def _one_target(
    emit: Emitter,
    state: Memory,
    free: Index,
    controls: Index,
    target: Index,
    matrices: Memory,
    m: Index,
) -> None:
    """`free` has the bits above the lanes that are neither controls nor the target."""
    a, b, c, d = _entries(emit, matrices, m, 2, controls)
    for bit in _LANE_QUBITS:
        with emit.if_equal(target, bit):
            own, other = emit.where(target, target, d, a), emit.where(target, target, c, b)
            for base in emit.subsets(free):
                row = state[place := base + (controls & -LANES)]
                partners = [lane ^ bit for lane in range(LANES)]
                partner = Row(*(part.shuffle(part, partners) for part in (row.real, row.imag)))
                state[place] = _combine([own, other], [row, partner])
    with emit.if_equal(target & LANES - 1, 0):
        for base in emit.subsets(free):
            low = base + (controls & -LANES)
            rows = [state[low], state[low + target]]
            state[low], state[low + target] = _combine([a, b], rows), _combine([c, d], rows)


@vector_code
def _two_targets(
    emit: Emitter,
    state: Memory,
    free: Index,
    controls: Index,
    high: Index,
    low: Index,
    matrices: Memory,
    m: Index,
) -> None:
    """Both targets are above the lanes."""
    entries = _entries(emit, matrices, m, 4, controls)
    for base in emit.subsets(free):
        first = base + (controls & -LANES)
        places = [first, first + low, first + high, first + high + low]
        rows = [state[place] for place in places]
        for k, place in enumerate(places):
            state[place] = _combine(entries[4 * k : 4 * k + 4], rows)


@vector_code
def _exchange_rows(
    emit: Emitter, state: Memory, free: Index, inside: Index, outside: Index
) -> None:
    for bit in _LANE_QUBITS:
        with emit.if_equal(inside, bit):
            for base in emit.subsets(free):
                x, y = state[base], state[base + outside]
                for place, value in ((base, 0), (base + outside, bit)):
                    picks = [
                        lane & ~bit | value | LANES * (lane & bit > 0) for lane in range(LANES)
                    ]
                    state[place] = Row(x.real.shuffle(y.real, picks), x.imag.shuffle(y.imag, picks))


@inner
def _exchange(state: Amplitudes, inside: int, outside: int) -> None:
    """Swap a qubit of the lanes with one above them."""
    if inside != outside:
        _exchange_rows(state, len(state) - LANES & ~outside, inside, outside)


@inner
def _apply_two(
    state: Amplitudes, controls: int, high: int, low: int, matrices: Amplitudes, m: int
) -> None:
    """A target in the lanes first changes places with a qubit above them."""
    rows = len(state) - LANES
    spare = rows & ~(high | low)
    new_high = high if high & rows else spare & -spare
    spare &= ~new_high
    new_low = low if low & rows else spare & -spare
    controls ^= (new_high | high if controls & new_high else 0) | (
        new_low | low if controls & new_low else 0
    )
    _exchange(state, high, new_high)
    _exchange(state, low, new_low)
    _two_targets(
        state, rows & ~(controls | new_high | new_low), controls, new_high, new_low, matrices, m
    )
    _exchange(state, high, new_high)
    _exchange(state, low, new_low)


@inner
def _apply_many(vector: Vector, count: int, controls: int, matrices: Amplitudes, m: int) -> None:
    """Apply the matrix at `m` to each set of amplitudes at the first `count` offsets."""
    state, scratch, offsets = vector.reals, vector.scratch, vector.offsets
    fixed, free = offsets[count - 1] | controls, 0
    while 2 * free < len(state):
        for column in range(count):
            real = _real_part(free | controls | offsets[column])
            scratch[column] = complex(state[real], state[real + LANES])
        for row in range(count):
            total = 0j
            for column in range(count):
                total += (
                    matrices[unsigned_index(m + row * count + column)]
                    * scratch[unsigned_index(column)]
                )
            real = _real_part(free | controls | offsets[row])
            state[real], state[real + LANES] = total.real, total.imag
        free = (free | fixed) + 1 & ~fixed  # counts in the bits that are not fixed


@inner
def _real_part(index: int) -> int:
    return index + (index & -LANES)


@inlined
def mask_of(operands: Words, first: int, count: int) -> int:
    """A bit mask of the `count` qubits that start at `operands[first]`."""
    mask = 0
    for k in range(first, first + count):
        mask |= 1 << operands[unsigned_index(k)]
    return mask


@inlined
def apply_gate(
    vector: Vector,
    operands: Words,
    first: int,
    controls: int,
    targets: int,
    matrices: Amplitudes,
    m: int,
) -> None:
    """Apply a gate laid out as in `Gates`."""
    state, last = vector.amplitudes, first + controls + targets - 1
    mask, low = mask_of(operands, first, controls), 1 << operands[last]
    if targets == 1:
        free = len(state) - LANES & ~(mask | low)
        if matrices[m] == 1 and matrices[m + 1] == 0 and matrices[m + 2] == 0:
            _phases(state, free, mask | low, matrices, m + 3)
        else:
            _one_target(state, free, mask, low, matrices, m)
    elif targets == 2:
        _apply_two(state, mask, 1 << operands[last - 1], low, matrices, m)
    else:
        vector.offsets[0] = 0
        for k in range(targets):
            for index in range(1 << k):
                vector.offsets[1 << k | index] = vector.offsets[index] | 1 << operands[last - k]
        _apply_many(vector, 1 << targets, mask, matrices, m)


@compiled
def apply_one_gate(
    vector: Vector,
    operands: Words,
    first: int,
    controls: int,
    targets: int,
    matrices: Amplitudes,
    m: int,
) -> None:
    """`apply_gate`, for Python to call."""
    apply_gate(vector, operands, first, controls, targets, matrices, m)


@vector_code
def _weigh(emit: Emitter, state: Memory, rows: Index, mask: Index, sums: Memory) -> None:
    """Leave in the row `sums` the weight of each lane's even indices, and then of its odd ones."""
    totals, zero = emit.variables(1), emit.number(0.0).real
    for base in emit.subsets(rows):
        row, total = state[base], totals[0]
        weight = row.real * row.real + row.imag * row.imag
        parts = emit.where_odd(base, mask, Row(zero, weight), Row(weight, zero))
        totals[0] = Row(total.real + parts.real, total.imag + parts.imag)
    sums[0] = totals[0]


@inner
def odd_probability(state: Amplitudes, scratch: Amplitudes, mask: int) -> float:
    """The probability that an odd number of the qubits in `mask` is 1."""
    _weigh(state, len(state) - LANES, mask, scratch)
    even = odd = 0.0
    for k in range(LANES // 2):
        even += scratch[k].real + scratch[k].imag
        odd += scratch[LANES // 2 + k].real + scratch[LANES // 2 + k].imag
    return odd / (even + odd)


@vector_code
def _scale(emit: Emitter, state: Memory, rows: Index, mask: Index, factors: Memory) -> None:
    even, odd = factors.splat(0), factors.splat(1)
    for base in emit.subsets(rows):
        row, factor = state[base], emit.where_odd(base, mask, odd, even).real
        state[base] = Row(row.real * factor, row.imag * factor)


@inner
def project(
    state: Amplitudes, scratch: Amplitudes, mask: int, parity: int, probability: float
) -> None:
    """Keep the part with this parity of the qubits in `mask`, and normalise it."""
    scratch[parity], scratch[1 - parity] = 1 / math.sqrt(probability), 0.0
    _scale(state, len(state) - LANES, mask, scratch)


@inner
def write_density_matrix(vector: Vector, operands: Words, first: int, count: int) -> None:
    """Leave in the scratch space, row by row, the density matrix of one or two operands."""
    state, density, offsets, side = vector.reals, vector.scratch, vector.offsets, 1 << count
    offsets[0], offsets[1] = 0, 1 << operands[first + count - 1]
    offsets[2] = 1 << operands[first]
    offsets[3] = offsets[1] | offsets[2]
    for k in range(side * side):
        density[k] = 0
    fixed, free = offsets[3], 0
    while 2 * free < len(state):
        for row in range(side):
            a = _real_part(free | offsets[row])
            for column in range(side):
                b = _real_part(free | offsets[column])
                product = complex(state[a], state[a + LANES]) * complex(state[b], -state[b + LANES])
                density[row * side + column] += product
        free = (free | fixed) + 1 & ~fixed  # counts in the bits that are not fixed
