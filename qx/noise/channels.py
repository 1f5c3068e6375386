"""The error models, as entries added to the quantum queue. Each shot follows one trajectory."""

from __future__ import annotations

import math

from qx.jit import inner
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.queue import push_noise, reserve_matrix
from qx.machine.random import uniform
from qx.noise import parameters as noise
from qx.words import Amplitudes, Words, as_real, plain


@inner
def _draw(registers: Words) -> float:
    return uniform(registers, plain(reg.NOISE_DRAWS))


@inner
def depolarize(registers: Words, cells: Words, queue: Words, width: int) -> None:
    """Give every qubit its chance of an error, skipping straight from one error to the next."""
    at = registers[reg.NOISE_AT]
    qubit = 0
    while True:
        if cells[at + noise.GAP] == 0:
            spared = math.log1p(-_draw(registers)) / math.log1p(
                -as_real(cells[at + noise.ANY_PAULI])
            )
            cells[at + noise.GAP] = 1 + int(spared if spared < 1e18 else 1e18)
        if cells[at + noise.GAP] > width - qubit:
            cells[at + noise.GAP] -= width - qubit
            return
        qubit += cells[at + noise.GAP]
        cells[at + noise.GAP] = 0
        draw = _draw(registers)
        pauli = (draw >= as_real(cells[at + noise.X_SHARE])) + (
            draw >= as_real(cells[at + noise.XY_SHARE])
        )
        push_noise(registers, queue, int(col.GATE), qubit - 1, col.PAULI_X + 4 * pauli)


@inner
def depolarize_one(registers: Words, queue: Words, width: int, chance: float) -> None:
    if _draw(registers) < chance:
        choice = int(_draw(registers) * 3 * width)
        push_noise(registers, queue, int(col.GATE), choice // 3, col.PAULI_X + 4 * (choice % 3))


@inner
def decohere(
    registers: Words, cells: Words, queue: Words, matrices: Amplitudes, qubit: int, cycles: int
) -> None:
    at = registers[reg.NOISE_AT]
    decay = -math.expm1(-cycles * as_real(cells[at + noise.RELAXATION_RATE]))
    flip = -math.expm1(-cycles * as_real(cells[at + noise.DEPHASING_RATE])) / 2
    if decay > 0:
        matrix = reserve_matrix(registers)
        matrices[matrix] = decay
        push_noise(registers, queue, int(col.RELAX), qubit, matrix)
    if flip > 0 and _draw(registers) < flip:
        push_noise(registers, queue, int(col.GATE), qubit, int(col.PAULI_Z))
