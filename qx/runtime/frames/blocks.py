"""Playing a tape on the frames of a block of shots at once, with a bit of a word for each."""

from __future__ import annotations

import math
from typing import NamedTuple

from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine.random import stream
from qx.runtime.frames import gate_table as gate
from qx.runtime.frames import tape
from qx.runtime.frames.gate_table import X_PART, Z_PART, GateTable, parts_of
from qx.support.intrinsics import (
    Words,
    as_real,
    count_bits,
    logical_shift,
    non_literal,
    unsigned_index,
)
from qx.support.jit import compiled, inlined, inner

# A block shares one stream of random numbers, so a seed's result depends on its size. Four words
# fill a vector register, and keep the frames of a thousand qubits in the first-level cache.
WORDS = 4
BLOCK = 64 * WORDS  # shots

_KEY, _DRAWN = range(2)  # the words of a stream


class Recorded(NamedTuple):
    """The entries of a tape, and the tables that they refer to."""

    entries: Words
    operands: Words
    channels: Words
    terms: Words
    gates: GateTable


@inlined
def _word(random: Words) -> int:
    random[_DRAWN] += 1
    return stream(random[_KEY], random[_DRAWN])


@inlined
def _uniform(random: Words) -> float:
    return logical_shift(_word(random), 11) * 2.0**-53


@inlined
def _exponential(random: Words) -> float:
    return -math.log(1 - _uniform(random))


@inlined
def _flip(frames: Words, qubit: int, parts: int, word: int, shots: int) -> None:
    """Multiply by a Pauli the frames of the `shots` in one word."""
    frames[2 * qubit, word] ^= shots & -(parts & X_PART)
    frames[2 * qubit + 1, word] ^= shots & -(parts >> 1 & 1)


@inlined
def _conjugate(frames: Words, qubits: Words, images: Words, before: Words) -> None:
    """Take the frames through a Clifford gate, given the images of its qubits' X and Z."""
    parts = 2 * len(qubits)
    for part in range(parts):
        row = unsigned_index(2 * qubits[part >> 1] + (part & 1))
        for word in range(WORDS):
            before[part, word] = frames[row, word]
    for part in range(parts):
        a = b = c = d = 0
        for source in range(parts):
            mask = -(images[source] >> part & 1)
            a, b = a ^ before[source, 0] & mask, b ^ before[source, 1] & mask
            c, d = c ^ before[source, 2] & mask, d ^ before[source, 3] & mask
        row = unsigned_index(2 * qubits[part >> 1] + (part & 1))
        frames[row, 0], frames[row, 1], frames[row, 2], frames[row, 3] = a, b, c, d


@inner
def _strike(recorded: Recorded, entry: Words, frames: Words, place: int, random: Words) -> None:
    """Apply an error of a channel. `place` counts the shots of a block, for qubit after qubit."""
    kind, first, count = entry[tape.KIND], entry[tape.FIRST], entry[tape.COUNT]
    word, shot = place // 64 % WORDS, 1 << place % 64
    if kind == col.DEPHASE:
        _flip(frames, recorded.operands[first], non_literal(Z_PART), word, shot)
        return
    if kind == col.MIXTURE_ON_EACH:
        first, count = first + place // BLOCK, 1
    elif kind == col.MIXTURE_ON_ONE:
        first, count = first + int(_uniform(random) * count), 1
    channel = recorded.channels[entry[tape.OPERATION]]
    if channel[table.KIND] == table.DEPOLARIZING:
        any_parts = 0
        while not any_parts:
            for k in range(first, first + count):
                parts = _word(random) & 3
                _flip(frames, recorded.operands[k], parts, word, shot)
                any_parts |= parts
        return
    term, draw = channel[table.FIRST_TERM], _uniform(random)
    last = term + channel[table.TERMS] - 1
    while term < last and draw >= as_real(recorded.terms[term, table.WEIGHT]):
        term += 1
    for k in range(count):
        parts = parts_of(recorded.terms[term, table.OPERATOR] >> 2 * k & 3)
        _flip(frames, recorded.operands[first + k], parts, word, shot)


@inlined
def _misread(entry: Words, outcomes: Words, shot: int, random: Words) -> None:
    """Flip the bit of a shot that has been picked with the larger probability of misreading."""
    zero, one = as_real(entry[tape.MISREAD_ZERO]), as_real(entry[tape.MISREAD_ONE])
    probability = one if outcomes[shot >> 6] >> (shot & 63) & 1 else zero
    if _uniform(random) * max(zero, one) < probability:
        outcomes[shot >> 6] ^= 1 << (shot & 63)


@inlined
def _measure(entry: Words, qubits: Words, frames: Words, outcomes: Words, random: Words) -> None:
    for word in range(WORDS):
        outcomes[word], signs = -entry[tape.OUTCOME], _word(random)
        for qubit in qubits:
            outcomes[word] ^= frames[2 * qubit, word]
            frames[2 * qubit + 1, word] ^= signs


@inlined
def _store(outcomes: Words, qubit: int, bits: Words, shots: int, measurements: Words) -> None:
    """Write a qubit's measurement bits, and count those of the block's first `shots` shots."""
    measurements[qubit, 1] += shots
    for word in range(WORDS):
        bits[qubit, word], left = outcomes[word], max(shots - 64 * word, 0)
        measurements[qubit, 0] += count_bits(
            ~outcomes[word] & ((1 << left) - 1 if left < 64 else -1)
        )


@inlined
def _combine(entry: Words, bits: Words) -> None:
    truths = entry[tape.TRUTH_TABLE]
    for word in range(WORDS):
        a, b = bits[entry[tape.LEFT], word], bits[entry[tape.RIGHT], word]
        without_b = ~a & -(truths & 1) | a & -(truths >> 1 & 1)
        with_b = ~a & -(truths >> 2 & 1) | a & -(truths >> 3 & 1)
        bits[entry[tape.RESULT], word] = ~b & without_b | b & with_b


@compiled
def play(
    recorded: Recorded,
    seed: int,
    first_shot: int,
    end_shot: int,
    all_frames: Words,
    all_bits: Words,
    scratch: Words,
    measurements: Words,
) -> None:
    """Fill in the frames and the slots of the blocks from `first_shot`, which hold zeros.

    A block's frames have two rows for each qubit, its X and its Z part. `scratch` has two rows,
    and two more for each qubit of the largest gate.
    """
    random, outcomes, before, actions = scratch[0], scratch[1], scratch[2:], recorded.gates.actions
    for block in range(len(all_frames)):
        frames, bits, number = all_frames[block], all_bits[block], first_shot + block * BLOCK
        random[_KEY], random[_DRAWN] = stream(~seed, number), 0
        for row in range(1, len(frames), 2):
            for word in range(WORDS):
                frames[row, word] = _word(random)
        # One exponential draw says how much hazard passes before the next error of any channel.
        spared = _exponential(random)
        for entry in recorded.entries:
            kind, subject = entry[tape.KIND], entry[tape.OPERATION]
            if kind == tape.LOGIC:
                _combine(entry, bits)
                continue
            qubits = recorded.operands[entry[tape.FIRST] : entry[tape.FIRST] + entry[tape.COUNT]]
            if kind == tape.CERTAIN_ERROR:
                for word in range(WORDS):
                    _flip(frames, qubits[0], parts_of(subject), word, non_literal(-1))
            elif kind < col.GATE_KINDS and actions[subject, gate.IS_STEP]:
                images = recorded.gates.images[actions[subject, gate.IMAGES_AT] :]
                _conjugate(frames, qubits, images, before)
            elif kind < col.GATE_KINDS:
                for k in range(actions[subject, gate.SIZE]):
                    parts = actions[subject, gate.PRODUCT] >> 2 * k & 3
                    for word in range(WORDS):
                        _flip(frames, qubits[k], parts, word, non_literal(-1))
            elif kind == col.MEASURE:
                _measure(entry, qubits, frames, outcomes, random)
            elif kind <= col.RESET_AND_CLEAR:
                for word in range(WORDS):
                    frames[2 * qubits[0], word], frames[2 * qubits[0] + 1, word] = 0, _word(random)

            hazard, place = as_real(entry[tape.HAZARD]), 0
            places = BLOCK * len(qubits) if kind == col.MIXTURE_ON_EACH else BLOCK
            while spared < hazard * (places - place):
                place = min(place + int(spared / hazard), places - 1)
                if kind == col.MEASURE:
                    _misread(entry, outcomes, place, random)
                else:
                    _strike(recorded, entry, frames, place, random)
                place, spared = place + 1, _exponential(random)
            spared -= hazard * (places - place)
            for qubit in qubits[: len(qubits) if kind == col.MEASURE else 0]:
                _store(outcomes, qubit, bits, min(end_shot - number, BLOCK), measurements)


@inlined
def bit_of(blocks: Words, row: int, shot: int) -> int:
    """One shot's bit in a row of the blocks' frames or slots."""
    block, word = unsigned_index(shot // BLOCK), unsigned_index(shot // 64 % WORDS)
    return int(blocks[block, unsigned_index(row), word] >> (shot & 63) & 1)


@compiled
def read_out(
    bits: Words, first: int, columns: Words, slots: Words, rows: Words, packs: bool
) -> None:
    """Add the values of `slots` to a row for each shot from `first`, as bits or as whole words."""
    for shot in range(len(rows)):
        for k in range(len(slots)):
            bit, column = bit_of(bits, slots[k], first + shot), columns[k]
            if packs:
                rows[shot, unsigned_index(column >> 6)] |= bit << (column & 63)
            else:
                rows[shot, unsigned_index(column)] = bit
