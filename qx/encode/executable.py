"""An encoded program, and the machines that run it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.program import Program
from qx.encode.code import Site
from qx.encode.memory import Memory
from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.native import code as native
from qx.machine.processor import LAST_CYCLE
from qx.support.errors import RunError
from qx.support.intrinsics import Amplitudes, Words

_IDLE_ENTRIES = 3  # the most that a qubit's idle time queues: detuning, relaxation and dephasing


@dataclass(frozen=True, eq=False)
class Executable:
    """A program as the tables that the compiled processor reads. No run changes it."""

    program: Program
    memory: Memory
    sites: list[Site]  # by row
    code: NDArray[np.int32]
    operations: Words
    operands: Words
    matrices: Amplitudes
    exclusive: Words
    channels: Words
    terms: Words
    rules: Words
    device: Words
    couplings: Words
    noise_positions: int  # as the register of that name
    non_pauli_noise: Sequence[tuple[int, str]]  # each row that brings such noise, and its name
    most_staged: int
    most_queued: int
    hazards_fail: bool
    counted: list[int] | None  # the cells that `counts` reports, if not the measurement bits
    transcript: range  # the cells that keep what a shot prints, if any do; see `transcript`
    logs_measurements: bool  # whether those keep what it measures too; see `measurement_log`
    pragmas: frozenset[str]  # the names of the `qx` pragmas in use
    idle_twirls: int = 0  # as the register TWIRLS
    # A row of addresses, and a row of the words that those cells start with.
    presets: Words = field(default_factory=lambda: np.zeros((2, 0), np.int64))
    # What `inputs` has found out, by resource: the row that gives each element its default.
    default_rows: dict[str, dict[int, int | str]] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return self.memory.width

    @property
    def is_noisy(self) -> bool:
        """Whether any error model or device noise is in use."""
        return len(self.channels) > 1 or bool(self.noise_positions)

    @cached_property
    def reported(self) -> Words:
        return np.array(range(self.width) if self.counted is None else self.counted, np.int64)

    def preset(self, code: NDArray[np.int32], presets: Words) -> Executable:
        """A twin with these presets, whose code differs at most in what some rows move."""
        twin = object.__new__(Executable)
        known = {"_initial": self._initial, "_uses_stack": self._uses_stack}  # found only once
        vars(twin).update(vars(self), **known, code=code, presets=presets)
        if code is not self.code:
            vars(twin).pop("_native", None)
        return twin

    def machine(self, max_cycles: int | None, stack: int) -> Machine:
        """A machine at the start of the program. Large arrays cost only what is touched."""
        self.translate_if_due()
        memory, platform = self.memory, self.program.platform
        registers = np.zeros(reg.COUNT, np.int64)
        registers[reg.MAX_CYCLES] = (
            LAST_CYCLE if max_cycles is None else min(max_cycles, LAST_CYCLE)
        )
        registers[reg.LATENCY] = platform.queue_latency
        registers[reg.RESULT_LATENCY] = platform.result_latency
        registers[reg.HAZARDS_FAIL] = self.hazards_fail
        registers[reg.MATRIX_TOP] = registers[reg.FIXED_MATRICES] = len(self.matrices)
        registers[reg.NOISE_POSITIONS] = self.noise_positions
        registers[reg.TWIRLS] = self.idle_twirls
        end = memory.declared + len(self._initial)
        try:
            cells = np.zeros(end + self.presets.shape[1], np.int64)
        except MemoryError:
            largest = max(memory.resources, key=lambda resource: resource.size)
            message = f"there is no room for the {8 * end:,} bytes of the classical resources"
            raise RunError(Diagnostic.at(largest.span, message, "this is the largest")) from None
        cells[memory.declared : end] = self._initial
        shadow = np.zeros(len(cells), np.uint8)
        if self.presets.size:
            addresses = self.presets[0]
            cells[addresses], shadow[addresses] = self.presets[1], op.WRITTEN
        qubits = np.zeros((self.width, col.QUBIT_COLUMNS), np.int64)
        qubits[:, col.LAST_START] = -1
        # The window may be passed by one bundle and the idle noise of all qubits. Each rule may
        # add an error for every operation and every qubit. A channel that is queued whole takes
        # one entry, and so no more room than its errors might.
        extra = self.most_queued + _IDLE_ENTRIES * self.width + len(self.couplings)
        extra += len(self.rules) * (self.most_queued + self.width)
        entries = col.FUSION_WINDOW + extra
        room = col.SMALL_MATRIX * col.FUSION_WINDOW + col.LARGE_MATRIX * extra
        matrices = np.empty(len(self.matrices) + room, np.complex128)
        matrices[: len(self.matrices)] = self.matrices
        return Machine(
            self.code,
            self.operations,
            self.operands,
            self.exclusive,
            self.channels,
            self.terms,
            self.rules,
            self.device,
            self.couplings,
            self._native,
            registers,
            cells,
            shadow,
            stack=np.empty((stack if self._uses_stack else 0, col.STACK_COLUMNS), np.int64),
            qubits=qubits,
            starts=np.zeros(platform.queue_depth or 0, np.int64),
            staged=np.empty((self.most_staged, col.STAGED_COLUMNS), np.int64),
            queue=np.empty((entries, col.QUEUE_COLUMNS), np.int64),
            matrices=matrices,
            lost=np.zeros((len(self.code), col.LOSS_COLUMNS), np.int64),
            budget=np.zeros((self.width, col.BUDGET_COLUMNS), np.int64),
        )

    def interpreting_machine(self, max_cycles: int | None, stack: int) -> Machine:
        """A machine without machine code, for a caller that measures work by SLICE_OVER events.

        Any other machine has an extra one when a translation falls due, and that depends on how
        often the program has been run before.
        """
        return self.machine(max_cycles, stack)._replace(native=np.zeros_like(self._native))

    def translate_if_due(self) -> None:
        """Give the machines native code, once they have spent long enough on classical rows."""
        if native.is_due(self._native):
            native.install(self._native, self.code, self.memory.constant_words())

    def quantum_ahead(self, machine: Machine) -> bool:
        """Whether the machine might yet queue an entry, or act on the state in a quiet shot."""
        registers = machine.registers
        return bool(registers[reg.STAGED] or registers[reg.PC] < self.first_classical_row)

    @cached_property
    def first_classical_row(self) -> int:
        """The first row from which no jumps lead back to anything quantum."""
        row = self._last_quantum_row + 1
        while (beyond := int(np.searchsorted(self.lowest_target, row))) > row:
            row = beyond
        return row

    @cached_property
    def has_late_copies(self) -> bool:
        """Whether some bits are copied later than the program says; see `late_copies`."""
        return bool(self.code[self.code[:, op.OP] == op.AWAIT, op.B].any())

    @cached_property
    def acts_on_state(self) -> NDArray[np.bool_]:
        """The rows at which even a quiet shot hands its state to the host."""
        opcodes, event, only_prints = self.code[:, [op.OP, op.A, op.B]].T
        return np.asarray((opcodes == op.YIELD) & (event == events.DRAIN) & (only_prints == 0))

    @cached_property
    def _last_quantum_row(self) -> int:
        queues = np.isin(self.code[:, op.OP], (op.STAGE, op.DECOHERE))
        host_calls = np.flatnonzero(self.acts_on_state) + 1  # Each follows the drain for it.
        return int(np.append(np.flatnonzero(queues), host_calls).max(initial=-1))

    @cached_property
    def lowest_target(self) -> NDArray[np.int32]:
        """For each row, the first row to which it or any later one can jump."""
        opcodes = self.code[:, op.OP]
        jumps = np.isin(opcodes, op.TO_ROW_D)
        targets = np.where(jumps | (opcodes == op.RETURN), self.code[:, op.D], len(opcodes))
        return np.minimum.accumulate(targets[::-1])[::-1]

    @cached_property
    def _native(self) -> Words:
        return native.new_table(self.code)

    @cached_property
    def _initial(self) -> Words:
        return np.array(self.memory.initial, np.int64)

    @cached_property
    def _uses_stack(self) -> bool:
        opcodes = self.code[:, op.OP]
        return bool(((opcodes == op.PUSH) | (opcodes == op.CALL)).any())
