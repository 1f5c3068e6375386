"""Encoding a bundle so that its instructions seem to run at once.

The rows come in this order: wait for the measurement bits that it reads; the instructions; send
the quantum entries; any writes that were held back; and last `stop`, then the jump. Writes are held
back only if one instruction might write what another uses.

A body that changes bits part-way, as by waiting for its own measurement, does so only once the
other instructions have read theirs. It waits within its own duration, so no clock moves.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial

from libcqasm.program import (
    Bit,
    Bundle,
    Cell,
    Instruction,
    Literal,
    Qubit,
    Scalar,
    Target,
    accesses,
)
from libcqasm.program.accesses import own_reads, reads
from libcqasm.program.arithmetic import SHORT_CIRCUIT
from qx.encode import classical, overflow, transcript
from qx.encode.code import Code, Site
from qx.encode.quantum import Operations, is_fixed
from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op

_QUANTUM = ("gate", "measure", "prepare")
_SCALARS = (Literal, Cell, Bit)
_NO_RENAMING: Mapping[int, int] = {}
_FIRST, _ERROR, _STOP, _JUMP = range(4)
_TURNS = {"error": _ERROR, "stop": _STOP}


def _turn(instruction: Instruction) -> int:
    """Whatever leaves the bundle lets the rest run first; `error` still prints the old values."""
    definition = instruction.definition
    return _JUMP if definition.kind == "flow" else _TURNS.get(definition.name, _FIRST)


class BundleEncoder:
    """Writes the rows of code for each bundle, and notes how much room the largest needs."""

    def __init__(self, code: Code, operations: Operations) -> None:
        self.code, self.memory, self.operations = code, code.memory, operations
        self.uses_qwait = False
        self.most_staged = self.most_queued = 0
        self._issues = False
        self._duration = 1
        self._postponed: list[Callable[[], None]] = []  # each encodes the rest of a body

    def encode(self, bundle: Bundle) -> None:
        code, instructions = self.code, bundle.instructions
        if not instructions:
            return
        if len(instructions) == 1 and is_fixed(only := instructions[0]):
            code.site, code.ticks, self._duration = Site(only, bundle), 1, 1
            self.operations.encode_fixed(only)
            self.issue()
            return
        self._duration = max(
            1 if i.definition.kind in _QUANTUM else i.definition.duration for i in instructions
        )
        code.ticks, uses_bits = self._duration, False
        for instruction in instructions:
            for bit in accesses.awaited_bits(instruction):
                code.site, uses_bits = Site(instruction, bundle), True
                code.await_bit(self.memory.address(bit), self._duration)
        if len(instructions) > 1 and uses_bits:
            self._check_bit_writes(bundle)
        self._together(bundle, _NO_RENAMING, None)
        if code.ticks:
            code.emit(op.NOTHING)

    def _check_bit_writes(self, bundle: Bundle) -> None:
        """Fail at run time if the conditions let one instruction flip a bit that another sets."""
        code, memory = self.code, self.memory
        flips = [(i, bit) for i in bundle.instructions for bit in i.results if isinstance(bit, Bit)]
        for other in bundle.instructions if flips else ():
            measured = set(accesses.measured_bits([replace(other, conditions=())], surely=True))
            for flip, bit in flips:
                if bit in measured or (other.definition.kind == "measure" and not other.operands):
                    code.site = Site(flip, bundle)
                    conditions = map(memory.address, (*flip.conditions, *other.conditions))
                    with code.only_if(conditions):
                        address, pairs = memory.constant(memory.address(bit)), memory.reserve(4)
                        code.emit(op.MOVE, address, d=pairs)
                        code.emit(op.MOVE, address, d=pairs + 2)
                        code.emit(op.COMMIT, pairs, 2)  # It finds the address twice.

    def issue(self) -> None:
        operations = self.operations
        if operations.staged or self._issues:
            self.code.emit(op.ISSUE, point=self._duration)
            self.most_staged = max(self.most_staged, operations.staged)
            self.most_queued = max(self.most_queued, operations.queued)
            operations.staged, operations.queued, self._issues = 0, 0, False

    def _together(
        self, bundle: Bundle, renamed: Mapping[int, int], controls: Sequence[int] | None
    ) -> None:
        """`controls` is None but for a bundle of a body, whose gates take these controls."""
        code, instructions = self.code, bundle.instructions
        shared = len(instructions) > 1
        held = shared and self._conflicts(instructions)
        count = sum(len(i.results) for i in instructions) if held else 0
        pairs = next_pair = self.memory.reserve(2 * count)
        exits = []
        outer, self._postponed = self._postponed, []
        for instruction in sorted(instructions, key=_turn) if shared else instructions:
            code.site = Site(instruction, bundle)
            if shared and _turn(instruction) >= _STOP:
                # It comes after the writes and measurements, but decides on what was before.
                if code.strict:
                    with self._conditions(instruction, renamed, True):
                        self._check(instruction, renamed)
                cells = self.memory.addresses(reads(instruction))
                exits.append((instruction, {cell: code.copy(cell) for cell in cells}))
            else:
                self._instruction(instruction, renamed, controls, next_pair if held else None)
                next_pair += 2 * len(instruction.results)
        postponed, self._postponed = self._postponed, outer
        for finish in postponed:
            finish()
        if controls is None:
            self.issue()
        if count:
            code.emit(op.COMMIT, pairs, count)
        for instruction, copies in exits:
            code.site = Site(instruction, bundle)
            self._instruction(instruction, copies, controls, None)

    def _conflicts(self, instructions: Sequence[Instruction]) -> bool:
        writers: dict[int, int] = {}
        written: set[str] = set()
        for number, instruction in enumerate(instructions):
            for result in instruction.results:
                if not isinstance(result.index, int):
                    return True
                if writers.setdefault(self.memory.address(result), number) != number:
                    return True
                written.add(result.resource.name)
        return any(
            writers.get(self.memory.address(read), number) != number
            if isinstance(read.index, int)
            else read.resource.name in written
            for number, instruction in enumerate(instructions if written else ())
            for read in reads(instruction)
        )

    def _instruction(
        self,
        instruction: Instruction,
        renamed: Mapping[int, int],
        controls: Sequence[int] | None,
        pairs: int | None,
    ) -> None:
        """With `pairs`, leave each result there as (address, value) rather than writing it."""
        code = self.code
        checks = code.strict and (controls is not None or not renamed)
        if not instruction.conditions:
            self._unconditional(instruction, renamed, controls, pairs, checks)
            return
        if pairs is not None:
            for k in range(len(instruction.results)):
                code.emit(op.MOVE, self.memory.constant(-1), d=pairs + 2 * k)
        with self._conditions(instruction, renamed, checks):
            self._unconditional(instruction, renamed, controls, pairs, checks)

    def _conditions(
        self, instruction: Instruction, renamed: Mapping[int, int], checks: bool
    ) -> AbstractContextManager[None]:
        """A condition is read, and so checked, only if those before it hold."""

        def read(condition: Scalar) -> int:
            if checks:
                self._check_cell(condition, renamed)
            return self._cell(condition, renamed)

        return self.code.only_if(map(read, instruction.conditions))

    def _unconditional(
        self,
        instruction: Instruction,
        renamed: Mapping[int, int],
        controls: Sequence[int] | None,
        pairs: int | None,
        checks: bool,
    ) -> None:
        code, name, kind = self.code, instruction.definition.name, instruction.definition.kind
        if checks:
            self._check(instruction, renamed)
        scalars = [o for o in instruction.operands if isinstance(o, _SCALARS)]
        if name == "ld" and pairs is None and not code.strict and self._loads(instruction, renamed):
            return
        cells = [self._cell(scalar, renamed) for scalar in scalars]
        if instruction.body is not None:
            self._body(instruction, renamed, controls, pairs)
        elif kind in _QUANTUM:
            duration = instruction.definition.duration if controls is None else col.STEP
            controls = [*(controls or ()), *self.memory.addresses(instruction.controls)]
            self.operations.encode(instruction, cells, controls, duration)
        elif instruction.results:
            self._write(instruction, scalars, cells, renamed, pairs)
        elif name == "ret":
            code.emit(op.RETURN, 0, code.return_type)
        elif kind == "flow":
            target = instruction.operands[-1]
            assert isinstance(target, Target)
            classical.jump(code, name, cells, [s.type for s in scalars], target.name)
        elif name == "push":
            code.emit(op.PUSH, cells[0], classical.type_number(scalars[0].type))
        elif name == "wait":
            code.emit(op.WAIT, cells[0], point=self._duration)
        elif name == "qwait":
            self.uses_qwait = self._issues = True
            code.emit(op.QWAIT, cells[0])
        elif name == "stop":
            code.emit(op.FINISH)
        else:
            items = (i for o in instruction.operands for i in getattr(o, "items", (o,)))
            needs_state = any(isinstance(item, Qubit) for item in items)
            if name == "print" and code.transcript:
                if needs_state:
                    raise transcript.refuse_state_output(instruction)
                transcript.transcribe(code, instruction)
            code.call_host(needs_state, name == "print")

    def _loads(self, instruction: Instruction, renamed: Mapping[int, int]) -> bool:
        """Encode the usual `ld` as one row, without a temporary."""
        (source,), (result,) = instruction.operands, instruction.results
        if not isinstance(source, Cell) or isinstance(source.index, int):
            return False
        if source.type == result.type:
            self._indexed(op.LOAD, source, renamed, self._cell(result, renamed))
        return source.type == result.type

    def _write(
        self,
        instruction: Instruction,
        scalars: Sequence[Scalar],
        cells: Sequence[int],
        renamed: Mapping[int, int],
        pairs: int | None,
    ) -> None:
        code, (result,) = self.code, instruction.results
        name, types = instruction.definition.name, [scalar.type for scalar in scalars]
        static = isinstance(result.index, int)
        if pairs is not None:
            d = pairs + 1
        elif static:
            d = self._cell(result, renamed)
        else:
            d = cells[0] if types[0] == result.type else self.memory.reserve()
        if static or pairs is not None or d != cells[0]:
            classical.compute(code, name, cells, types, d, result.type)
        if pairs is not None:
            self._mark(d)
            code.emit(op.MOVE, self._address_cell(result, renamed), d=pairs)
        elif static:
            self._mark(d)
        else:
            self._indexed(op.STORE, result, renamed, d)
            if code.strict:
                code.emit(op.MARK, self._address_cell(result, renamed))

    def _body(
        self,
        instruction: Instruction,
        renamed: Mapping[int, int],
        controls: Sequence[int] | None,
        pairs: int | None,
    ) -> None:
        code, site = self.code, self.code.site
        inner = [*(controls or ()), *self.memory.addresses(instruction.controls)]
        if is_operation := controls is None and instruction.definition.kind in _QUANTUM:
            qubits = self.operations.qubits_of(instruction)
            self.operations.stage(col.DELAY, qubits, inner, None, instruction.definition.duration)
        inside = dict(renamed)
        for k, result in enumerate(instruction.results if pairs is not None else ()):
            assert pairs is not None
            code.emit(op.MOVE, self._address_cell(result, renamed), d=pairs + 2 * k)
            code.emit(op.MOVE, self._cell(result, renamed), d=pairs + 2 * k + 1)
            if code.strict and accesses.needs_old_value(instruction, result):
                self._check_cell(result, renamed)
            self._mark(pairs + 2 * k + 1)
            address = self.memory.address(result)
            inside[address], self.memory.stands_for[pairs + 2 * k + 1] = pairs + 2 * k + 1, address
        body = list(zip(instruction.body or (), accesses.waits(instruction), strict=True))

        def encode(part: Sequence[tuple[Bundle, bool]]) -> None:
            for bundle, waits in part:
                if waits:
                    code.site = site
                    code.emit(op.ISSUE, point=self._duration)
                    code.emit(op.YIELD, events.DRAIN, op.FOR_OUTCOMES)
                self._together(bundle, inside, inner)
            code.site = site

        def encode_to_end(part: Sequence[tuple[Bundle, bool]]) -> None:
            encode(part)
            self.operations.stage_device_noise(instruction)
            if is_operation:
                self.operations.stage_model_noise([*inner, *qubits])

        for split, (bundle, waits) in enumerate(body):
            if waits or any(map(accesses.changes_bits_at_once, bundle.instructions)):
                self._postpone(partial(encode_to_end, body[split:]))
                encode(body[:split])
                return
        encode_to_end(body)

    def _postpone(self, encode: Callable[[], None]) -> None:
        """Have rows run after the rest of the bundle, if the conditions let this row be reached."""
        code, site = self.code, self.code.site
        reached = code.copy(self.memory.constant(1))

        def finish() -> None:
            code.site = site
            with code.only_if([reached]):
                code.emit(op.MOVE, code.zero, d=reached)
                encode()

        self._postponed.append(finish)

    def _cell(self, operand: Scalar, renamed: Mapping[int, int]) -> int:
        """The cell that holds an operand's value, loading it first if its index is dynamic."""
        if isinstance(operand, Literal) or isinstance(operand.index, int):
            address = self.memory.address(operand)
            return renamed.get(address, address)
        value = self.memory.reserve()
        self._indexed(op.LOAD, operand, renamed, value)
        return value

    def _address_cell(self, place: Cell | Bit, renamed: Mapping[int, int]) -> int:
        """A cell that holds the address of `place`."""
        if isinstance(place.index, int):
            return self.memory.constant(self._cell(place, renamed))
        address = self.memory.reserve()
        self._indexed(op.ADDRESS, place, renamed, address)
        return address

    def _indexed(
        self, opcode: int, place: Cell | Bit, renamed: Mapping[int, int], other: int
    ) -> None:
        assert not isinstance(place.index, int)
        array, index = self.memory.base[place.resource.name], self._cell(place.index, renamed)
        a, d = (other, array) if opcode == op.STORE else (array, other)
        self.code.emit(opcode, a, index, d, self.memory.size(place.resource))

    def _check(self, instruction: Instruction, renamed: Mapping[int, int]) -> None:
        overflowed = overflow.overflowed_operands(instruction)
        truths = SHORT_CIRCUIT.get(instruction.definition.name)
        if overflowed and (not truths or 0 in overflowed):
            overflow.fail(self.code)
        if truths:
            guard, *guarded = (o for o in instruction.operands if isinstance(o, _SCALARS))
            self._check_cell(guard, renamed)
            for at, (operand, truth) in enumerate(zip(guarded, truths, strict=True), 1):
                with self.code.only_if([self._cell(guard, renamed)], truth):
                    self._check_cell(operand, renamed)
                    if at in overflowed:
                        overflow.fail(self.code)
            return
        cast = instruction.operands[0] if overflow.is_cast(instruction) else None
        for read in sorted(own_reads(instruction), key=lambda r: not isinstance(r.index, int)):
            self._check_cell(read, renamed, read is cast)
        if overflow.copies_overflow(instruction):
            overflow.overflow(self.code)

    def _check_cell(
        self, operand: Scalar, renamed: Mapping[int, int], overflow_will_do: bool = False
    ) -> None:
        if isinstance(operand, Cell):
            self.code.emit(op.CHECK, self._address_cell(operand, renamed), overflow_will_do)

    def _mark(self, address: int) -> None:
        if self.code.strict:
            self.code.emit(op.MARK, self.memory.constant(address))
