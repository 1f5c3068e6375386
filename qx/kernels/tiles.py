"""One sweep: copy each tile of the state into the cache, run the steps on it, and copy it back."""

from __future__ import annotations

from qx.kernels import operations as op
from qx.kernels import rows
from qx.kernels.bits import Amplitudes, Integers, Matrices, deposit
from qx.kernels.simd import LINE_BYTES, VECTOR_BYTES
from qx.support.intrinsics import count_bits, lowest_bit, non_literal
from qx.support.jit import compiled, inner

_TABLE_BITS = 4  # a run of phases tabulates this many bits above the lanes
_PARTS = 8  # in which the next tile is fetched
_AHEAD = 16  # rows that are being fetched while one is copied

# Amplitudes: room for the inputs of the widest matrix, in the longest rows.
SCRATCH = (VECTOR_BYTES // 4) << op.MOST_TARGETS


@inner
def _phases(
    tile: Amplitudes,
    scratch: Amplitudes,
    lanes: int,
    outside: int,
    step: Integers,
    phases: Matrices,
) -> None:
    """Each amplitude's phase is a product over its bits: the low ones come from a table."""
    controls, values, inside = step[op.CONTROLS], step[op.VALUES], len(tile) - 1
    spread = step[op.READS] & ~controls
    free = inside & -lanes & ~controls
    low = deposit(non_literal((1 << _TABLE_BITS) - 1), free)
    high = free ^ low

    scratch[0], size, bits = phases[0], 1, low | lanes - 1
    while bits:
        bit = lowest_bit(bits)
        phase = phases[1 + bit] if spread >> bit & 1 else 1 + 0j
        for k in range(size):
            scratch[size + k] = scratch[k] * phase
        size *= 2
        bits &= bits - 1
    for at in range(0, size, lanes):
        rows.split_row(scratch, at, scratch, at)

    start = 0
    for _ in range(1 << count_bits(high)):
        phase, bits = 1 + 0j, (outside | start) & spread
        while bits:
            phase *= phases[1 + lowest_bit(bits)]
            bits &= bits - 1
        scratch[size] = phase
        at = start | values & inside & -lanes
        rows.apply_phases(tile, at, low, scratch, size, controls, values)
        start = start - high & high


@inner
def _wide(
    tile: Amplitudes, scratch: Amplitudes, lanes: int, step: Integers, matrices: Matrices
) -> None:
    controls, values, order = step[op.CONTROLS], step[op.VALUES], step[op.ORDER]
    inside, targets = len(tile) - lanes, count_bits(step[op.TARGETS])
    free, size = inside & ~controls & ~step[op.TARGETS], 1 << targets
    low, high = 1 << (order & op.FIELD_MASK), 1 << (order >> op.FIELD & op.FIELD_MASK)
    offset = 0
    for _ in range(1 << count_bits(free)):
        # The first round puts the inputs aside, and the second writes the outputs.
        for turn in range(2 * size):
            line, at = turn & size - 1, offset | values & inside
            for k in range(targets):
                at |= (line >> k & 1) << (order >> k * op.FIELD & op.FIELD_MASK)
            if turn < size:
                rows.copy_row(scratch, line * lanes, tile, at)
            elif not line & 3:
                entry = step[op.DATA] + line * size
                rows.apply_four_lines(
                    tile, at, low, high, scratch, size, matrices, entry, controls, values
                )
        offset = offset - free & free


@compiled
def sweep_tiles(
    state: Amplitudes,
    tile_mask: int,
    sources: Integers,
    steps: Integers,
    numbers: Matrices,
    matrices: Matrices,
    tile: Amplitudes,
    scratch: Amplitudes,
    first: int,
    stop: int,
) -> None:
    """Run `steps` on tiles `first` to `stop`.

    A tile is the amplitudes whose indices differ only in the bits `tile_mask`. Its row k is written
    back from `tile[sources[k]]`, which reorders its qubits at no cost. In the steps, the tile's
    bits are the lowest and the tile's number is above them.
    """
    lanes = len(tile) // len(sources)
    inside, row_mask = len(tile) - lanes, tile_mask & -lanes
    between = len(state) - 1 & ~tile_mask
    # The first steps each fetch one part of the next tile: these cache lines from its start.
    lines = deposit(len(tile) // _PARTS - 1, tile_mask) & -(LINE_BYTES // tile.itemsize)
    for number in range(first, stop):
        home, outside = deposit(number, between), number * len(tile)
        following = home - between & between
        offset, ahead = 0, deposit(non_literal(_AHEAD), row_mask)
        for row in range(len(sources)):
            rows.prefetch(state, home + ahead)
            rows.prefetch(state, home + ahead + lanes // 2)
            rows.split_row(tile, row * lanes, state, home + offset)
            offset, ahead = offset - row_mask & row_mask, ahead - row_mask & row_mask

        for at in range(len(steps)):
            kind, order, data = steps[at, op.KIND], steps[at, op.ORDER], steps[at, op.DATA]
            controls, values = steps[at, op.CONTROLS], steps[at, op.VALUES]
            met = not (outside ^ values) & controls & -len(tile)
            if not met and kind != op.SELECT:
                continue
            targets = steps[at, op.TARGETS]
            free = inside & ~targets & ~controls
            coming, fetched = home, 0
            if at < _PARTS and number + 1 < stop:
                coming = following + deposit(at * len(tile) // _PARTS, tile_mask)
                fetched = lines
            if kind == op.PAIR:
                for k in range(16):
                    entry = scratch[k] = numbers[data, k]
                    scratch[16 + k] = complex(entry.real + entry.imag, entry.imag - entry.real)
                low = 1 << (order & op.FIELD_MASK)
                rows.apply_pair(tile, free, low, targets ^ low, scratch, state, coming, fetched)
            elif kind == op.EXCHANGE:
                rows.exchange(tile, free, order, targets)
            elif kind == op.PHASES:
                _phases(tile, scratch, lanes, outside, steps[at], numbers[data])
            elif kind == op.WIDE:
                _wide(tile, scratch, lanes, steps[at], matrices)
            else:
                for k in range(4):
                    scratch[k] = numbers[data, k]
                    scratch[4 + k] = numbers[data, 4 + k] if kind == op.SELECT else k % 3 == 0
                # A control that tells rows apart leaves the other rows for a second round.
                for turn in range(2 if kind == op.SELECT and controls & inside else 1):
                    start = (values ^ turn * controls) & inside
                    matrix = 0 if met and not turn else 4
                    rows.apply_single(
                        tile,
                        start,
                        free,
                        targets,
                        scratch,
                        matrix,
                        controls,
                        values,
                        state,
                        coming,
                        fetched,
                    )

        offset = 0
        for row in range(len(sources)):
            rows.join_row(tile, sources[row], state, home + offset)
            offset = offset - row_mask & row_mask
