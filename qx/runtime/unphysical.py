"""The pragmas that only a simulator can carry out: they read, copy or set amplitudes."""

from __future__ import annotations

import math
from itertools import takewhile

import numpy as np

from libcqasm.program import Directive
from qx.machine import opcodes as op
from qx.runtime.host_context import HostContext
from qx.states.base import NEGLIGIBLE
from qx.support.intrinsics import Words

_WIDEST_INDEX = 63


def loaded_terms(pragma: Directive) -> list[tuple[int, complex]]:
    """The normalised amplitudes that a `load_state` gives, by rising index."""
    assert pragma.data is not None
    terms = {int(bits, 2): complex(*parts) for bits, parts in pragma.data["amplitudes"].items()}
    norm = math.hypot(*map(abs, terms.values()))
    return [(index, amplitude / norm) for index, amplitude in sorted(terms.items())]


def load_state(shot: HostContext, pragma: Directive) -> None:
    """Replace the state by the pragma's amplitudes, and clear the measurement bits."""
    shot.state.load(loaded_terms(pragma))
    shot.machine.cells[: shot.executable.width] = 0
    if shot.predictions is not None:
        shot.predictions = [None] * shot.executable.width


def clone(shot: HostContext, pragma: Directive) -> None:
    """Copy the state of the first half of the qubits named onto the second half."""
    qubits = _qubits(shot, pragma)
    half = len(qubits) // 2
    if len(qubits) % 2:
        raise shot.failure("`clone` needs as many qubits for the copy as for the original")
    shot.state.clone(qubits[half:], qubits[:half])


def sample(shot: HostContext, pragma: Directive) -> None:
    """Draw a value of the qubits named, without collapsing them."""
    cells, qubits = shot.machine.cells, _qubits(shot, pragma)[:64]
    seed = int(cells.view(np.uint64)[cell(shot, pragma, "draw")])
    drawn = shot.state.sample(qubits, 1, seed)[0, 0] if qubits else 0
    cells.view(np.uint64)[cell(shot, pragma, "into")] = drawn


def probability(shot: HostContext, pragma: Directive) -> None:
    """Write the probability that the qubits named would read a given value."""
    cells, qubits = shot.machine.cells, _qubits(shot, pragma)
    value = int(cells[cell(shot, pragma, "value")])
    probability = shot.state.probability_of(qubits, value) if 0 <= value < 1 << len(qubits) else 0.0
    cells.view(np.float64)[cell(shot, pragma, "into")] = probability


def amplitudes(shot: HostContext, pragma: Directive) -> None:
    """Copy the amplitudes of the qubits named into classical arrays."""
    assert pragma.data is not None
    qubits, places = _qubits(shot, pragma), pragma.places
    if len(qubits) > _WIDEST_INDEX:
        raise shot.failure(f"cannot read the amplitudes of more than {_WIDEST_INDEX} qubits")
    indices, values = shot.state.term_arrays(qubits, pragma.data.get("above", NEGLIGIBLE))
    if "indices" in places:
        _room(shot, pragma, "indices", len(indices))[:] = indices
    if "values" in places:
        listed = "indices" in places
        room = _room(shot, pragma, "values", 2 * len(indices) if listed else 2 << len(qubits))
        room[:] = 0
        room.view(np.complex128)[slice(None) if listed else indices] = values
    if "into" in places:
        shot.machine.cells[cell(shot, pragma, "into")] = len(indices)


def cell(shot: HostContext, pragma: Directive, key: str) -> int:
    """The address of the one element that a key of the pragma names."""
    if len(pragma.places[key]) != 1:
        raise shot.failure(f'"{key}" of `qx {pragma.name}` must name one element')
    return shot.executable.memory.address(pragma.places[key][0])


def _room(shot: HostContext, pragma: Directive, key: str, size: int) -> Words:
    """`size` elements of the array that `key` names one of, starting `key`_at after that one."""
    named, skip = cell(shot, pragma, key), int(shot.machine.cells[cell(shot, pragma, f"{key}_at")])
    array, memory = pragma.places[key][0].resource, shot.executable.memory
    end = named + skip + size - memory.base[array.name]
    memory.require(array, end)
    if skip < 0 or end > array.size:
        raise shot.failure(f"`{array.name}` has no room for {size:,} values at offset {skip:,}")
    room = slice(named + skip, named + skip + size)
    shot.machine.shadow[room] = op.WRITTEN
    return shot.machine.cells[room]


def _qubits(shot: HostContext, pragma: Directive) -> list[int]:
    """The qubits named, or those of them that "pick" lists; the least significant first."""
    memory = shot.executable.memory
    named, pick = pragma.places["qubits"], pragma.places.get("pick")
    if pick is not None:
        listed = takewhile(lambda k: k >= 0, (shot.machine.cells[memory.address(p)] for p in pick))
        try:
            named = tuple(named[k] for k in listed)
        except IndexError:
            raise shot.failure(f'"pick" may list only numbers below {len(named)}') from None
    qubits = memory.addresses(reversed(named))
    if len(set(qubits)) < len(qubits):
        raise shot.failure(f"`qx {pragma.name}` names a qubit twice")
    return qubits
