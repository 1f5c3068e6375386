"""Choosing the qubits of each sweep's tile, and the steps that are carried out on it.

An operation may overtake an earlier one unless a target of either is a qubit of the other. Only
targets have to be in the tile: controls and phases work from anywhere.
"""

from __future__ import annotations

from qx.kernels import operations as op
from qx.kernels.bits import Integers, Matrices, move_bits
from qx.support.intrinsics import count_bits, lowest_bit, non_literal
from qx.support.jit import compiled, inner

_WINDOW = 16  # operations to look ahead, for each qubit


@inner
def _reach(operations: Integers, tile: int, window: int) -> int:
    """How many of the next `window` operations a sweep with these qubits would carry out."""
    reached = mixed = read = 0
    for at in range(len(operations)):
        if operations[at, op.KIND] == op.DONE:
            continue
        targets, reads = operations[at, op.TARGETS], operations[at, op.READS]
        if targets & (mixed | read | ~tile) or reads & mixed:
            mixed |= targets
            read |= reads
        else:
            reached += 1
        window -= 1
        if not window or not tile & ~(mixed | read):
            break
    return reached


@compiled
def choose_tile(
    operations: Integers, width: int, size: int, lanes: int, previous: int, shared: int
) -> int:
    """A mask of `size` qubits on which many operations can run, the first among them.

    It includes `lanes`, and at least `shared` qubits of `previous`. Starting from all the qubits,
    it drops the one that is missed least, and at the end trades one for another while that gains.
    """
    everything, window = (1 << width) - 1, _WINDOW * width
    tile, needed, best = everything, lanes | operations[0, op.TARGETS], 0
    for _ in range(width - size):
        best, choice = -1, tile
        for qubit in range(width):
            trial = tile & ~(1 << qubit)
            if trial != tile and not needed & ~trial and count_bits(trial & previous) >= shared:
                reached = _reach(operations, trial, window)
                if reached >= best:
                    best, choice = reached, trial
        tile = choice
    before = -1
    while best > before:
        before = best
        for trade in range(width * width):
            trial = tile & ~(1 << trade // width) | 1 << trade % width
            allowed = trial != tile and count_bits(trial) == size and not needed & ~trial
            if allowed and count_bits(trial & previous) >= shared:
                reached = _reach(operations, trial, window)
                if reached > best:
                    best, tile = reached, trial
    return tile


@inner
def _needed_last(operations: Integers, tile: int, candidates: int, window: int) -> int:
    """The one of `candidates` that this sweep can do without as a target for longest."""
    mixed = read = 0
    for at in range(min(window, len(operations))):
        targets, reads = operations[at, op.TARGETS], operations[at, op.READS]
        if operations[at, op.KIND] == op.DONE:
            continue
        if targets & (mixed | read | ~tile) or reads & mixed:
            mixed |= targets
            read |= reads
        elif candidates & ~targets:
            candidates &= ~targets
        else:
            break
    return lowest_bit(candidates)


@inner
def _relocate(steps: Integers, step: int, numbers: Matrices, places: Integers) -> None:
    """Rewrite a step from qubits to the bits that they have in an amplitude's index."""
    if steps[step, op.KIND] == op.PHASES:
        data = steps[step, op.DATA]
        for qubit in range(len(places)):
            numbers[-1, qubit] = numbers[data, 1 + qubit]
        for qubit in range(len(places)):
            numbers[data, 1 + places[qubit]] = numbers[-1, qubit]
    order = 0
    for k in range(count_bits(steps[step, op.TARGETS])):
        order |= places[steps[step, op.ORDER] >> k * op.FIELD & op.FIELD_MASK] << k * op.FIELD
    steps[step, op.ORDER] = order
    for column in (op.TARGETS, op.CONTROLS, op.VALUES, op.READS):
        steps[step, column] = move_bits(steps[step, column], places)


@compiled
def schedule(
    operations: Integers,
    numbers: Matrices,
    tile: int,
    lane_bits: int,
    places: Integers,
    steps: Integers,
) -> tuple[int, int]:
    """Turn the operations that can run on `tile` into `steps`, and mark them as done.

    `places[q]` is the bit of qubit q in an index that has the tile's bits lowest. No step mixes
    the lanes of a vector, so a target there is first exchanged with a qubit that can wait, and
    `places` is updated. Returns the number of steps, and the first operation still to do.
    """
    window = _WINDOW * len(places)
    count = first = lanes = non_literal(0)
    for qubit in range(len(places)):
        if places[qubit] < lane_bits:
            lanes |= 1 << qubit
    while True:
        mixed = read = wanted = skipped = 0
        for at in range(first, len(operations)):
            targets, reads = operations[at, op.TARGETS], operations[at, op.READS]
            if operations[at, op.KIND] != op.DONE:
                blocked = targets & (mixed | read | ~tile) or reads & mixed
                if blocked or targets & lanes:
                    if not blocked and not wanted:
                        wanted = targets
                    mixed |= targets
                    read |= reads
                    skipped += 1
                    if skipped == window:
                        break
                    continue
                for column in range(op.COLUMNS):
                    steps[count, column] = operations[at, column]
                _relocate(steps, count, numbers, places)
                operations[at, op.KIND] = op.DONE
                count += 1
            if at == first:
                first += 1
        if not wanted:
            return count, first
        leaving = lowest_bit(wanted & lanes)
        entering = _needed_last(operations[first:], tile, tile & ~lanes & ~wanted, 4 * window)
        steps[count, op.KIND] = op.EXCHANGE
        steps[count, op.ORDER] = places[leaving]
        steps[count, op.TARGETS] = 1 << places[entering]
        steps[count, op.CONTROLS] = steps[count, op.VALUES] = 0
        count += 1
        places[leaving], places[entering] = places[entering], places[leaving]
        lanes ^= 1 << leaving | 1 << entering
