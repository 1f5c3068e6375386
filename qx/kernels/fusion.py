"""Fusing gates into few and cheap operations. Nothing here sees an amplitude.

`gather_blocks` multiplies one- and two-qubit gates into 4x4 blocks. `specialise` then gives each
block the cheapest form that its zeros allow, and joins diagonal ones into runs.

Constants go through `non_literal`, because Numba compiles a function again for each literal.
"""

from __future__ import annotations

import numpy as np

from qx.kernels import operations as op
from qx.kernels.bits import Integers, Matrices, position_of
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates
from qx.support.intrinsics import lowest_bit, non_literal
from qx.support.jit import compiled, inner

_ROUNDING = 1e-15  # an entry this close to 0 or 1 is taken to be so: a few units in the last place

# Entry 4 * line + column of a 4x4 block. These bits of that number are its qubits in the line.
_LOW_LINE_BIT, _HIGH_LINE_BIT = 4, 8
_LINE_BITS = _LOW_LINE_BIT | _HIGH_LINE_BIT
_DIAGONAL_STEP = 5  # from one diagonal entry of a block to the next
_SECOND_MATRIX = 4  # where a SELECT operation keeps the 2x2 matrix for an unmet control

# Where a matrix may be non-zero, with entry k as bit k.
_DIAGONAL_2, _ANTIDIAGONAL_2 = 0b1001, 0b0110
_DIAGONAL_4 = 0x8421
_KEEPS_HIGH, _KEEPS_LOW = 0xCC33, 0xA5A5  # a block that never changes its high, or its low, qubit


def fuse(gates: Gates, wires: Integers) -> tuple[Integers, Matrices]:
    """The operations and their numbers. Qubit k of an operation is `wires[k]` of a gate."""
    width = len(wires)
    # Every gate ends in one block at most, and a block becomes two operations at most. The last
    # row of `numbers` is scratch space.
    most = len(gates.rows) + width
    blocks = np.empty((most, op.COLUMNS), np.int64)
    operations = np.empty((2 * most, op.COLUMNS), np.int64)
    numbers = np.empty((2 * most + 1, max(16, width + 1)), np.complex128)
    pending = np.empty((width + 1, 16), np.complex128)
    last, runs, mixed = np.full((3, width + 1), -1)
    count = gather_blocks(*gates, wires, blocks, numbers, pending, last)
    count = specialise(blocks[:count], operations, numbers, runs, mixed)
    return operations[:count], numbers


@inner
def _near(z: complex, value: float) -> bool:
    return abs(z.real - value) + abs(z.imag) < _ROUNDING


@inner
def _pattern(table: Matrices, row: int, size: int) -> int:
    """A mask of the non-zero entries of a matrix."""
    pattern = 0
    for k in range(size):
        if not _near(table[row, k], 0.0):
            pattern |= 1 << k
    return pattern


@inner
def _is_identity(table: Matrices, row: int, at: int) -> bool:
    same = True
    for k in range(4):
        same &= _near(table[row, at + k], float(_DIAGONAL_2 >> k & 1))
    return same


@inner
def _set_identity(table: Matrices, row: int, size: int) -> None:
    for k in range(size * size):
        table[row, k] = k % (size + 1) == 0


@inner
def _mix(table: Matrices, row: int, size: int, bit: int, skip: int, by: Matrices, at: int) -> None:
    """Follow a matrix of `size` entries by the 2x2 matrix `by[at:]`.

    That mixes entries k and k + `bit`. For a controlled gate, `skip` is the first entry of the
    line of a 4x4 matrix where the control is not met; otherwise it is -1.
    """
    for k in range(size):
        if not k & bit and k & _LINE_BITS != skip:
            x, y = table[row, k], table[row, k + bit]
            table[row, k] = by[at] * x + by[at + 1] * y
            table[row, k + bit] = by[at + 2] * x + by[at + 3] * y


@inner
def _write(table: Integers, row: int, kind: int, order: int, controls: int, values: int) -> None:
    table[row, op.KIND] = kind
    table[row, op.ORDER] = order
    table[row, op.TARGETS] = 0 if kind == op.PHASES else 1 << (order & op.FIELD_MASK)
    table[row, op.CONTROLS] = table[row, op.READS] = controls
    table[row, op.VALUES] = values
    table[row, op.DATA] = row


@inner
def _absorb(blocks: Integers, numbers: Matrices, block: int, pending: Matrices, qubit: int) -> None:
    """Multiply what is pending on `qubit` into a 4x4 block."""
    bit = _LOW_LINE_BIT if blocks[block, op.ORDER] & op.FIELD_MASK == qubit else _HIGH_LINE_BIT
    _mix(numbers, block, non_literal(16), bit, non_literal(-1), pending[qubit], non_literal(0))
    _set_identity(pending, qubit, non_literal(2))


@inner
def _flush(
    blocks: Integers, numbers: Matrices, count: int, pending: Matrices, last: Integers, qubit: int
) -> int:
    """Put what is pending on `qubit` into its last block if that is free, else into a new one."""
    zero, block = non_literal(0), last[qubit]
    if _is_identity(pending, qubit, zero):
        return count
    is_pair = block >= 0 and blocks[block, op.KIND] == op.PAIR
    if is_pair and _pattern(numbers, block, non_literal(16)) & ~_DIAGONAL_4:
        _absorb(blocks, numbers, block, pending, qubit)
        return count
    _write(blocks, count, non_literal(op.SINGLE), qubit, zero, zero)
    for k in range(4):
        numbers[count, k] = pending[qubit, k]
    _set_identity(pending, qubit, non_literal(2))
    last[qubit] = count
    return count + 1


@compiled
def gather_blocks(
    rows: Integers,
    qubits: Integers,
    matrices: Matrices,
    wires: Integers,
    blocks: Integers,
    numbers: Matrices,
    pending: Matrices,
    last: Integers,
) -> int:
    """Fill `blocks` with PAIR, SINGLE and WIDE operations, and return their number.

    One-qubit gates wait in `pending` for a block to join. `last` is each qubit's latest block.
    """
    zero, two, four, none = non_literal(0), non_literal(2), non_literal(4), non_literal(-1)
    count, width = zero, len(wires)
    for qubit in range(width):
        _set_identity(pending, qubit, two)
    for gate in range(len(rows)):
        targets, controls = rows[gate, TARGETS], rows[gate, CONTROLS]
        named, matrix = rows[gate, QUBITS_AT], rows[gate, MATRIX_AT]
        if targets + controls == 1:
            _mix(pending, position_of(wires, qubits[named]), four, two, none, matrices, matrix)
            continue

        control_mask = values = target_mask = order = absorbed = zero
        for k in range(controls + targets):
            qubit = position_of(wires, qubits[named + k])
            bit = 1 << qubit
            if k < controls:
                # A control lets a diagonal matrix pass, and an X too by turning into its opposite.
                pattern = _pattern(pending, qubit, four)
                control_mask |= bit
                if pattern & ~_ANTIDIAGONAL_2:
                    values |= bit
                    if pattern & ~_DIAGONAL_2:
                        absorbed |= bit
            else:
                target_mask |= bit
                order = order << op.FIELD | qubit
                absorbed |= bit

        if targets + controls == 2:
            low = order & op.FIELD_MASK
            high = lowest_bit(control_mask) if controls else order >> op.FIELD
            block = last[low]
            if block < 0 or block != last[high] or blocks[block, op.KIND] != op.PAIR:
                block = last[low] = last[high] = count
                count += 1
                _write(blocks, block, non_literal(op.PAIR), high << op.FIELD | low, zero, zero)
                blocks[block, op.TARGETS] = control_mask | target_mask
                _set_identity(numbers, block, four)
            while absorbed:
                _absorb(blocks, numbers, block, pending, lowest_bit(absorbed))
                absorbed &= absorbed - 1
            is_in_order = blocks[block, op.ORDER] & op.FIELD_MASK == low
            low_bit = _LOW_LINE_BIT if is_in_order else _HIGH_LINE_BIT
            high_bit = _LINE_BITS - low_bit
            if controls:
                unmet = zero if values else high_bit
                _mix(numbers, block, non_literal(16), low_bit, unmet, matrices, matrix)
                continue
            for k in range(16):
                pending[width, k] = numbers[block, k]
            for row in range(4):
                for column in range(4):
                    total = 0j
                    for k in range(4):
                        entry = (k >> 1) * high_bit + (k & 1) * low_bit + column
                        total += matrices[matrix + 4 * row + k] * pending[width, entry]
                    numbers[block, (row >> 1) * high_bit + (row & 1) * low_bit + column] = total
            continue

        # An X on a single target passes too, and reverses the entries of the matrix.
        reverse = 0
        if targets == 1 and pending[order, 1] == 1 and pending[order, 2] == 1:
            reverse = 3 if _pattern(pending, order, four) == _ANTIDIAGONAL_2 else 0
        if reverse:
            absorbed ^= target_mask
        while absorbed:
            count = _flush(blocks, numbers, count, pending, last, lowest_bit(absorbed))
            absorbed &= absorbed - 1
        _write(blocks, count, op.SINGLE if targets == 1 else op.WIDE, order, control_mask, values)
        blocks[count, op.TARGETS] = target_mask
        if targets == 1:
            for k in range(4):
                numbers[count, k] = matrices[matrix + (k ^ reverse)]
        else:
            blocks[count, op.DATA] = matrix
        for qubit in range(width):
            if (control_mask | target_mask) >> qubit & 1:
                last[qubit] = count
        count += 1
    for qubit in range(width):
        count = _flush(blocks, numbers, count, pending, last, qubit)
    return count


@inner
def _join_run(
    operations: Integers, numbers: Matrices, run: int, qubit: int, at_0: complex, at_1: complex
) -> None:
    """Multiply a run of phases by a diagonal matrix on `qubit`. `at_0` has magnitude one."""
    data = operations[run, op.DATA]
    if not operations[run, op.READS] >> qubit & 1:
        operations[run, op.READS] |= 1 << qubit
        numbers[data, 1 + qubit] = 1
    numbers[data, 0] *= at_0
    numbers[data, 1 + qubit] *= at_1 * at_0.conjugate()


@inner
def _start_run(
    operations: Integers, numbers: Matrices, run: int, controls: int, values: int, data: int
) -> None:
    _write(operations, run, non_literal(op.PHASES), non_literal(0), controls, values)
    operations[run, op.DATA] = data
    numbers[data, 0] = 1


@inner
def _is_phase(z: complex) -> bool:
    return abs(z.real * z.real + z.imag * z.imag - 1) < 16 * _ROUNDING


@compiled
def specialise(
    blocks: Integers, operations: Integers, numbers: Matrices, runs: Integers, mixed: Integers
) -> int:
    """Fill `operations` from `blocks`, and return their number.

    `runs[q]` is the latest run of phases controlled by q alone, and `runs[-1]` the latest without a
    control. A diagonal block can move back into a run that comes after `mixed[q]`, the latest
    operation with q as a target, for each of its qubits.
    """
    zero = non_literal(0)
    count, spare = zero, len(blocks)
    for block in range(len(blocks)):
        kind, order = blocks[block, op.KIND], blocks[block, op.ORDER]
        controls, values = blocks[block, op.CONTROLS], blocks[block, op.VALUES]
        low, high = order & op.FIELD_MASK, order >> op.FIELD
        size = 16 if kind == op.PAIR else 4
        pattern = -1 if kind == op.WIDE else _pattern(numbers, block, size)
        diagonal = pattern == (_DIAGONAL_4 if kind == op.PAIR else _DIAGONAL_2)
        for k in range(size if diagonal else 0):
            diagonal &= not pattern >> k & 1 or _is_phase(numbers[block, k])

        if diagonal:
            at_0, at_1 = numbers[block, 0], numbers[block, 3]
            if controls:
                if _near(at_0, 1.0):  # The target is then one more control.
                    bit = 1 << low
                    _start_run(operations, numbers, count, controls | bit, values | bit, block)
                    numbers[block, 0] = at_1
                else:
                    _start_run(operations, numbers, count, controls, values, block)
                    _join_run(operations, numbers, count, low, at_0, at_1)
                count += 1
                continue
            if kind == op.PAIR:
                # Which qubit is to be the control: one with an open run, or one of the next block.
                at_1, at_2 = numbers[block, _DIAGONAL_STEP], numbers[block, 2 * _DIAGONAL_STEP]
                at_3 = numbers[block, 3 * _DIAGONAL_STEP]
                since = max(mixed[low], mixed[high])
                ahead = blocks[min(block + 1, len(blocks) - 1), op.TARGETS]
                if runs[high] <= since and (runs[low] > since or ahead >> low & 1):
                    low, high, at_1, at_2 = high, low, at_2, at_1
                if runs[high] <= since:
                    _start_run(operations, numbers, count, 1 << high, 1 << high, block)
                    runs[high] = count
                    count += 1
                extra_0, extra_1 = at_2 * at_0.conjugate(), at_3 * at_1.conjugate()
                _join_run(operations, numbers, runs[high], low, extra_0, extra_1)
            if not (_near(at_0, 1.0) and _near(at_1, 1.0)):
                if runs[-1] <= mixed[low]:
                    _start_run(operations, numbers, count, zero, zero, spare)
                    runs[-1] = count
                    count += 1
                    spare += 1
                _join_run(operations, numbers, runs[-1], low, at_0, at_1)
            continue

        for column in range(op.COLUMNS):
            operations[count, column] = blocks[block, column]
        if kind == op.PAIR and not (pattern & ~_KEEPS_HIGH and pattern & ~_KEEPS_LOW):
            step = 1  # between the columns of the two 2x2 matrices; their rows are 4 times as far
            if pattern & ~_KEEPS_HIGH:
                low, high, step = high, low, 2
            # The matrices for control values 1 and 0 go by way of a spare row.
            control_set = 3 - step  # the line where the control is 1 and the target 0
            for k in range(8):
                corner = 0 if k & _SECOND_MATRIX else _DIAGONAL_STEP * control_set
                numbers[spare, k] = numbers[block, corner + step * (2 * (k & 2) + (k & 1))]
            flip = _SECOND_MATRIX if _is_identity(numbers, spare, zero) else 0
            for k in range(8):
                numbers[block, k] = numbers[spare, k ^ flip]
            kind = (
                op.SINGLE
                if _is_identity(numbers, block, non_literal(_SECOND_MATRIX))
                else op.SELECT
            )
            _write(operations, count, kind, low, 1 << high, 0 if flip else 1 << high)
            operations[count, op.DATA] = block
        targets = operations[count, op.TARGETS]
        while targets:
            mixed[lowest_bit(targets)] = count
            targets &= targets - 1
        count += 1
    return count
