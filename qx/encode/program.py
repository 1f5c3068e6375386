"""Encoding a whole program: its subcircuits, labels and pragmas."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from libcqasm.program import Bundle, Directive, Label, Platform, Program, Statement, Subcircuit
from libcqasm.program.error_models import NO_NOISE, ErrorModel
from qx.encode import late_copies, overflow
from qx.encode.bundles import BundleEncoder
from qx.encode.code import Code, Site
from qx.encode.device import encode_device
from qx.encode.executable import Executable
from qx.encode.measurement_log import MeasurementLog
from qx.encode.memory import Memory
from qx.encode.quantum import Operations
from qx.encode.transcript import append, refuse_state_output
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import opcodes as op

DISPLAYS = ("display", "display_binary")


class Room(NamedTuple):
    """What an encoding makes room for. A run that finds it too little is made again."""

    transcript: int = 0  # words in which each shot keeps what it prints
    logs_measurements: bool = False  # whether its measurements go there too
    arrays: int | None = None  # elements of each long array, if not all; see `long_arrays`


AS_DECLARED = Room()


def encode(
    program: Program,
    strict: bool,
    error_models: Sequence[ErrorModel],
    transcript: int = 0,
    logs_measurements: bool = False,
    arrays: int | None = None,
) -> Executable:
    """`error_models` hold for the whole run, over those of the same name in the program.

    The other arguments are as in `Room`.
    """
    room = Room(transcript, logs_measurements, arrays)
    return _Encoder(program, strict, error_models, room).executable


class _Encoder:
    def __init__(
        self, program: Program, strict: bool, error_models: Sequence[ErrorModel], room: Room
    ) -> None:
        transcript, logs_measurements, array_room = room
        has_device_noise = all(model.name != NO_NOISE for model in error_models)
        memory = self.memory = Memory(program.resources, array_room)
        code = self.code = Code(memory, strict)
        if transcript:
            first = memory.reserve(transcript + 1)
            code.transcript = range(first, first + transcript + 1)
        self._log = MeasurementLog(code) if logs_measurements else None
        operations = self.operations = Operations(code, has_device_noise)
        bundles = self.bundles = BundleEncoder(code, operations)
        self.exclusive: list[tuple[int, int]] = []
        self.counted: list[int] | None = None

        statements = (s for subcircuit in program.subcircuits for s in subcircuit.statements)
        pragmas = [s for s in statements if isinstance(s, Directive) and s.target == "qx"]
        models = [pragma for pragma in pragmas if pragma.name == "error_model"]
        whole = [_model(p) for p in models if p.data and p.data.get("whole_program")]
        noise = operations.noise
        noise.begin([*whole, *error_models], map(_model, models))
        self._late = late_copies.find_late_copies(program)
        self._late_moves: list[tuple[int, int, int]] = []
        for number, subcircuit in enumerate(program.subcircuits):
            self._subcircuit(number, subcircuit)
        code.emit(op.FINISH, 1)
        device = encode_device(program.platform if has_device_noise else Platform(), operations)
        positions = device.positions.union(rule.position for rule in noise.rules.values())
        if device.non_pauli:
            noise.non_pauli.append(
                (operations.words[col.ROW] if operations.words else 0, device.non_pauli)
            )

        self.executable = Executable(
            program=program,
            memory=memory,
            sites=code.sites,
            code=np.array(code.words, np.int32).reshape(len(code), -1),
            operations=np.array(operations.words, np.int64).reshape(-1, col.OPERATION_COLUMNS),
            operands=np.array(operations.operands, np.int64),
            matrices=np.array(operations.matrices, np.complex128),
            exclusive=np.array(self.exclusive, np.int64).reshape(-1, 2),
            channels=np.array(noise.channels.channels, np.int64),
            terms=np.array(noise.channels.terms, np.int64),
            rules=np.array([*noise.rules.values()], np.int64).reshape(-1, table.RULE_COLUMNS),
            device=device.qubits,
            couplings=device.couplings,
            noise_positions=sum(1 << position for position in positions),
            non_pauli_noise=noise.non_pauli,
            most_staged=bundles.most_staged,
            most_queued=bundles.most_queued,
            hazards_fail=strict and bundles.uses_qwait,
            counted=self.counted,
            transcript=code.transcript,
            logs_measurements=logs_measurements,
            pragmas=frozenset(pragma.name for pragma in pragmas),
        )

    def _subcircuit(self, number: int, subcircuit: Subcircuit) -> None:
        code, labels = self.code, {}
        if subcircuit.repeats == 0 or not subcircuit.statements:
            return
        code.site = site = Site(subcircuit)
        repeated = subcircuit.repeats > 1
        counter = code.copy(self.memory.constant(subcircuit.repeats)) if repeated else 0
        top = len(code)
        late, due = self._late
        code.forget_awaits()
        for place, statement in enumerate(subcircuit.statements):
            if (number, place) in late:
                self._late_copy(statement)
            elif isinstance(statement, Bundle):
                if self._log:
                    self._log.ahead_of(statement)
                self.bundles.encode(statement)
            elif isinstance(statement, Label):
                code.forget_awaits()
                labels[statement.name] = len(code)
            else:
                code.site = Site(statement)
                self._pragma(statement)
            if (number, place) == due and not repeated:
                late_copies.make_up(code, self._late_moves)
        if repeated and len(code) > top:
            code.site = site
            code.emit(op.REPEAT, counter, d=top)
        if repeated and due and due[0] == number:
            late_copies.make_up(code, self._late_moves)
        code.link(labels.__getitem__)
        code.return_type -= 1

    def _late_copy(self, statement: Statement) -> None:
        """Its waits mark it as late and do not drain, so it shares none with other bundles."""
        assert isinstance(statement, Bundle)
        first = len(self.code)
        self.code.forget_awaits()
        self.bundles.encode(statement)
        self._late_moves += late_copies.put_off(self.code, first)
        self.code.forget_awaits()

    def _pragma(self, pragma: Directive) -> None:
        places = {key: self.memory.addresses(value) for key, value in pragma.places.items()}
        match pragma.target, pragma.name:
            case "com", "exclusive":
                pairs = [(a, b) for a in places["a"] for b in places["b"] if a != b]
                self.exclusive += pairs + [(b, a) for a, b in pairs]
            case "com", "global_phase" if self.memory.width and pragma.data:
                factor = cmath.rect(1, pragma.data["angle"])
                self.operations.stage(col.GATE, [0], matrix=((factor, 0), (0, factor)))
                self.bundles.issue()
            case "qx", "error_model":
                self.operations.noise.switch(_model(pragma))
            case "qx", "static_overflow":
                if self.code.strict:
                    overflow.fail(self.code)
            case "qx", "layout":
                pass  # The assembler has placed the program already.
            case "qx", "show_outputs" | "register":
                pass  # They only say how results are shown.
            case "qx", "new_register" | "next_qubit":
                self.code.emit(op.NOTHING)  # for a recording to see
            case "qx", "outcomes":
                if self._log:
                    first = places.get("first_in", [])[:1] or [self.code.zero]
                    append(self.code, [self.memory.constant(len(self.code)), *first])
            case "qx", "counts":
                self.counted = places["bits"]
            case "qx", "reset_averaging":
                self.operations.stage(
                    col.RESET_AVERAGES, places.get("qubits", range(self.memory.width))
                )
                self.bundles.issue()
            case "qx", "clock":
                for cell in places["into"]:
                    self.code.emit(op.READ_CLOCK, d=cell)
                    if self.code.strict:
                        self.code.emit(op.MARK, self.memory.constant(cell))
            case "qx", "exit_status":
                self.code.call_host(needs_state=False, only_prints=True)
            case "qx", name:
                if name in DISPLAYS and self.code.transcript:
                    raise refuse_state_output(pragma)
                if name == "clone":
                    self.code.emit(op.DECOHERE)
                self.code.call_host(needs_state=True, only_prints=name in DISPLAYS)
                if name in ("clone", "load_state"):
                    self.code.emit(op.START_CLOCKS)
                for cell in places.get("into", ()) if self.code.strict else ():
                    self.code.emit(op.MARK, self.memory.constant(cell))


def _model(pragma: Directive) -> ErrorModel:
    assert pragma.data is not None
    return ErrorModel(pragma.data["name"].lower(), tuple(pragma.data.get("args", ())))
