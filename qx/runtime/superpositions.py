"""Counting the qubits in superposition in each entangled group, without holding any amplitudes.

In doubt it counts too few, since a forecast that is too high would refuse a program that fits.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from qx.support.intrinsics import Amplitudes

_ROUNDING = 1e-9  # of a matrix entry's squared magnitude
_SWAP = np.eye(4)[[0, 2, 1, 3]]
_IDENTITY = np.eye(2, dtype=np.complex128)
_HADAMARD = np.array([[1, 1], [1, -1]], np.complex128) / np.sqrt(2)


def _mixes(matrix: Amplitudes) -> bool:
    """Whether a unitary on one qubit makes a superposition of a definite value."""
    return bool(_ROUNDING < abs(matrix.item(0)) ** 2 < 1 - _ROUNDING)


class _Qubit:
    """The gates on one qubit alone since it last collapsed. Those with controls are left out."""

    def __init__(self) -> None:
        self.group: set[_Qubit] | None = None  # None while it is not entangled
        self.latest = _IDENTITY  # the product since its last gate with others
        self.is_doubtful = False  # whether its gates with others make its own ones meaningless
        self.partner: _Qubit | None = None  # in its last gate with others, if that had just two
        self.has_changed = False  # its value, since its first gate in a row with that partner
        self.forget()

    def forget(self) -> None:
        """Take it to have had a definite value before its latest gates."""
        self._product, self._hadamards, self._is_rotated = _IDENTITY, 0, False

    def settle(self) -> None:
        """Take note of the latest gates, as one."""
        if (latest := self.latest) is not _IDENTITY:
            self._product, self.latest = latest @ self._product, _IDENTITY
            if abs(abs(latest.item(0)) ** 2 - 0.5) < _ROUNDING:
                self._hadamards += 1
            else:
                self._is_rotated |= _mixes(latest)

    @property
    def is_superposed(self) -> bool:
        """Hadamard gates in pairs often cancel, even with phases between them."""
        self.settle()
        is_turned = self._is_rotated or self._hadamards % 2 == 1
        return is_turned and not self.is_doubtful and _mixes(self._product)

    @property
    def value(self) -> int | None:
        """Its value, if that is known to be definite."""
        return None if self.group or _mixes(self.latest) else round(abs(self.latest.item(2)))


def _note_exchange(qubits: list[_Qubit], changed: list[_Qubit]) -> None:
    """Gates in a row that change both qubits of a pair may be a swap, or pass on an excitation."""
    a, b = qubits[0], qubits[-1]
    is_pair = len(qubits) == 2
    goes_on = is_pair and a.partner is b and b.partner is a
    for qubit in qubits:
        before = goes_on and (qubit.has_changed or _mixes(qubit.latest))
        qubit.has_changed = before or qubit in changed
        qubit.partner = (b if qubit is a else a) if is_pair else None
    if goes_on and a.has_changed and b.has_changed:
        a.is_doubtful = b.is_doubtful = True


class Superpositions:
    """Follows each unentangled qubit exactly, and estimates the rest."""

    def __init__(self) -> None:
        self._qubits = defaultdict[int, _Qubit](_Qubit)
        self._changed: set[_Qubit] = set()  # since `largest` was last asked

    def largest(self) -> int:
        """The most qubits in superposition in any group that has changed since the last call."""
        groups = {id(qubit.group): qubit.group for qubit in self._changed if qubit.group}
        self._changed.clear()
        return max((sum(q.is_superposed for q in group) for group in groups.values()), default=0)

    def probability(self, number: int) -> float | None:
        """That of finding a qubit in 1, or None if it is entangled."""
        qubit = self._qubits[number]
        return None if qubit.group else float(abs(qubit.latest.item(2)) ** 2)

    def apply(self, matrix: Amplitudes, control_numbers: list[int], numbers: list[int]) -> None:
        """Apply a gate to the qubits `numbers`."""
        targets = [self._qubits[number] for number in numbers]
        controls = [self._qubits[number] for number in control_numbers]
        if any(control.value == 0 for control in controls):
            return
        controls = [control for control in controls if control.value is None]
        first = targets[0]
        if not controls and len(targets) == 1:
            first.latest = matrix @ first.latest
            self._changed.add(first)
        elif not controls and np.array_equal(matrix, _SWAP):
            self._qubits.update(zip(numbers, targets[::-1], strict=True))
        elif len(targets) == 1 and not matrix.item(1) and (value := first.value) is not None:
            if (phase := matrix[value, value]) != 1:  # It is a phase gate on the controls.
                self.apply(np.diag([1, phase]), control_numbers[1:], control_numbers[:1])
        else:
            is_diagonal = np.count_nonzero(matrix) == np.count_nonzero(matrix.diagonal())
            _note_exchange(controls + targets, [] if is_diagonal else targets)
            self._join(controls + targets)
            if len(targets) > 1 and not controls:
                self._turn_together(matrix, numbers)

    def collapse(self, numbers: list[int], value: int) -> None:
        """Leave one qubit with this value, or several with an unknown state of this parity."""
        qubits = [self._qubits[number] for number in numbers]
        if len(qubits) > 1:
            self.lose_track(numbers)
            return
        (qubit,) = qubits
        if group := qubit.group:
            group.remove(qubit)
            if not qubit.is_superposed:  # It may have been a copy of another, which collapses too.
                for other in (each for each in self._qubits.values() if each in group):
                    if other.is_superposed:
                        other.forget()
                        break
        qubit.group = None
        self._qubits[numbers[0]] = fresh = _Qubit()
        fresh.latest = _IDENTITY[::-1] if value else _IDENTITY

    def lose_track(self, numbers: list[int]) -> None:
        """These qubits are now in some state that cannot be followed."""
        qubits = [self._qubits[number] for number in numbers]
        self._join(qubits)
        for qubit in qubits:
            qubit.forget()

    def _join(self, qubits: list[_Qubit]) -> None:
        *others, largest = sorted((qubit.group or {qubit} for qubit in qubits), key=len)
        for group in (group for group in others if group is not largest):
            largest |= group
            for member in group:
                member.group = largest
        for qubit in qubits:
            qubit.group = largest
            qubit.settle()
        self._changed.update(qubits)

    def _turn_together(self, matrix: Amplitudes, numbers: list[int]) -> None:
        """A rotation such as `rxx` at most doubles the amplitudes, and a second may undo it."""
        weight = float((abs(matrix) ** 2).max())
        if abs(weight - 0.5) < _ROUNDING:  # With gates on either side, this may be just a CNOT.
            for number in numbers:
                self._qubits[number].is_doubtful = True
        elif weight < 1 - _ROUNDING:
            qubit = self._qubits[max(numbers)]
            qubit.latest = _HADAMARD
            qubit.settle()
