"""The table of quantum operations. Other bases become gates around a Z collapse."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.linalg.matrices import FROM_Z, PAULIS, TO_Z
from libcqasm.program import Axis, Instruction, Literal, Matrix, Qubit
from libcqasm.program.accesses import QUANTUM_KINDS
from qx.encode.channels import ChannelTable
from qx.encode.code import Code
from qx.encode.noise import NoiseEncoder
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine.rotations import rotation_number

_CONSTANT = frozenset({Qubit, Literal})


def is_fixed(instruction: Instruction) -> bool:
    """Whether it is an operation that reads nothing, as most of a long circuit's are."""
    return (
        instruction.definition.kind in QUANTUM_KINDS
        and not instruction.results
        and instruction.body is None
        and not (instruction.conditions or instruction.controls or instruction.annotations)
        and _CONSTANT.issuperset(map(type, instruction.operands))
    )


class Operations:
    """The rows of `Machine.operations` as they are written, with their operands and matrices."""

    def __init__(self, code: Code, has_device_noise: bool) -> None:
        self.code, self.width = code, code.memory.width
        self._has_device_noise = has_device_noise
        self.words: list[int] = []
        self.operands = list(range(self.width))
        self.matrices: list[complex] = []
        self.staged = 0  # in the bundle being encoded
        self.queued = 0  # the most entries that this bundle can queue
        self._places: dict[Matrix, int] = {}
        for pauli in PAULIS.values():
            self._place(pauli)
        self.noise = NoiseEncoder(code, ChannelTable(self._place))

    def stage(
        self,
        kind: int,
        targets: Sequence[int],
        controls: Sequence[int] = (),
        matrix: Matrix | None = None,
        duration: int = col.STEP,
        noisy: bool = True,
    ) -> None:
        """Add an operation, and the row of code that stages it in the running bundle."""
        place = self._place(matrix) if matrix else 0
        self._stage(kind, targets, controls, place, duration, noisy and duration != col.STEP)

    def stage_device_noise(self, instruction: Instruction) -> None:
        """Add the device's channels that follow an operation, or a part of a body."""
        if not (instruction.definition.noise and self._has_device_noise):
            return
        qubits = [*self.code.memory.addresses(instruction.controls), *self.qubits_of(instruction)]
        for channel, positions in instruction.definition.noise:
            if number := self.noise.channels.number(channel):
                if not self.noise.channels.is_pauli(number):
                    self.noise.non_pauli.append((len(self.code), "the device's Kraus channel"))
                targets, cell = [qubits[k] for k in positions], self.code.memory.constant(number)
                self._stage(col.CHANNEL, targets, (), cell, col.STEP, False)

    def stage_model_noise(self, qubits: Sequence[int]) -> None:
        """Add the error models' noise after a whole operation on these qubits."""
        for cell in self.noise.cells_after_operation():
            for qubit in qubits:
                self._stage(col.CHANNEL, [qubit], (), cell, col.STEP, False)

    def _stage(
        self,
        kind: int,
        targets: Sequence[int],
        controls: Sequence[int],
        place: int,
        duration: int,
        noisy: bool,
    ) -> None:
        if len(targets) == 1 and not controls:
            at = targets[0]
        else:
            at = len(self.operands)
            self.operands += (*controls, *targets)
        row = self.code.emit(op.STAGE, len(self.words) // col.OPERATION_COLUMNS)
        self.words += (len(targets), len(controls), at, place, kind, duration, noisy, row)
        self.staged += 1
        self.queued += len(targets) if kind == col.CHANNEL else 1

    def encode(
        self,
        instruction: Instruction,
        angles: Sequence[int],
        controls: Sequence[int],
        duration: int,
    ) -> None:
        """Stage a gate, measurement or preparation; `angles` are the cells of its numbers."""
        qubits = self.qubits_of(instruction)
        marks = {a.name: a.data or {} for a in instruction.annotations if a.target == "qx"}
        if "hold" in marks:
            self.stage(col.DELAY, qubits, controls, None, marks["hold"]["cycles"], noisy=False)
            return
        if instruction.definition.kind == "gate":
            self._gate(instruction, qubits, angles, controls, duration)
        else:
            self._collapse(instruction, qubits, "clear_bit" in marks, duration)
        self.stage_device_noise(instruction)
        if duration != col.STEP:
            self.stage_model_noise([*controls, *qubits])

    def encode_fixed(self, instruction: Instruction) -> None:
        """As `encode`, but quicker, for an instruction that `is_fixed`."""
        definition, memory = instruction.definition, self.code.memory
        if definition.kind != "gate" or definition.noise or self.noise.rules:
            angles = [memory.address(o) for o in instruction.operands if type(o) is Literal]
            self.encode(instruction, angles, (), definition.duration)
            return
        qubits, angles = [], []
        for operand in instruction.operands:
            if type(operand) is Qubit:
                qubits.append(memory.base[operand.resource.name] + operand.index)
            elif type(operand) is Literal:
                angles.append(memory.address(operand))
        self._gate(instruction, qubits, angles, (), definition.duration)

    def _gate(
        self,
        gate: Instruction,
        qubits: list[int],
        angles: Sequence[int],
        controls: Sequence[int],
        duration: int,
    ) -> None:
        definition, code = gate.definition, self.code
        targets = qubits
        if own := definition.controls:
            controls, targets = [*controls, *qubits[:own]], qubits[own:]
        place = self._place(gate.matrix) if gate.matrix else 0
        self._stage(col.GATE, targets, controls, place, duration, duration != col.STEP)
        if definition.rotation:
            a, b, c = (*angles, code.zero, code.zero)[:3]
            number = rotation_number(definition.rotation, definition.paulis)
            code.emit(op.ROTATE, a, b, c, 0, number)
            # Each queue entry brings room for a matrix on two qubits; a larger takes more.
            self.queued += 4 ** max(len(targets) - 2, 0) - 1

    def qubits_of(self, instruction: Instruction) -> list[int]:
        address = self.code.memory.address
        qubits = [address(o) for o in instruction.operands if isinstance(o, Qubit)]
        return qubits if instruction.operands else list(range(self.width))

    def _collapse(
        self, instruction: Instruction, qubits: list[int], clears: bool, duration: int
    ) -> None:
        self.code.forget_awaits()
        measures = instruction.definition.kind == "measure"
        kind = col.MEASURE if measures else col.RESET_AND_CLEAR if clears else col.RESET
        axes = [o.name for o in instruction.operands if isinstance(o, Axis)]
        bases = axes or [instruction.definition.basis] * len(qubits)
        if bases == ["z"]:
            self.stage(kind, qubits, duration=duration)
            return
        turned = [(q, basis) for q, basis in zip(qubits, bases, strict=True) if basis != "z"]
        if qubits:
            self.stage(col.DELAY, qubits, duration=duration)
        for qubit, basis in turned if measures else ():
            self.stage(col.GATE, [qubit], matrix=TO_Z[basis])
        for together in [qubits] if axes else ([qubit] for qubit in qubits):
            self.stage(kind, together)
        for qubit, basis in turned:
            self.stage(
                col.UNDO_BASIS_CHANGE if measures else col.GATE, [qubit], matrix=FROM_Z[basis]
            )

    def _place(self, matrix: Matrix) -> int:
        place = self._places.get(matrix)
        if place is None:
            place = self._places[matrix] = len(self.matrices)
            for row in matrix:
                self.matrices += row
        return place
