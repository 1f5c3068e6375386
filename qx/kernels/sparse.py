"""Applying gates to a list of terms, each an index of any number of words and an amplitude.

A gate that only permutes terms or scales them changes them where they lie, and an X gate just joins
a mask of flips that is laid over every index. Any other gate gathers the terms that it mixes
through a hash table. That table also serves an oracle, a streak of gates on the same controls: each
of them then looks up its few terms instead of scanning all.
"""

from __future__ import annotations

from qx.kernels.bits import Integers, Matrices
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.support.intrinsics import logical_shift, non_literal, unsigned_index
from qx.support.jit import compiled, inner

# The rows of `masks`, each as long as an index.
_FLIPS = 0
_TESTED = 1  # the bits that a gate tests...
_WANTED = 2  # ...and what they must be
_SHARED = 3  # the bits that the terms of a chain have in common
_NO_BITS = 4
MASKS = 5

ZERO = 1e-30  # the weight of a matrix entry that is only rounding, such as cos(pi / 2)
# A result with less than this share of the weight that went into it has cancelled. Dropping it
# changes the norm by far less than rounding does, so nothing drifts.
_CANCELLED = 1e-24

_END, _SKIPPED = -1, -2  # in `links`
_GOLDEN = 0x9E3779B97F4A7C15 - (1 << 64)  # the multiplier of Fibonacci hashing, as an int64
_ORACLE_CONTROLS, _ORACLE_STREAK = 4, 8  # from where on a table pays for itself
_VISITS_A_CALL = 1 << 26  # of a term by a scan; Python sees Ctrl-C between calls
_VISITS_TO_MIX = 16  # scan visits that one trip through the hash table is counted as


@inner
def _weight(z: complex) -> float:
    return z.real * z.real + z.imag * z.imag


@inner
def _slot(keys: Integers, table: Integers, row: int, masks: Integers, heads: Integers) -> int:
    """Where in `heads` the chain of the index `table[row]` is, or would be."""
    code = 0
    for word in range(keys.shape[1]):
        code = (code ^ table[unsigned_index(row), word] & masks[_SHARED, word]) * _GOLDEN
        code ^= logical_shift(code, 32)
    slot = logical_shift(code * _GOLDEN, 24)
    while True:
        slot &= len(heads) - 1
        first, differs = heads[unsigned_index(slot)], 0
        if first == _END:
            return slot
        for word in range(keys.shape[1]):
            differs |= (
                keys[unsigned_index(first), word] ^ table[unsigned_index(row), word]
            ) & masks[_SHARED, word]
        if not differs:
            return slot
        slot += 1


@inner
def _chain(
    keys: Integers, count: int, masks: Integers, tested: int, heads: Integers, links: Integers
) -> tuple[int, int]:
    """Link the terms that pass the test in the row `tested` into chains, each led by its earliest.

    Returns the numbers of such terms and of chains.
    """
    for slot in range(len(heads)):
        heads[slot] = _END
    terms = chains = 0
    for term in range(count):
        misses = 0
        for word in range(keys.shape[1]):
            misses |= (keys[term, word] ^ masks[_WANTED, word]) & masks[tested, word]
        links[term] = _SKIPPED
        if not misses:
            terms += 1
            slot = _slot(keys, keys, term, masks, heads)
            first = heads[unsigned_index(slot)]
            if first == _END:
                heads[unsigned_index(slot)], links[term] = term, _END
                chains += 1
            else:
                links[term], links[unsigned_index(first)] = links[unsigned_index(first)], term
    return terms, chains


@inner
def _mix(
    keys: Integers,
    values: Matrices,
    count: int,
    links: Integers,
    flips: Integers,
    bits: Integers,
    matrix: Matrices,
    inputs: Matrices,
) -> int:
    """Multiply each chain by a matrix on `bits`, the lowest first. Returns the new count."""
    size, end = 1 << len(bits), count
    for first in range(count):
        if links[first] == _SKIPPED:
            continue
        for line in range(size):
            inputs[line] = 0
        term, weight = first, 0.0
        while term != _END:
            line = 0
            for k in range(len(bits)):
                word = unsigned_index(bits[k] >> 6)
                line |= (
                    (keys[unsigned_index(term), word] ^ flips[word]) >> (bits[k] & 63) & 1
                ) << k
            inputs[unsigned_index(line)], values[unsigned_index(term)] = (
                values[unsigned_index(term)],
                0,
            )
            weight += _weight(inputs[unsigned_index(line)])
            term = links[unsigned_index(term)]

        # The results take the places of the chain's terms, and then new ones at the end.
        free = first
        for line in range(size):
            total = 0j
            for k in range(size):
                total += matrix[unsigned_index(line * size + k)] * inputs[k]
            if _weight(total) > _CANCELLED * weight:
                term = free
                if free == _END:
                    term, end = end, end + 1
                    for word in range(keys.shape[1]):
                        keys[unsigned_index(term), word] = keys[first, word]
                else:
                    free, links[unsigned_index(term)] = links[unsigned_index(term)], _SKIPPED
                values[unsigned_index(term)] = total
                for k in range(len(bits)):
                    word, shift = unsigned_index(bits[k] >> 6), bits[k] & 63
                    wrong = (keys[unsigned_index(term), word] ^ flips[word]) >> shift ^ line >> k
                    keys[unsigned_index(term), word] ^= (wrong & 1) << shift
        while free != _END:
            term = free
            free, links[unsigned_index(term)] = links[unsigned_index(term)], _SKIPPED

    kept = 0
    for term in range(end):
        values[unsigned_index(kept)] = values[term]
        for word in range(keys.shape[1]):
            keys[unsigned_index(kept), word] = keys[term, word]
        kept += values[term] != 0
    return kept


@inner
def _fan_out(matrix: Matrices, size: int) -> int:
    """The most terms that the matrix makes of one."""
    most = 1
    for column in range(size):
        entries = 0
        for line in range(size):
            entries += _weight(matrix[line * size + column]) > ZERO
        most = entries if entries > most else most
    return most


@compiled
def advance(
    keys: Integers,
    values: Matrices,
    count: int,
    bit_of: Integers,
    rows: Integers,
    qubits: Integers,
    matrices: Matrices,
    gate: int,
    masks: Integers,
    table: Integers,
    links: Integers,
    bits: Integers,
    inputs: Matrices,
) -> tuple[int, int, int]:
    """Apply some gates, from `gate` on, to the first `count` terms. `masks` starts as zeros.

    Returns the next gate, the new count and, if that gate has no room, the terms that it may need.
    `table` has a power of two entries, at least twice as many as `values`.
    """
    words, flips, heads = keys.shape[1], masks[_FLIPS], table
    visits = streak = needed = 0
    while gate < len(rows) and visits < _VISITS_A_CALL:
        targets, controls = rows[gate, TARGETS], rows[gate, CONTROLS]
        named, matrix = rows[gate, QUBITS_AT], matrices[rows[gate, MATRIX_AT] :]
        for k in range(targets):
            bits[k] = bit_of[qubits[named + controls + targets - 1 - k]]
        place, bit = unsigned_index(bits[0] >> 6), 1 << (bits[0] & 63)
        is_diagonal = targets == 1 and _weight(matrix[1]) + _weight(matrix[2]) <= ZERO
        is_antidiagonal = targets == 1 and _weight(matrix[0]) + _weight(matrix[3]) <= ZERO
        is_x = is_antidiagonal and matrix[1] == 1 and matrix[2] == 1
        if is_x and not controls:
            flips[place] ^= bit
            gate += 1
            continue

        for word in range(words):
            masks[_TESTED, word] = 0
        # The target of a phase gate is one more control.
        for k in range(named, named + controls + (is_diagonal and matrix[0] == 1)):
            masks[_TESTED, bit_of[qubits[k]] >> 6] |= 1 << (bit_of[qubits[k]] & 63)
        streak += 1
        for word in range(words):
            masks[_WANTED, word] = masks[_TESTED, word] & ~flips[word]
            if masks[_SHARED, word] != masks[_TESTED, word] or controls < _ORACLE_CONTROLS:
                masks[_SHARED, word], streak = masks[_TESTED, word], 0
        if streak == _ORACLE_STREAK or not (is_diagonal or is_antidiagonal):
            size = 2
            while size < 2 * count:
                size *= 2
            heads = table[:size]
            visits += _VISITS_TO_MIX * count * targets

        if is_diagonal or is_antidiagonal:
            factor_0, factor_1 = (
                (matrix[2], matrix[1]) if is_antidiagonal else (matrix[0], matrix[3])
            )
            change = bit if is_antidiagonal else 0
            if streak == _ORACLE_STREAK:
                _chain(keys, count, masks, non_literal(_NO_BITS), heads, links)
            if streak >= _ORACLE_STREAK:
                term = heads[_slot(keys, masks, non_literal(_WANTED), masks, heads)]
                while term != _END:
                    values[term] *= (
                        factor_1 if (keys[term, place] ^ flips[place]) & bit else factor_0
                    )
                    keys[term, place] ^= change
                    term = links[term]
                    visits += _VISITS_TO_MIX
            else:
                for term in range(count):
                    misses = 0
                    for word in range(words):
                        misses |= (keys[term, word] ^ masks[_WANTED, word]) & masks[_TESTED, word]
                    key = keys[term, place]
                    keys[term, place] = key ^ change & -(misses == 0)
                    if not is_x and not misses:
                        values[term] *= factor_1 if (key ^ flips[place]) & bit else factor_0
                visits += count * words
        else:
            streak = 0
            for word in range(words):
                masks[_SHARED, word] = -1
            for k in range(targets):
                masks[_SHARED, bits[k] >> 6] ^= 1 << (bits[k] & 63)
            terms, chains = _chain(keys, count, masks, non_literal(_TESTED), heads, links)
            made = terms * _fan_out(matrix, 1 << targets)
            room = count - terms + (made if made < chains << targets else chains << targets)
            if room > len(values):
                needed = room
                break
            count = _mix(keys, values, count, links, flips, bits[:targets], matrix, inputs)
            visits += chains << 2 * targets
        gate += 1

    for word in range(words):
        for term in range(count if flips[word] else 0):
            keys[term, word] ^= flips[word]
    return gate, count, needed
