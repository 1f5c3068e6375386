"""Writes the gates, measurements, barriers and delays of a circuit as cQASM statements."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qiskit.circuit import ControlledGate
from qiskit.circuit.library import UnitaryGate

from libcqasm.base.limits import CYCLES, DEFAULT_LIMITS
from libcqasm.platforms.calibration import to_cycles
from libcqasm.syntax import ast
from qx.qiskit import gates
from qx.qiskit.errors import QxError
from qx.qiskit.machines import Machine, Use
from qx.qiskit.wires import Wires

Qubits = tuple[int, ...]
Operands = tuple[ast.Expression, ...]

_NANOSECONDS = {"s": 1e9, "ms": 1e6, "us": 1e3, "ns": 1.0, "ps": 1e-3}


class Operations:
    """Appends to `output`. With `keeps_phase`, the global phase is written too."""

    def __init__(
        self, machine: Machine, wires: Wires, output: list[ast.Statement], keeps_phase: bool
    ) -> None:
        self._machine, self._wires, self._output = machine, wires, output
        self.keeps_phase = keeps_phase
        self.conditions: tuple[ast.Expression, ...] = ()  # that each gate gets
        self.label: str | None = None  # that each operation gets, in the place of its own
        # For the fields of each `Use` so far, its instruction's name and its qubits.
        self.uses: dict[tuple[str, str | None, Qubits, int], tuple[str, Operands]] = {}
        self._holds: list[tuple[ast.Bundle, Qubits, int]] = []

    def apply(
        self,
        name: str,
        qubits: Qubits,
        values: Sequence[Any] = (),
        label: str | None = None,
        controls: int = 0,
    ) -> None:
        """An operation that the machine knows by its name in Qiskit."""
        key = name, self.label or label, qubits, controls
        if (known := self.uses.get(key)) is None:
            operands: Operands = tuple([self._wires.qubit(qubit) for qubit in qubits])
            known = self.uses[key] = self._machine.entry(Use(*key)).name, operands
        ours, operands = known
        if values:
            operands += self._parameters(name, values)
            if self.keeps_phase and name == "rz":
                self.phase(-float(values[0]) / 2)
        self._output.append(ast.Bundle((ast.Operation(ours, operands, (), self.conditions),)))

    def measure(self, name: str, qubit: int, bit: int) -> None:
        """A measurement, after the error that a noise model puts before it."""
        self._wires.before_measuring(qubit, bit)
        if self._machine.disturbs_measurement(qubit):
            self.apply("id", (qubit,), label="measure")
        self.apply(name, (qubit,))

    def controlled(self, gate: Any, qubits: Qubits) -> bool:
        """A standard gate or a unitary with any controls. Returns False for any other gate."""
        if not isinstance(gate, ControlledGate) or not self._machine.has_every_gate:
            return False
        base, count = gate.base_gate, gate.num_ctrl_qubits
        like = gates.STANDARD.get(base.name)
        # A controlled `cu` has a `u` as its base, which holds the phase as a fourth parameter.
        is_standard = (
            like and base.base_class is like.base_class and len(base.params) == len(like.params)
        )
        is_whole = len(qubits) == count + base.num_qubits and len(gate.params) == len(base.params)
        if not (is_whole and base.num_qubits and (is_standard or is_small_unitary(base))):
            return False
        open_controls = [(qubits[at],) for at in range(count) if ~gate.ctrl_state >> at & 1]
        for qubit in open_controls:
            self.apply("x", qubit)
        if not is_standard or base.name in gates.BY_MATRIX:
            self.conditions = tuple(ast.Member(self._wires.qubit(q), "q") for q in qubits[:count])
            self.apply(base.name if is_standard else "unitary", qubits[count:], base.params)
            self.conditions = ()
        elif base.name == "rz":  # Ours has another global phase, which a control would bring out.
            self.apply("crz", qubits, base.params, controls=count - 1)
        else:
            self.apply(base.name, qubits, base.params, controls=count)
        for qubit in open_controls:
            self.apply("x", qubit)
        return True

    def phase(self, angle: Any) -> None:
        """Multiplies the state by e^(i angle)."""
        if self.keeps_phase and angle:
            self._output.append(ast.Directive("com", "global_phase", {"angle": float(angle)}))

    def delay(self, delay: Any, qubits: Qubits) -> None:
        """Keeps a qubit idle, for the nearest whole number of cycles."""
        unit = self._machine.dt_ns if delay.unit == "dt" else _NANOSECONDS.get(delay.unit)
        if unit is None:
            raise QxError("a `delay` needs a fixed duration, not a `stretch` or an expression")
        cycles = to_cycles(_finite("delay", delay.duration) * unit, self._machine.cycle_time_ns)
        if cycles > CYCLES:
            raise QxError(f"a `delay` lasts at most {CYCLES:,} cycles, not {cycles:,}")
        self._machine.check_delay()
        if cycles:
            self.hold(qubits, cycles)

    def hold(self, qubits: Qubits, cycles: int) -> None:
        """A delay or, for 0 cycles, a barrier. `finish` fills it in."""
        self._holds.append((bundle := ast.Bundle(()), qubits, cycles))
        self._output.append(bundle)

    def finish(self) -> list[ast.Statement]:
        """The statements. A qubit that only ever waits is left out, so that it costs nothing."""
        used, marks = self._wires.qubits, dict[int, ast.Directive]()
        for bundle, qubits, cycles in self._holds:
            if cycles not in marks:
                marks[cycles] = ast.shared(ast.Directive("qx", "hold", {"cycles": cycles}))
            bundle.operations = tuple(
                ast.Operation("i", (used[qubit],), annotations=(marks[cycles],))
                for qubit in qubits
                if qubit in used
            )
        if all(bundle.operations for bundle, _, _ in self._holds):
            return self._output
        return [s for s in self._output if not isinstance(s, ast.Bundle) or s.operations]

    def _parameters(self, name: str, values: Sequence[Any]) -> Operands:
        if isinstance(values[0], np.ndarray) and values[0].ndim == 2:
            return (gates.matrix_node(values[0]),)
        angles = [_finite(name, value) for value in values]
        if name in gates.BY_MATRIX:
            return (gates.matrix_node(gates.STANDARD[name].base_class(*angles).to_matrix()),)
        convert = gates.ANGLES.get(name)
        return tuple(map(gates.real, convert(*angles) if convert else angles))


def is_small_unitary(gate: Any) -> bool:
    """Whether it is a `UnitaryGate` that the assembler takes as one matrix."""
    return isinstance(gate, UnitaryGate) and 0 < gate.num_qubits <= DEFAULT_LIMITS.matrix_qubits


def _finite(name: str, value: Any) -> float:
    try:
        number = float(value)
    except TypeError:
        number = math.nan
    if not math.isfinite(number):
        raise QxError(f"a parameter of `{name}` must be a finite real number, not {value}")
    return number
